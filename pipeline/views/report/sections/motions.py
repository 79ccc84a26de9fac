"""The records of each hazard level, against the target and the code's rule."""

from collections.abc import Iterator

from ....results.chart import Axis, Chart, Rule, Series, family
from ....results.document import Results
from ....results.motions import RuleInfo, SuiteInfo
from ....results.pens import AMBER, BLUE, DASHED, GUIDE, INK, LIMIT, RED, SHADE, TEAL, Pen
from ....results.tables import records as record_tables
from ....results.tables.shaping import retitled, without
from .. import matching
from ..blocks import Block, Figure, Heading, Paragraph
from ..cases import at_level

MEAN = Pen(BLUE, 1.6)
_ALONG = {"x": Pen(TEAL, 0.9, DASHED), "y": Pen(AMBER, 0.9, DASHED)}
_OF_A_PAIR = {"mean": "mean of its components", "rotd100": "RotD100", "srss": "SRSS"}


def blocks(results: Results) -> Iterator[Block]:
    suites = results.suites or []
    scales = {level.name: level.scale for level in results.levels or []}
    for suite in suites:
        if len(suites) > 1:
            yield Heading(f"Level “{suite.level}”")
        yield Paragraph(suite.description)
        if suite.rule:
            yield Paragraph(f"{suite.rule.statement} {suite.rule.note}")
        if scales.get(suite.level, 1) != 1:
            yield Paragraph(
                f"This level multiplies the records by a further {scales[suite.level]:g}, "
                "which the figure and the table leave out."
            )
        yield _spectra(results, suite)
        if table := record_tables.records(results, suite.level):
            title = f"Records and their factors{at_level(results, suite.level)}"
            yield retitled(without(table), title)
        yield from matching.figures(suite)
    own = {suite.level for suite in suites}
    if borrowed := [f"“{name}” (× {scale:g})" for name, scale in scales.items() if name not in own]:
        yield Paragraph(f"Further levels take the design level's records: {', '.join(borrowed)}.")


def _spectra(results: Results, suite: SuiteInfo) -> Figure:
    periods = suite.periods
    singles = ((periods, values) for values in suite.spectra.values())
    each = f"Each pair: {_OF_A_PAIR[suite.combination]}" if suite.combination else "Each record"
    series = [
        family(singles, MEAN.faint(len(suite.spectra)), each),
        Series(periods, suite.mean, MEAN, "Mean"),
    ]
    for along, mean in (suite.directions or {}).items():
        series.append(Series(periods, mean, _ALONG[along], f"Mean along {along}"))
    if suite.target:
        series.append(Series(periods, suite.target, Pen(INK, 1.1), "Target"))
    first = [Rule("x", results.periods[0], GUIDE, "First period")] if results.periods else []
    axis = Axis("Period", "time", most=periods[-1])
    charts = [
        Chart(axis, Axis("Pseudo-acceleration", "acceleration"), series, first, suite.period_range)
    ]
    if suite.target:
        ratios = [
            mean / target if target else None
            for mean, target in zip(suite.mean, suite.target, strict=True)
        ]
        lines = [Series(periods, ratios, MEAN), *_rule(suite.rule, suite.period_range)]
        rules = [Rule("y", 1, Pen(INK, 0.6)), *first]
        charts.append(Chart(axis, Axis("Mean over target"), lines, rules, suite.period_range))
    caption = f"Spectra of the scaled records at 5 % damping{at_level(results, suite.level)}."
    caption += f" Target: {suite.target_title}." if suite.target_title else ""
    keys = [("Range of the rule", SHADE)] if suite.period_range else []
    return Figure(f"spectra-{suite.level}", caption, charts, keys)


def _rule(rule: RuleInfo | None, periods: tuple[float, float] | None) -> list[Series]:
    if rule is None or periods is None:
        return []
    limits = ((periods, [ratio, ratio]) for ratio in (rule.ratio, rule.upper_ratio) if ratio)
    least = Series(
        [rule.governing_period], [rule.least_ratio], Pen(RED, 0, marker="o"), "Least ratio"
    )
    return [family(limits, LIMIT, "The rule"), least]
