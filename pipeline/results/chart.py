"""What a chart shows, apart from how it is drawn. Values are in kN, m, t and s."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from .base import Kind
from .pens import Pen

# Widths in points. A row of charts fills the printed page, and halves on a phone.
QUARTER, THIRD, HALF = 124, 166, 250
# The room above and below a chart or an elevation, so that their storeys line up.
HEAD, FOOT = 13, 26

Values = Sequence[float | None]


@dataclass(frozen=True)
class Series:
    x: Values
    y: Values
    """None leaves a gap."""
    pen: Pen
    label: str = ""


@dataclass(frozen=True)
class Rule:
    """A line right across a chart."""

    axis: Literal["x", "y"]
    at: float
    pen: Pen
    label: str = ""


@dataclass(frozen=True)
class Axis:
    title: str
    """Never a user's text, for which the plotting library may have no glyphs."""
    kind: Kind = "number"
    scale: Literal["from-zero", "free", "symmetric", "log", "count"] = "from-zero"
    """A "count" numbers storeys or records."""
    most: float | None = None
    alpha: float | None = None
    """The exponent in the unit of a "coefficient"."""


STOREY = Axis("Storey", scale="count")


@dataclass(frozen=True)
class Chart:
    x: Axis
    y: Axis
    series: Sequence[Series]
    rules: Sequence[Rule] = ()
    shaded: tuple[float, float] | None = None
    """A range of x."""
    title: str = ""
    width: int = HALF
    height: int = 165


@dataclass(frozen=True)
class Drawing:
    """Finished SVG elements, and the size of their box in points."""

    width: float
    height: float
    body: str
    description: str


def family(lines: Iterable[tuple[Values, Values]], pen: Pen, label: str = "") -> Series:
    """Many lines as one series, which is far quicker to draw."""
    x: list[float | None] = []
    y: list[float | None] = []
    for line_x, line_y in lines:
        x += [*line_x, None]
        y += [*line_y, None]
    return Series(x, y, pen, label)


def filling_a_row(charts: Sequence[Chart]) -> list[Chart]:
    """All of one size, which leaves the fewest gaps in their rows."""
    count = len(charts)
    width = HALF if count < 3 else THIRD if count in (3, 5, 6, 9) else QUARTER
    height = min(chart.height for chart in charts)
    return [replace(chart, width=width, height=height if count < 9 else 140) for chart in charts]


def by_storey(values: Values, pen: Pen, label: str = "") -> Series:
    return Series(values, range(1, len(values) + 1), pen, label)


def storey_chart(
    x: Axis, series: Sequence[Series], storeys: int, rules: Sequence[Rule] = ()
) -> Chart:
    height = 135 if storeys <= 5 else 165 if storeys <= 20 else 190
    return Chart(x, replace(STOREY, most=storeys), series, rules, width=QUARTER, height=height)
