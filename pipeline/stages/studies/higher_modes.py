"""M of Palermo et al. (2016), Section 3, on any records."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from ....analytics.five_step import LONGEST_PERIOD, higher_mode_factor
from ....records import Record
from ...results.base import DataTable, tabulate
from ...results.chart import Axis, Chart, Series
from ...results.pens import COLOURS, INK, Pen
from ...results.study import Study
from .velocities import DAMPINGS, peak_velocities, specimen

SYSTEMS = ("A-U", "B-U", "B-SP")
STOREYS = (5, 10, 20, 30)
STIFFNESS_FACTORS = (5.0, 2.0, 1.0, 0.5, 0.2, 0.06)
"""The paper's four reach 1.73 s; the last two carry the study on to the 5 s that M claims."""
PERIOD_BANDS = ((0.0, 0.5), (0.5, 1.0), (1.0, 2.0), (2.0, LONGEST_PERIOD))


@dataclass(frozen=True)
class _Case:
    """Ratios are means over the records."""

    system: str
    damping: float
    storeys: int
    stiffness_factor: float
    period: float
    ratio: float
    deviation: float
    first_over_formula: float
    top_over_formula: float

    @property
    def published(self) -> float:
        return higher_mode_factor(self.period)


def run(records: Sequence[Record]) -> tuple[Study, list[Chart]]:
    grid = list(product(SYSTEMS, STOREYS, DAMPINGS, STIFFNESS_FACTORS))
    specimens = [specimen(*point) for point in grid]
    cases = []
    for (system, storeys, damping, factor), building, peaks in zip(
        grid, specimens, peak_velocities(specimens, records, [0, -1]), strict=True
    ):
        ratios = peaks.all_modes[0] / peaks.first_mode
        first, top = (peaks.all_modes / peaks.formula).mean(axis=1)
        statistics = (ratios.mean(), ratios.std(), first, top)
        cases.append(_Case(system, damping, storeys, factor, building.period, *statistics))
    study = Study(
        name="m",
        title="Higher-mode factor M (Palermo et al. 2016)",
        records=len(records),
        table=_table(cases),
        summary=_summary(cases),
        findings=_findings(cases),
    )
    return study, [*(_system_chart(cases, system) for system in SYSTEMS), _formula_chart(cases)]


def _table(cases: list[_Case]) -> DataTable:
    return tabulate(
        "First-storey velocity of all modes over the first mode's",
        cases,
        ("System", "number", lambda case: case.system),
        ("Damping", "ratio", lambda case: case.damping),
        ("Storeys", "number", lambda case: case.storeys),
        ("Stiffness factor", "number", lambda case: case.stiffness_factor),
        ("Period", "time", lambda case: case.period),
        ("M", "number", lambda case: case.ratio),
        ("M standard deviation", "number", lambda case: case.deviation),
        ("M published", "number", lambda case: case.published),
        ("First storey over formula", "number", lambda case: case.first_over_formula),
        ("Top storey over formula", "number", lambda case: case.top_over_formula),
    )


def _summary(cases: list[_Case]) -> DataTable:
    groups = [
        (system, f"{low:g} to {high:g} s", members)
        for system, (low, high) in product(SYSTEMS, PERIOD_BANDS)
        if (members := [c for c in cases if c.system == system and low < c.period <= high])
    ]

    def mean(members: list[_Case], name: str) -> float:
        return float(np.mean([getattr(case, name) for case in members]))

    return tabulate(
        "Mean M beside Eq. 16",
        groups,
        ("System", "number", lambda group: group[0]),
        ("Period", "number", lambda group: group[1]),
        ("M", "number", lambda group: mean(group[2], "ratio")),
        ("M published", "number", lambda group: mean(group[2], "published")),
        ("First storey over formula", "number", lambda group: mean(group[2], "first_over_formula")),
        ("Top storey over formula", "number", lambda group: mean(group[2], "top_over_formula")),
        note="M is the first storey's velocity of all modes over the first mode's. The formula is "
        "Eq. 10 or 12, which the design multiplies by M. Means of records, damping and buildings.",
    )


def _findings(cases: list[_Case]) -> list[str]:
    long = [case for case in cases if case.period > 0.5]
    slope, intercept = np.polyfit([case.period for case in long], [case.ratio for case in long], 1)

    def against_published(what: str, name: str) -> str:
        worst = max(cases, key=lambda case: getattr(case, name) / case.published)
        above = sum(getattr(case, name) > case.published for case in cases)
        return (
            f"{what} exceeds M times the formula in {above} of {len(cases)} buildings; the largest "
            f"ratio is {getattr(worst, name) / worst.published:.2f} ({worst.system}, "
            f"{worst.period:.2f} s, {100 * worst.damping:g} % damping)."
        )

    return [
        f"Above 0.5 s these records give M = {slope:.2f}·T + {intercept:.2f}; "
        "Eq. 16 is 0.31·T + 0.85.",
        against_published("The first storey's mean velocity", "first_over_formula"),
        against_published("The top storey's", "top_over_formula"),
    ]


def _chart(cases: list[_Case], name: str, axis: str, title: str) -> Chart:
    periods = (0.0, 0.5, 0.5001, LONGEST_PERIOD)
    series = [Series(periods, [*map(higher_mode_factor, periods)], Pen(INK), "M, Eq. 16")]
    for damping, colour in zip(DAMPINGS, COLOURS, strict=False):
        drawn = [case for case in cases if case.damping == damping]
        x, y = [case.period for case in drawn], [getattr(case, name) for case in drawn]
        dots = Pen(colour, 0, marker="o", hollow=True)
        series.append(Series(x, y, dots, f"Mean at {100 * damping:g} %"))
    return Chart(Axis("First period", "time"), Axis(axis), series, title=title)


def _system_chart(cases: list[_Case], system: str) -> Chart:
    members = [case for case in cases if case.system == system]
    return _chart(members, "ratio", "All modes over first mode", f"System {system}, first storey")


def _formula_chart(cases: list[_Case]) -> Chart:
    return _chart(
        cases, "first_over_formula", "All modes over formula", "All systems, first storey"
    )
