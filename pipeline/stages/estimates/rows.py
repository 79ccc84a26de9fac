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
from ...results.base import Column, DataTable, Kind, tabulate
from ...results.tables.shaping import without
from ..modes.sway import by_storey

Columns = Sequence[tuple[str, Kind, Callable[[Stages], Array | list[float]]]]

MODES_SHOWN = 5


def _damper_force(mode: Stages) -> list[float]:
    return by_storey(mode.dampers, mode.device_force, mode.displacement.size)


def _elliptical(mode: Stages) -> tuple[Array, Array]:
    return elliptical_coefficients(mode.load_drift, mode.load_velocity)


def _harmonic(mode: Stages) -> Array:
    return np.outer(harmonic_coefficients(mode.damping), np.ones(mode.displacement.size))


_MOTION: Columns = (
    ("Load at drift F_d", "force", lambda mode: mode.load_drift),
    ("Displacement", "displacement", lambda mode: mode.displacement),
    ("Velocity", "velocity", lambda mode: mode.velocity),
    ("Drift", "displacement", lambda mode: np.abs(mode.drift)),
    ("Storey velocity", "velocity", lambda mode: np.abs(mode.drift_velocity)),
    ("Damper force", "force", _damper_force),
    ("Load at velocity F_v", "force", lambda mode: mode.load_velocity),
)
NIST: Columns = (
    ("Shear at drift", "force", lambda mode: np.abs(mode.shear_drift)),
    ("C_1", "number", lambda mode: _elliptical(mode)[0]),
    ("C_2", "number", lambda mode: _elliptical(mode)[1]),
    ("Load at acceleration", "force", lambda mode: mode.load_acceleration),
    ("Shear at acceleration", "force", lambda mode: np.abs(mode.shear_acceleration)),
    ("Shear at drift × α_a/α_d", "force", lambda mode: np.abs(mode.shear_scaled)),
    ("Design shear", "force", nist_shear),
)
HARMONIC: Columns = (
    ("Shear at drift", "force", lambda mode: np.abs(mode.shear_drift)),
    ("Shear at velocity", "force", lambda mode: np.abs(mode.shear_velocity)),
    ("CF_1", "number", lambda mode: _harmonic(mode)[0]),
    ("CF_2", "number", lambda mode: _harmonic(mode)[1]),
    ("Design shear", "force", fema273_shear),
)


def tables(title: str, stages: Sequence[Stages], forces: Columns) -> list[DataTable]:
    shown = stages[:MODES_SHOWN]
    cut = f"The first {len(shown)} of {len(stages)} modes. " if len(stages) > len(shown) else ""
    signs = "Floor values are signed; storey values and the linear damper's force are magnitudes."
    return [
        _factors(title, shown, forces is NIST, cut.strip()),
        _storeys(f"{title}: motion", shown, _MOTION, cut + signs),
        _storeys(f"{title}: storey shears", shown, forces, cut.strip()),
    ]


def _factors(title: str, stages: Sequence[Stages], all_three: bool, note: str) -> DataTable:
    table = tabulate(
        f"{title}: damping factors",
        range(len(stages)),
        ("Mode", "number", lambda i: i + 1),
        ("Period", "time", lambda i: stages[i].period),
        ("Effective damping", "ratio", lambda i: stages[i].damping),
        ("α_d", "number", lambda i: stages[i].factors.alpha_d),
        ("α_v", "number", lambda i: stages[i].factors.alpha_v),
        ("α_a", "number", lambda i: stages[i].factors.alpha_a),
        ("B", "number", lambda i: 1 / stages[i].factors.alpha_d),
        note=note,
    )
    return without(table, ["B"] if all_three else ["α_d", "α_v", "α_a"])


def _storeys(title: str, stages: Sequence[Stages], columns: Columns, note: str) -> DataTable:
    storeys, count = stages[0].displacement.size, len(stages)
    listed = [
        Column(title="Mode", values=[1 + row // storeys for row in range(count * storeys)]),
        Column(title="Storey", values=[*range(1, storeys + 1)] * count),
    ]
    for heading, kind, read in columns:
        values = np.concatenate([read(mode) for mode in stages]).tolist()
        listed.append(Column(title=heading, kind=kind, values=values))
    return DataTable(title=title, columns=listed, note=note)
