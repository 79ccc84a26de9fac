"""From sizes that can be any to a design that can be ordered: products, classes and places."""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ....analytics.arrays import Array
from .choices import Chooser, catalogue_options, class_options
from .optimiser import slopes_at
from .search import Search
from .surrogate import Surrogate
from .trial import COLLAPSED, Trial

CHOICES_BY_PLACES, FEWEST_CHOICES = 160, 6
"""The first over the number of places is how many of the chooser's proposals are tried."""
FEW_PLACES = 6
"""Among so few, every set of fewer places is tried; among more, the smallest devices go first."""


def best_orderable(search: Search, start: Array | None) -> Trial:
    """The best design that the schedule allows, with its coefficients as they are written."""
    space, surrogate = search.space, search.surrogate
    objective, free = surrogate.prover.objective, search.free_optimum(start)
    tidy = search.tidied(free)
    (best,) = surrogate.as_ordered([space.nearest(tidy.c)])
    if (space.catalogue or objective.class_prices) and objective.name != "largest-force":
        best = _chosen(search, free, best)
    if objective.name == "cost" and (fewer := _in_fewer_places(search, tidy)):
        all_open = surrogate.trial(np.maximum(fewer.c, search.lower))
        best = _chosen(search, all_open, min(best, fewer, key=search.rank))
    if space.catalogue:
        best = _a_size_at_a_time(search, best)
    search.note("rounded", best)
    return best


def _in_fewer_places(search: Search, current: Trial) -> Trial | None:
    """The cheapest on the way down to the fewest places that pass. Slopes do not see so far."""
    space, quick, priced = search.space, search.under(search.surrogate), []
    while (count := int(np.count_nonzero(current.c))) > 1:
        sizes = current.c / space.typical
        choices = [np.argsort(-sizes)[: count - math.ceil(count / 5)]]
        if space.size <= FEW_PLACES:
            choices = [*itertools.combinations(range(space.size), count - 1)]
        start = np.where(sizes > 0, sizes, sizes.sum() / count) * space.typical
        tried = [quick.among(np.isin(np.arange(space.size), kept), start) for kept in choices]
        current = min(tried, key=search.rank)
        if not search.accepts(current):
            break
        passing = [space.nearest(search.in_types(each).c) for each in tried if search.accepts(each)]
        priced += search.surrogate.as_ordered(passing)
    return min(priced, key=search.rank, default=None)


def _chosen(search: Search, known: Trial, best: Trial) -> Trial:
    """Products or force classes for the places, tried in the order of their foreseen cost.

    The slopes are taken at `known`, which has a device in every place, however small.
    """
    space, surrogate = search.space, search.surrogate
    if known.worst >= COLLAPSED or known.forces is None:
        return best
    objective, required = surrogate.prover.objective, surrogate.required_forces(known.c)
    slopes = slopes_at(surrogate, np.diag(space.typical), known.c / space.typical, known)
    if space.catalogue:
        options = catalogue_options(space, objective, known, required)
    else:
        options = class_options(space, objective, known, required, search.upper)
    chooser = Chooser(options, space, slopes.usage, known, 1 - search.margin)
    for _ in range(math.ceil(search.effort * max(CHOICES_BY_PLACES // space.size, FEWEST_CHOICES))):
        choice = chooser.next(under=best.total if search.accepts(best) else math.inf)
        if choice is None:
            break
        c, capacity = choice
        if not space.catalogue:
            capped = search.under(_Capped(surrogate, capacity * known.forces / required))
            c = space.nearest(capped.in_types(capped.among(c > 0, c, "classes")).c)
        if (trial := surrogate.trial(c)).worst < COLLAPSED:
            chooser.learn(trial)
        (trial,) = surrogate.as_ordered([c])
        search.note("catalogue" if space.catalogue else "classes", trial)
        best = min(best, trial, key=search.rank)
    return best


def _a_size_at_a_time(search: Search, best: Trial) -> Trial:
    """Go down the catalogue, or up from a design that fails, for as long as that helps."""
    sizes, types = search.space.sizes, search.space.types
    while True:
        chosen = np.searchsorted(sizes, best.c)
        nearby = [
            sizes[choice]
            for choice in _neighbours(chosen, sizes.size - 1)
            if 0 < len(set(choice[choice > 0])) <= (types or sizes.size)
            and not (search.accepts(best) and choice.sum() > chosen.sum())
        ]
        challenger = min(search.surrogate.as_ordered(nearby), key=search.rank, default=best)
        if search.rank(challenger) >= search.rank(best):
            return best
        best = challenger
        search.note("catalogue", best)


def _neighbours(chosen: NDArray[np.intp], last: int) -> Iterator[NDArray[np.intp]]:
    """One place, or all those of one type, a size up or down the catalogue. Among few places,
    also one up and another down."""
    single = np.eye(chosen.size, dtype=int)
    alike = [chosen == size for size in np.unique(chosen) if (chosen == size).sum() > 1]
    pairs = itertools.combinations(single, 2) if chosen.size <= FEW_PLACES else ()
    for moved in (*single, *alike, *(one - other for one, other in pairs)):
        for choice in (chosen - moved, chosen + moved):
            if choice.min() >= 0 and choice.max() <= last:
                yield choice


class _Capped:
    """The surrogate with one more limit for each place: the force that its class can take."""

    def __init__(self, surrogate: Surrogate, most_force: Array) -> None:
        self.surrogate, self.most_force = surrogate, np.where(most_force > 0, most_force, math.inf)

    def trials(self, designs: Sequence[Array]) -> list[Trial]:
        return [*map(self._capped, self.surrogate.trials(designs))]

    def nearby(self, centre: Trial, designs: Sequence[Array]) -> list[Trial]:
        return [*map(self._capped, self.surrogate.nearby(self.surrogate.trial(centre.c), designs))]

    def _capped(self, trial: Trial) -> Trial:
        if trial.forces is None:
            return trial
        return replace(trial, usage=np.append(trial.usage, trial.forces / self.most_force))
