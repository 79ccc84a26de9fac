"""A frame's gravity loads, and the leaning column that carries P-Delta for the rest of a floor."""

from itertools import accumulate, pairwise

import numpy as np

from ....analytics.arrays import Array
from ...frame import Frame
from ...frame.member import Member
from ..commands import Commands


def columns_carry_p_delta(frame: Frame) -> bool:
    """OpenSees leaves rigid ends out of a column's P-Delta, so with them the leaning column
    carries it all."""
    return frame.p_delta and not frame.rigid_joints


def add_gravity(
    ops: Commands, frame: Frame, joints: list[list[int]], beams: dict[int, Member]
) -> None:
    """Open the load pattern, and load the joints and the beams, which are given by element."""
    ops.comment("Gravity loads")
    tag = ops.tag()
    ops.timeSeries("Linear", tag)
    ops.pattern("Plain", tag, tag)
    at_joints, along_beams = frame.joint_loads(), frame.beam_load()
    for element, beam in beams.items():
        if load := along_beams[beam.storey - 1]:
            ops.eleLoad("-ele", element, "-type", "-beamUniform", -load)
            for (level, line), rigid in zip(beam.joints, beam.rigid_ends, strict=True):
                at_joints[level - 1, line] += load * rigid
    for node, load in zip(np.ravel(joints[1:]), at_joints.ravel(), strict=True):
        ops.load(node, 0.0, -load, 0.0)


def add_leaning_column(ops: Commands, frame: Frame, floors: list[list[int]]) -> list[int]:
    """Bars without bending stiffness that sway with the floors; none where they would idle."""
    loads = _leaning_loads(frame)
    if not loads.any():
        return []
    ops.comment("The leaning column and its loads")
    x = sum(frame.bays) + frame.bays[-1]
    nodes = [ops.add_node(x, y) for y in accumulate(frame.heights, initial=0.0)]
    ops.fix(nodes[0], 1, 1, 1)
    for node, floor, load in zip(nodes[1:], floors, loads, strict=True):
        ops.fix(node, 0, 0, 1)
        ops.equalDOF(floor[len(floor) // 2], node, 1)
        ops.load(node, 0.0, -load, 0.0)
    transformation = ops.tag()
    ops.geomTransf("PDelta", transformation)
    rigidity = sum(section.modulus * section.geometry()[0] for section in frame.columns[0])
    return [
        ops.add_element("elasticBeamColumn", *ends, 1.0, rigidity, 0.0, transformation)
        for ends in pairwise(nodes)
    ]


def _leaning_loads(frame: Frame) -> Array:
    if columns_carry_p_delta(frame):
        return frame.leaning_load()
    return frame.p_delta * frame.floor_load()
