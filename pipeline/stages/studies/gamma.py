"""γ of Silvestri et al. on any records, beside M for the same buildings."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from ....analytics.silvestri import gamma_mean, gamma_mean_plus_sigma
from ....records import Record
from ...results.base import DataTable, Row
from ...results.chart import Axis, Chart, Series
from ...results.pens import COLOURS, DASHED, INK, RED, Pen
from ...results.study import Study
from .velocities import DAMPINGS, Case, run_cases

STOREYS = (3, 5, 10, 15, 20, 25, 30)
PUBLISHED_STOREYS = (5, 15, 30)


def run(records: Sequence[Record]) -> tuple[Study, list[Chart]]:
    cases = run_cases(product(["A-U"], STOREYS, DAMPINGS, [1.0]), records, slice(None))
    study = Study(
        name="gamma",
        title="Velocity factor γ (Silvestri et al.)",
        records=len(records),
        table=_table(cases),
        summary=_table([case for case in cases if case.storeys in PUBLISHED_STOREYS]),
        findings=_findings(cases),
    )
    return study, [_chart(cases, with_sigma) for with_sigma in (False, True)]


def _gamma(case: Case, with_sigma: bool = False) -> float:
    """The mean over the records, or that and one standard deviation."""
    each = case.all_modes.max(axis=0) / case.formula
    return each.mean() + each.std() if with_sigma else each.mean()


def _table(cases: list[Case]) -> DataTable:
    rows: list[Row] = [
        {
            "Storeys": case.storeys,
            ("Damping", "ratio"): case.damping,
            ("Period", "time"): case.period,
            "γ": _gamma(case),
            "γ published": gamma_mean(case.storeys),
            "M published": case.published_m,
            "γ + σ": _gamma(case, with_sigma=True),
            "γ + σ published": gamma_mean_plus_sigma(case.storeys),
        }
        for case in cases
    ]
    note = "γ is the largest storey velocity over Eq. 13's, the formula that M also multiplies."
    return DataTable.of_rows("γ beside Eqs. 16 to 19, and beside M", rows, note)


def _findings(cases: list[Case]) -> list[str]:
    means = np.array([_gamma(case) for case in cases])
    ratios = {
        "M": np.array([case.published_m for case in cases]) / means,
        "γ": np.array([gamma_mean(case.storeys) for case in cases]) / means,
    }
    nearer = min(ratios, key=lambda name: np.abs(np.log(ratios[name])).mean())
    return [
        *(
            f"The published {name} is {ratio.min():.2f} to {ratio.max():.2f} times the mean of "
            "these records."
            for name, ratio in ratios.items()
        ),
        f"Of the two, these records support {nearer}.",
    ]


def _chart(cases: list[Case], with_sigma: bool) -> Chart:
    published = gamma_mean_plus_sigma if with_sigma else gamma_mean
    by_damping = [[case for case in cases if case.damping == damping] for damping in DAMPINGS]
    m = [case.published_m for case in by_damping[0]]
    series = [
        Series(STOREYS, [*map(published, STOREYS)], Pen(RED, dashes=DASHED), "Published γ"),
        Series(STOREYS, m, Pen(INK, dashes=DASHED), "Published M"),
    ]
    for drawn, colour in zip(by_damping, COLOURS, strict=False):
        values = [_gamma(case, with_sigma) for case in drawn]
        label = f"These records at {100 * drawn[0].damping:g} %"
        series.append(Series(STOREYS, values, Pen(colour, marker="o"), label))
    title = "Mean plus one standard deviation" if with_sigma else "Mean"
    return Chart(Axis("Storeys"), Axis("Velocity over formula"), series, title=title)
