"""The records that the kernel works on: constants, and a state with one value a lane.

A lane is one ground motion. Fields of a fixed length lie at offsets known when compiling, which
is what lets the compiler advance all the lanes with vector instructions.
"""

from typing import Any, NamedTuple

import numpy as np

from ...analytics.arrays import Array

Record = Any
"""One record of a type below, or an array of them; numba shows their fields as attributes."""

LANES = 16
ELASTIC, BILINEAR, TRILINEAR = range(3)
AHEAD, BEHIND = range(2)
_CACHE_LINE = 64


def _record(
    *, integers: str = "", constants: str = "", sides: str = "", indices: str = "", lanes: str
) -> np.dtype:
    fields = (
        [(name, np.float64, (LANES,)) for name in lanes.split()]
        + [(name, np.float64, (2, LANES)) for name in sides.split()]
        + [(name, np.int64, (LANES,)) for name in indices.split()]
        + [(name, np.float64) for name in constants.split()]
        + [(name, np.int64) for name in integers.split()]
    )
    spare = _CACHE_LINE - np.dtype(fields).itemsize % _CACHE_LINE
    return np.dtype([*fields, ("padding", np.uint8, (spare,))])


def zeros(count: int, record: np.dtype) -> np.ndarray:
    """Records that each start on a cache line, so that no vector straddles two."""
    size = count * record.itemsize
    memory = np.zeros(size + _CACHE_LINE, np.uint8)
    start = -memory.ctypes.data % _CACHE_LINE
    return memory[start : start + size].view(record)


# A floor with the storey below it. A building's array has the ground first and a weightless
# floor above the roof, so that every real floor has two neighbours. `linear` is the part of the
# storey's stiffness that never yields: P-Delta's, and all of an elastic spring's.
FLOOR = _record(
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
        peak_displacement peak_drift peak_velocity peak_acceleration peak_shear
    """,
)

# A group of identical devices between two floors. Force and stroke are axial and per device.
DEVICE = _record(
    integers="top bottom",
    indices="piece",
    constants="factor count between_floors compliance",
    lanes="trial_rate force previous_force peak_force peak_stroke peak_velocity",
)

# What belongs to the building as a whole.
WHOLE = _record(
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
