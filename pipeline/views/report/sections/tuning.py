"""The tuned design beside the one that the search started from."""

from collections.abc import Callable, Iterator

from ....results.chart import Axis, Chart, Rule, Series, by_storey, filling_a_row, storey_chart
from ....results.document import Results
from ....results.pens import BLUE, GREEN, GREY, LIMIT, RED, Pen
from ....results.tables import tuning as tuning_tables
from ....results.tuning import SearchPoint, Tuning
from ..blocks import Block, Figure, Fold, Paragraph
from ..cases import without_needless

IN_OPENSEES = {
    True: (Pen(GREEN, 0, marker="o"), "Passes in OpenSees"),
    False: (Pen(RED, 0, marker="s", hollow=True), "Fails in OpenSees"),
}


def blocks(results: Results) -> Iterator[Block]:
    tuning = results.tuning
    if tuning is None:
        return
    saved = " The tuned design is saved as the project file tuned.toml." * bool(tuning.project_text)
    yield Paragraph(f"{tuning.conclusion}{saved} The sections below verify the tuned design.")
    yield tuning_tables.comparison(results)
    yield _figure(tuning)
    yield _trade(tuning)
    yield Paragraph(f"What the search analysed: {tuning.search_model}")
    yield tuning_tables.by_storey(results)
    if margins := tuning_tables.margins(results):
        yield without_needless(margins, results)
    if history := tuning_tables.history(results):
        yield Fold("Every design on the search's way", [history])


def _objective(tuning: Tuning) -> Axis:
    title, kind, alpha = tuning_tables.objective_head(tuning)
    return Axis(title, kind, alpha=alpha)


def _figure(tuning: Tuning) -> Figure:
    designs = [
        by_storey(tuning.start.c, Pen(GREY, marker="s"), "Start"),
        by_storey(tuning.tuned.c, Pen(BLUE, 1.6, marker="o"), "Tuned"),
    ]
    c = Axis("c", "coefficient", alpha=tuning.alpha) if tuning.alpha else Axis("c")
    charts = [
        storey_chart(c, designs, len(tuning.tuned.c)),
        _search(tuning, _objective(tuning), lambda at: at.total),
        _search(tuning, Axis("Largest ratio"), lambda at: at.usage, Rule("y", 1, LIMIT, "Limit")),
    ]
    caption = (
        "The coefficient of the largest device, and the search: its objective and its worst check."
    )
    return Figure("tuning", caption, filling_a_row(charts))


def _trade(tuning: Tuning) -> Figure | None:
    if len(tuning.trade) < 2:
        return None
    proved = [point for point in tuning.trade if point.proved]
    lines = [
        Series(
            [point.drift_limit for point in points], [point.total for point in points], pen, label
        )
        for points, pen, label in (
            (tuning.trade, Pen(BLUE, marker="o", hollow=True), "Fast engine"),
            (proved, *IN_OPENSEES[True]),
        )
    ]
    axes = Axis("Drift limit", "ratio", "free"), _objective(tuning)
    caption = "What a tighter or looser drift limit would take. Only the marked design is verified."
    return Figure("tuning-trade", caption, filling_a_row([Chart(*axes, lines)]))


def _search(
    tuning: Tuning, axis: Axis, read: Callable[[SearchPoint], float | None], *rules: Rule
) -> Chart:
    def series(points: list[SearchPoint], pen: Pen, label: str) -> Series:
        return Series([point.evaluations for point in points], [*map(read, points)], pen, label)

    fast = [point for point in tuning.history if point.engine == "fast"]
    lines = [series(fast, Pen(BLUE, 0.8), "Fast engine")]
    for passed, (pen, label) in IN_OPENSEES.items():
        if points := [
            at for at in tuning.history if (at.engine, at.passed) == ("opensees", passed)
        ]:
            lines.append(series(points, pen, label))
    return Chart(Axis("Designs analysed"), axis, lines, rules)
