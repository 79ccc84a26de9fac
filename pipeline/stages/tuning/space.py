"""The designs that the search may choose among: one coefficient for each candidate place."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from ....analytics.arrays import Array
from ....analytics.layout import Damper, Layout, Position, incidence
from ....analytics.power_law import added_damping
from ...project.dampers import DampersTable
from ...project.methods import GivenTable
from ...project.schedule import Product, ScheduleTable
from ...project.tune import TuneTable
from ..modes.sway import Sway
from ..schedule.order import Designed
from ..sizing.given import unpredicted
from ..sizing.sizing import Sizing

DIGITS = 4
OUT_OF_REACH = 1000
"""The factor on stops and strengths. No passing design reaches one, and without them the search
sees by how much the others miss."""
TYPICAL_DAMPING = 0.2
LARGEST = 25
"""The largest coefficient, over that of equal devices which add the typical damping."""


@dataclass(frozen=True, eq=False)
class Space:
    """A design `c` has one value for each place, as have the arrays here; 0 is no device."""

    dampers: DampersTable
    order: Callable[[Sizing], Designed]
    """What `verify` makes of a file that gives some devices."""
    patterns: Layout
    """A device for each position, with its exponent, and its stiffness at c = 1."""
    owners: NDArray[np.intp]
    """The place of each pattern."""
    proportional: bool
    typical: Array
    largest: Array
    types: int | None
    catalogue: list[Product]
    """By rising coefficient, one for each; empty where any coefficient can be had."""

    @property
    def size(self) -> int:
        return self.typical.size

    @property
    def counts(self) -> Array:
        return self.summed([pattern.count for pattern in self.patterns])

    @property
    def sizes(self) -> Array:
        """The catalogue's coefficients, after that of no device."""
        return np.array([0.0, *(float(product.c) for product in self.catalogue)])

    def summed(self, by_pattern: Sequence[float]) -> Array:
        return np.bincount(self.owners, by_pattern, self.size).astype(float)

    def opened(self, c: Array) -> NDArray[np.intp]:
        """The patterns that a design's layout is made of, in its order."""
        return np.flatnonzero(c[self.owners] > 0)

    def by_place(self, c: Array, by_group: Array) -> Array:
        """The largest in each place, of values that follow the layout of design `c`."""
        largest = np.zeros(self.size)
        np.maximum.at(largest, self.owners[self.opened(c)], by_group)
        return largest

    def devices(self, c: Array) -> Layout:
        return tuple(
            replace(pattern, c=size, stiffness=self._stiffness(pattern, size))
            for pattern, size in zip(self.patterns, c[self.owners].tolist(), strict=True)
            if size > 0
        )

    def layout(self, c: Array) -> Layout:
        """On their braces, not rounded to the schedule, and with their limits out of reach."""
        return tuple(
            replace(
                device,
                stroke_limit=device.stroke_limit and OUT_OF_REACH * device.stroke_limit,
                failure_force=device.failure_force and OUT_OF_REACH * device.failure_force,
            )
            for device in self.dampers.installed(self.devices(c))
        )

    def designed(self, c: Array) -> Designed:
        return self.order(tuned_sizing(self.devices(c)))

    def coefficients(self, layout: Layout) -> Array:
        """The design that is nearest to any layout."""
        found = [max((d.c for d in layout if overlap(d, p)), default=0.0) for p in self.patterns]
        return self.by_place(np.ones(self.size), np.array(found))

    def nearest(self, c: Array) -> Array:
        """Within the bounds, and in the digits or the catalogue's sizes that can be ordered."""
        c = np.minimum(c, self.largest)
        if self.catalogue:
            return self.sizes[np.searchsorted(self.sizes, c)]
        return np.array([float(f"{size:.{DIGITS}g}") for size in c])

    def allows(self, devices: Layout) -> bool:
        kinds = {(device.c, device.stiffness) for device in devices}
        placed = all(any(overlap(device, each) for each in self.patterns) for device in devices)
        return placed and len(kinds) <= (self.types or math.inf)

    def _stiffness(self, pattern: Damper, c: float) -> float | None:
        if pattern.stiffness is None or not self.proportional:
            return pattern.stiffness
        return float(f"{pattern.stiffness * c:.6g}")


def overlap(one: Position, other: Position) -> bool:
    """Whether two positions of one project have a device in common."""
    same_bay = not one.bays or bool({*one.bays} & {*other.bays})
    return (one.storey, one.group) == (other.storey, other.group) and same_bay


