"""The records that the kernel works on: constants, and a state with one value a lane.

A lane is one ground motion. Fields of a fixed length lie at offsets known when compiling, which
is what lets the compiler advance all the lanes with vector instructions.
"""

from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from ...analytics.arrays import Array

Record = Any
"""One record of a type below, or an array of them; numba shows their fields as attributes."""

LANES = 16
ELASTIC, BILINEAR, TRILINEAR = range(3)
AHEAD, BEHIND = range(2)
_CACHE_LINE = 64


@dataclass(frozen=True, kw_only=True)
class Fields:
    """The names of a record's fields, by what each holds."""

    lanes: str
    sides: str = ""
    """Two values a lane: `AHEAD` and `BEHIND`."""
    indices: str = ""
    constants: str = ""
    integers: str = ""

    def zeros(self, count: int, width: int) -> Record:
        """Records of so many lanes, each on a cache line so that no vector straddles two."""
        record = _record_type(self, width)
        memory = np.zeros(count * record.itemsize + _CACHE_LINE, np.uint8)
        start = -memory.ctypes.data % _CACHE_LINE
        return memory[start : start + count * record.itemsize].view(record)


@cache
def _record_type(names: Fields, width: int) -> np.dtype:
    fields = (
        [(name, np.float64, (width,)) for name in names.lanes.split()]
        + [(name, np.float64, (2, width)) for name in names.sides.split()]
        + [(name, np.uint64, (width,)) for name in names.indices.split()]
        + [(name, np.float64) for name in names.constants.split()]
        + [(name, np.uint64) for name in names.integers.split()]
    )
    spare = _CACHE_LINE - np.dtype(fields).itemsize % _CACHE_LINE
    return np.dtype([*fields, ("padding", np.uint8, (spare,))])


# A floor with the storey below it. A building's array has the ground first and a weightless
# floor above the roof, so that every real floor has two neighbours. `linear` is the part of the
# storey's stiffness that never yields: P-Delta's, and all of an elastic spring's.
FLOOR = Fields(
    integers="rule",
    constants="""
        height mass stiffness linear mass_damping initial_damping tangent_damping
        crack_shear crack_drift yield_shear yield_drift cracked_stiffness final_stiffness unloading
    """,
    sides="farthest release unloading_stiffness",
    lanes="""
        displacement velocity acceleration predicted_velocity drift_sum
        drift spring_force tangent member_shear viscous_shear modal_force damper_shear damper_load
        heading aim
        peak_displacement peak_drift peak_velocity peak_drift_rate peak_acceleration peak_shear
    """,
)

# A group of identical devices between two floors. Force and stroke are axial and per device.
DEVICE = Fields(
    integers="top bottom",
    indices="piece",
    constants="factor count between_floors compliance",
    lanes="trial_rate force previous_force peak_force",
)

# What belongs to the building as a whole.
WHOLE = Fields(
    lanes="""
        ground_acceleration collapse_drift peak_base_shear peak_input peak_imbalance
        kinetic input inherent members dampers
        input_power inherent_power members_power dampers_power
    """,
)

ENERGIES = ("input", "kinetic", "inherent", "members", "dampers")


class Model(NamedTuple):
    """A building with its dampers. Running changes the first three fields."""

    floors: Record
    devices: Record
    whole: Record
    laws: Array
    modal_damping: Array
    """Empty unless the inherent damping is modal."""

    @property
    def storeys(self) -> Record:
        """The real floors, without the ground and the one above the roof."""
        return self.floors[1:-1]
