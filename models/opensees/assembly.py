"""Putting a building together: members, masses, gravity, modes and inherent damping."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ...analytics.arrays import GRAVITY, Array
from ...analytics.layout import Layout
from ...analytics.modes import Modes, undamped_modes
from ..building import Building, ModelError
from ..damping import rayleigh_coefficients
from ..frame import Frame
from ..shear import ShearBuilding
from .commands import Commands, Executed
from .dampers import Link, add_braces, add_dashpots, check_damper
from .frame.structure import FrameStructure
from .session import Session, session
from .shear import ShearStructure
from .solver import Ladder
from .structure import Structure

Heartbeat = Callable[[], None] | None

STRUCTURES: dict[type[Building], Callable[[Commands, Any], Structure]] = {
    ShearBuilding: ShearStructure,
    Frame: FrameStructure,
}

STATIC_TOLERANCE = 1e-7
"""The unbalanced force left by a static step, as a share of the building's weight."""


def build(ops: Commands, building: Building) -> Structure:
    """The bare building with its masses, before gravity."""
    structure = STRUCTURES[type(building)](ops, building)
    ops.comment("Floor masses, horizontal only")
    for nodes, mass in zip(structure.floors, building.masses, strict=True):
        for node in nodes:
            ops.mass(node, *_horizontal(ops, node, mass / len(nodes)))
    return structure


def static_tolerance(building: Building) -> float:
    return STATIC_TOLERANCE * GRAVITY * sum(building.masses)


def stand(current: Session, building: Building, heartbeat: Heartbeat = None) -> Structure:
    """Build the bare building in a session, and let it carry its gravity loads."""
    structure = build(Executed(current.ops), building)
    ladder = Ladder(current.ops, static_tolerance(building), heartbeat)
    if structure.has_gravity and not ladder.apply_loads(structure.system):
        problem = "the building cannot carry its gravity loads; check them and the sections"
        raise ModelError(current.explain(problem))
    return structure


def add_floor_loads(structure: Structure, forces: Sequence[float] | Array) -> int:
    """A pattern of horizontal floor forces (kN) that grow with the load factor; its tag."""
    ops = structure.ops
    tag = ops.tag()
    ops.timeSeries("Linear", tag)
    ops.pattern("Plain", tag, tag)
    for nodes, force in zip(structure.floors, forces, strict=True):
        for node in nodes:
            ops.load(node, *_horizontal(ops, node, force / len(nodes)))
    return tag


def floor_displacements(interpreter: Any, structure: Structure) -> Array:
    return np.array(
        [sum(interpreter.nodeDisp(n, 1) for n in nodes) / len(nodes) for nodes in structure.floors]
    )


def add_damping(
    structure: Structure, building: Building, modes: Modes, dampers: Layout
) -> list[Link]:
    """Add inherent damping and the dampers to a building that carries its gravity loads.

    The order matters. Rayleigh damping reaches only the elements already there. Modal damping
    needs the modes of the bare building, and crashes on a node that is added after them.
    """
    ops, damping = structure.ops, building.damping
    if damping.ratio and damping.model != "modal":
        ops.comment(f"Inherent damping: {damping.ratio:g}, {damping.model}")
        on_mass, on_stiffness = rayleigh_coefficients(damping, modes.omega)
        on_initial = on_stiffness if damping.stiffness == "initial" else 0.0
        on_committed = on_stiffness - on_initial
        structure.add_rayleigh(on_mass, on_initial * building.cracked_share(modes), on_committed)
    links = add_braces(structure, dampers)
    if damping.ratio and damping.model == "modal":
        ops.comment(f"Inherent damping: {damping.ratio:g} in every mode")
        ops.wipeAnalysis()
        ops.constraints("Plain")
        # The default solver cannot find as many modes as there are masses.
        ops.eigen("-fullGenLapack", building.storeys)
        # Forces only: banded storage would keep just a part of the matrix.
        ops.modalDampingQ(damping.ratio)
    add_dashpots(ops, links)
    return links


def lateral_stiffness(building: Building) -> Array:
    """The tangent stiffness under gravity (kN/m), condensed to the floors' displacements."""
    with session() as current:
        ops = current.ops
        structure = stand(current, building)
        ladder = Ladder(ops, static_tolerance(building))
        ladder.start("FullGeneral", "Static", "LoadControl", 0.0)
        ops.algorithm("Linear")
        if ops.analyze(1) != 0:
            raise ModelError(current.explain("the building is a mechanism under gravity"))
        size = ops.systemSize()
        tangent = np.reshape(ops.printA("-ret"), (size, size))
        loads = np.zeros((size, building.storeys))
        for floor, nodes in enumerate(structure.floors):
            for node in nodes:
                loads[ops.nodeDOFs(node)[0], floor] += 1 / len(nodes)
    stiffness = np.linalg.inv(loads.T @ np.linalg.solve(tangent, loads))
    return (stiffness + stiffness.T) / 2


def building_modes(building: Building, dampers: Layout = ()) -> Modes:
    """The bare building's modes, once the dampers are found to fit it."""
    for damper in dampers:
        check_damper(damper, building.storeys)
    stiffness = building.stiffness_matrix()
    # Modal damping acts in the modes that OpenSees finds under gravity, which can crack a frame.
    if stiffness is None or (isinstance(building, Frame) and building.damping.model == "modal"):
        stiffness = lateral_stiffness(building)
    return undamped_modes(building.masses, stiffness)


def _horizontal(ops: Commands, node: int, value: float) -> tuple[float, ...]:
    return (float(value),) if len(ops.coordinates[node]) == 1 else (float(value), 0.0, 0.0)
