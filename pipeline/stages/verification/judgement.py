"""What a design's outcomes amount to: its schedule and its checks."""

from collections.abc import Sequence

import numpy as np

from ...results.design import Schedule
from ...results.runs import Check
from ..schedule.order import Designed
from ..schedule.schedule import Demand, build_schedule
from .cases import Outcome, all_verified, bare_outcomes, complete, verified_outcomes, worst_of
from .checks import capacity_checks, level_checks
from .device_limits import limit_checks
from .member_checks import member_checks
from .specification import specified
from .target import suite_rule_check, target_checks


def judge(designed: Designed, outcomes: Sequence[Outcome], can_yield: bool) -> list[Check]:
    bare, by_level = bare_outcomes(outcomes), verified_outcomes(outcomes)
    checks: list[Check] = []
    for level, bounds in by_level.items():
        checks += level_checks(bounds, bare[level], can_yield)
        checks += limit_checks(bounds, designed)
        if level.checks.members:
            checks += member_checks(bounds)
        if level.checks.target:
            checks += target_checks(designed.aims, outcomes, can_yield)
        if level.checks.suite_rule and (rule := suite_rule_check(level)):
            checks.append(rule)
    if schedule := _schedule(designed, outcomes):
        capacities = capacity_checks(schedule, all_verified(outcomes))
        # A class is chosen to hold the force, so it tells something only where none does.
        checks += [check for check in capacities if not (designed.force_classes and check.passed)]
    return checks


def verified_schedule(designed: Designed, outcomes: Sequence[Outcome]) -> Schedule | None:
    """With what each type's specification needs besides."""
    schedule, by_level = _schedule(designed, outcomes), verified_outcomes(outcomes)
    if schedule is None or schedule.types[0].force is None:
        return schedule
    types = [specified(each, designed, by_level) for each in schedule.types]
    return schedule.model_copy(update={"types": types})


def _schedule(designed: Designed, outcomes: Sequence[Outcome]) -> Schedule | None:
    verified = all_verified(outcomes)
    if not complete(verified):
        return build_schedule(designed, None, "No values: not every run completed.")
    nominal = [outcome for outcome in verified if outcome.case.bound == "nominal"]
    columns = [worst_of(verified, f"device_{name}") for name in ("velocity", "force", "stroke")]
    columns.append(worst_of(nominal, "device_force"))
    demands = [Demand(*values) for values in np.transpose(columns).tolist()]
    basis = "The suite's statistic of the time histories, the largest over levels and bounds."
    return build_schedule(designed, demands, basis)
