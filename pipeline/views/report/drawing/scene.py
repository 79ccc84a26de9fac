"""What there is to draw of a building, in m; a model without members gets a schematic frame."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

from .....models.response import MemberPeak
from ....results.design import DesignedDamper
from ....results.display import Units
from ....results.geometry import Bar, Floor, Geometry, Line, Mount, Panel, Support, Xy, Xyz
from ....results.inputs import BuildingInfo
from ...numbers import short

NEAR = 0.05
SCHEMATIC_BAY = 1.5
"""In storey heights, like the next."""
UNDER_THE_BEAM = 0.22


class Plane(NamedTuple):
    """Upright, along x at y = `at`, or the other way."""

    along: str = "x"
    at: float = 0.0

    def holds(self, *points: Xyz) -> bool:
        return all(abs(point[self.along == "x"] - self.at) < NEAR for point in points)

    def name(self, units: Units) -> str:
        across = "y" if self.along == "x" else "x"
        return f"{across} = {short(self.at * units.scale('length'))} {units.label('length')}"

    def point(self, station: float, z: float) -> Xyz:
        return (station, self.at, z) if self.along == "x" else (self.at, station, z)

    def extent(self, floor: Floor) -> tuple[float, float]:
        stations = [corner[self.along == "y"] for corner in floor.outline]
        return min(stations), max(stations)


@dataclass(frozen=True)
class Scene:
    levels: list[float]
    """The ground, and each floor."""
    bars: Sequence[Bar]
    panels: Sequence[Panel]
    supports: Sequence[Support]
    floors: Sequence[Floor]
    """None in a planar building."""
    springs: Sequence[Line]
    dampers: Sequence[DesignedDamper]
    """Each with its mounts."""
    hinges: Sequence[MemberPeak] = ()
    schematic: bool = False
    grid: tuple[dict[str, float], dict[str, float]] | None = None

    def storey(self, number: int) -> "Scene":
        """What stands in a storey, with the beams on top of it; 0 is all below the ground."""
        bars, panels = self._by_storey
        return replace(
            self,
            bars=bars[number],
            panels=panels[number],
            springs=[line for line in self.springs if number and line.stiffness[number - 1]],
            dampers=[damper for damper in self.dampers if damper.storey == number],
        )

    @cached_property
    def _by_storey(self) -> tuple[list[list[Bar]], list[list[Panel]]]:
        def number(*points: Xyz) -> int:
            middle = sum(point[2] for point in points) / len(points)
            return min(bisect_left(self.levels, middle - NEAR), len(self.levels) - 1)

        bars, panels = [[] for _ in self.levels], [[] for _ in self.levels]
        for bar in self.bars:
            bars[number(bar.start, bar.end)].append(bar)
        for panel in self.panels:
            panels[number(*panel.corners)].append(panel)
        return bars, panels

    def with_hinges(self, members: Sequence[MemberPeak]) -> "Scene":
        marked = [end for end in members if end.state in ("cracked", "yielded") and end.at]
        return replace(self, hinges=marked)

    def bare(self) -> "Scene":
        return replace(self, dampers=())

    def on(self, plane: Plane) -> "Scene":
        """What lies in one plane of it."""
        across, at = plane.along == "x", plane.at
        near = (bar for bar in self.bars if abs(bar.start[across] - at) < NEAR)
        bars = [bar for bar in near if plane.holds(bar.end)]
        if self.schematic and self.floors:
            bars = list(_portal(plane, [plane.extent(floor) for floor in self.floors], self.levels))
        return replace(
            self,
            bars=bars,
            panels=[panel for panel in self.panels if plane.holds(*panel.corners)],
            supports=[support for support in self.supports if plane.holds(support.at)],
            dampers=[
                damper
                for damper in self.dampers
                if any(plane.holds(mount.start, mount.end) for mount in damper.mounts)
            ],
            hinges=[
                end
                for end in self.hinges
                if end.at and end.towards and plane.holds(end.at, end.towards)
            ],
        )

    def planes(self) -> list[Plane]:
        """Those of its dampers, and then those of its beams, braces and panels."""
        spans = [(m.start, m.end) for damper in self.dampers for m in damper.mounts]
        others = [(bar.start, bar.end) for bar in self.bars if bar.kind != "column"]
        others += [(min(panel.corners), max(panel.corners)) for panel in self.panels]

        def through(ends: list[tuple[Xyz, Xyz]]) -> list[Plane]:
            found = {
                plane
                for start, end in ends
                for plane in (Plane("x", round(start[1], 2)), Plane("y", round(start[0], 2)))
                if plane.holds(start, end)
            }
            return sorted(found)

        return list(dict.fromkeys([*through(spans), *through(others)]))


def line_ends(line: Line, floor: Floor) -> list[Xy]:
    """Where a line of springs meets the floor's edges."""
    plane = Plane(line.along, line.at)
    return [plane.point(station, 0)[:2] for station in plane.extent(floor)]


