"""Lateral load patterns of a pushover: each floor's share of the base shear, bottom to top."""

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Array


def shaped_pattern(masses: ArrayLike, shape: ArrayLike) -> Array:
    """F_i ∝ m_i·φ_i; EN 1998-1, Annex B. Masses in t; the shape is dimensionless."""
    forces = np.multiply(masses, shape, dtype=float)
    return forces / forces.sum()


def power_shape(heights: ArrayLike, exponent: float) -> Array:
    """φ_i = (z_i / H)^k for storey heights in m: uniform at k = 0, triangular at k = 1."""
    elevation = np.cumsum(np.asarray(heights, dtype=float))
    return (elevation / elevation[-1]) ** exponent


def power_exponent(period: float) -> float:
    """k of ASCE 7's vertical distribution: 1 up to a period of 0.5 s and 2 from 2.5 s."""
    return float(np.interp(period, (0.5, 2.5), (1.0, 2.0)))


def ai_factors(masses: ArrayLike, period: float) -> Array:
    """A_i = 1 + (1/√a_i − a_i)·2T/(1 + 3T), where a_i is the share of the mass above storey i.

    Japan's Building Standard Law; it gives Table 2 of Hao and Zhang (2016). T in s.
    """
    carried = _carried(masses)
    return 1 + (1 / np.sqrt(carried) - carried) * 2 * period / (1 + 3 * period)


def ai_pattern(masses: ArrayLike, period: float) -> Array:
    """The forces whose storey shears are A_i times the weight above. Masses in t, T in s."""
    return -np.diff(ai_factors(masses, period) * _carried(masses), append=0.0)


def storey_shears(floor_forces: ArrayLike) -> Array:
    """The sum of the forces above each storey."""
    return np.cumsum(np.asarray(floor_forces, dtype=float)[::-1])[::-1]


def _carried(masses: ArrayLike) -> Array:
    above = storey_shears(masses)
    return above / above[0]
