"""Choosing a product or a force class for each place, or none: a mixed-integer programme on the
slopes, which proposes what the fast engine then tries."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp

from ....analytics.arrays import Array
from .objective import Objective, places
from .optimiser import allowance
from .space import Space
from .trial import Trial

SLACKS = (0.0, 0.03, 0.1, 0.25)
"""How far over its limits the slopes may put a proposal, once none is left within them."""
NEAR_LIMIT = 0.4
"""A usage below this is left out of the programme."""
_SOLVER = {"mip_rel_gap": 0.005, "node_limit": 300}


@dataclass(frozen=True, eq=False)
class Options:
    """Places × options. An option lets a place's coefficient be from `least` to `most`."""

    price: Array
    least: Array
    most: Array
    capacity: Array
    """The force that it may be ordered for; 0 where the place cannot take it."""


def catalogue_options(space: Space, objective: Objective, known: Trial, required: Array) -> Options:
    """Forces are taken to grow as the coefficients do, from the `required` ones of a design."""
    sizes = np.tile(space.sizes[1:], (space.size, 1))
    capacity = np.array([product.force or math.inf for product in space.catalogue])
    growth = sizes / known.c[:, None]
    each = sizes
    if objective.name == "cost":
        each = np.array([product.price or 0.0 for product in space.catalogue])
    elif objective.name == "force" and known.forces is not None:
        each = growth * known.forces[:, None]
    # The velocity falls as a device grows, so only one that is far too weak is ruled out.
    possible = growth * required[:, None] <= 2 * capacity
    capacity = np.where(possible, np.minimum(capacity, 1e12), 0.0)
    return Options(_priced(space, objective, each), sizes, sizes, capacity)


def class_options(
    space: Space, objective: Objective, known: Trial, required: Array, largest: Array
) -> Options:
    classes, prices = np.transpose([*objective.class_prices.items()])
    most = np.minimum(np.outer(known.c / required, classes), largest[:, None])
    capacity = np.tile(classes, (space.size, 1))
    return Options(_priced(space, objective, prices), 0 * most, most, capacity)


def _priced(space: Space, objective: Objective, each: Array) -> Array:
    opened = objective.place_price * space.summed([*map(places, space.patterns)])
    return opened[:, None] + space.counts[:, None] * each


class Chooser:
    """The unknowns are the sizes, a switch for each place's options, and one for each option."""

    def __init__(
        self, options: Options, space: Space, slopes: Array, known: Trial, target: float
    ) -> None:
        self.options, self.slopes, self.target = options, slopes, target
        self.typical, self.types = space.typical, space.types if space.catalogue else None
        self.anchors, self.proposed, self.slack = [known], list[Array](), 0

    def learn(self, tried: Trial) -> None:
        """The slopes are also hung on the latest design, where they are nearer the truth."""
        if tried.worst > self.target:
            self.anchors = [self.anchors[0], *self.anchors[1:][-2:], tried]

    def next(self, under: float) -> tuple[Array, Array] | None:
        """The coefficients and capacities of the cheapest choice that is foreseen to pass, costs
        less than `under`, and is new."""
        while self.slack < len(SLACKS):
            if (found := self._solved(under)) is not None:
                return found
            self.slack += 1
        return None

    def _solved(self, under: float) -> tuple[Array, Array] | None:
        options, (count, kinds) = self.options, self.options.price.shape
        price = options.price.ravel() / options.price.max()
        by_place = np.kron(np.eye(count), np.ones(kinds))
        unknowns = count + price.size + kinds
        parts = {"sizes": slice(count), "on": slice(count, -kinds), "used": slice(-kinds, None)}

        def held(low: float, high: Any, **blocks: Any) -> LinearConstraint:
            rows = np.zeros((max(len(np.atleast_2d(b)) for b in blocks.values()), unknowns))
            for name, block in blocks.items():
                rows[:, parts[name]] = block
            return LinearConstraint(rows, low, high)

        least, most = (
            -by_place * (c / self.typical[:, None]).ravel() for c in (options.least, options.most)
        )
        constraints = [
            held(0, 1, on=by_place),
            held(1, np.inf, on=np.ones(price.size)),
            held(0, np.inf, sizes=np.eye(count), on=least),
            held(-np.inf, 0, sizes=np.eye(count), on=most),
            held(0, 0.999 * under / options.price.max(), on=price),
            held(0, 0, on=np.where(options.capacity.ravel() == 0, 1.0, 0.0)),
            *(held(-np.inf, each.sum() - 1, on=2 * each - 1) for each in self.proposed),
            *(held(-np.inf, room, sizes=rows) for rows, room in map(self._limits, self.anchors)),
        ]
        if self.types:
            each_kind = np.tile(np.eye(kinds), (count, 1))
            constraints.append(held(-np.inf, 0, on=np.eye(price.size), used=-each_kind))
            constraints.append(held(0, self.types, used=np.ones(kinds)))
        switches = np.arange(unknowns) >= count
        upper: Any = np.where(switches, 1, np.inf)
        found = milp(
            np.concatenate([np.zeros(count), price, np.zeros(kinds)]),
            constraints=constraints,
            integrality=switches,
            bounds=Bounds(0, upper),
            options=dict(_SOLVER),
        )
        if found.x is None:
            return None
        on = found.x[count:-kinds].round()
        self.proposed.append(on)
        on = on.reshape(count, kinds)
        return (on * options.most).sum(axis=1), (on * options.capacity).sum(axis=1)

    def _limits(self, anchor: Trial) -> tuple[Array, Array]:
        sizes, target = anchor.c / self.typical, self.target * (1 + SLACKS[self.slack])
        room = allowance(anchor.usage, self.slopes, sizes, target) * (target - anchor.usage)
        near = anchor.usage >= min(NEAR_LIMIT, anchor.worst)
        return self.slopes[near], (room + self.slopes @ sizes)[near]
