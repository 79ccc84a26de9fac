"""The hand methods' estimates, beside the time histories where there are some."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import cycle

from ....results.base import DataTable, Row
from ....results.chart import Axis, Chart, Series, by_storey, storey_chart
from ....results.document import Results
from ....results.estimates import QUANTITIES, Estimate
from ....results.pens import AMBER, BLUE, DASHED, DOTTED, INK, PURPLE, RED, TEAL, Pen
from ....results.runs import Summary
from ....results.tables import estimates as estimate_tables
from ....results.tables.shaping import without
from ..blocks import Block, Bullets, Figure, Fold

PENS = [
    Pen(colour, 1.0, dashes)
    for dashes in ((), DASHED, DOTTED)
    for colour in (BLUE, AMBER, TEAL, PURPLE)
]
SIMULATED = Pen(INK, 2.0, marker="o")
SHORT = Pen(RED, 0, marker="o", hollow=True)


def comparison(results: Results) -> Iterator[Block]:
    """All that is shown of them, unless they are asked for."""
    if table := estimate_tables.comparison(results):
        columns = [
            column.model_copy(update={"title": "Error"})
            if column.title.endswith("error")
            else column
            for column in table.columns
        ]
        yield without(table.model_copy(update={"columns": columns}))
    if notes := estimate_tables.notes(results):
        yield Bullets(notes, symbols=True)


def blocks(results: Results) -> Iterator[Block]:
    yield from comparison(results)
    for along, (estimates, simulation) in estimate_tables.by_direction(results).items():
        if simulation:
            names = [name for name in QUANTITIES if any(getattr(simulation, name) or ())]
            charts = [_chart(estimates, simulation, name) for name in names]
            caption = (
                f"Each method's estimate {f'along {along} ' * bool(along)}beside the "
                "time histories. "
                "A method that gives the same line as one before it is not drawn again."
            )
            keys = [("Unconservative, at its worst storey", SHORT)]
            yield Figure(f"estimates-{along}", caption, charts, keys)


def working(results: Results) -> Iterator[Block]:
    """The sources and the intermediate rows."""
    estimates = list((results.estimates or {}).values())
    rows: list[Row] = [
        {
            "Method": estimate_tables.label(estimate),
            "Source": estimate.source,
            ("Damping of mode 1", "ratio"): next(iter(estimate.damping), None),
        }
        for estimate in estimates
    ]
    yield without(DataTable.of_rows("Sources", rows)) if rows else None
    for estimate in estimates:
        if estimate.tables:
            yield Fold(estimate_tables.label(estimate), estimate.tables)


def _chart(estimates: list[Estimate], simulation: Summary, name: str) -> Chart:
    def line(values: list[float], pen: Pen, label: str) -> Series:
        return by_storey([value or None for value in values], pen, label)

    simulated = getattr(simulation, name)
    series = [line(simulated, SIMULATED, estimate_tables.SIMULATION)]
    short: list[tuple[float, int]] = []
    for estimate, pen in zip(estimates, cycle(PENS)):
        if values := getattr(estimate, name):
            own = line(values, pen, estimate.title)
            if all(own.x != earlier.x for earlier in series):
                series.append(own)
            if (error := estimate.errors.get(name)) and error.unconservative:
                short.append((values[error.storey - 1], error.storey))
    if short:
        values, storeys = zip(*short, strict=True)
        series.append(Series(values, storeys, SHORT))
    chart = storey_chart(Axis(*QUANTITIES[name]), series, len(simulated))
    return replace(chart, height=chart.height + 30)
