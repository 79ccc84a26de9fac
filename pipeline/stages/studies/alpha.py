"""The damping factors of Sadek et al. (1999), Section 4, on any records."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from ....analytics.arrays import Array
from ....analytics.damping_factors import PUBLISHED
from ....records import Record, response_spectrum
from ...results.base import DataTable, Row
from ...results.chart import Axis, Chart, Series
from ...results.pens import COLOURS, Pen
from ...results.study import Study

PERIODS = np.arange(1, 41) / 10
DAMPINGS = PUBLISHED.dampings
FACTORS = {"alpha_d": "α_d", "alpha_v": "α_v", "alpha_a": "α_a"}
DAMPINGS_DRAWN = (0.02, 0.10, 0.20, 0.30, 0.60)
_PUBLISHED_ROWS = np.searchsorted(PERIODS, np.array(PUBLISHED.periods) - 1e-9)
_SUMMARY_ROWS = np.searchsorted(PERIODS, np.array([0.1, 0.5, 1.0, 2.0, 4.0]) - 1e-9).tolist()
_SUMMARY_COLUMNS = [DAMPINGS.index(damping) for damping in (0.10, 0.30, 0.60)]


def ratios(record: Record) -> Array:
    """[factor][period][damping] of one record, in the order of FACTORS."""
    spectra = [response_spectrum(record, PERIODS, damping) for damping in DAMPINGS]
    usual = spectra[DAMPINGS.index(0.05)]
    by_damping = [(each.sd / usual.sd, each.sv / each.psv, each.sa / usual.sa) for each in spectra]
    return np.moveaxis(np.array(by_damping), 0, -1)


def run(records: Sequence[Record]) -> tuple[Study, list[Chart]]:
    means = dict(zip(FACTORS, np.mean([ratios(record) for record in records], axis=0), strict=True))
    differences = {
        name: means[name][_PUBLISHED_ROWS] / np.array(getattr(PUBLISHED, name)) - 1
        for name in FACTORS
    }
    study = Study(
        name="alpha",
        title="Damping factors α_d, α_v and α_a (Sadek et al. 1999)",
        records=len(records),
        # `[estimates] alpha_tables` reads this table, so its headings are plain ASCII.
        table=_table(means, range(PERIODS.size), range(len(DAMPINGS)), {n: n for n in FACTORS}),
        summary=_table(means, _SUMMARY_ROWS, _SUMMARY_COLUMNS, FACTORS),
        findings=[_finding(name, differences[name]) for name in FACTORS],
    )
    return study, [_chart(name, means[name]) for name in FACTORS]


def _table(
    means: dict[str, Array],
    periods: Sequence[int],
    dampings: Sequence[int],
    headings: dict[str, str],
) -> DataTable:
    """`periods` and `dampings` are indices."""
    rows = []
    for at, of in product(periods, dampings):
        row: Row = {("Period", "time"): PERIODS[at], ("Damping", "ratio"): DAMPINGS[of]}
        published = PUBLISHED.at(PERIODS[at], DAMPINGS[of]) if at in _PUBLISHED_ROWS else None
        for name, heading in headings.items():
            row[heading] = means[name].item(at, of)
            row[f"{heading} published"] = getattr(published, name) if published else None
        rows.append(row)
    return DataTable.of_rows("Mean damping factors beside Tables 5.1 to 5.3", rows)


def _finding(name: str, differences: Array) -> str:
    row, column = np.unravel_index(np.abs(differences).argmax(), differences.shape)
    return (
        f"{FACTORS[name]} differs from the published table by "
        f"{100 * np.abs(differences).mean():.1f} % on average, "
        f"and at most by {100 * differences[row, column]:+.0f} %, at "
        f"{PUBLISHED.periods[row]:g} s and {100 * DAMPINGS[column]:g} % damping."
    )


def _chart(name: str, means: Array) -> Chart:
    published, series = np.array(getattr(PUBLISHED, name)), []
    for damping, colour in zip(DAMPINGS_DRAWN, COLOURS, strict=False):
        column = DAMPINGS.index(damping)
        dots = Pen(colour, 0, marker="o", hollow=True)
        label = f"{100 * damping:g} %"
        series.append(Series(PERIODS.tolist(), means[:, column].tolist(), Pen(colour), label))
        series.append(Series(PUBLISHED.periods, published[:, column].tolist(), dots))
    title = f"{FACTORS[name]}: lines are these records, circles are published"
    return Chart(Axis("Period", "time"), Axis(FACTORS[name]), series, title=title)
