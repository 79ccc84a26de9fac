"""The sweeps of Palermo et al. (2022), Figs. 15 to 20: one growing damper in five equal storeys."""

from collections.abc import Iterable, Sequence
from itertools import product

import numpy as np

from ....analytics import gsdof_uniform
from ....analytics.arrays import Array
from ....analytics.complex_modes import sweep
from ....analytics.layout import Damper
from ....analytics.modes import shear_stiffness_matrix, undamped_modes
from ....records import Record
from ...results.base import DataTable, Row
from ...results.chart import Axis, Chart, Series
from ...results.pens import AMBER, BLUE, GUIDE, RED, TEAL, Pen
from ...results.study import Study

STOREYS, FLOOR_MASS, STIFFNESS = 5, 100.0, 1e5
SYSTEMS = ("IS-1", "IS-3", "IS-4", "FP-2", "FP-3", "FP-5")
TARGETS = np.arange(1, 101) / 100
"""ξ_c: the damping that the rotational oscillator promises, with the exact first frequency."""
MODES = 3

PUBLISHED = {
    ("IS-1", 2): {0.04: 0.12},
    ("IS-3", 1): {0.10: 0.06, 0.30: 0.04},
    ("FP-2", 1): {0.26: 0.33},
    ("FP-3", 1): {0.10: 0.12, 0.30: 0.40, 0.57: 1.0},
    ("FP-5", 1): {0.10: 0.08, 0.30: 0.24, 1.0: 1.0},
    ("FP-5", 2): {1.0: 0.2},
}
"""By system and mode, the damping at ξ_c that Table 5 and the text on the figures give."""


def swept(system: str) -> Array:
    """[ω or ξ][mode][target] of a system such as "IS-3"."""
    springs = shear_stiffness_matrix(np.full(STOREYS, STIFFNESS))
    modes = undamped_modes(np.full(STOREYS, FLOOR_MASS), springs)
    level, fixed = int(system[3:]), system.startswith("FP")
    form = gsdof_uniform.single_fixed_point if fixed else gsdof_uniform.single_inter_storey
    c = gsdof_uniform.required_size(form(STOREYS, level).gro, 1.0, modes.mass.sum(), modes.omega[0])
    damper = Damper(storey=level, placement="fixed-point" if fixed else "inter-storey", c=c)
    found = sweep(modes, np.zeros_like(springs), (damper,), TARGETS.tolist(), MODES)
    return np.array([[(mode.omega, mode.damping) for mode in each] for each in found]).T


def run(_records: Sequence[Record]) -> tuple[Study, list[Chart]]:
    sweeps = {system: swept(system) for system in SYSTEMS}
    study = Study(
        name="single-damper",
        title="Complex modes with one damper (Palermo et al. 2022)",
        records=0,
        table=_table(sweeps, product(SYSTEMS, range(1, MODES + 1), TARGETS.tolist())),
        summary=_table(sweeps, [(*key, at) for key, points in PUBLISHED.items() for at in points]),
        findings=[_finding(system, damping[0]) for system, (_, damping) in sweeps.items()],
    )
    return study, [_chart(system, damping) for system, (_, damping) in sweeps.items()]


def _table(sweeps: dict[str, Array], points: Iterable[tuple[str, int, float]]) -> DataTable:
    def row(system: str, mode: int, target: float) -> Row:
        omega, damping = sweeps[system][:, mode - 1]
        return {
            "System": system,
            "Mode": mode,
            ("Estimate ξ_c", "ratio"): target,
            ("ω", "frequency"): float(np.interp(target, TARGETS, omega)),
            ("ξ", "ratio"): float(np.interp(target, TARGETS, damping)),
            ("ξ published", "ratio"): PUBLISHED.get((system, mode), {}).get(target),
        }

    return DataTable.of_rows(
        "Complex modes beside the published values",
        [row(*point) for point in points],
        note="IS-i is across storey i; FP-i ties floor i to a fixed point. No inherent damping.",
    )


def _finding(system: str, damping: Array) -> str:
    if damping.max() >= 1:
        return f"{system}: mode 1 is overdamped past ξ_c = {TARGETS[damping < 1].max():.2f}."
    peak = int(damping.argmax())
    trend = "keeps rising to" if peak == TARGETS.size - 1 else "peaks at"
    return f"{system}: mode 1 {trend} {100 * damping[peak]:.1f} %, at ξ_c = {TARGETS[peak]:.2f}."


def _chart(system: str, damping: Array) -> Chart:
    series = [
        Series(TARGETS.tolist(), values.tolist(), Pen(colour), f"Mode {mode}")
        for mode, (values, colour) in enumerate(zip(damping, (BLUE, AMBER, TEAL), strict=True), 1)
    ]
    series.append(Series((0, 1), (0, 1), GUIDE, "G-SDOF estimate"))
    dots = Pen(RED, 0, marker="o", hollow=True)
    for (name, _), points in PUBLISHED.items():
        if name == system:
            series.append(Series(list(points), list(points.values()), dots, "Published"))
    axes = Axis("Estimate ξ_c", "ratio"), Axis("Damping", "ratio", most=1.05)
    return Chart(*axes, series, title=system, height=140)
