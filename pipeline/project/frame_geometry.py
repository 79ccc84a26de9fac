"""A frame and its dampers as the report draws them."""

import math
from typing import Literal

import numpy as np

from ...analytics.arrays import Array
from ...analytics.layout import Position
from ...models.frame import FramedBuilding
from ...models.frame.member import Member
from ...models.frame.skeleton import Held
from ..results.geometry import Bar, Geometry, Mount, Panel, Support, Xyz
from .floor_summary import drawn_floors

ANCHOR = 1.0
"""How far from its joint a fixed point is drawn (m)."""


def frame_geometry(
    frame: FramedBuilding, grid: tuple[dict[str, float], dict[str, float]] | None
) -> Geometry:
    skeleton = frame.skeleton
    bars, panels = [], {}
    for member, (start, end) in zip(
        skeleton.members, skeleton.coordinates[skeleton.ends], strict=True
    ):
        if member.kind in ("wall", "infill"):
            corners = _corners(member, start, end)
            panel = Panel(kind=member.kind, corners=corners, section=member.section.name)
            panels[member.kind, frozenset(corners)] = panel
        elif member.kind != "arm":
            x, y, _ = member.depth_axis
            bar = Bar(
                kind=member.kind,
                start=_point(start),
                end=_point(end),
                section=member.section.name,
                released=member.released,
                depth_along=(x, y) if member.kind == "column" and frame.plans else None,
            )
            bars.append(bar)
    supports = [
        Support(at=_point(at), kind=_support(joint.held))
        for joint, at in zip(skeleton.joints, skeleton.coordinates, strict=True)
        if joint.held[2]
    ]
    floors = drawn_floors(frame, frame.uncracked_stiffness())
    return Geometry(
        bars=bars, panels=[*panels.values()], supports=supports, floors=floors, grid=grid
    )


def damper_mounts(frame: FramedBuilding, position: Position) -> list[Mount]:
    """One for each of its bays."""
    at, mounts = frame.skeleton.coordinates, []
    for bay in frame.bays_of(position):
        start, head, legs = at[bay.foot], at[bay.head], ()
        if position.placement == "fixed-point":
            back = (start - head) * [1, 1, 0] / bay.width
            start = head + ANCHOR * (back - [0, 0, math.tan(math.radians(position.angle))])
        elif position.brace != "diagonal":
            start, legs = at[[*bay.upper]].mean(axis=0), bay.lower
        braces = [(_point(at[foot]), _point(start)) for foot in legs]
        mounts.append(Mount(start=_point(start), end=_point(head), braces=braces))
    return mounts


def _corners(member: Member, start: Array, end: Array) -> list[Xyz]:
    """A wall lies about its member, and an infill's member is its diagonal."""
    if member.kind == "wall":
        half = member.section.depth / 2 * np.array(member.depth_axis)
        return [*map(_point, (start - half, start + half, end + half, end - half))]
    return [*map(_point, (start, np.append(end[:2], start[2]), end, np.append(start[:2], end[2])))]


def _support(held: Held) -> Literal["fixed", "pinned", "roller"]:
    return "roller" if not held[0] else "fixed" if held[4] else "pinned"


def _point(coordinates: Array) -> Xyz:
    x, y, z = coordinates.round(4).tolist()
    return x, y, z
