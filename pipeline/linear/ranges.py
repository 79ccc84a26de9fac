"""Where the linear procedures do not apply.

A fault of the building or of its first mode is a warning. One of the higher modes, which most
damped buildings have, is a note that stands under the estimates.
"""

from collections.abc import Callable, Sequence

from ...analytics.damping_factors import FactorTables
from ...analytics.layout import Layout
from ...analytics.reduction import ReductionRule
from ...analytics.stages import Stages
from ..problem import Problem
from ..results.design_tables import storey_ranges

RangeCheck = Callable[[Problem, Sequence[Stages]], list[str]]
"""Warns about the first mode, and returns the notes on the others."""

FEMA273_MOST_DAMPING = 0.30
SOFT_BRACE = 1 / 3
"""The ω·c/k at which a series spring takes a tenth off the energy lost in a cycle."""
LEAST_MASS = 0.90


def check_building(problem: Problem, layout: Layout, stages: Sequence[Stages]) -> list[str]:
    first, notes = stages[0], []
    if problem.building.can_yield:
        problem.warn(
            "The NIST and FEMA 273 linear procedures hold for a frame that stays elastic, "
            "and this one can yield."
        )
    if any(
        damper.stiffness and first.omega * damper.c > SOFT_BRACE * damper.stiffness
        for damper in first.dampers
    ):
        problem.warn(
            "The linear procedures take the braces as rigid, and these are soft enough to lose "
            "over 10 % of the damping. `dashpot modes` gives what is left."
        )
    count, modes = problem.project.estimates.modes, problem.modes
    share = modes.effective_mass[:count].sum() / modes.mass.sum()
    if share < LEAST_MASS:
        problem.warn(
            f"The dynamic procedures' {count} mode(s) hold {100 * share:.0f} % of the mass. "
            "Raise [estimates] modes to reach 90 %."
        )
    if any(damper.alpha != 1 for damper in layout):
        notes.append(
            "Equal energy: each power-law damper enters as the linear one that loses as much in a "
            "first-mode cycle. Its force is from its own law, at the estimated velocity."
        )
    if any(damper.placement == "fixed-point" for damper in layout):
        notes.append("Storey shears leave out what fixed-point dampers carry to the ground.")
    return notes


def on_tables(tables: FactorTables) -> RangeCheck:
    span = (
        f"the α tables ({tables.periods[0]:g} s to {tables.periods[-1]:g} s, "
        f"{100 * tables.dampings[0]:g} % to {100 * tables.dampings[-1]:g} % damping)"
    )

    def check(problem: Problem, stages: Sequence[Stages]) -> list[str]:
        first = stages[0]
        if not tables.covers(first.period, first.damping):
            problem.warn(
                f"Mode 1 ({first.period:.2f} s, {100 * first.damping:.0f} % damping) is off "
                f"{span}, so the NIST procedures hold the nearest values."
            )
        off = _higher_modes(stages, lambda mode: not tables.covers(mode.period, mode.damping))
        return [f"NIST: mode(s) {off} are off {span}; the nearest values hold."] if off else []

    return check


def fema273(problem: Problem, stages: Sequence[Stages]) -> list[str]:
    if round(stages[0].damping, 3) > FEMA273_MOST_DAMPING:
        problem.warn(
            "FEMA 273 limits its linear procedures to 30 % damping in the first mode, "
            f"and the effective damping is {100 * stages[0].damping:.1f} %."
        )
    return []


def of_rule(rule: ReductionRule) -> RangeCheck:
    def check(problem: Problem, stages: Sequence[Stages]) -> list[str]:
        if warning := rule.warning(stages[0].period, stages[0].damping):
            problem.warn(warning)
        off = _higher_modes(stages, lambda mode: bool(rule.warning(mode.period, mode.damping)))
        return [f"Mode(s) {off} are outside the {rule.title} reduction's range."] if off else []

    return check


def _higher_modes(stages: Sequence[Stages], is_off: Callable[[Stages], bool]) -> str:
    return storey_ranges([n for n, mode in enumerate(stages[1:], start=2) if is_off(mode)])
