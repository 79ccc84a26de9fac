"""The whole building, seen from above the corner of greatest x and least y."""

import math

from ....results.geometry import Xyz
from ....results.pens import GREY, INK, Pen
from . import parts
from .scene import Scene, line_ends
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
            floor, heights = scene.floors[number - 1], scene.levels[number - 1 : number + 1]
            posts = [end for line in held.springs for end in line_ends(line, floor)]
            lines = ([at((x, y, z)) for z in heights] for x, y in posts or floor.outline)
            sketch.lines(lines, Pen(INK, weight))
        parts.draw_panels(sketch, held.panels, at)
        for kind in ("column", "brace"):
            parts.draw_bars(sketch, held.bars, at, kind, Pen(INK, weight))
        parts.draw_dampers(sketch, held.dampers, at, 1.4 * weight, min(0.75, storey / 34 + 0.1))
        sketch.area([*map(at, slab)], "#eef1f5" if number else "#d5d9df", FLOOR)
        parts.draw_bars(sketch, held.bars, at, "beam", Pen(INK, round(0.6 * weight, 2)))
        if not number:
            parts.draw_supports(sketch, scene.supports, at, radius)
    parts.draw_hinges(sketch, scene.hinges, at, radius)
    _draw_axes(sketch)
    return sketch


def _seen(point: Xyz) -> Point:
    x, y, z = point
    depth = y * math.cos(TURN) - x * math.sin(TURN)
    return x * math.cos(TURN) + y * math.sin(TURN), z * math.cos(TILT) + depth * math.sin(TILT)


def _draw_axes(sketch: Sketch) -> None:
    x, y = 5, sketch.height - 10
    for name, direction in (("x", (1.0, 0.0, 0.0)), ("y", (0.0, 1.0, 0.0))):
        right, up = _seen(direction)
        sketch.lines([[(x, y), (x + 16 * right, y - 16 * up)]], Pen(GREY, 0.6))
        sketch.labels.append(Label(x + 16 * right + 4, y - 19 * up, name))
