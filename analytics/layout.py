"""The damper layout: what every sizing method returns and every model takes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Any, Literal

import numpy as np

from .arrays import Array

Placement = Literal["inter-storey", "fixed-point"]
Brace = Literal["diagonal", "chevron"]


@dataclass(frozen=True, kw_only=True)
class Position:
    """Where a group of identical devices sits. A storey may hold several groups."""

    storey: int
    """From 1. A fixed-point device ties the floor above this storey to the ground."""
    count: int = 1
    angle: float = 0.0
    """Degrees from the horizontal."""
    placement: Placement = "inter-storey"
    bays: tuple[int, ...] = ()
    """Frames only: the bay of each device, from 1 at the left."""
    brace: Brace = "diagonal"

    @property
    def factor(self) -> float:
        """Axial stroke per unit of horizontal movement between the device's ends."""
        return math.cos(math.radians(self.angle))

    def fitted(self, **properties: Any) -> "Damper":
        """This position holding devices with the given properties."""
        place = {field.name: getattr(self, field.name) for field in fields(Position)}
        return Damper(**place, **properties)


@dataclass(frozen=True, kw_only=True)
class Damper(Position):
    """Power-law dashpots, F = c·|v|^alpha·sign(v), each in series with a spring.

    Every value is axial and per device, in kN, m and s.
    """

    c: float
    alpha: float = 1.0
    stiffness: float | None = None
    """Device and brace together; None is rigid."""


Layout = tuple[Damper, ...]


def incidence(positions: Sequence[Position], storeys: int) -> Array:
    """The matrix (groups × floors) that turns floor displacements into axial strokes."""
    matrix = np.zeros((len(positions), storeys))
    for row, position in zip(matrix, positions, strict=True):
        row[position.storey - 1] = position.factor
        if position.placement == "inter-storey" and position.storey > 1:
            row[position.storey - 2] = -position.factor
    return matrix
