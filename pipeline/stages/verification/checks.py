"""The checks of the verdict, each with its governing storey, record and bound."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

import numpy as np

from ...results.design import Schedule
from ...results.runs import Check
from .cases import Outcome, complete, runs_of
from .criteria import Criterion, criteria_of

NO_VALUE = "No value: not every run completed."


def rated(
    name: str, title: str, demand: float | None, limit: float, ratio: float | None, **fields: Any
) -> Check:
    """A check that is met if it has a ratio, and that is no more than 1."""
    met = ratio is not None and bool(ratio <= 1)
    return Check(
        name=name, title=title, demand=demand, limit=limit, ratio=ratio, passed=met, **fields
    )


def unmet(name: str, title: str, limit: float, note: str = NO_VALUE, **fields: Any) -> Check:
    """A check that has no value."""
    return rated(name, title, None, limit, None, note=note, **fields)


def level_checks(verified: Sequence[Outcome], bare: Outcome, can_yield: bool) -> list[Check]:
    """`verified` holds one hazard level's outcomes of the final model, one for each bound."""
    has = {None: True, "yielding": can_yield, "dampers": bool(verified[0].case.layout)}
    criteria = [each for each in criteria_of(bare.case.level.checks) if has[each.needs]]
    checks = [_check(criterion, verified, bare) for criterion in criteria]
    return [*checks, _collapse(verified)] if can_yield else checks


def _check(criterion: Criterion, verified: Sequence[Outcome], bare: Outcome) -> Check:
    name, title, level = criterion.name, criterion.title, bare.case.level
    limits = criterion.limit(level.checks)
    fields = {"kind": criterion.kind, "minimum": criterion.minimum}
    for outcome in [*verified, bare] if criterion.over_bare else verified:
        if not outcome.complete:
            note = f"No value: not every run of the {outcome.case} completed."
            return unmet(name, title, limits.min(), note, level=level.name, **fields)
    worst = max(verified, key=lambda outcome: criterion.usage(outcome, bare).max())
    usage = criterion.usage(worst, bare)
    index = int(usage.argmax())
    demand = criterion.demand(worst, bare)[index]
    limit = np.broadcast_to(limits, usage.shape)[index]
    peaks = worst.each(criterion.peak)
    storey = index + 1 if peaks.ndim > 1 else None
    run = worst.worst_run(peaks[:, index] if storey else peaks)
    return rated(name, title, demand, limit, usage[index], storey=storey, **run.names, **fields)


def _collapse(verified: Sequence[Outcome]) -> Check:
    name, title, level = "collapse", "Collapses", verified[0].case.level.name
    if collapsed := [run for run in runs_of(verified) if run.response.status == "collapsed"]:
        first = collapsed[0]
        cause = f"Under {first.record}: {first.response.message.rstrip('.')}."
        return rated(name, title, len(collapsed), 0, None, note=cause, **first.names)
    if not complete(verified):
        return unmet(name, title, 0, "No value: not every run finished.", level=level)
    return Check(name=name, title=title, level=level, demand=0, limit=0, ratio=None, passed=True)


def capacity_checks(schedule: Schedule, verified: Sequence[Outcome]) -> Iterator[Check]:
    """What each type must carry, margins included, against its catalogue or class capacity."""
    for device in schedule.types:
        for what, kind, demand, capacity in (
            ("force", "force", device.required_force, device.force_capacity),
            ("stroke", "displacement", device.required_stroke, device.stroke_capacity),
        ):
            if capacity is None:
                continue
            name, title = f"{what}_capacity", f"{what.capitalize()} capacity of {device.name}"
            ratio = None if demand is None else demand / capacity
            note = "With the schedule's margins." if demand else "No value: a run is unfinished."
            where = _governing(verified, f"damper_{what}", device.storeys) if demand else {}
            yield rated(name, title, demand, capacity, ratio, kind=kind, note=note, **where)


def _governing(verified: Sequence[Outcome], name: str, storeys: list[int]) -> dict[str, Any]:
    outcome, storey = max(
        product(verified, storeys), key=lambda pair: pair[0].suite(name)[pair[1] - 1]
    )
    return outcome.worst_run(outcome.each(name)[:, storey - 1]).names | {"storey": storey}
