"""What would change a checker's mind, although no check failed on it."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ...project.checks import DEFAULT_SAFETY_DRIFT
from ...results.forces import Forces
from ...results.overloads import Overload, lifted_supports, overloaded_members, overloaded_supports
from ...results.runs import Check
from ..levels import NO_RESIDUAL, Level
from ..sizing.sizing import Aim
from .cases import Outcome, all_verified, bare_outcomes, complete, verified_outcomes, worst_of
from .target import suite_rule_check, target_checks

FEWEST_RECORDS = 3
WORSE = 1.10
"""Dampers have made a peak worse once it is so many times the bare building's."""


def reservations(
    aims: Sequence[Aim], outcomes: Sequence[Outcome], can_yield: bool, checks: Sequence[Check]
) -> Iterator[str]:
    """Gravest first. What is a check, passed or failed, is not said again."""
    bare, by_level = bare_outcomes(outcomes), verified_outcomes(outcomes)
    checked = {(check.name, check.level) for check in checks}
    for level in by_level:
        if ("suite_rule", level.name) not in checked:
            yield from _missed_rule(level)
    yield from _collapses(outcomes)
    if not can_yield and any(level.checks.residual_drift_limit for level in by_level):
        yield NO_RESIDUAL
    for check in target_checks(aims, outcomes, can_yield):
        if not check.passed and (check.name, check.level) not in checked:
            yield _missed_target(check)
    if aims and (unsized := {*outcomes[0].directions} - {aim.along for aim in aims} - {None}):
        yield f"No dampers act along {unsized.pop()}, so the sizing target is not sought there."
    yield from _unchecked_members(by_level)
    for level, bounds in by_level.items():
        yield from _unlimited_drift(level, bounds)
    yield from _made_worse(by_level, bare)
    for level in by_level:
        yield from _few_records(level)


def force_reservations(forces: Forces | None) -> Iterator[str]:
    """No check looks at supports, so they are named even where members are checked."""
    if forces is None:
        return
    if lifted := lifted_supports(forces):
        worst = lifted[0]
        count = "one support" if len(lifted) == 1 else f"{len(lifted)} supports"
        size = f"{worst.uplift / worst.gravity:.2g} times its" if worst.gravity > 0 else "without"
        before = ", and also without dampers" if worst.bare and worst.bare.uplift else ""
        yield f"There is uplift at {count}, most at {worst.place}: {size} gravity load{before}."
    checked = forces.checked == forces.levels
    members, supports = [] if checked else overloaded_members(forces), overloaded_supports(forces)
    counted = [
        f"{len(found)} {what}{'s' * (len(found) > 1)}"
        for what, found in (("member", members), ("support", supports))
        if found
    ]
    if counted:
        yield (
            f"The dampers load {' and '.join(counted)} over a tenth more than the bare building: "
            f"{_rise((members or supports)[0])}."
        )


def _rise(found: Overload) -> str:
    if found.damped > 10 * found.bare:
        return f"{found.name} has a {found.action} that it hardly had"
    return f"{found.action} in {found.name} rises {100 * (found.damped / found.bare - 1):.0f} %"


def _missed_rule(level: Level) -> Iterator[str]:
    check = suite_rule_check(level)
    if check is None or check.passed:
        return
    if check.demand is not None and check.demand < check.limit:
        reached = f"{100 * check.demand:.1g}" if check.demand < 0.01 else int(100 * check.demand)
        yield (
            f"The records reach {reached} % of the {level.name} spectrum, "
            f"where the rule asks {100 * check.limit:.0f} %."
        )
    else:
        yield f"The {level.name} records miss their rule: {check.note[0].lower()}{check.note[1:]}"


def _few_records(level: Level) -> Iterator[str]:
    count = len(level.suite.motions)
    if level.own_suite and count < FEWEST_RECORDS:
        records = "one record" if count == 1 else f"{count} records"
        yield f"The {level.name} level has {records}, where codes ask for {FEWEST_RECORDS} or more."


def _collapses(outcomes: Sequence[Outcome]) -> Iterator[str]:
    """At the least extra intensity at which the building as designed comes down."""
    final = all_verified(outcomes)[0].case.model
    extra = [o for o in outcomes if o.case.model == final and not o.case.level.checked]
    for outcome in sorted(extra, key=lambda outcome: outcome.case.level.scale):
        if count := sum(response.status == "collapsed" for response in outcome.responses):
            yield (
                f"The building collapses in {count} of {len(outcome.responses)} runs at "
                f"{outcome.case.level.scale:g} times the design records."
            )
            return


def _missed_target(check: Check) -> str:
    if check.demand is None:
        return "The sizing target cannot be checked, as not every run completed."
    measure = check.title.removeprefix("Target: ")
    return f"The sizing target is missed: {measure} is {check.demand:.2f}. {check.note}"


def _unchecked_members(by_level: Mapping[Level, Sequence[Outcome]]) -> Iterator[str]:
    """A level does not inherit the member checks, so they can pass below the one that governs."""
    drifts = {
        level: worst_of(bounds, "drift_ratio").max()
        for level, bounds in by_level.items()
        if all(outcome.envelopes for outcome in bounds)
    }
    checked = [drift for level, drift in drifts.items() if level.checks.members]
    for level, drift in drifts.items():
        if checked and drift > max(checked):
            yield (
                f"Members are not checked at the {level.name} level, where the drift is "
                f"{drift / max(checked):.1f} times as large. Set members = true in its checks."
            )


def _unlimited_drift(level: Level, bounds: Sequence[Outcome]) -> Iterator[str]:
    checks = level.checks
    if checks.drift_limit or checks.sri_beta_limit or not complete(bounds):
        return
    drift = worst_of(bounds, "drift_ratio").max()
    if drift > DEFAULT_SAFETY_DRIFT:
        yield f"Drift reaches {100 * drift:.1f} % at the {level.name} level, with no limit on it."


def _made_worse(
    by_level: Mapping[Level, Sequence[Outcome]], bare: Mapping[Level, Outcome]
) -> Iterator[str]:
    """Each peak is named once, at the level where it rises most."""
    most: dict[str, tuple[float, str]] = {}
    for level, bounds in by_level.items():
        for what, gain in _gains(bounds, bare[level]).items():
            if gain > most.get(what, (WORSE,))[0]:
                most[what] = gain, level.name
    rises: dict[str, list[str]] = {}
    for what, (gain, name) in most.items():
        rises.setdefault(name, []).append(f"{what} by {100 * (gain - 1):.0f} %")
    for name, worse in rises.items():
        where = f" at the {name} level, where that is worst" * (len(by_level) > 1)
        yield f"The dampers raise {' and '.join(worse)}{where}."


def _gains(bounds: Sequence[Outcome], bare: Outcome) -> dict[str, float]:
    if not complete([bare, *bounds]):
        return {}
    shaking = worst_of(bounds, "floor_acceleration").max()
    gains = {
        "the largest drift": max(each.over(bare, "drift_ratio").max() for each in bounds),
        "the total base shear": max(each.over(bare, "base_shear").max() for each in bounds),
        "the largest floor acceleration": shaking / bare.suite("floor_acceleration").max(),
    }
    if gains["the largest drift"] <= WORSE:
        # Drift can be driven into a storey that is not the worst; one that hardly drifts is spared.
        drift = worst_of(bounds, "drift_ratio")
        by_storey = np.where(drift > drift.max() / 2, drift / bare.suite("drift_ratio"), 0)
        gains[f"the drift of storey {by_storey.argmax() + 1}"] = by_storey.max()
    return gains
