"""Figures, drawn: for the page, and as files that stand alone."""

from typing import NamedTuple

from ...results.chart import Chart, Drawing
from ...results.display import Units
from ...results.pens import Pen
from ..names import safe_name
from ..numbers import xml_safe
from .blocks import Figure
from .drawing.sketch import Sketch
from .templating import template

SHEET = 504
"""The width of the printed text, in points."""
LETTER = 4.6
"""A generous width for one letter of a legend."""


class Drawn(NamedTuple):
    caption: str
    panels: list[Drawing]
    keys: list[tuple[str, Pen]]


class Gallery:
    """Draws each figure once, and keeps its file."""

    def __init__(self, units: Units) -> None:
        self.units = units
        self.files: dict[str, bytes] = {}

    def add(self, figure: Figure) -> Drawn:
        number = len(self.files) + 1
        panels = [self._draw(panel, f"{number}-{i}") for i, panel in enumerate(figure.panels)]
        keys = [key for panel in figure.panels for key in _keys(panel)] + [*figure.keys]
        drawn = Drawn(figure.caption, panels, list(dict(keys).items()))
        path = f"figures/{safe_name(figure.name).lower()}.svg"
        # Two hazard levels' names may differ only in what a file name cannot hold.
        path = path.replace(".svg", f"-{number}.svg") if path in self.files else path
        self.files[path] = xml_safe(_file(drawn)).encode()
        return drawn

    def _draw(self, panel: Chart | Sketch, name: str) -> Drawing:
        if isinstance(panel, Sketch):
            body = template("sketch.svg").render(sketch=panel)
            return Drawing(panel.width, panel.height, body, panel.description)
        from .plot import draw

        return draw(panel, self.units, name)


def _keys(panel: Chart | Sketch) -> list[tuple[str, Pen]]:
    if isinstance(panel, Sketch):
        return list(panel.keys.items())
    return [(line.label, line.pen) for line in (*panel.series, *panel.rules) if line.label]


def _flow(
    sizes: list[tuple[float, float]], top: float
) -> tuple[list[tuple[float, float]], float, float]:
    """Boxes set in rows like words: where each starts, and the right and bottom edges of all."""
    places, x, y, right, bottom = [], 0.0, top, 0.0, top
    for width, height in sizes:
        if x and x + width > SHEET:
            x, y = 0.0, bottom
        places.append((x, y))
        x += width
        right, bottom = max(right, x), max(bottom, y + height)
    return places, right, bottom


def _file(drawn: Drawn) -> str:
    panels, right, bottom = _flow([(panel.width, panel.height) for panel in drawn.panels], 0)
    keys, keys_right, bottom = _flow(
        [(32 + LETTER * len(label), 12) for label, _ in drawn.keys], bottom
    )
    return template("figure.svg").render(
        caption=drawn.caption,
        panels=zip(drawn.panels, panels, strict=True),
        keys=zip(drawn.keys, keys, strict=True),
        width=round(max(right, keys_right) + 12),
        height=round(bottom + 12),
    )
