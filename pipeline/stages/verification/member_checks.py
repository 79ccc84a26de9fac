"""`[checks] members`: demand over capacity in every member of a frame."""

from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from typing import get_args

import numpy as np

from ....analytics.arrays import Array
from ...project.checks import Performance
from ...results.runs import Check
from ...results.verdict import MISSING_CAPACITY
from ..motions.motion import some_of
from .cases import Outcome, complete
from .checks import rated, unmet

TITLES = {
    "rotation": "Member rotation",
    "shear": "Member shear",
    "interaction": "Axial force with bending",
}
_KEYS = {"rotation": "rotation", "shear": "shear", "interaction": "moment, compression, tension"}


@lru_cache(maxsize=16)
def ratios_by_run(outcome: Outcome) -> dict[str, Array]:
    """Runs × members, for each of `TITLES`. The outcome must have its envelopes."""
    from ....models.frame.capacity import ratios_of  # a shear building should not wait for it

    checks = outcome.case.level.checks
    level = get_args(Performance).index(checks.performance) % 3
    skeleton = outcome.frame.skeleton
    return ratios_of(skeleton, outcome.envelopes, level, checks.confidence_factor)._asdict()


def suite_ratios(outcomes: Sequence[Outcome]) -> dict[str, Array]:
    """By member: the suite's statistic, the worst over the outcomes. NaN is a missing capacity."""
    return {
        name: np.max([each.statistic(ratios_by_run(each)[name]) for each in outcomes], axis=0)
        for name in TITLES
    }


def member_checks(bounds: Sequence[Outcome]) -> Iterator[Check]:
    """`bounds` holds one level's outcomes of the final model."""
    level = bounds[0].case.level.name
    missing = partial(unmet, MISSING_CAPACITY, "Member capacities", 1.0, level=level)
    if not complete(bounds):
        yield unmet("members", "Members", 1.0, level=level)
        return
    if not all(outcome.envelopes for outcome in bounds):
        yield missing("Members are missing: this model has none to check. Describe it as a frame.")
        return
    members = bounds[0].frame.skeleton.members
    lacking: dict[str, dict[str, None]] = {}
    for name, values in suite_ratios(bounds).items():
        if np.nan_to_num(values).any():
            yield _check(name, np.nan_to_num(values), bounds)
        for index in np.flatnonzero(np.isnan(values)):
            lacking.setdefault(members[index].section.name, {})[_KEYS[name]] = None
    if lacking:
        named = some_of([f'"{name}" ({", ".join(keys)})' for name, keys in lacking.items()], 3)
        yield missing(f"Capacities are missing for {named}. Give the section a capacity.")


def _check(name: str, values: Array, bounds: Sequence[Outcome]) -> Check:
    index, ratio = int(values.argmax()), values.max()
    worst = max(bounds, key=lambda each: each.statistic(ratios_by_run(each)[name][:, index]))
    member, over = worst.frame.skeleton.members[index], int((values > 1).sum())
    note = f"The worst is {member.name}"
    note += f", at {worst.case.level.checks.performance.replace('-', ' ')}" * (name == "rotation")
    note += f"; {over} members exceed their capacity." if over > 1 else "."
    where = worst.worst_run(ratios_by_run(worst)[name][:, index]).names | {"storey": member.storey}
    return rated(f"member_{name}", TITLES[name], ratio, 1.0, ratio, note=note, **where)
