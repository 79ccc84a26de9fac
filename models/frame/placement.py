"""Dampers in a frame's bays: their number and angle follow from the geometry."""

import math
from collections import defaultdict
from collections.abc import Sequence

from ...analytics.layout import Brace, Position
from ..building import ModelError
from .frame import Frame


def bay_positions(frame: Frame, storey: int, bays: Sequence[int], brace: Brace) -> list[Position]:
    """One device in each of a storey's bays (from 1), in one group for each angle."""
    by_angle: dict[float, list[int]] = defaultdict(list)
    for bay in bays:
        by_angle[device_angle(frame, storey, bay, brace)].append(bay)
    return [
        Position(storey=storey, count=len(alike), angle=angle, bays=tuple(alike), brace=brace)
        for angle, alike in by_angle.items()
    ]


def device_angle(frame: Frame, storey: int, bay: int, brace: Brace) -> float:
    """Degrees from the horizontal: corner to corner, or level on a chevron."""
    check_bay(frame, storey, bay)
    if brace == "chevron":
        return 0.0
    return math.degrees(math.atan2(frame.heights[storey - 1], frame.bays[bay - 1]))


def check_bay(frame: Frame, storey: int, bay: int) -> None:
    if not 1 <= storey <= frame.storeys:
        raise ModelError(f"a damper is in storey {storey}, but the frame has {frame.storeys}")
    if not 1 <= bay <= len(frame.bays):
        raise ModelError(
            f"storey {storey} has a damper in bay {bay}, which does not exist. "
            f"Number the bays from 1 at the left to {len(frame.bays)}"
        )


def check_position(frame: Frame, position: Position) -> None:
    """Refuse a group whose number or angle is not what its bays would give it."""
    storey = position.storey
    if not position.bays or position.count % len(position.bays):
        raise ModelError(
            f"storey {storey} has {position.count} dampers in {len(position.bays)} bays. "
            "Name their bays, with the same number in each"
        )
    for bay in position.bays:
        angle = device_angle(frame, storey, bay, position.brace)
        if position.placement == "inter-storey" and abs(position.angle - angle) > 0.01:
            raise ModelError(
                f"the {position.brace} damper of storey {storey}, bay {bay} lies at {angle:.2f}°, "
                f"not {position.angle:g}°. Take its position from the frame's geometry"
            )


def upper_line(frame: Frame, bay: int) -> int:
    """The column line whose upper joint the bay's damper meets; both count from 0."""
    in_left_half = 2 * bay < len(frame.bays)
    to_right = {"right": True, "left": False, "inward": in_left_half, "outward": not in_left_half}
    return bay + to_right[frame.braces]
