"""Putting a building together: members, masses, gravity and lateral loads."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ...analytics.arrays import GRAVITY, Array
from ..building import Building, ModelError
from ..frame.framed import FramedBuilding
from ..scripted import ScriptedBuilding
from ..shear import ShearBuilding
from ..shear3d import ShearBuilding3D
from .commands import Commands, Executed
from .floors import Floors
from .frame.structure import FrameStructure
from .session import Session
from .shear import planar_structure, structure_of_lines
from .solver import LOAD_STEPS, Ladder
from .structure import Structure
from .units import InUnits
from .user.structure import ScriptStructure

Heartbeat = Callable[[], None] | None

STRUCTURES: dict[type[Building], Callable[[Commands, Any], Structure]] = {
    ShearBuilding: planar_structure,
    ShearBuilding3D: structure_of_lines,
    FramedBuilding: FrameStructure,
    ScriptedBuilding: ScriptStructure,
}

STATIC_TOLERANCE = 1e-7
"""The unbalanced force left by a static step, as a share of the building's weight."""


def build(ops: Commands, building: Building) -> Structure:
    """The bare building with its masses, before gravity."""
    kind = next(kind for kind in type(building).__mro__ if kind in STRUCTURES)
    structure = STRUCTURES[kind](ops, building)
    if not building.is_opaque:
        set_masses(structure.floors, building.mass_vector())
    return structure


def set_masses(floors: Floors, masses: Array) -> None:
    floors.ops.comment("Floor masses, in plan only")
    for node, values in floors.spread(masses):
        floors.ops.mass(node, *values)


def static_tolerance(building: Building) -> float:
    # The test takes in moments, whose numbers grow as the unit of length shrinks.
    return STATIC_TOLERANCE * GRAVITY * sum(building.masses) / min(building.units[1], 1.0)


def gravity_steps(building: Building) -> int:
    return LOAD_STEPS if building.can_yield else 1


def stand(current: Session, building: Building, heartbeat: Heartbeat = None) -> Structure:
    """Build the bare building in a session, and let it carry its gravity loads."""
    if building.is_opaque:
        current.ops = InUnits(current.ops, *building.units)
    structure = build(Executed(current.ops), building)
    ladder = Ladder(current.ops, static_tolerance(building), heartbeat)
    if structure.has_gravity and not ladder.apply_loads(
        structure.equations, gravity_steps(building)
    ):
        problem = "the building cannot carry its gravity loads; check them and the sections"
        raise ModelError(current.explain(problem))
    return structure


def add_floor_loads(structure: Structure, forces: Array) -> int:
    """A pattern of forces on the floors' freedoms (kN) that grow with the load factor; its tag."""
    ops = structure.ops
    tag = ops.tag()
    ops.timeSeries("Linear", tag)
    ops.pattern("Plain", tag, tag)
    for node, values in structure.floors.spread(forces):
        ops.load(node, *values)
    return tag


def node_displacements(interpreter: Any, floors: Floors) -> Array:
    """Of the nodes with mass, as `Floors.mean` takes them."""
    return np.array([interpreter.nodeDisp(n, own) for n in floors.nodes for own in floors.freedoms])
