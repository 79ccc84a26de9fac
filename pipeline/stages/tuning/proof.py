"""A design run in OpenSees, on the real model."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from ....analytics.layout import Layout
from ...results.runs import Check
from ..levels import Level
from ..schedule.order import Designed
from ..verification.cases import Case, Outcome, plan_cases
from ..verification.evidence import gather_evidence
from ..verification.judgement import judge
from ..verification.screening import run_cases
from ..verification.simulator import Simulator
from .objective import Objective

NOT_TUNED = ("target", "suite_rule")
CLOSE = 0.9
"""From this share of a limit on, a second opinion is sought before a design counts as passed."""


@dataclass(frozen=True, eq=False)
class Proof:
    designed: Designed
    outcomes: list[Outcome]
    """One for each of the prover's cases."""
    bare: list[Outcome]
    checks: list[Check]
    total: float | None
    withdrawn: bool = False
    """Whether half the step or the second engine would withdraw its pass."""

    @property
    def passed(self) -> bool:
        complete = all(outcome.complete for outcome in self.outcomes)
        return complete and not self.withdrawn and all(check.passed for check in self.checks)

    @property
    def binding(self) -> Check:
        """The check with the least margin; a collapse, since it leaves the others no value."""
        return max(self.checks, key=lambda check: (_usage(check), check.name == "collapse"))

    @property
    def usage(self) -> float:
        return _usage(self.binding)

    @property
    def rank(self) -> tuple[bool, float]:
        """Least is best: the cheapest that passes, or else the nearest to passing."""
        return (False, self.total or 0.0) if self.passed else (True, self.usage)


@dataclass(frozen=True)
class Prover:
    """Runs designs under the levels and bounds that a verdict on them rests on."""

    simulator: Simulator
    levels: Sequence[Level]
    bounds: Mapping[str, float]
    objective: Objective
    halve: bool

    def cases(self, layout: Layout) -> list[Case]:
        model = "nonlinear" if layout else "bare"
        planned = plan_cases(self.levels, layout, self.bounds)
        return [case for case in planned if case.model == model and case.level.checked]

    def prove(self, designed: Designed) -> Proof:
        """As `verify` would run it. The bare building's runs come from the store."""
        # A tuned design is sized for no target, and no design can mend its records.
        simulator, designed = self.simulator, replace(designed, aims=())
        cases = self.cases(()) + (self.cases(designed.layout) if designed.layout else [])
        ran = run_cases(simulator, cases, designed, False, [].append)
        bare = [outcome for outcome in ran.outcomes if outcome.case.model == "bare"]
        damped = [*ran.outcomes[len(bare) :]]
        checks_of = partial(judge, designed, can_yield=simulator.building.can_yield)
        checks = [check for check in checks_of(ran.outcomes) if check.name not in NOT_TUNED]
        total = self.objective.total(designed, bare, damped)
        proof = Proof(designed, damped or bare, bare, checks, total)
        if proof.passed and proof.usage > CLOSE:
            evidence = gather_evidence(simulator, ran.first, checks_of, self.halve, [].append)
            return replace(proof, withdrawn=bool(ran.objections or evidence.objections))
        return proof


def _usage(check: Check) -> float:
    if check.ratio is None:
        return 0.0 if check.passed else math.inf
    return check.ratio
