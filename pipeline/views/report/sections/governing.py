"""The governing run over time: motion, damper loops and energy."""

from collections.abc import Iterator

from ....results.base import DataTable, Kind, tabulate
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
    checked = {level.name for level in checked_levels(results)}
    cases = [
        case
        for case in results.cases or []
        if case.level in checked and case.completed == case.runs
    ]
    if not cases:
        return None

    def mean(case: Summary, name: str) -> float:
        return sum(run.energy.get(name, 0.0) for run in runs_of(results, case)) / case.runs

    def share(case: Summary, name: str) -> float | None:
        total = mean(case, "input")
        return round(mean(case, name) / total, 3) if total else None

    table = tabulate(
        "Where the input energy has gone at the end of a run",
        cases,
        ("Level", "number", lambda case: case.level),
        ("Model", "number", case_name),
        ("Input", "energy", lambda case: mean(case, "input")),
        ("Dampers", "ratio", lambda case: share(case, "dampers")),
        ("Inherent damping", "ratio", lambda case: share(case, "inherent")),
        ("Members", "ratio", lambda case: share(case, "members")),
        ("Kinetic", "ratio", lambda case: share(case, "kinetic")),
        note="Means over the records.",
    )
    return without_needless(table, results)
