"""The confidence in a ratio between two fragilities that were fitted to the same records."""

import math
from collections.abc import Callable

import numpy as np

from ....analytics.arrays import Array
from ....analytics.fragility import Fragility, fit_lognormal, log_margin

Measure = Callable[[Fragility], float]


def paired_margin(first: Array, second: Array, of: Measure) -> float | None:
    """Half the confidence interval of ln(of(first) / of(second)).

    Each holds the lower and the upper capacities, with a column for each record. A record that
    is hard on one building tends to be hard on the other, and that error cancels in the ratio.
    """
    one, other = (fit and log_margin(fit, of) for fit in map(_fitted, (first, second)))
    if not (one and other):
        return None
    shared = 2 * _correlation(first, second, of) * one * other
    return math.sqrt(max(one**2 + other**2 - shared, 0.0))


def _fitted(capacities: Array) -> Fragility | None:
    return fit_lognormal(*capacities)


def _correlation(first: Array, second: Array, of: Measure) -> float:
    """Of the two estimates, by leaving each record out of both in turn; 0 if too few remain."""
    records = range(first.shape[1])
    fits = [_fitted(np.delete(each, out, axis=1)) for each in (first, second) for out in records]
    values = [of(fit) if fit else 0.0 for fit in fits]
    if len(records) < 3 or not all(0 < value < math.inf for value in values):
        return 0.0
    estimates = np.log(values).reshape(2, -1)
    return float(np.corrcoef(estimates)[0, 1]) if np.ptp(estimates, axis=1).all() else 0.0
