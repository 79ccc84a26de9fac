"""A design spectrum given point by point."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..errors import RecordError
from ..record import Array
from ..units import G
from .base import DesignSpectrum, SuiteRule
from .ec8 import damping_correction

_FULLY_DAMPED_FROM = 0.1
"""Damping cannot lower the ground's own acceleration, so η fades in up to this period, s."""


def check_points(periods: Sequence[float], sa: Sequence[float]) -> None:
    """Refuse points that do not describe a spectrum."""
    if len(periods) != len(sa) or len(periods) < 2:
        raise RecordError(
            f"the spectrum has {len(periods)} periods and {len(sa)} ordinates; "
            "give one ordinate for each of two or more periods"
        )
    previous = -np.inf
    for period, ordinate in zip(periods, sa, strict=True):
        if not (0 <= period < np.inf and period > previous):
            raise RecordError(
                f"the spectrum's period {period:g} s is out of order; "
                "periods must rise, from zero or more, with none repeated"
            )
        if not 0 < ordinate < np.inf:
            raise RecordError(f"sa is {ordinate:g} at {period:g} s; it must be above zero")
        previous = period


@dataclass(frozen=True)
class TableSpectrum(DesignSpectrum):
    """Ordinates `sa` in g at 5 % damping, linear in between; η of EN 1998-1 for other damping."""

    periods: Sequence[float]
    sa: Sequence[float]
    name: str = "Tabulated spectrum"

    def __post_init__(self) -> None:
        object.__setattr__(self, "periods", tuple(map(float, self.periods)))
        object.__setattr__(self, "sa", tuple(map(float, self.sa)))
        check_points(self.periods, self.sa)

    @property
    def title(self) -> str:
        return (
            f"{self.name}, {len(self.sa)} points from {self.periods[0]:g} to "
            f"{self.periods[-1]:g} s, peak {max(self.sa):.3g} g"
        )

    @property
    def corner_period(self) -> float:
        """Where the largest ordinate meets the largest pseudo-velocity."""
        return float(np.multiply(self.periods, self.sa).max() / max(self.sa))

    @property
    def period_range(self) -> tuple[float, float]:
        return self.periods[0], self.periods[-1]

    def check_period(self, period: float) -> None:
        """Refuse a period outside the table, where nothing is known."""
        shortest, longest = self.period_range
        if not shortest * (1 - 1e-9) <= period <= longest * (1 + 1e-9):
            raise RecordError(
                f"the spectrum's table runs from {shortest:g} to {longest:g} s, but it is "
                f"needed at {period:.3g} s; extend the table"
            )

    def _ordinates(self, periods: Array, damping: float) -> Array:
        last = self.periods[-1]
        elastic = np.interp(periods, self.periods, self.sa) * last / np.maximum(periods, last)
        eta = np.interp(periods, [0, _FULLY_DAMPED_FROM], [1, damping_correction(damping)])
        return G * elastic * eta

    def suite_rule(self, period: float, *, artificial: bool = False) -> SuiteRule:
        """The default rule, cut to the periods that the table covers."""
        shortest, longest = np.clip([0.2 * period, 2 * period], *self.period_range)
        return SuiteRule("Default rule", float(shortest), float(longest), confirmed=False)
