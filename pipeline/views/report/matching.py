"""Each matched record beside the recorded one that it came from."""

from collections.abc import Iterator

from ...results.base import Kind
from ...results.chart import Axis, Chart, Series, filling_a_row
from ...results.motions import GroundTrace, MatchInfo, SuiteInfo
from ...results.pens import AMBER, BLUE, INK, SHADE, Pen
from .blocks import Figure

_BEFORE, _AFTER = Pen(AMBER, 0.7), Pen(BLUE, 0.7)
_HEIGHT = 105


def figures(suite: SuiteInfo) -> Iterator[Figure]:
    for number, match in enumerate(suite.matches or (), start=1):
        paired = len(match.after) > 1
        kinds: list[Kind] = ["acceleration", "velocity", "displacement"]
        histories = [
            _history(kind, f" along {along}" * paired, before, after)
            for kind in (kinds[::2] if paired else kinds)
            for along, before, after in zip("xy", match.before, match.after, strict=False)
        ]
        caption = (
            f"{match.record}, as recorded (× {match.factor:.3g}) and as matched: "
            f"{match.least_ratio:.0%} to {match.greatest_ratio:.0%} of the target."
        )
        charts = filling_a_row([_spectrum(suite, match), *histories])
        name = f"spectra-{suite.level}-matched-{number}"
        yield Figure(name, caption, charts, [("Range of the rule", SHADE)])


def _spectrum(suite: SuiteInfo, match: MatchInfo) -> Chart:
    series = [
        Series(suite.periods, match.spectrum_before, _BEFORE, "Before"),
        Series(suite.periods, suite.spectra[match.record], _AFTER, "After"),
        Series(suite.periods, suite.target or [], Pen(INK, 0.9), "Target"),
    ]
    period = Axis("Period", "time", most=suite.periods[-1])
    return Chart(
        period, Axis("PSa", "acceleration"), series, (), suite.period_range, height=_HEIGHT
    )


def _history(kind: Kind, along: str, before: GroundTrace, after: GroundTrace) -> Chart:
    series = []
    for trace, pen in ((before, _BEFORE), (after, _AFTER)):
        values = getattr(trace, kind)
        series.append(Series([trace.step * index for index in range(len(values))], values, pen))
    axis = Axis(kind.capitalize(), kind, "symmetric")
    return Chart(
        Axis("Time", "time"), axis, series, title=along.strip().capitalize(), height=_HEIGHT
    )
