"""The capacity spectrum and its bilinear fit (Hao and Zhang 2016, Section 2.1). kN, m, t, s.

A place on a curve is a fractional row number, because no column need rise all the way.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Array


@dataclass(frozen=True)
class Point:
    """Spectral displacement (m) and acceleration (m/s²)."""

    sd: float
    sa: float

    @property
    def period(self) -> float:
        """T = 2π·√(S_d / S_a), in s; Eqs. 5 and 19."""
        return 2 * np.pi * (self.sd / self.sa) ** 0.5


def participation_factor(masses: ArrayLike, shape: ArrayLike) -> float:
    """γ_1 = Σmφ / Σmφ²; Eq. 4. Masses in t."""
    return float(np.dot(masses, shape) / np.dot(masses, np.square(shape)))


def equivalent_mass(masses: ArrayLike, shape: ArrayLike) -> float:
    """M* = (Σmφ)² / Σmφ², in t; Eq. 3."""
    return participation_factor(masses, shape) * float(np.dot(masses, shape))


def capacity_spectrum(
    roof_displacement: Array, base_shear: Array, masses: ArrayLike, shape: Array
) -> tuple[Array, Array]:
    """S_d = Δ_n / (γ_1·φ_n) in m and S_a = q_1 / M* in m/s²; Eqs. 2 and 1."""
    sd = roof_displacement / (participation_factor(masses, shape) * shape[-1])
    return sd, base_shear / equivalent_mass(masses, shape)


def first_reach(values: Array, level: float) -> float | None:
    """The place at which any column first reaches the level, or None if none does."""
    table = values.reshape(len(values), -1)
    reached = table >= level
    if not reached.any():
        return None
    row = int(reached.any(axis=1).argmax())
    if row == 0:
        return 0.0
    before, after = table[row - 1, reached[row]], table[row, reached[row]]
    return row - 1 + float(((level - before) / (after - before)).min())


def value_at(values: Array, place: float) -> Array:
    """The row at a place, interpolated."""
    row = min(int(place), len(values) - 2)
    return values[row] + (place - row) * (values[row + 1] - values[row])


def up_to(values: Array, place: float) -> Array:
    """One column from its start to a place."""
    return np.append(values[: int(np.ceil(place))], value_at(values, place))


def equal_area_yield(sd: Array, sa: Array, first_yield: Point) -> Point:
    """The corner of the bilinear curve through `first_yield` and the curve's end, of equal area.

    Section 2.1: S_dy = (2A − S_au·S_du) / (k·S_du − S_au), with k the slope to first yield. A
    cracked curve that has hardly yielded has no such corner before its end, and keeps first yield.
    """
    end = Point(float(sd[-1]), float(sa[-1]))
    slope = first_yield.sa / first_yield.sd
    bulge = 2 * float(np.trapezoid(sa, sd)) - end.sa * end.sd
    shortfall = slope * end.sd - end.sa
    if shortfall <= 0:
        return end
    if not 0 < bulge < shortfall * end.sd:
        return first_yield
    return Point(bulge / shortfall, slope * bulge / shortfall)
