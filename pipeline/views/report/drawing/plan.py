"""Storeys and mode shapes in plan, with x to the right and y up."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from ....results.display import Units
from ....results.geometry import Bar, Floor, Xyz
from ....results.pens import BLUE, DASHED, GREY, INK, Pen
from ...numbers import short
from . import parts
from .elevation import devices_label
from .scene import Scene, line_ends
from .sketch import LINE, Label, Point, Sketch, fitted

SLAB = "#f4f6f8"
SWING = 0.12
"""A mode's largest movement, over the size of the plan."""


def plan_height(scene: Scene, width: float, most: float) -> float:
    xs, ys = zip(*_corners(scene), strict=True)
    return round(min(most, 44 + (width - 44) * (max(ys) - min(ys)) / (max(xs) - min(xs) or 1)))


def plan(
    whole: Scene, storeys: Sequence[int], units: Units, title: str, size: tuple[float, float]
) -> Sketch:
    """Of the first of these storeys, with the centres of them all."""
    scene, floor = whole.storey(storeys[0]), whole.floors[storeys[0] - 1]
    sketch = Sketch(*size, f"Plan of {title}")
    floors = [whole.floors[storey - 1] for storey in storeys]
    centres = [("Centre of stiffness", each.centre_of_stiffness) for each in floors]
    centres += [("Centre of mass", each.centre) for each in floors]
    reach = _corners(whole) + [point for _, point in centres if point]
    reach += [p[:2] for damper in scene.dampers for m in damper.mounts for p in (m.start, m.end)]
    springs = [line_ends(line, floor) for line in scene.springs]
    spring_ends = [point for ends in springs for point in ends]
    reach += spring_ends
    flat, _ = fitted(reach, 30, 21, sketch.width - 14, sketch.height - 23)

    def at(point: Xyz) -> Point:
        return flat(point[:2])

    sketch.title(title)
    sketch.area([*map(flat, floor.outline)], SLAB, Pen(GREY, 0.5))
    stiffest = max((line.stiffness[storeys[0] - 1] for line in scene.springs), default=0)
    for line, ends in zip(scene.springs, springs, strict=True):
        pen = sketch.key("Line of storey springs")
        width = round(0.5 + 3.5 * line.stiffness[storeys[0] - 1] / stiffest, 2)
        sketch.lines([[*map(flat, ends)]], replace(pen, width=width))
    parts.draw_bars(sketch, scene.bars, at, "beam", Pen(GREY, 0.5))
    for panel in scene.panels:
        pen = sketch.key(panel.kind.capitalize())
        ends = [at(min(panel.corners)), at(max(panel.corners))]
        sketch.lines([ends], replace(pen, width=3.5, opacity=1.6 * pen.opacity))
    parts.draw_bars(sketch, scene.bars, at, "brace", Pen(INK, 2))
    columns = [bar for bar in scene.bars if bar.kind == "column"]
    depth = min(2.2, 0.12 * sketch.width / math.sqrt(len(columns) + 1))
    sketch.lines((_column(bar, at, depth) for bar in columns), Pen(INK, round(depth, 2)))
    parts.draw_dampers(sketch, scene.dampers, at, 1.6, min(0.9, sketch.width / 220))
    _name_dampers(sketch, scene, at, flat(floor.centre))
    for name, point in centres:
        if point:
            sketch.dot(flat(point), name, 2.6 if "stiffness" in name else 1.8)
    uprights = [bar.start[:2] for bar in columns] or [*floor.outline]
    _label_edges(sketch, scene, uprights + spring_ends, [*map(flat, reach)], flat, units)
    return sketch


