"""A line drawing, in points with y down, and the symbols that all views of a building share."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ....results.pens import AMBER, DOTTED, GREEN, GREY, INK, PURPLE, RED, TEAL, Pen

Point = tuple[float, float]

LINE = 9
"""The height of a line of text."""
SOFT, GROUND = "#566070", "#e4e7eb"
PENS = {
    "Brace": Pen(TEAL, 1.0),
    "Wall": Pen(GREY, 6, opacity=0.55),
    "Infill": Pen(AMBER, 6, opacity=0.25),
    "Release": Pen(INK, 0, marker="o", hollow=True),
    "Fixed": Pen(INK, 0, marker="s"),
    "Pinned": Pen(INK, 0, marker="^", hollow=True),
    "Held one way": Pen(INK, 0, marker="D", hollow=True),
    "Cracked": Pen(AMBER, 0, marker="o", hollow=True),
    "Yielded": Pen(RED, 0, marker="o"),
    "Up to 0.8": Pen(GREEN, 2.2),
    "0.8 to 1": Pen(AMBER, 2.2),
    "Over 1": Pen(RED, 3.2),
    "Capacity missing": Pen(PURPLE, 2.2, DOTTED),
    "Centre of mass": Pen(RED, 0, marker="o"),
    "Centre of stiffness": Pen(PURPLE, 0, marker="D", hollow=True),
    "Line of storey springs": Pen(GREY, 2.5),
}
"""By their names in the legend."""
SUPPORTS = {"fixed": "Fixed", "pinned": "Pinned", "roller": "Held one way"}

_MARKERS = {
    "s": ((-1.5, -0.7), (1.5, -0.7), (1.5, 0.7), (-1.5, 0.7)),
    "^": ((0, -1.1), (1.3, 1.1), (-1.3, 1.1)),
    "D": ((0, -1.4), (1.4, 0), (0, 1.4), (-1.4, 0)),
}


class Shape(NamedTuple):
    outline: str
    """An SVG path."""
    pen: Pen
    fill: str = "none"


class Dot(NamedTuple):
    x: float
    y: float
    radius: float
    pen: Pen


class Device(NamedTuple):
    transform: str


class Label(NamedTuple):
    x: float
    y: float
    """Of its middle."""
    text: str
    anchor: str = "middle"
    colour: str = SOFT
    size: float = 7
    upright: bool = False
    bold: bool = False


@dataclass
class Sketch:
    """Marks are painted in their order, and labels over them."""

    width: float
    height: float
    description: str
    marks: list[Shape | Dot | Device] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    keys: dict[str, Pen] = field(default_factory=dict)

    def key(self, name: str) -> Pen:
        """The pen of this name, which the legend will now explain."""
        return self.keys.setdefault(name, PENS[name])

    def lines(self, lines: Iterable[Sequence[Point]], pen: Pen) -> None:
        if outline := "".join(dict.fromkeys(map(_path, lines))):
            self.marks.append(Shape(outline, pen))

    def area(self, corners: Sequence[Point], fill: str, edge: Pen) -> None:
        self.marks.append(Shape(f"{_path(corners)}z", edge, fill))

    def dot(self, at: Point, name: str, radius: float) -> None:
        pen, (x, y) = self.key(name), at
        if shape := _MARKERS.get(pen.marker or "o"):
            corners = [(x + radius * right, y + radius * down) for right, down in shape]
            self.area(corners, "#fff" if pen.hollow else pen.colour, Pen(pen.colour, 0.7))
        else:
            self.marks.append(Dot(round(x, 2), round(y, 2), round(radius, 2), pen))

    def device(self, start: Point, end: Point, largest: float) -> None:
        """A damper's symbol, half way along its axis."""
        (x1, y1), (x2, y2) = start, end
        angle = math.degrees(math.atan2(y2 - y1, x2 - x1))
        size = min(largest, math.dist(start, end) / 17)
        middle = f"{(x1 + x2) / 2:.2f} {(y1 + y2) / 2:.2f}"
        self.marks.append(Device(f"translate({middle}) rotate({angle:.1f}) scale({size:.2f})"))

    def title(self, text: str) -> None:
        self.labels.append(Label(self.width / 2, 5, text, colour=INK, bold=True))


def fitted(
    points: Sequence[Point], left: float, top: float, right: float, bottom: float
) -> tuple[Callable[[Point], Point], float]:
    """What puts these points, whose y is up, to scale in the middle of a box; and that scale."""
    xs, ys = zip(*points, strict=True)
    wide, high = max(max(xs) - min(xs), 1e-6), max(max(ys) - min(ys), 1e-6)
    scale = min((right - left) / wide, (bottom - top) / high)
    x0 = (left + right - scale * (min(xs) + max(xs))) / 2
    y0 = (top + bottom + scale * (min(ys) + max(ys))) / 2
    return (lambda point: (x0 + scale * point[0], y0 - scale * point[1])), scale


def beside(at: Point, towards: Point, distance: float) -> Point:
    """Just along a member from one of its ends."""
    share = distance / max(math.dist(at, towards), 2 * distance)
    return at[0] + share * (towards[0] - at[0]), at[1] + share * (towards[1] - at[1])


def _path(points: Sequence[Point]) -> str:
    return "M" + "L".join(f"{round(x, 1):g} {round(y, 1):g}" for x, y in points)
