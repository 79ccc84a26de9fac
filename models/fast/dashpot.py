"""The force of a dashpot in series with a spring after one step, as a table."""

from functools import lru_cache

import numpy as np

from ...analytics.arrays import Array
from .kernel import KNOTS


@lru_cache(maxsize=512)
def force_law(c: float, alpha: float, compliance: float) -> Array:
    """Intercept (kN) and slope (kN·s/m) of the force against the trial rate, a row a knot.

    The force solves 1.5·compliance·F + (F/c)^(1/alpha) = trial rate, where the compliance is
    1/(K·step). Solving it beforehand leaves the time loop no iteration that could fail. The table
    rises throughout, so it only ever takes energy out, and it is exact for alpha = 1.
    """
    if c == 0:
        return np.zeros((len(KNOTS) - 1, 2))
    rates = KNOTS[1:]
    # Each term alone bounds the force from above, and Newton's method converges from there.
    force = np.minimum(rates / (1.5 * compliance), c * rates**alpha)
    correction = np.ones_like(force)
    while np.abs(correction).max() > 1e-9:
        spring, dashpot = 1.5 * compliance * force, (force / c) ** (1 / alpha)
        correction = (spring + dashpot - rates) / (spring + dashpot / alpha)
        force *= 1 - correction
    force = np.append(0.0, force)
    slope = np.diff(force) / np.diff(KNOTS)
    return np.column_stack([force[:-1] - slope * KNOTS[:-1], slope])
