"""Whether the dampers do what they were sized for, and the records what their rule asks."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ....analytics.plan import Direction
from ...results.runs import Check
from ..levels import Level
from ..sizing.sizing import Aim
from .cases import Outcome, along, bare_outcomes, verified_outcomes
from .checks import NO_VALUE, rated

ETA_TOLERANCE = 0.10
"""How far η may exceed its target, as a share of it: a reduction rule is itself a mean fit."""


def target_checks(
    aims: Sequence[Aim], outcomes: Sequence[Outcome], can_yield: bool
) -> Iterator[Check]:
    """At the design level with nominal dampers, which is what the sizing saw."""
    level, bounds = next(iter(verified_outcomes(outcomes).items()))
    for aim in aims:
        if aim.sri is not None:
            yield _sri_check(aim.sri, bounds[0], aim.along)
        elif aim.eta is not None:
            bare = bare_outcomes(outcomes)[level]
            yield _eta_check(aim.eta, bounds[0], bare, aim.along, can_yield)


def _eta_check(
    target: float, damped: Outcome, bare: Outcome, direction: Direction | None, can_yield: bool
) -> Check:
    """A yielding frame's shear is capped by its strength, so there only drift can tell."""
    peak, words = ("drift_ratio", "drift") if can_yield else ("frame_shear", "frame shear")
    eta = None
    if damped.complete and bare.complete:
        eta = float(damped.over(bare, peak, direction).max())
    note = f"The target is {target:.3f}, with a tolerance of {100 * ETA_TOLERANCE:g} %."
    return _check(f"η of {words}", direction, eta, target * (1 + ETA_TOLERANCE), False, note)


def _sri_check(target: float, damped: Outcome, direction: Direction | None) -> Check:
    beta = None
    if damped.complete:
        drift = float(damped.suite(along(direction, "drift_ratio")).max())
        beta = damped.case.level.checks.safety_drift / drift if drift else None
    return _check("SRI-β", direction, beta, target, True, f"The target is {target:g}.")


def _check(
    measure: str, axis: str | None, demand: float | None, limit: float, minimum: bool, note: str
) -> Check:
    title = f"Target: {measure}" + (f" along {axis}" if axis else "")
    ratio = None if not demand else limit / demand if minimum else demand / limit
    note = note if ratio else NO_VALUE
    return rated("target", title, demand, limit, ratio, minimum=minimum, note=note)


def suite_rule_check(level: Level) -> Check | None:
    """None where the level has no records of its own to hold against a spectrum."""
    found = level.suite.check
    if found is None or not level.own_suite:
        return None
    if level.own_spectrum:
        found = replace(
            found,
            least_ratio=found.least_ratio * level.scale,
            greatest_ratio=found.greatest_ratio * level.scale,
            mean_pga=found.mean_pga * level.scale,
        )
    missed = "; ".join(found.shortfalls)
    note = f"{missed[0].upper()}{missed[1:]}." if missed else found.rule.title
    reached, asked = found.least_ratio, found.rule.ratio
    # The rule has other parts than this ratio, and forgives rounding in it.
    if missed:
        ratio = asked / reached if 0 < reached < asked else None
    else:
        ratio = min(asked / reached, 1.0)
    fields = {"level": level.name, "kind": "ratio", "minimum": True, "note": note}
    return rated("suite_rule", "Records over spectrum", reached, asked, ratio, **fields)
