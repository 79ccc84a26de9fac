"""M of Palermo et al. (2016), Section 3, on any records."""

from collections.abc import Callable, Sequence
from itertools import product

import numpy as np

from ....analytics.five_step import LONGEST_PERIOD, higher_mode_factor
from ....records import Record
from ...results.base import DataTable, Row
from ...results.chart import Axis, Chart, Series
from ...results.pens import COLOURS, INK, Pen
from ...results.study import Study
from .velocities import DAMPINGS, Case, run_cases

SYSTEMS = ("A-U", "B-U", "B-SP")
STOREYS = (5, 10, 20, 30)
STIFFNESS_FACTORS = (5.0, 2.0, 1.0, 0.5, 0.2, 0.06)
"""The paper's four reach 1.73 s; the last two carry the study on to the 5 s that M claims."""
PERIOD_BANDS = ((0.0, 0.5), (0.5, 1.0), (1.0, 2.0), (2.0, LONGEST_PERIOD))
FIRST, TOP = "First storey over formula", "Top storey over formula"
VALUES: dict[str, Callable[[Case], float]] = {
    "M": lambda case: (case.all_modes[0] / case.first_mode).mean(),
    "M standard deviation": lambda case: (case.all_modes[0] / case.first_mode).std(),
    "M published": lambda case: case.published_m,
    FIRST: lambda case: (case.all_modes[0] / case.formula).mean(),
    TOP: lambda case: (case.all_modes[-1] / case.formula).mean(),
}
"""A case's statistics over the records, by their headings."""


def run(records: Sequence[Record]) -> tuple[Study, list[Chart]]:
    cases = run_cases(product(SYSTEMS, STOREYS, DAMPINGS, STIFFNESS_FACTORS), records, [0, -1])
    study = Study(
        name="m",
        title="Higher-mode factor M (Palermo et al. 2016)",
        records=len(records),
        table=_table(cases),
        summary=_summary(cases),
        findings=_findings(cases),
    )
    charts = []
    for system in SYSTEMS:
        own = [case for case in cases if case.system == system]
        charts.append(_chart(own, "M", "All modes over first mode", f"System {system}"))
    return study, [*charts, _chart(cases, FIRST, "All modes over formula", "All systems")]


def _table(cases: list[Case]) -> DataTable:
    rows: list[Row] = [
        {
            "System": case.system,
            ("Damping", "ratio"): case.damping,
            "Storeys": case.storeys,
            "Stiffness factor": case.stiffness_factor,
            ("Period", "time"): case.period,
            **{heading: read(case) for heading, read in VALUES.items()},
        }
        for case in cases
    ]
    return DataTable.of_rows("First-storey velocity of all modes over the first mode's", rows)


def _summary(cases: list[Case]) -> DataTable:
    rows = []
    for system, (low, high) in product(SYSTEMS, PERIOD_BANDS):
        if members := [c for c in cases if c.system == system and low < c.period <= high]:
            row: Row = {"System": system, "Period": f"{low:g} to {high:g} s"}
            for heading in ("M", "M published", FIRST, TOP):
                row[heading] = float(np.mean([*map(VALUES[heading], members)]))
            rows.append(row)
    return DataTable.of_rows(
        "Mean M beside Eq. 16",
        rows,
        note="M is the first storey's velocity of all modes over the first mode's. The formula is "
        "Eq. 10 or 12, which the design multiplies by M. Means of records, damping and buildings.",
    )


def _findings(cases: list[Case]) -> list[str]:
    long = [case for case in cases if case.period > 0.5]
    slope, intercept = np.polyfit([case.period for case in long], [*map(VALUES["M"], long)], 1)

    def against_published(what: str, read: Callable[[Case], float]) -> str:
        worst = max(cases, key=lambda case: read(case) / case.published_m)
        above = sum(read(case) > case.published_m for case in cases)
        return (
            f"{what} exceeds M times the formula in {above} of {len(cases)} buildings; the largest "
            f"ratio is {read(worst) / worst.published_m:.2f} ({worst.system}, "
            f"{worst.period:.2f} s, {100 * worst.damping:g} % damping)."
        )

    return [
        f"Above 0.5 s these records give M = {slope:.2f}·T + {intercept:.2f}; "
        "Eq. 16 is 0.31·T + 0.85.",
        against_published("The first storey's mean velocity", VALUES[FIRST]),
        against_published("The top storey's", VALUES[TOP]),
    ]


def _chart(cases: list[Case], heading: str, axis: str, systems: str) -> Chart:
    periods = (0.0, 0.5, 0.5001, LONGEST_PERIOD)
    series = [Series(periods, [*map(higher_mode_factor, periods)], Pen(INK), "M, Eq. 16")]
    for damping, colour in zip(DAMPINGS, COLOURS, strict=False):
        drawn = [case for case in cases if case.damping == damping]
        x, y = [case.period for case in drawn], [*map(VALUES[heading], drawn)]
        dots = Pen(colour, 0, marker="o", hollow=True)
        series.append(Series(x, y, dots, f"Mean at {100 * damping:g} %"))
    return Chart(Axis("First period", "time"), Axis(axis), series, title=f"{systems}, first storey")