def scene_of(building: BuildingInfo, dampers: Sequence[DesignedDamper] = ()) -> Scene:
    geometry = building.geometry or Geometry()
    levels = list(accumulate(building.heights, initial=0.0))
    bay = SCHEMATIC_BAY * max(building.heights)
    schematic = not (geometry.bars or geometry.panels)
    bars = geometry.bars
    if schematic and not geometry.floors:
        bars = list(_portal(Plane(), [(0.0, bay)] * len(building.heights), levels))

    def mounted(damper: DesignedDamper) -> DesignedDamper:
        if damper.mounts:
            drop = UNDER_THE_BEAM * building.heights[damper.storey - 1]
            mounts = [_lowered(mount, drop) if mount.braces else mount for mount in damper.mounts]
            return damper.model_copy(update={"mounts": mounts})
        plane, extent = Plane(), (0.0, bay)
        if geometry.floors:
            floor = geometry.floors[damper.storey - 1]
            at = floor.centre[damper.along == "x"] if damper.at is None else damper.at
            plane = Plane(damper.along, at)
            extent = plane.extent(floor)
        elif not schematic:
            stations = [point[0] for bar in bars for point in (bar.start, bar.end)]
            extent = min(stations), max(stations)
        mount = _schematic_mount(damper, plane, extent, levels, bay)
        return damper.model_copy(update={"mounts": [mount]})

    return Scene(
        levels,
        bars,
        geometry.panels,
        geometry.supports,
        geometry.floors,
        geometry.lines,
        [mounted(damper) for damper in dampers],
        schematic=schematic,
        grid=geometry.grid,
    )


def _lowered(mount: Mount, drop: float) -> Mount:
    """A device on a chevron would be hidden by the beam that it lies along."""
    start, end = ((x, y, z - drop) for x, y, z in (mount.start, mount.end))
    return Mount(start=start, end=end, braces=[(foot, start) for foot, _ in mount.braces])


def _portal(plane: Plane, extents: list[tuple[float, float]], levels: list[float]) -> Iterator[Bar]:
    for (left, right), (low, high) in zip(extents, pairwise(levels), strict=True):
        for station in (left, right):
            foot, head = plane.point(station, low), plane.point(station, high)
            yield Bar(kind="column", start=foot, end=head)
        yield Bar(kind="beam", start=plane.point(left, high), end=plane.point(right, high))


def _schematic_mount(
    damper: DesignedDamper,
    plane: Plane,
    extent: tuple[float, float],
    levels: list[float],
    bay: float,
) -> Mount:
    """In a bay in the middle of its line, or out to a fixed point beyond the line's end."""
    low, high, point = levels[damper.storey - 1], levels[damper.storey], plane.point
    if damper.placement == "fixed-point":
        anchor = point(extent[1] + 0.5 * bay, high)
        core = (anchor, point(extent[1] + 0.5 * bay, 0.0))
        return Mount(start=point(extent[1], high), end=anchor, braces=[core])
    middle, half = sum(extent) / 2, min(bay, extent[1] - extent[0]) / 2
    foot, head = point(middle - half, low), point(middle + half, high)
    if damper.brace == "diagonal" and damper.angle:
        return Mount(start=foot, end=head)
    apex = point(middle, high - UNDER_THE_BEAM * (high - low))
    legs = [(foot, apex), (point(middle + half, low), apex)]
    return Mount(start=apex, end=point(middle + half, apex[2]), braces=legs)
