"""The intermediate rows of a procedure, as in Sadek et al. (1999), Tables 6.2 and 6.3."""

from collections.abc import Callable, Sequence

import numpy as np

from ....analytics.arrays import Array
from ....analytics.stages import (
    Stages,
    elliptical_coefficients,
    fema273_shear,
    harmonic_coefficients,
    nist_shear,
)
from ...results.base import Columns, DataTable, Head, Row
from ..modes.sway import by_storey

ByStorey = Callable[[Stages], dict[Head, Array]]
"""A mode's part of a table's columns."""

MODES_SHOWN = 5


def _motion(mode: Stages) -> dict[Head, Array]:
    forces = by_storey(mode.dampers, mode.device_force, mode.displacement.size)
    return {
        ("Load at drift F_d", "force"): mode.load_drift,
        ("Displacement", "displacement"): mode.displacement,
        ("Velocity", "velocity"): mode.velocity,
        ("Drift", "displacement"): np.abs(mode.drift),
        ("Storey velocity", "velocity"): np.abs(mode.drift_velocity),
        ("Damper force", "force"): np.array(forces),
        ("Load at velocity F_v", "force"): mode.load_velocity,
    }


def nist(mode: Stages) -> dict[Head, Array]:
    c_1, c_2 = elliptical_coefficients(mode.load_drift, mode.load_velocity)
    return {
        ("Shear at drift", "force"): np.abs(mode.shear_drift),
        "C_1": c_1,
        "C_2": c_2,
        ("Load at acceleration", "force"): mode.load_acceleration,
        ("Shear at acceleration", "force"): np.abs(mode.shear_acceleration),
        ("Shear at drift × α_a/α_d", "force"): np.abs(mode.shear_scaled),
        ("Design shear", "force"): nist_shear(mode),
    }


def harmonic(mode: Stages) -> dict[Head, Array]:
    cf_1, cf_2 = harmonic_coefficients(mode.damping)
    return {
        ("Shear at drift", "force"): np.abs(mode.shear_drift),
        ("Shear at velocity", "force"): np.abs(mode.shear_velocity),
        "CF_1": np.full(mode.displacement.size, cf_1),
        "CF_2": np.full(mode.displacement.size, cf_2),
        ("Design shear", "force"): fema273_shear(mode),
    }


def tables(title: str, stages: Sequence[Stages], forces: ByStorey) -> list[DataTable]:
    shown = stages[:MODES_SHOWN]
    cut = f"The first {len(shown)} of {len(stages)} modes. " if len(stages) > len(shown) else ""
    signs = "Floor values are signed; storey values and the linear damper's force are magnitudes."
    factors = [_factors(number, mode, forces is nist) for number, mode in enumerate(shown, 1)]
    return [
        DataTable.of_rows(f"{title}: damping factors", factors, cut.strip()),
        DataTable.of_columns(f"{title}: motion", _storeys(shown, _motion), cut + signs),
        DataTable.of_columns(f"{title}: storey shears", _storeys(shown, forces), cut.strip()),
    ]


def _factors(number: int, mode: Stages, all_three: bool) -> Row:
    factors = mode.factors
    three: Row = {"α_d": factors.alpha_d, "α_v": factors.alpha_v, "α_a": factors.alpha_a}
    return {
        "Mode": number,
        ("Period", "time"): mode.period,
        ("Effective damping", "ratio"): mode.damping,
        **(three if all_three else {"B": 1 / factors.alpha_d}),
    }


def _storeys(stages: Sequence[Stages], read: ByStorey) -> Columns:
    storeys, parts = stages[0].displacement.size, [*map(read, stages)]
    return {
        "Mode": [1 + row // storeys for row in range(len(stages) * storeys)],
        "Storey": [*range(1, storeys + 1)] * len(stages),
        **{head: np.concatenate([part[head] for part in parts]).tolist() for head in parts[0]},
    }
