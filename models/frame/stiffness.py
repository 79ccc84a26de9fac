"""The uncracked lateral stiffness of a frame with rigid floors, without OpenSees."""

from typing import TYPE_CHECKING

import numpy as np

from ...analytics.arrays import Array
from ...analytics.modes import shear_stiffness_matrix
from .fibers import initial_rigidity
from .member import Joint, Member

if TYPE_CHECKING:
    from .frame import Frame


def lateral_stiffness(frame: "Frame") -> Array:
    """The stiffness (kN/m) condensed to the floors' sway, less P-Delta where the frame has it."""
    storeys, lines = frame.storeys, len(frame.bays) + 1

    def freedoms(joint: Joint) -> list[int]:
        """Sway, lift and rotation. All levels' sways come first, the ground's at 0."""
        level, line = joint
        lift = storeys + 1 + 2 * (level * lines + line)
        return [level, lift, lift + 1]

    size = (storeys + 1) * (1 + 2 * lines)
    whole = np.zeros((size, size))
    for member in frame.members():
        ends = [index for joint in member.joints for index in freedoms(joint)]
        np.add.at(whole, np.ix_(ends, ends), _member_stiffness(member, frame))

    held = 2 if frame.base == "pinned" else 3
    supports = [index for line in range(lines) for index in freedoms((0, line))[:held]]
    sway = np.arange(1, storeys + 1)
    rest = np.setdiff1d(np.arange(storeys + 1, size), supports)
    coupling = whole[np.ix_(rest, sway)]
    relief = coupling.T @ np.linalg.solve(whole[np.ix_(rest, rest)], coupling)
    condensed = whole[np.ix_(sway, sway)] - relief
    if frame.p_delta:
        weight_above = np.cumsum(frame.floor_load()[::-1])[::-1]
        condensed -= shear_stiffness_matrix(weight_above / np.array(frame.heights))
    return (condensed + condensed.T) / 2


def _member_stiffness(member: Member, frame: "Frame") -> Array:
    """On the sway, lift and rotation of both joints."""
    length, modulus = member.length, member.section.modulus
    basic = np.zeros((3, 3))
    basic[0, 0] = modulus * member.area / length
    basic[1:, 1:] = np.linalg.inv(_bending_flexibility(member, frame))

    cos, sin = (0.0, 1.0) if member.kind == "column" else (1.0, 0.0)
    stretch = np.array([-cos, -sin, 0, cos, sin, 0])
    chord = np.array([sin, -cos, 0, -sin, cos, 0]) / length
    # A joint's rotation carries its rigid end sideways, which turns the chord the other way.
    chord[[2, 5]] = -np.array(member.rigid_ends) / length
    deformations = np.array([stretch, np.eye(6)[2] - chord, np.eye(6)[5] - chord])
    return deformations.T @ basic @ deformations


def _bending_flexibility(member: Member, frame: "Frame") -> Array:
    """End rotations from the chord (rad) per end moment (kN·m)."""
    rigidity = member.section.modulus * member.inertia
    uniform = member.length / 6 * np.array([[2.0, -1.0], [-1.0, 2.0]])
    if member.model == "trilinear":
        in_springs = 1 / frame.hinge_stiffness_factor
        return (1 - in_springs) * uniform / rigidity + in_springs / member.end_stiffness * np.eye(2)
    if member.model == "fiber":
        in_fibers = (
            uniform if frame.integration == "distributed" else member.hinge_length * np.eye(2)
        )
        return (uniform - in_fibers) / rigidity + in_fibers / initial_rigidity(
            member.section.fibers
        )
    return uniform / rigidity
