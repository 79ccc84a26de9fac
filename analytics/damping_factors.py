"""The damping factors α_d, α_v and α_a of Sadek et al. (1999)."""

from bisect import bisect
from dataclasses import dataclass

import numpy as np

Grid = tuple[tuple[float, ...], ...]


@dataclass(frozen=True, kw_only=True)
class Factors:
    """The three factors of one oscillator. Dimensionless."""

    alpha_d: float
    """Peak displacement over that at 5 % damping."""
    alpha_v: float
    """Peak velocity over the pseudo-velocity at the same damping, so not 1 at 5 %."""
    alpha_a: float
    """Peak absolute acceleration over that at 5 % damping."""


@dataclass(frozen=True, kw_only=True)
class FactorTables:
    """One row a period (s) and one column a total damping ratio, both rising."""

    periods: tuple[float, ...]
    dampings: tuple[float, ...]
    alpha_d: Grid
    alpha_v: Grid
    alpha_a: Grid

    def at(self, period: float, damping: float) -> Factors:
        """Interpolate bilinearly; off the tables, the nearest edge holds."""
        above = bisect(self.periods, period)
        near = slice(max(above - 1, 0), above + 1)

        def look_up(grid: Grid) -> float:
            by_period = [np.interp(damping, self.dampings, row) for row in grid[near]]
            return float(np.interp(period, self.periods[near], by_period))

        return Factors(
            alpha_d=look_up(self.alpha_d),
            alpha_v=look_up(self.alpha_v),
            alpha_a=look_up(self.alpha_a),
        )

    def covers(self, period: float, damping: float) -> bool:
        return within(period, self.periods) and within(damping, self.dampings)


def within(value: float, span: tuple[float, ...]) -> bool:
    """Whether a value lies between the ends of a rising sequence, give or take round-off."""
    return span[0] * (1 - 1e-6) <= value <= span[-1] * (1 + 1e-6)


PUBLISHED = FactorTables(
    periods=(0.1, 0.3, 0.5, 1.0, 1.5, 2.0, 2.5, 3.0, 3.5, 4.0),
    dampings=(0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6),
    alpha_d=(
        (1.17, 1.00, 0.89, 0.85, 0.81, 0.76, 0.72, 0.70, 0.67),
        (1.35, 1.00, 0.78, 0.67, 0.60, 0.51, 0.44, 0.40, 0.36),
        (1.26, 1.00, 0.80, 0.68, 0.60, 0.49, 0.42, 0.37, 0.34),
        (1.27, 1.00, 0.80, 0.68, 0.60, 0.49, 0.42, 0.36, 0.33),
        (1.27, 1.00, 0.80, 0.69, 0.61, 0.51, 0.44, 0.39, 0.35),
        (1.23, 1.00, 0.81, 0.71, 0.64, 0.54, 0.47, 0.42, 0.38),
        (1.22, 1.00, 0.81, 0.71, 0.63, 0.53, 0.47, 0.42, 0.38),
        (1.17, 1.00, 0.84, 0.75, 0.68, 0.58, 0.51, 0.46, 0.42),
        (1.15, 1.00, 0.85, 0.76, 0.69, 0.60, 0.53, 0.48, 0.44),
        (1.16, 1.00, 0.85, 0.77, 0.70, 0.61, 0.55, 0.50, 0.46),
    ),
    alpha_v=(
        (0.70, 0.63, 0.57, 0.53, 0.51, 0.47, 0.45, 0.43, 0.41),
        (0.96, 0.94, 0.91, 0.88, 0.86, 0.82, 0.79, 0.78, 0.77),
        (0.99, 0.99, 0.99, 0.99, 0.99, 1.00, 1.00, 1.00, 1.00),
        (1.06, 1.08, 1.11, 1.13, 1.15, 1.22, 1.28, 1.32, 1.36),
        (1.13, 1.20, 1.27, 1.31, 1.36, 1.46, 1.54, 1.61, 1.65),
        (1.20, 1.28, 1.39, 1.47, 1.53, 1.63, 1.73, 1.82, 1.90),
        (1.23, 1.33, 1.47, 1.55, 1.64, 1.78, 1.89, 1.99, 2.09),
        (1.39, 1.47, 1.56, 1.64, 1.72, 1.88, 2.02, 2.15, 2.26),
        (1.51, 1.60, 1.70, 1.79, 1.87, 2.01, 2.16, 2.29, 2.42),
        (1.61, 1.74, 1.88, 2.00, 2.09, 2.23, 2.36, 2.50, 2.62),
    ),
    alpha_a=(
        (1.16, 1.00, 0.90, 0.86, 0.83, 0.79, 0.77, 0.75, 0.74),
        (1.35, 1.00, 0.79, 0.69, 0.63, 0.56, 0.52, 0.50, 0.48),
        (1.25, 1.00, 0.81, 0.71, 0.65, 0.57, 0.54, 0.52, 0.51),
        (1.26, 1.00, 0.82, 0.72, 0.67, 0.61, 0.61, 0.61, 0.63),
        (1.26, 1.00, 0.82, 0.74, 0.71, 0.70, 0.73, 0.77, 0.82),
        (1.22, 1.00, 0.84, 0.77, 0.75, 0.76, 0.82, 0.89, 0.96),
        (1.21, 1.00, 0.84, 0.78, 0.76, 0.78, 0.86, 0.95, 1.05),
        (1.15, 1.00, 0.89, 0.84, 0.84, 0.89, 0.99, 1.10, 1.23),
        (1.14, 1.00, 0.90, 0.88, 0.88, 0.97, 1.10, 1.24, 1.39),
        (1.14, 1.00, 0.92, 0.91, 0.95, 1.07, 1.23, 1.40, 1.58),
    ),
)
"""Sadek et al. (1999), Tables 5.1, 5.3 and 5.2: means over 72 western US components."""
