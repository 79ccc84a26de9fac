"""From the keys that say where dampers sit to their positions. BadKey names a key of theirs."""

from dataclasses import replace
from typing import TYPE_CHECKING

from ...analytics.layout import Position
from ...analytics.plan import Direction
from ...models.building import Building
from ..errors import BadKey
from .dampers import DampersTable
from .table import blaming

if TYPE_CHECKING:
    from ...models.frame import FramedBuilding

LINKAGES = ("toggle", "scissor")
BEYOND_THE_EDGE = 0.25
"""How far outside the plan a damper may stand, as in a tower beside it: a share of its width."""


def storey_positions(dampers: DampersTable, storeys: int) -> tuple[Position, ...]:
    """In a planar building of storey springs."""
    _check_line(dampers, spatial=False)
    return _counted(dampers, storeys)


def line_positions(dampers: DampersTable, building: Building) -> tuple[Position, ...]:
    """In a 3D building of storey springs, on any line."""
    _check_line(dampers, spatial=True)
    along, at = dampers.along or "x", dampers.at or 0.0
    positions = _counted(dampers, building.storeys)
    for position in positions:
        low, high = building.plans[position.storey - 1].edges(along)
        margin = BEYOND_THE_EDGE * (high - low)
        if not low - margin <= at <= high + margin:
            raise BadKey("at", f"is outside the plan. Give from {low:g} to {high:g} m.")
    return tuple(replace(position, along=along, at=at) for position in positions)


def bay_positions(dampers: DampersTable, frame: "FramedBuilding") -> tuple[Position, ...]:
    from ...models.frame.placement import find_line

    _check_line(dampers, spatial=bool(frame.plans))
    _check_linkage(dampers)
    with blaming("at"):
        line = find_line(frame.skeleton, dampers.along or "x", dampers.at)
    at = line.at if frame.plans else None
    by_storey = _damped_bays(dampers, frame.storeys, len(line.stations) - 1)
    positions = tuple(
        replace(position, magnification=dampers.magnification)
        for storey, bays in enumerate(by_storey, start=1)
        for position in _in_storey(dampers, frame, storey, bays, line.along, at)
    )
    if not positions:
        key = "bays" if dampers.per_storey is None else "per_storey"
        raise BadKey(
            key, f"leaves all {frame.storeys} storeys bare. For that, leave [dampers] out."
        )
    return positions


def _check_line(dampers: DampersTable, spatial: bool) -> None:
    for key, value in (("along", dampers.along), ("at", dampers.at)):
        if spatial and value is None:
            raise BadKey(key, 'missing. Name the line of the dampers, as along = "x" and at = 0.')
        if not spatial and value not in (None, "x"):
            raise BadKey(key, "is for 3D buildings. Take it out.")


def _check_linkage(dampers: DampersTable) -> None:
    if dampers.brace not in LINKAGES:
        if dampers.magnification is not None:
            raise BadKey("magnification", 'needs brace = "toggle" or "scissor". Add that.')
    elif dampers.magnification is None:
        raise BadKey("magnification", f"missing. Give the {dampers.brace}'s stroke per unit drift.")
    elif any(dampers.angle or ()) or "fixed-point" in (dampers.placement or ()):
        raise BadKey("brace", "acts across its storey, and has no angle. Take out those keys.")


def _counted(dampers: DampersTable, storeys: int) -> tuple[Position, ...]:
    _check_linkage(dampers)
    for key in ("bays",) if dampers.brace in LINKAGES else ("bays", "brace"):
        if getattr(dampers, key) is not None:
            raise BadKey(key, "is for frames. In a shear building give per_storey and angle.")
    return dampers.counted_positions(storeys)


def _damped_bays(dampers: DampersTable, storeys: int, bays: int) -> list[list[int]]:
    typed = dampers.bays
    if typed is None:
        fixed = set(dampers.placement or ["inter-storey"]) == {"fixed-point"}
        if bays > 1 and not fixed:
            raise BadKey("bays", "missing. List the bays that hold a damper, such as [1, 3].")
        return [[1]] * storeys
    lists = [each for each in typed if isinstance(each, list)]
    if lists and len(lists) != storeys:
        raise BadKey(
            "bays",
            f"has {len(lists)} lists, but the building has {storeys} storeys. "
            "Give one a storey, [] where there is no damper, or one list for all.",
        )
    return lists or [[bay for bay in typed if isinstance(bay, int)]] * storeys


def _in_storey(
    dampers: DampersTable,
    frame: "FramedBuilding",
    storey: int,
    bays: list[int],
    along: Direction,
    at: float | None,
) -> list[Position]:
    from ...models.frame import placement

    count = dampers.per_storey[storey - 1] if dampers.per_storey else len(bays)
    if count == 0:
        return []
    with blaming("bays"):
        groups = placement.bay_positions(
            frame, storey, bays, dampers.brace or "diagonal", along, at
        )
    if len(set(bays)) < len(bays):
        raise BadKey("bays", "names a bay twice. For several devices a bay, give per_storey.")
    if not bays or count % len(bays):
        raise BadKey(
            "per_storey",
            f"storey {storey} has {count} devices for {len(bays)} bays. "
            "Give the same number in each bay, or leave this key out for one in each.",
        )
    angle = dampers.angle[storey - 1] if dampers.angle else 0.0
    if dampers.placement and dampers.placement[storey - 1] == "fixed-point":
        fixed = Position(storey=storey, count=count, angle=angle, placement="fixed-point")
        return [replace(fixed, bays=(*bays,), along=along, at=at)]
    if angle or (dampers.angle and "fixed-point" not in (dampers.placement or ())):
        raise BadKey(
            "angle",
            "follows from the bay and the brace in a frame. Take it out, or with fixed-point "
            "dampers give a list that has 0 in the other storeys.",
        )
    return [replace(group, count=group.count * count // len(bays)) for group in groups]
