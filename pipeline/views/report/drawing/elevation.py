"""One plane of the building in elevation, with its dampers and hinges."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from ....results.chart import FOOT, HALF, HEAD
from ....results.design import DesignedDamper
from ....results.display import Units
from ....results.forces import MemberForces
from ....results.geometry import Xyz
from ....results.pens import BLUE, GREY, INK, Pen
from ...numbers import clipped, short
from . import parts
from .scene import Plane, Scene
from .sketch import GROUND, LINE, Label, Point, Sketch

LEFT, LABELS = 16, 52
ROOMY_STOREY, TALLEST_STOREY = 40, 75
LONGEST_LABEL, LONGEST_NAME = 12, 7
NARROWEST_BAY = 0.6
NEAR_CAPACITY = 0.8
SECTION_TYPE = 5
"""The size of a section's name."""


def fitting_height(scene: Scene, most: float = 260) -> float:
    storeys = len(scene.levels) - 1 + any(bar.start[2] < 0 for bar in scene.bars)
    return min(HEAD + FOOT + ROOMY_STOREY * storeys, most)


def elevation(
    whole: Scene,
    units: Units,
    plane: Plane | None = None,
    title: str = "",
    size: tuple[float, float] | None = None,
    sections: bool = False,
    checked: Sequence[MemberForces] = (),
) -> Sketch:
    """With `sections`, members carry their sections' names where there is room. Those that
    are `checked` show their demand over capacity."""
    plane = plane or Plane()
    scene, axis = whole.on(plane), int(plane.along == "y")
    sketch = Sketch(*(size or (HALF, fitting_height(whole))), f"Elevation {title}".strip())
    built = [point for bar in scene.bars for point in (bar.start, bar.end)]
    built += [corner for panel in scene.panels for corner in panel.corners]
    points = built + [p for d in scene.dampers for m in d.mounts for p in (m.start, m.end)]
    stations = _stations([point[axis] for point in built or points])
    margin = LEFT * (2 if units.storey_names else 1)
    at = _projection(sketch, scene, points, axis, len(stations) - 1, margin)

    lines = [at(plane.point(station, 0))[0] for station in stations]
    floors = [at(plane.point(0, level))[1] for level in scene.levels]
    left, right = min(at(point)[0] for point in points), max(at(point)[0] for point in points)
    bottom = max(floors[0], *(at(point)[1] for point in points))
    storey = min(low - high for low, high in pairwise(floors))
    cell = min(storey, (lines[-1] - lines[0]) / (len(lines) - 1) if lines[1:] else storey)
    weight, radius = round(min(1, 0.3 + cell / 25), 2), min(2.1, 0.13 * cell + 0.2)

    soil = [(left - 10, floors[0]), (right + 10, floors[0])]
    sketch.area([*soil, (right + 10, bottom + 4), (left - 10, bottom + 4)], GROUND, Pen(GROUND, 0))
    sketch.lines([soil], Pen(INK, weight if scene.schematic else 0.4))
    parts.draw_panels(sketch, scene.panels, at)
    beam = round(min(2.4, cell / 9), 2) if scene.schematic else weight
    for kind, width in (("beam", beam), ("column", weight), ("brace", weight)):
        parts.draw_bars(sketch, scene.bars, at, kind, Pen(INK, width))
    _draw_usage(sketch, [m for m in checked if plane.holds(m.at, m.towards)], at, weight)
    parts.draw_dampers(sketch, scene.dampers, at, weight, min(1.25, cell / 24 + 0.1))
    parts.draw_supports(sketch, scene.supports, at, radius)
    parts.draw_releases(sketch, scene.bars, at, radius)
    parts.draw_hinges(sketch, scene.hinges, at, radius)

    sketch.labels.append(Label((left + right) / 2, floors[-1] - 9, title, colour=INK, bold=True))
    every = next(n for n in (1, 2, 5, 10, 20, 50, 1000) if n * storey >= LINE)
    for number in range(every, len(floors), every):
        middle = (floors[number - 1] + floors[number]) / 2
        name = units.storey(number)[-LONGEST_NAME:]
        type_size = 7 if len(name) < 4 else SECTION_TYPE
        sketch.labels.append(Label(left - 5, middle, name, "end", size=type_size))
    if not scene.schematic:
        for (start, end), (x1, x2) in zip(pairwise(stations), pairwise(lines), strict=True):
            span = short((end - start) * units.scale("length"), 3)
            if x2 - x1 > 4.5 * len(span) + 2:
                sketch.labels.append(Label((x1 + x2) / 2, bottom + 11, span))
    for text, low, high in _bands(scene.dampers, floors):
        x = right + 5
        bracket = [(x, high + 1.5), (x + 2, high + 1.5), (x + 2, low - 1.5), (x, low - 1.5)]
        sketch.lines([bracket], Pen(GREY, 0.5))
        sketch.labels.append(Label(x + 5, (low + high) / 2, text, "start", BLUE))
    for damper in scene.dampers:
        if damper.magnification and storey > 2 * LINE:
            text, y = f"{damper.brace} × {damper.magnification:.3g}", floors[damper.storey - 1] - 4
            for x, _ in (at(mount.start) for mount in damper.mounts):
                sketch.labels.append(Label(x, y, text, colour=BLUE, size=SECTION_TYPE))
    if sections:
        sketch.labels += _section_names(scene, at)
    return sketch


