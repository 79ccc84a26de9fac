"""The model as it was built, drawn so that a wrong input shows."""

from collections.abc import Callable, Hashable, Iterator

from ....results.chart import HALF, THIRD
from ....results.display import Units
from ....results.document import Results
from ....results.geometry import Xyz
from ....results.tables.design import storey_ranges
from ....results.tables.directions import mode_name
from ...numbers import clipped, measure, short
from ..blocks import Block, Figure
from ..drawing.elevation import elevation, fitting_height
from ..drawing.plan import mode_in_plan, plan, plan_height
from ..drawing.scene import Plane, Scene, scene_of

MOST_PLANS, MOST_ELEVATIONS = 6, 8
HALF_PAGE = 310
"""The height of the tallest elevation, in points."""


def blocks(results: Results) -> Iterator[Block]:
    if results.building is None:
        return
    units = Units.of(results)
    scene = scene_of(results.building, results.dampers)
    if scene.floors:
        yield _plans(scene, units)
        yield _elevations(scene, units)
        yield _modes(results, scene, units)
    elif not scene.schematic:
        size = 2 * HALF, fitting_height(scene, HALF_PAGE) + 30
        caption = f"The frame with its sections and supports; bays in {units.label('length')}."
        yield Figure("elevations", caption, [elevation(scene, units, size=size, sections=True)])


def _plans(scene: Scene, units: Units) -> Figure:
    alike: dict[Hashable, list[int]] = {}
    for storey, floor in enumerate(scene.floors, 1):
        held = scene.storey(storey)
        springs = [(line.along, line.at, line.stiffness[storey - 1]) for line in held.springs]
        stiffest = max((stiffness for *_, stiffness in springs), default=1)
        shares = [(along, at, round(stiffness / stiffest, 1)) for along, at, stiffness in springs]
        content = _content(held, lambda point: point[:2], sections=False)
        alike.setdefault((content, *floor.outline, *shares), []).append(storey)
    groups = list(alike.values())
    shown = [groups[i] for i in _spread(len(groups), MOST_PLANS)]
    width = HALF if shown[1:] else HALF + THIRD // 2
    size = width, plan_height(scene, width, 230)
    panels = [plan(scene, storeys, units, _storeys(storeys, units), size) for storeys in shown]
    caption = "Each storey in plan. Storeys that are alike share one, with all their centres."
    caption += " A thicker line is stiffer." if scene.springs else " A column lies along its depth."
    if len(shown) < len(groups):
        caption += f" These are {len(shown)} of {len(groups)} different plans."
    return Figure("plans", caption, panels)


def _storeys(storeys: list[int], units: Units) -> str:
    ranges = storey_ranges(storeys, units.storey)
    return f"Storey{'s' * (len(storeys) > 1)} {clipped(ranges, 29)}"


def _spread(count: int, most: int) -> list[int]:
    """Indices from the first to the last."""
    return sorted({round(step * (count - 1) / (most - 1)) for step in range(most)})


def _elevations(scene: Scene, units: Units) -> Figure | None:
    alike: dict[Hashable, list[Plane]] = {}
    for plane in scene.planes():
        axis = int(plane.along == "y")
        held = scene.on(plane)
        if held.dampers or held.panels or any(bar.kind != "beam" for bar in held.bars):
            content = _content(held, lambda point, axis=axis: (point[axis], point[2]), True)
            alike.setdefault((plane.along, content), []).append(plane)
    damped = sum(bool(scene.on(planes[0]).dampers) for planes in alike.values())
    shown = list(alike.values())[: max(damped, MOST_ELEVATIONS)]
    height = fitting_height(scene, HALF_PAGE)
    panels = [
        elevation(scene, units, planes[0], _lines(planes, units), (HALF, height), sections=True)
        for planes in shown
    ]
    caption = "The damped lines, schematically." if scene.schematic else "Each different line"
    if not scene.schematic:
        caption += f"{', the damped ones first' * bool(damped)}; bays in {units.label('length')}."
    caption += " Lines along x are seen with x to the right, and those along y with y to the right."
    if len(shown) < len(alike):
        caption += f" These are {len(shown)} of {len(alike)}."
    return Figure("elevations", caption, panels) if panels else None


def _lines(planes: list[Plane], units: Units) -> str:
    name, unit = planes[0].name(units).rsplit(" ", 1)
    others = [short(plane.at * units.scale("length")) for plane in planes[1:]]
    others = others if len(others) < 6 else [*others[:3], "…", others[-1]]
    return f"{', '.join([name, *others])} {unit}"


def _content(scene: Scene, seen: Callable[[Xyz], tuple[float, float]], sections: bool) -> Hashable:
    """Equal for two parts of a building that look the same from one side."""

    def place(*points: Xyz) -> Hashable:
        return tuple(round(value, 2) for point in points for value in seen(point))

    bars = [
        (
            bar.kind,
            place(bar.start, bar.end),
            bar.depth_along,
            sections and (bar.section, bar.released),
        )
        for bar in scene.bars
    ]
    panels = [(panel.kind, place(*panel.corners)) for panel in scene.panels]
    supports = [(support.kind, place(support.at)) for support in scene.supports if sections]
    dampers = [
        (damper.type, damper.count, place(mount.start, mount.end))
        for damper in scene.dampers
        for mount in damper.mounts
    ]
    return frozenset([*bars, *panels, *supports, *dampers])


def _modes(results: Results, scene: Scene, units: Units) -> Figure | None:
    modes = list(zip(results.mode_shapes or [], results.periods or [], strict=False))[:3]
    size = THIRD, plan_height(scene, THIRD, 170)
    panels = [
        mode_in_plan(
            scene,
            shape,
            f"Mode {mode + 1}: {mode_name(results, mode)}, {measure(units, period, 'time')}",
            size,
        )
        for mode, (shape, period) in enumerate(modes)
    ]
    caption = "The first modes of the bare building in plan, with x to the right and y up."
    return Figure("modes-in-plan", caption, panels) if panels else None