def mode_in_plan(
    scene: Scene, shape: Sequence[float], title: str, size: tuple[float, float]
) -> Sketch:
    """`shape` holds x of all floors, then y, then rotation."""
    sketch, count, corners = Sketch(*size, title), len(scene.floors), _corners(scene)

    def movements(index: int, floor: Floor) -> list[Point]:
        (cx, cy), (along_x, along_y, turn) = floor.centre, shape[index::count]
        return [(along_x - turn * (y - cy), along_y + turn * (x - cx)) for x, y in floor.outline]

    moves = [movements(index, floor) for index, floor in enumerate(scene.floors)]
    swing = SWING * math.dist(min(corners), max(corners))
    factor = swing / (max(math.hypot(*move) for floor in moves for move in floor) or 1)
    reach = [(x + sign * swing, y + sign * swing) for x, y in corners for sign in (-1, 1)]
    flat, _ = fitted(reach, 6, 12, sketch.width - 6, sketch.height - 4)
    outlines = [
        [
            flat((x + factor * right, y + factor * up))
            for (x, y), (right, up) in zip(floor.outline, moved, strict=True)
        ]
        for floor, moved in zip(scene.floors, moves, strict=True)
    ]
    sketch.title(title)
    keys = {
        "At rest": Pen(GREY, 0.7, DASHED),
        "Lower floors": Pen(BLUE, 0.5, opacity=0.4),
        "Roof": Pen(BLUE, 1.4),
    }
    at_rest = [[*map(flat, floor.outline)] for floor in scene.floors]
    for (name, pen), lines in zip(
        keys.items(), (at_rest, outlines[:-1], outlines[-1:]), strict=True
    ):
        sketch.lines(([*line, line[0]] for line in lines), pen)
        sketch.keys |= {name: pen} if lines else {}
    return sketch


def _corners(scene: Scene) -> list[Point]:
    return [corner for floor in scene.floors for corner in floor.outline]


def _column(bar: Bar, at: parts.Projection, half: float) -> list[Point]:
    """A short thick line along its section's depth."""
    (x, y), (right, up) = at(bar.end), bar.depth_along or (0.5, 0)
    return [(x - half * right, y + half * up), (x + half * right, y - half * up)]


def _name_dampers(sketch: Sketch, scene: Scene, at: parts.Projection, centre: Point) -> None:
    """Each on the side of its line that faces the middle of the plan."""
    held: dict[tuple[float, float, bool], list[tuple[int, str]]] = {}
    for damper in scene.dampers:
        for mount in damper.mounts:
            (x1, y1), (x2, y2) = at(mount.start), at(mount.end)
            place = round((x1 + x2) / 2), round((y1 + y2) / 2), abs(y2 - y1) > abs(x2 - x1)
            held.setdefault(place, []).append((damper.count // len(damper.mounts), damper.type))
    for (x, y, upright), devices in held.items():
        text = devices_label([devices]).removeprefix("1 × ")
        if upright:
            x += math.copysign(7.5, centre[0] - x)
        else:
            y += math.copysign(7.5, centre[1] - y)
        sketch.labels.append(Label(x, y, text, colour=BLUE, size=6, upright=upright))


def _label_edges(
    sketch: Sketch,
    scene: Scene,
    uprights: list[Point],
    drawn: list[Point],
    flat: Callable[[Point], Point],
    units: Units,
) -> None:
    """The column lines' coordinates below and to the left, and a model's own grid opposite."""
    (left, *_, right), (top, *_, bottom) = extents = [*map(sorted, zip(*drawn, strict=True))]
    unit, scale = units.label("length"), units.scale("length")
    sketch.labels += [
        Label((left + right) / 2, bottom + 18, f"x ({unit})", colour=INK),
        Label(left - 25, (top + bottom) / 2, f"y ({unit})", colour=INK, upright=True),
    ]
    for axis in (0, 1):
        values = sorted({round(point[axis], 2) for point in uprights})
        marks = [(flat((value, value))[axis], short(value * scale, 3)) for value in values]
        for at, text in _with_room(marks, axis):
            beside, below = Label(left - 6, at, text, "end"), Label(at, bottom + 9, text)
            sketch.labels.append(beside if axis else below)
    for axis, lines in enumerate(scene.grid or ()):
        marks = sorted((flat((at, at))[axis], label[:4]) for label, at in lines.items())
        inside = [it for it in marks if extents[axis][0] - 1 <= it[0] <= extents[axis][-1] + 1]
        for at, text in _with_room(inside, axis):
            beside, above = Label(right + 5, at, text, "start"), Label(at, top - 5, text)
            sketch.labels.append((beside if axis else above)._replace(colour=INK, size=6))


def _with_room(marks: list[tuple[float, str]], axis: int) -> Iterator[tuple[float, str]]:
    """Those of the texts along an axis that keep clear of the one before."""
    last = -math.inf
    for at, text in marks:
        if abs(at - last) >= (LINE if axis else 4.5 * len(text) + 4):
            yield at, text
            last = at