def _draw_usage(
    sketch: Sketch, members: Sequence[MemberForces], at: parts.Projection, weight: float
) -> None:
    by_band: dict[str, list[tuple[Point, Point]]] = {}
    for member in members:
        if not (usage := member.usage):
            continue
        band = "0.8 to 1" if usage.worst > NEAR_CAPACITY else "Up to 0.8"
        band = "Over 1" if usage.worst > 1 else "Capacity missing" if usage.missing else band
        (x1, y1), (x2, y2) = ends = at(member.at), at(member.towards)
        by_band.setdefault(band, []).append(ends)
        if math.dist(*ends) > 2 * LINE and band != "Capacity missing":
            upright = abs(x2 - x1) < 1
            x, y = (x1 + x2) / 2 + 5 * upright, (y1 + y2) / 2 + 5.5 * (not upright)
            colour, text = sketch.key(band).colour, f"{usage.worst:.2f}"
            sketch.labels.append(Label(x, y, text, colour=colour, size=5.5, upright=upright))
    for band, lines in by_band.items():
        pen = sketch.key(band)
        sketch.lines(lines, replace(pen, width=round(pen.width * weight, 2)))


def _stations(places: list[float]) -> list[float]:
    """Where bays begin and end. A wall's edge beside a column, which comes first, is none."""
    kept: list[float] = []
    for place in dict.fromkeys(round(place, 2) for place in places):
        kept += [place] * all(abs(place - other) > NARROWEST_BAY for other in kept)
    return sorted(kept)


def _projection(
    sketch: Sketch, scene: Scene, points: list[Xyz], axis: int, bays: int, margin: float
) -> parts.Projection:
    """To scale, unless the building is too slender or too squat to be read so."""
    start, lowest = min(point[axis] for point in points), min(0, *(point[2] for point in points))
    wide, high = max(max(point[axis] for point in points) - start, 1), scene.levels[-1] - lowest
    heights = [top - foot for foot, top in pairwise(scene.levels)]
    across = sketch.width - margin - (LABELS if scene.dampers else LEFT)
    up = sketch.height - HEAD - FOOT
    tallest = min(up / high, TALLEST_STOREY / max(heights))
    true = min(across / wide, tallest)
    x_scale = max(true, min(across, 26 * bays + 14) / wide)
    y_scale = max(true, min(tallest, ROOMY_STOREY / min(heights)))
    left = margin + (across - x_scale * wide) / 2

    def at(point: Xyz) -> Point:
        return left + x_scale * (point[axis] - start), HEAD + up - y_scale * (point[2] - lowest)

    return at


def _section_names(scene: Scene, at: parts.Projection) -> Iterator[Label]:
    for panel in scene.panels:
        (x1, y1), (x2, y2) = at(min(panel.corners)), at(max(panel.corners))
        if 0.6 * SECTION_TYPE * len(panel.section) < x2 - x1 - 12 and y1 - y2 > LINE:
            yield Label((x1 + x2) / 2, (y1 + y2) / 2, panel.section, size=SECTION_TYPE)
    for bar in scene.bars:
        (x1, y1), (x2, y2) = ends = at(bar.start), at(bar.end)
        if (
            bar.kind != "brace"
            and min(abs(x2 - x1), abs(y2 - y1)) < 1
            and 0 < 0.6 * SECTION_TYPE * len(bar.section) < math.dist(*ends) - 6
        ):
            upright = bar.kind == "column"
            x, y = (x1 + x2) / 2 + 3.5 * upright, (y1 + y2) / 2 + 3.5 * (not upright)
            yield Label(x, y, bar.section, size=SECTION_TYPE, upright=upright)


def _bands(
    dampers: Sequence[DesignedDamper], floors: list[float]
) -> Iterator[tuple[str, float, float]]:
    """Each label with the bottom and top of its storeys, which are joined until it has room."""
    held: dict[int, list[tuple[int, str]]] = {}
    for damper in sorted(dampers, key=lambda damper: damper.storey):
        held.setdefault(damper.storey, []).append((damper.count, damper.type))
    band: list[int] = []
    for storey in held:
        band.append(storey)
        bottom, top = floors[band[0] - 1], floors[storey]
        above = next((other for other in held if other > storey), None)
        has_room = above is None or bottom - floors[above - 1] >= LINE
        if has_room and held.get(storey + 1) != held[storey]:
            yield devices_label([held[each] for each in band]), bottom, top
            band = []


def devices_label(storeys: list[list[tuple[int, str]]]) -> str:
    """Of the counts and types in some storeys."""
    names = list(dict.fromkeys(name for storey in storeys for _, name in storey))
    counts = {sum(count for count, _ in storey) for storey in storeys}
    if len(names) == len(counts) == 1:
        text = f"{counts.pop()} × {names[0]}"
    else:
        text = ", ".join(names) if len(names) < 3 else f"{names[0]} … {names[-1]}"
    return clipped(text, LONGEST_LABEL)
