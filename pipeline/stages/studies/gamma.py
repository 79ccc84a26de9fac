"""γ of Silvestri et al. on any records, beside M for the same buildings."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from ....analytics.five_step import higher_mode_factor
from ....analytics.silvestri import gamma_mean, gamma_mean_plus_sigma
from ....records import Record
from ...results.base import DataTable, tabulate
from ...results.chart import Axis, Chart, Series
from ...results.pens import COLOURS, DASHED, INK, RED, Pen
from ...results.study import Study
from .velocities import DAMPINGS, peak_velocities, specimen

STOREYS = (3, 5, 10, 15, 20, 25, 30)
PUBLISHED_STOREYS = (5, 15, 30)


@dataclass(frozen=True)
class _Case:
    storeys: int
    damping: float
    period: float
    mean: float
    mean_plus_sigma: float


def run(records: Sequence[Record]) -> tuple[Study, list[Chart]]:
    specimens = [specimen("A-U", *point) for point in product(STOREYS, DAMPINGS)]
    cases = []
    for building, peaks in zip(
        specimens, peak_velocities(specimens, records, slice(None)), strict=True
    ):
        gamma = peaks.all_modes.max(axis=0) / peaks.formula
        statistics = (gamma.mean(), gamma.mean() + gamma.std())
        cases.append(_Case(building.storeys, building.damping, building.period, *statistics))
    study = Study(
        name="gamma",
        title="Velocity factor γ (Silvestri et al.)",
        records=len(records),
        table=_table(cases),
        summary=_table([case for case in cases if case.storeys in PUBLISHED_STOREYS]),
        findings=_findings(cases),
    )
    return study, [_chart(cases, with_sigma) for with_sigma in (False, True)]


def _table(cases: list[_Case]) -> DataTable:
    return tabulate(
        "γ beside Eqs. 16 to 19, and beside M",
        cases,
        ("Storeys", "number", lambda case: case.storeys),
        ("Damping", "ratio", lambda case: case.damping),
        ("Period", "time", lambda case: case.period),
        ("γ", "number", lambda case: case.mean),
        ("γ published", "number", lambda case: gamma_mean(case.storeys)),
        ("M published", "number", lambda case: higher_mode_factor(case.period)),
        ("γ + σ", "number", lambda case: case.mean_plus_sigma),
        ("γ + σ published", "number", lambda case: gamma_mean_plus_sigma(case.storeys)),
        note="γ is the largest storey velocity over Eq. 13's, the formula that M also multiplies.",
    )


def _findings(cases: list[_Case]) -> list[str]:
    means = np.array([case.mean for case in cases])
    ratios = {
        "M": np.array([higher_mode_factor(case.period) for case in cases]) / means,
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


def _chart(cases: list[_Case], with_sigma: bool) -> Chart:
    published = gamma_mean_plus_sigma if with_sigma else gamma_mean
    by_damping = [[case for case in cases if case.damping == damping] for damping in DAMPINGS]
    m = [higher_mode_factor(case.period) for case in by_damping[0]]
    series = [
        Series(STOREYS, [*map(published, STOREYS)], Pen(RED, dashes=DASHED), "Published γ"),
        Series(STOREYS, m, Pen(INK, dashes=DASHED), "Published M"),
    ]
    for drawn, colour in zip(by_damping, COLOURS, strict=False):
        values = [case.mean_plus_sigma if with_sigma else case.mean for case in drawn]
        label = f"These records at {100 * drawn[0].damping:g} %"
        series.append(Series(STOREYS, values, Pen(colour, marker="o"), label))
    title = "Mean plus one standard deviation" if with_sigma else "Mean"
    return Chart(Axis("Storeys"), Axis("Velocity over formula"), series, title=title)
