"""The governing run over time: motion, damper loops and energy."""

from collections.abc import Iterator

from ....results.base import DataTable, Kind, Row
from ....results.chart import Axis, Chart, Series, filling_a_row
from ....results.document import Results
from ....results.pens import AMBER, BLUE, DASHED, GREY, INK, PURPLE, Pen
from ....results.runs import Summary, Trace
from ..blocks import Block, Figure, Paragraph
from ..cases import case_name, checked_levels, run_name, runs_of, without_needless

ENERGIES = {
    "input": ("Input", Pen(INK)),
    "dampers": ("Dampers", Pen(BLUE)),
    "inherent": ("Inherent damping", Pen(GREY, 1.1, DASHED)),
    "members": ("Members", Pen(AMBER, 0.8)),
    "kinetic": ("Kinetic", Pen(PURPLE, 0.5)),
}


def blocks(results: Results) -> Iterator[Block]:
    if trace := results.trace:
        yield Paragraph(
            f"The governing run, that of the largest drift, is {run_name(results, trace)}."
        )
        yield _motion(trace)
        yield _loops(trace) if trace.loops else None
        yield _energy(trace)
    yield _shares(results)


def _over_time(trace: Trace, axis: Axis, series: list[Series], height: int) -> Chart:
    return Chart(Axis("Time", "time", most=trace.time[-1]), axis, series, height=height)


def _motion(trace: Trace) -> Figure:
    histories: list[tuple[str, Kind, list[float], str]] = [
        ("Ground accel.", "acceleration", trace.ground_acceleration, GREY),
        ("Roof displacement", "displacement", trace.roof_displacement, BLUE),
    ]
    charts = [
        _over_time(
            trace,
            Axis(title, kind, "symmetric"),
            [Series(trace.time, values, Pen(colour, 0.6))],
            130,
        )
        for title, kind, values, colour in histories
    ]
    along = f" along {trace.direction}" * bool(trace.direction)
    caption = f"The governing run{along}, thinned for drawing; its peaks are kept."
    return Figure("history", caption, charts)


def _loops(trace: Trace) -> Figure:
    charts = [
        Chart(
            Axis("Stroke", "displacement", "symmetric"),
            Axis("Force", "force", "symmetric"),
            [Series(loop.stroke, loop.force, Pen(BLUE, 0.5, opacity=0.85))],
            title=f"Storey {loop.storey}",
            height=145,
        )
        for loop in trace.loops
    ]
    caption = (
        "Damper loops of the governing run: one device, the stroke of its series spring included."
    )
    return Figure("loops", caption, filling_a_row(charts))


def _energy(trace: Trace) -> Figure:
    series = {
        name: Series(trace.time, trace.energy[name], pen, label)
        for name, (label, pen) in ENERGIES.items()
        if any(trace.energy.get(name, []))
    }
    held = [series[name] for name in ("members", "kinetic") if name in series]
    charts = [
        _over_time(trace, Axis("Energy", "energy"), lines, 150)
        for lines in ([*series.values()], held)
    ]
    caption = (
        "Energy in the governing run, relative to the ground; the parts add up to the input. On "
        "their own scale: the kinetic energy, and the members’, stored or lost in yielding."
    )
    return Figure("energy", caption, charts)


def _shares(results: Results) -> DataTable | None:
    def row(case: Summary) -> Row:
        runs = runs_of(results, case)
        means = {name: sum(r.energy.get(name, 0.0) for r in runs) / case.runs for name in ENERGIES}
        total = means.pop("input")
        cells: Row = {"Level": case.level, "Model": case_name(case), ("Input", "energy"): total}
        for name, mean in means.items():
            cells[ENERGIES[name][0], "ratio"] = round(mean / total, 3) if total else None
        return cells

    checked = {level.name for level in checked_levels(results)}
    cases = [case for case in results.cases or () if case.level in checked]
    rows = [row(case) for case in cases if case.completed == case.runs]
    title = "Where the input energy has gone at the end of a run"
    table = DataTable.of_rows(title, rows, "Means over the records.")
    return without_needless(table, results) if rows else None
