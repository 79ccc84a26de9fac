"""Devices that reach their end stop or fail. One run is enough, whatever the suite's statistic."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ....analytics.arrays import Array
from ....analytics.layout import Layout
from ....models.response import DeviceUse, Response
from ...results.base import Kind
from ...results.design import Schedule
from ...results.runs import Check
from ..schedule.order import Designed
from .cases import FINISHED, Outcome, complete, peak, runs_of
from .checks import unmet

OVERLOADED = 1.10
"""One record's share of a capacity from which a checker must be told."""


class _Limit(NamedTuple):
    name: str
    title: str
    kind: Kind
    key: str
    """Of a `Damper`."""
    event: str
    """Of a `DeviceUse`."""
    verb: str


_STOP = _Limit(
    "end_stop", "End stop", "displacement", "stroke_limit", "stopped", "reached its stop"
)
_FAILURE = _Limit("device_failure", "Device failure", "force", "failure_force", "failed", "failed")
LIMIT_CHECKS = (_STOP.name, _FAILURE.name)
NEAR = 0.95
"""Past this share of a limit, a small error can decide whether it is reached."""


def limit_checks(verified: Sequence[Outcome], designed: Designed) -> Iterator[Check]:
    """`verified` holds one hazard level's outcomes of the final model, one for each bound."""
    for limit in (_STOP, _FAILURE):
        if stated := [value for it in designed.layout if (value := getattr(it, limit.key))]:
            yield _check(limit, verified, designed, min(stated))


def _check(limit: _Limit, verified: Sequence[Outcome], designed: Designed, least: float) -> Check:
    shares = {
        (run, use): share
        for run in runs_of(verified)
        if run.response.status in FINISHED
        for use, share in _shares(limit, run.response, designed.layout)
    }
    times = {(run, use): getattr(use, limit.event) for run, use in shares}
    reached = [each for each, time in times.items() if time is not None]
    if not reached and not complete(verified):
        level = verified[0].case.level.name
        return unmet(limit.name, limit.title, least, kind=limit.kind, level=level)
    run, use = max(reached or shares, key=lambda each: (shares[each], -(times[each] or 0)))
    damper, ratio, note = designed.layout[use.group], shares[run, use], "The nearest of any run."
    if reached:
        others = len({run for run, _ in reached}) - 1
        note = f"Under {run.record}, {_event(limit, use, designed)}"
        note += f"; so did a device in {others} other run(s)." if others else "."
    return Check(
        name=limit.name,
        title=limit.title,
        kind=limit.kind,
        demand=ratio * getattr(damper, limit.key),
        limit=getattr(damper, limit.key),
        ratio=ratio,
        passed=not reached and ratio < 1,
        storey=damper.storey,
        note=note,
        **run.names,
    )


def _shares(limit: _Limit, response: Response, layout: Layout) -> Iterator[tuple[DeviceUse, float]]:
    """How much of the limit a run used, in each group that has it."""
    peaks = response.peaks
    for use in response.device_use:
        if not (most := getattr(layout[use.group], limit.key)):
            continue
        if limit is _FAILURE:
            held = float(peaks.device_force[use.group]) if peaks else 0.0
            yield use, (max(held, most) if use.failed else held) / most
        elif peaks and use.stopped and not use.failed:
            # A piston goes no farther than its stop, so from there the brace's stretch counts too.
            yield use, max(use.travel, float(peaks.device_stroke[use.group])) / most
        else:
            yield use, use.travel / most


def short_of_margins(
    schedule: Schedule | None, designed: Designed, checks: Sequence[Check]
) -> Iterator[str]:
    """A limit that no run reaches can still be less than the schedule requires."""
    failed = {check.name for check in checks if not check.passed}
    placed = list(zip(designed.devices, designed.layout, strict=True))
    for limit, what, words in ((_STOP, "stroke", "stops"), (_FAILURE, "force", "breaks")):
        shares = [
            ((getattr(kind, f"required_{what}") or 0.0) / most, kind.name)
            for kind in (schedule.types if schedule else ())
            for device, damper in placed
            if device.type == kind.name and (most := getattr(damper, limit.key))
        ]
        share, name = max(shares, default=(0.0, ""))
        if share > 1 and limit.name not in failed:
            yield f"The schedule requires {share:.2f} times the {what} at which {name} {words}."


def overloaded_devices(
    schedule: Schedule | None,
    designed: Designed,
    verified: Sequence[Outcome],
    checks: Sequence[Check],
) -> Iterator[str]:
    """The suite's mean can meet a device's capacity that one record far exceeds."""
    if schedule is None or not complete(verified):
        return
    kinds = {kind.name: kind for kind in schedule.types}
    failed = {check.name for check in checks if not check.passed}
    for what in ("force", "stroke"):
        shares = []
        for run in runs_of(verified):
            limits = getattr(run.outcome.case.level.checks, f"damper_{what}_limit")
            peaks = peak(run.response, designed.layout, f"device_{what}")
            for device, value in zip(designed.devices, peaks, strict=True):
                own = getattr(kinds[device.type], f"{what}_capacity")
                stated = filter(None, (own, limits and limits[device.damper.storey - 1]))
                shares.append((value / min(stated, default=math.inf), run.record, device.type))
        share, record, name = max(shares)
        if share > OVERLOADED and failed.isdisjoint((f"damper_{what}", f"{what}_capacity")):
            yield (
                f"Under {record}, {name} takes {share:.1f} times its {what} capacity; "
                "only the suite's mean is within it."
            )


def limit_shares(response: Response, layout: Layout) -> Array:
    """For each group, the larger share of its stop and of its strength that a run used."""
    shares = np.zeros(len(layout))
    for limit in (_STOP, _FAILURE):
        for use, share in _shares(limit, response, layout):
            shares[use.group] = max(shares[use.group], share)
    return shares


def nearly_reaches(response: Response, layout: Layout) -> bool:
    shares = limit_shares(response, layout)
    return bool(((shares > NEAR) & (shares < 1)).any())


def first_events(uses: Sequence[DeviceUse], designed: Designed) -> Iterator[str]:
    """In words: the first device to reach its stop, and the first to fail."""
    for limit in (_STOP, _FAILURE):
        first = min(uses, key=lambda use: getattr(use, limit.event) or math.inf, default=None)
        if first and getattr(first, limit.event):
            yield _event(limit, first, designed)


def _event(limit: _Limit, use: DeviceUse, designed: Designed) -> str:
    damper = designed.layout[use.group]
    places = [f"storey {damper.storey}"]
    if damper.at is not None:
        places.append(f"on {'y' if damper.along == 'x' else 'x'} = {damper.at:g} m")
    if damper.bays:
        places.append(f"bay {' or '.join(map(str, damper.bays))}")
    if designed.design and (named := designed.design.dampers[use.group].mounts):
        places = [places[0], *(it.place for it in named)] if named[0].place else places
    name = f"damper {designed.devices[use.group].type} in {', '.join(places)}"
    return f"{name} {limit.verb} at {getattr(use, limit.event):.2f} s"
