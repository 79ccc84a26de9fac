"""Rules that combine the peaks of modes."""

import numpy as np

from .arrays import Array


def cqc_correlation(omega: Array, damping: Array) -> Array:
    """ρ_ij of the complete quadratic combination: the correlation of modes under white noise.

    The form for unequal damping ratios (Der Kiureghian 1981). omega in rad/s.
    """
    r = omega / omega[:, None]
    row, column = damping[:, None], damping
    above = 8 * np.sqrt(row * column) * (row + r * column) * r**1.5
    below = (1 - r**2) ** 2 + 4 * row * column * r * (1 + r**2) + 4 * (row**2 + column**2) * r**2
    return np.divide(above, below, out=np.ones_like(r), where=below > 0)


def combine(modal: Array, correlation: Array) -> Array:
    """√(Σρ_ij·r_i·r_j) of signed peaks, one row a mode. The identity matrix makes it SRSS."""
    return np.sqrt(np.maximum((modal * (correlation @ modal)).sum(axis=0), 0.0))