def tuned_sizing(devices: Layout) -> Sizing:
    return unpredicted("tuned", "Tuned dampers", devices)


def most_types(table: TuneTable, schedule: ScheduleTable) -> int | None:
    return min(filter(None, (table.types, schedule.types)), default=None)


def candidates(
    table: TuneTable, dampers: DampersTable, positions: Sequence[Position]
) -> list[list[Position]]:
    """The places, each with the positions that share its coefficient."""
    by_bay = table.places == "bay" if table.places else dampers.has_groups
    found: dict[tuple[int, int, tuple[int, ...]], list[Position]] = {}
    for position in positions:
        if position.storey in table.exclude:
            continue
        parts = [position]
        if by_bay and position.bays:
            each = position.count // len(position.bays)
            parts = [replace(position, bays=(bay,), count=each) for bay in position.bays]
        for part in parts:
            found.setdefault((part.storey, part.group, part.bays * by_bay), []).append(part)
    return [*found.values()]


def design_space(
    table: TuneTable,
    dampers: DampersTable,
    schedule: ScheduleTable,
    places: Sequence[Sequence[Position]],
    sized: Layout,
    order: Callable[[Sizing], Designed],
    sways: Sequence[Sway],
    roof_displacement: float,
) -> Space:
    """The project's own dampers lend their exponents and stiffness, and nothing else. The roof
    displacement (m) only sets the search's scale."""
    given = isinstance(dampers, GivenTable)
    proportional = table.stiffness == "proportional" if table.stiffness else not given
    types = most_types(table, schedule)
    positions = [position for place in places for position in place]
    patterns = _patterns(dampers, positions, sized, proportional, alike=types is not None)
    owners = np.repeat(np.arange(len(places)), [len(place) for place in places])
    firsts = [patterns[index] for index in np.unique(owners, return_index=True)[1]]
    scales = [
        _typical(sway, own, roof_displacement) for sway in sways if (own := sway.own(patterns))
    ]
    # One scale for all, so that places of equal size hold one type of device.
    linear, rate = np.mean(scales, axis=0)
    typical = linear * rate ** (1 - np.array([first.alpha for first in firsts]))
    offered = [item for item in schedule.catalogue or () if item.alpha == patterns[0].alpha]
    offered.sort(key=lambda item: (-float(item.c), -(item.force or math.inf)))
    catalogue = [*{float(item.c): item for item in offered}.values()][::-1]
    largest = np.full(len(places), float(catalogue[-1].c)) if catalogue else LARGEST * typical
    return Space(dampers, order, patterns, owners, proportional, typical, largest, types, catalogue)


def _patterns(
    dampers: DampersTable,
    positions: Sequence[Position],
    sized: Layout,
    proportional: bool,
    alike: bool,
) -> Layout:
    """Each position takes after the nearest sized device, or after the stiffest of them all."""

    def stiffness(device: Damper) -> float:
        return (device.stiffness or math.inf) / (device.c if proportional else 1)

    patterns = []
    for position in positions:
        model = min(
            sized, key=lambda d: (d.group != position.group, abs(d.storey - position.storey))
        )
        if not proportional:
            model = _as_given(dampers.of(position), model, position.storey)
        spring = max(map(stiffness, sized)) if alike else stiffness(model)
        spring = None if spring == math.inf else spring
        patterns.append(position.fitted(c=1.0, alpha=model.alpha, stiffness=spring))
    return tuple(patterns)


def _as_given(table: DampersTable, nearest: Damper, storey: int) -> Damper:
    """A place whose `c` is 0 may still have its own exponent and stiffness in the file."""
    if isinstance(table, GivenTable) and table.stiffness and table.stiffness[storey - 1]:
        return replace(
            nearest, alpha=table.alpha[storey - 1], stiffness=table.stiffness[storey - 1]
        )
    return nearest


def _typical(sway: Sway, patterns: Layout, roof_displacement: float) -> tuple[float, float]:
    """The c of equal linear devices that add the typical damping, and their mean stroke rate."""
    linear = tuple(replace(pattern, alpha=1.0) for pattern in patterns)
    strokes = incidence(patterns, sway.storeys) @ sway.modes.shapes[0] * roof_displacement
    return TYPICAL_DAMPING / added_damping(sway.modes, linear), sway.omega * np.abs(strokes).mean()
