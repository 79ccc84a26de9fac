"""Sequential linear programming over device sizes, with a move limit for each."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.optimize import linprog

from ....analytics.arrays import Array
from .trial import COLLAPSED, Analyst, Trial

PENALTY = 200.0
"""Passing a limit by 1 % weighs at most as much as this many per cent of the total."""
DIFFERENCE = 0.02
"""The step of the finite differences, wide enough to ride over the corners of peak values."""
FIRST_REACH, LONGEST_REACH, SHORTEST_REACH = 0.4, 1.0, 0.003
"""Move limits, as shares of the largest size."""
MOST_SLOPES = 30
STEPS_ON_SLOPES = 4
"""Slopes cost a design for each size, and a step only one, so several steps share them."""
MOST_RETURNS, CLOSE_ENOUGH = 3, 4e-4
GAIN, PATIENCE = 1e-3, 3
"""The search ends after so many sets of slopes that together gain less than this."""


@dataclass(frozen=True, eq=False)
class Sizes:
    """The unknowns: the coefficients are `spread @ sizes`, and each size has its bounds."""

    spread: Array
    start: Array
    lower: Array
    upper: Array


@dataclass(frozen=True, eq=False)
class Slopes:
    """Of a trial's values (rows) by each size (columns)."""

    costs: Array
    usage: Array


def slopes_at(analyst: Analyst, spread: Array, sizes: Array, centre: Trial) -> Slopes:
    step = DIFFERENCE * sizes.max()
    around = analyst.nearby(centre, [spread @ each for each in sizes + step * np.eye(sizes.size)])
    costs = np.column_stack([each.costs - centre.costs for each in around])
    usage = np.column_stack([each.usage - centre.usage for each in around])
    return Slopes(costs / step, usage / step)


def allowance(usage: Array, slopes: Array, sizes: Array, target: float) -> Array:
    """The factor on each usage's distance from the target, up to which its slopes may carry it.

    A response that damping lowers goes about as 1/√c, so its inverse square is what is linear.
    """
    lowered = (slopes @ sizes < 0) & (usage > 0)
    return np.where(lowered, usage * (usage + target) / (2 * target**2), 1.0)


def minimise(
    analyst: Analyst,
    sizes: Sizes,
    target: float,
    note: Callable[[Trial], None],
    most_slopes: int = MOST_SLOPES,
) -> Trial:
    """The least total whose usage stays within the target, or else the least excess over it."""
    walk = _Walk(analyst, sizes, target)
    if walk.trial.worst >= COLLAPSED:
        return walk.trial
    merits = [walk.merit(walk.trial, PENALTY)]
    for _ in range(most_slopes):
        walk.advance(slopes_at(analyst, sizes.spread, walk.sizes, walk.trial))
        note(walk.trial)
        merits.append(walk.merit(walk.best, PENALTY))
        settled = len(merits) > PATIENCE and merits[-PATIENCE - 1] - merits[-1] < GAIN
        if walk.reach.max() < SHORTEST_REACH or (settled and walk.reach.min() < FIRST_REACH / 8):
            break
    return walk.best


class _Walk:
    def __init__(self, analyst: Analyst, sizes: Sizes, target: float) -> None:
        self.analyst, self.bounds, self.target = analyst, sizes, target
        self.sizes = np.clip(sizes.start, sizes.lower, sizes.upper)
        (self.trial,) = analyst.trials([sizes.spread @ self.sizes])
        self.best = self.trial
        self.reach = np.full(self.sizes.size, FIRST_REACH)
        self._last_move = np.zeros(self.sizes.size)

    def merit(self, trial: Trial, price: float) -> float:
        """The logarithm of the total, so that a price is a share of it, and the excess."""
        return math.log(trial.total) + price * max(trial.worst - self.target - CLOSE_ENOUGH, 0.0)

    def advance(self, slopes: Slopes) -> None:
        """Step for as long as these slopes lead somewhere, and tighten where they misled."""
        origin, reach, taken = self.sizes, self.reach.copy(), 0
        for _ in range(STEPS_ON_SLOPES):
            if self._stepped(slopes, reach):
                taken += 1
            elif taken:
                break
            else:
                self.reach /= 2
            reach /= 2
        move = self.sizes - origin
        turned = move * self._last_move < 0
        limited = np.abs(move) >= 0.99 * self.reach * origin.max()
        self.reach *= np.where(turned, 0.5, np.where(limited, 1.3, 0.85))
        self.reach, self._last_move = np.minimum(self.reach, LONGEST_REACH), move

    def _stepped(self, slopes: Slopes, reach: Array) -> bool:
        sizes, price = self._solved(self.sizes, self.trial, slopes, reach)
        trial = self._tried(sizes)
        # The limits curve away from their slopes; shorter steps come back to them.
        for _ in range(MOST_RETURNS):
            if not self.target + CLOSE_ENOUGH < trial.worst < COLLAPSED:
                break
            nearer, _ = self._solved(sizes, trial, slopes, reach, restoring=True)
            if (again := self._tried(nearer)).worst >= trial.worst:
                break
            sizes, trial = nearer, again
        if self.merit(trial, price) >= self.merit(self.trial, price) - 1e-6:
            return False
        self.sizes, self.trial = sizes, trial
        return True

    def _tried(self, sizes: Array) -> Trial:
        (trial,) = self.analyst.trials([self.bounds.spread @ sizes])
        if self.merit(trial, PENALTY) < self.merit(self.best, PENALTY):
            self.best = trial
        return trial

    def _solved(
        self, sizes: Array, trial: Trial, slopes: Slopes, reach: Array, restoring: bool = False
    ) -> tuple[Array, float]:
        """The linear programme's sizes, and what its limits are worth, as a penalty.

        The unknowns are the moves up and down, the total and the excess. The excess has a high
        price, so that there is always a solution. To restore, the least move is sought.
        """
        unit, count = sizes.max(), sizes.size
        factors = allowance(trial.usage, slopes.usage, sizes, self.target)[:, None]
        costs, usage = slopes.costs * unit / trial.total, slopes.usage * unit / factors
        rows = np.block(
            [
                [costs, -costs, -np.ones((len(costs), 1)), np.zeros((len(costs), 1))],
                [usage, -usage, np.zeros((len(usage), 1)), -np.ones((len(usage), 1))],
            ]
        )
        room = np.concatenate([-trial.costs / trial.total, self.target - trial.usage])
        up = np.minimum(reach, (self.bounds.upper - sizes) / unit)
        down = np.minimum(reach, (sizes - self.bounds.lower) / unit)
        moving = np.full(2 * count, 1.0 if restoring else 1e-6)
        found = linprog(
            [*moving, 0.1 if restoring else 1.0, PENALTY],
            A_ub=rows,
            b_ub=room,
            bounds=[*((0, max(most, 0)) for most in (*up, *down)), (None, None), (0, None)],
        )
        if not found.success:
            return sizes, PENALTY
        moved = sizes + unit * (found.x[:count] - found.x[count : 2 * count])
        worth = -found.ineqlin.marginals[len(costs) :].sum()
        price = min(max(2 * worth, 2.0), PENALTY)
        return np.clip(moved, self.bounds.lower, self.bounds.upper), price
