"""The horizontal elastic spectrum of EN 1998-1:2004."""

import math
from dataclasses import dataclass

import numpy as np

from ..errors import RecordError, require_choice, require_positive
from ..record import Array
from ..units import G
from .base import DesignSpectrum, SuiteRule, falling_branches

# Recommended S, TB, TC and TD, by spectrum type and ground type.
_SHAPES = {
    1: {
        "A": (1.0, 0.15, 0.4, 2.0),
        "B": (1.2, 0.15, 0.5, 2.0),
        "C": (1.15, 0.20, 0.6, 2.0),
        "D": (1.35, 0.20, 0.8, 2.0),
        "E": (1.4, 0.15, 0.5, 2.0),
    },
    2: {
        "A": (1.0, 0.05, 0.25, 1.2),
        "B": (1.35, 0.05, 0.25, 1.2),
        "C": (1.5, 0.10, 0.25, 1.2),
        "D": (1.8, 0.10, 0.30, 1.2),
        "E": (1.6, 0.05, 0.25, 1.2),
    },
}


def damping_correction(damping: float) -> float:
    """η = √(0.10/(0.05 + ξ)), at least 0.55 (EN 1998-1; ξ is a fraction)."""
    return max(math.sqrt(0.10 / (0.05 + damping)), 0.55)


def four_branch_shape(periods: Array, plateau: float, tb: float, tc: float, td: float) -> Array:
    """Se/(ag·S) of EN 1998-1: from 1 up to the plateau at TB, level to TC, 1/T to TD, then 1/T²."""
    return np.interp(periods, [0, tb], [1, plateau]) * falling_branches(periods, tc, td)


@dataclass(frozen=True)
class EC8Spectrum(DesignSpectrum):
    """`ag` is in g. A national annex's values go in `soil_factor`, `tb`, `tc` and `td`."""

    ag: float
    ground: str
    type: int = 1
    importance: float = 1.0
    soil_factor: float | None = None
    tb: float | None = None
    tc: float | None = None
    td: float | None = None

    def __post_init__(self) -> None:
        require_choice("type", self.type, _SHAPES)
        require_choice("ground", self.ground, _SHAPES[self.type])
        soil, tb, tc, td = self._shape
        require_positive(ag=self.ag, importance=self.importance, soil_factor=soil, tb=tb)
        if not tb <= tc <= td:
            raise RecordError(f"tb, tc and td are {tb:g}, {tc:g} and {td:g} s; they must rise")

    @property
    def _shape(self) -> list[float]:
        stated = (self.soil_factor, self.tb, self.tc, self.td)
        recommended = _SHAPES[self.type][self.ground]
        return [r if s is None else s for s, r in zip(stated, recommended, strict=True)]

    @property
    def title(self) -> str:
        soil, tb, tc, td = self._shape
        return (
            f"EN 1998-1 type {self.type}, ground {self.ground}, "
            f"ag = {self.ag * self.importance:.4g} g, S = {soil:g}, "
            f"TB = {tb:g} s, TC = {tc:g} s, TD = {td:g} s"
        )

    @property
    def corner_period(self) -> float:
        return self._shape[2]

    @property
    def period_range(self) -> tuple[float, float]:
        return 0.0, 4.0

    def _ordinates(self, periods: Array, damping: float) -> Array:
        soil, tb, tc, td = self._shape
        shape = four_branch_shape(periods, 2.5 * damping_correction(damping), tb, tc, td)
        return self.ag * self.importance * soil * G * shape

    def suite_rule(self, period: float, *, artificial: bool = False) -> SuiteRule:
        return SuiteRule("EN 1998-1 §3.2.3.1", 0.2 * period, 2 * period, pga=self(0.0))
