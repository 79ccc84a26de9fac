"""Members, dampers and hinges as any upright view shows them."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from .....models.response import MemberPeak
from ....results.design import DesignedDamper
from ....results.geometry import Bar, Panel, Support, Xyz
from ....results.pens import BLUE, Pen
from .sketch import SUPPORTS, Point, Sketch, beside

Projection = Callable[[Xyz], Point]


def draw_panels(sketch: Sketch, panels: Iterable[Panel], at: Projection) -> None:
    for panel in panels:
        pen = sketch.key(panel.kind.capitalize())
        sketch.area([*map(at, panel.corners)], pen.colour, replace(pen, width=0.4))


def draw_bars(sketch: Sketch, bars: Iterable[Bar], at: Projection, kind: str, pen: Pen) -> None:
    """Those of one kind. Braces take only the pen's width, and a colour that the legend names."""
    ends = [(at(bar.start), at(bar.end)) for bar in bars if bar.kind == kind]
    braced = ends and kind == "brace"
    sketch.lines(ends, replace(sketch.key("Brace"), width=pen.width) if braced else pen)


def draw_releases(sketch: Sketch, bars: Iterable[Bar], at: Projection, radius: float) -> None:
    """A brace is pinned as a rule, so only beams and columns are marked."""
    for bar in (bar for bar in bars if bar.kind != "brace" and any(bar.released)):
        ends = at(bar.start), at(bar.end)
        for released, (near, far) in zip(bar.released, (ends, ends[::-1]), strict=True):
            if released:
                sketch.dot(beside(near, far, 2 * radius), "Release", 0.8 * radius)


def draw_supports(
    sketch: Sketch, supports: Iterable[Support], at: Projection, radius: float
) -> None:
    for support in supports:
        (x, y), drop = at(support.at), {"fixed": 0.7, "pinned": 1.1, "roller": 0}[support.kind]
        sketch.dot((x, y + drop * radius), SUPPORTS[support.kind], radius)


def draw_dampers(
    sketch: Sketch, dampers: Iterable[DesignedDamper], at: Projection, weight: float, size: float
) -> None:
    mounts = [mount for damper in dampers for mount in damper.mounts]
    lines = [line for mount in mounts for line in ((mount.start, mount.end), *mount.braces)]
    sketch.lines(([at(start), at(end)] for start, end in lines), Pen(BLUE, weight))
    for mount in mounts:
        sketch.device(at(mount.start), at(mount.end), size)


def draw_hinges(sketch: Sketch, ends: Iterable[MemberPeak], at: Projection, radius: float) -> None:
    for end in ends:
        if end.at and end.towards:
            place = beside(at(end.at), at(end.towards), 1.7 * radius)
            sketch.dot(place, end.state.capitalize(), radius)
