"""The whole building, seen from above the corner of greatest x and least y."""

import math
from dataclasses import replace

from ....results.geometry import Xyz
from ....results.pens import GREY, INK, Pen
from . import parts
from .scene import Plane, Scene
from .sketch import Label, Point, Sketch, fitted

TURN, TILT = math.radians(32), math.radians(20)
FLOOR = Pen(GREY, 0.4, opacity=0.55)
"""It veils what lies under it, which gives the drawing its depth."""


def axonometric(scene: Scene, size: tuple[float, float], title: str = "") -> Sketch:
    sketch = Sketch(*size, f"Axonometric view {title}".strip())
    levels = zip(scene.floors, scene.levels[1:], strict=True)
    slabs = [[(x, y, z) for x, y in floor.outline] for floor, z in levels]
    ground = [(x, y, 0.0) for x, y in scene.floors[0].outline]
    points = ground + [corner for slab in slabs for corner in slab]
    points += [point for bar in scene.bars for point in (bar.start, bar.end)]
    points += [mount.end for damper in scene.dampers for mount in damper.mounts]
    top = 14 if title else 4
    flat, scale = fitted([*map(_seen, points)], 6, top, sketch.width - 6, sketch.height - 8)

    def at(point: Xyz) -> Point:
        return flat(_seen(point))

    storey = scale * scene.levels[-1] / len(slabs)
    weight, radius = round(min(0.9, 0.15 + storey / 35), 2), min(1.6, 0.07 * storey + 0.2)
    sketch.title(title)
    for number, slab in enumerate([ground, *slabs]):
        held = scene.storey(number)
        if scene.schematic and number:
            _draw_springs(sketch, held, number, at, weight)
        parts.draw_panels(sketch, held.panels, at)
        beams = [bar for bar in held.bars if bar.kind == "beam"]
        uprights = [bar for bar in held.bars if bar.kind != "beam"]
        pens = Pen(INK, weight), Pen(INK, round(0.6 * weight, 2))
        parts.draw_bars(sketch, uprights, at, *pens)
        parts.draw_dampers(sketch, held.dampers, at, 1.4 * weight, min(0.75, storey / 34 + 0.1))
        sketch.area([*map(at, slab)], "#eef1f5" if number else "#d5d9df", FLOOR)
        parts.draw_bars(sketch, beams, at, *pens)
        if not number:
            parts.draw_supports(sketch, scene.supports, at, radius)
    parts.draw_hinges(sketch, scene.hinges, at, radius)
    _draw_axes(sketch)
    return sketch


def _seen(point: Xyz) -> Point:
    x, y, z = point
    depth = y * math.cos(TURN) - x * math.sin(TURN)
    return x * math.cos(TURN) + y * math.sin(TURN), z * math.cos(TILT) + depth * math.sin(TILT)


def _draw_springs(
    sketch: Sketch, scene: Scene, storey: int, at: parts.Projection, weight: float
) -> None:
    """A post at each end of each line of springs."""
    low, high, floor = scene.levels[storey - 1], scene.levels[storey], scene.floors[storey - 1]
    planes = [Plane(line.along, line.at) for line in scene.springs]
    posts = [
        (at(plane.point(station, low)), at(plane.point(station, high)))
        for plane in planes
        for station in plane.extent(floor)
    ]
    posts += [(at((x, y, low)), at((x, y, high))) for x, y in floor.outline if not planes]
    sketch.lines(posts, replace(FLOOR, colour=INK, width=weight, opacity=1))


def _draw_axes(sketch: Sketch) -> None:
    x, y = 5, sketch.height - 10
    for name, direction in (("x", (1.0, 0.0, 0.0)), ("y", (0.0, 1.0, 0.0))):
        right, up = _seen(direction)
        sketch.lines([[(x, y), (x + 16 * right, y - 16 * up)]], Pen(GREY, 0.6))
        sketch.labels.append(Label(x + 16 * right + 4, y - 19 * up, name))
