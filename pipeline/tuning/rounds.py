"""Searching on the fast engine and proving in OpenSees, in turn, until the two agree."""

import math

from ..results.tuning import SearchPoint
from .proof import Proof, prove
from .search import Search
from .surrogate import COLLAPSED, Surrogate, Trial

EXACT_MARGIN, FITTED_MARGIN = 0.001, 0.004
"""What the search keeps clear of the limits, on the building itself and on a fitted one."""
BLIND_MARGIN, MOST_MARGIN = 0.1, 0.6
WORTH_A_ROUND = 0.01
FIRST_REACH = 0.5


class Rounds:
    def __init__(self, surrogate: Surrogate, start: Proof) -> None:
        self.surrogate, self.space, self.problem = surrogate, surrogate.space, surrogate.problem
        self.fitted = surrogate.building is not self.problem.building
        self.bare, self.round = start.bare, 0
        self.margin, self.reach = FITTED_MARGIN if self.fitted else EXACT_MARGIN, FIRST_REACH
        self.proofs: list[Proof] = []
        self.history: list[SearchPoint] = []
        surrogate.correct_by(start)

    def run(self) -> list[Proof]:
        """The designs that were run in OpenSees."""
        last = None
        while self.round < self.problem.project.tune.rounds:
            self.round += 1
            search = Search(self.surrogate, self._margin(), self._note)
            if last is not None and self.fitted:
                search.stay_near(last, self.reach)
            found = search.best_from(search.first_guess().c if last is None else last)
            if self.proofs and not self._promising(search, found):
                break
            proof = prove(self.problem, self.space.designed(found.c), self.bare)
            self.proofs.append(proof)
            self.history.append(proof_point(proof, self.round, "proof", self.surrogate.evaluations))
            if self._settles_it(search, found, proof):
                break
            self.surrogate.correct_by(proof)
            last = found.c
            if search.accepts(found) and not proof.passed:
                self._grow_wary(proof)
        return self.proofs

    def _margin(self) -> float:
        """Wider where this is the last chance of a design that passes."""
        last_round = self.round == self.problem.project.tune.rounds
        none_passed = not any(proof.passed for proof in self.proofs)
        return min(self.margin * (5 if last_round and none_passed else 1), MOST_MARGIN)

    def _settles_it(self, search: Search, found: Trial, proof: Proof) -> bool:
        """Whether another round could tell nothing new."""
        if any(
            r.status in ("not-converged", "crashed") for o in proof.outcomes for r in o.responses
        ):
            return True
        as_foreseen = abs(proof.usage - found.worst) < WORTH_A_ROUND
        return not self.fitted and as_foreseen and (proof.passed or not search.accepts(found))

    def _grow_wary(self, failed: Proof) -> None:
        if math.isfinite(failed.usage):
            self.margin, self.reach = 1.4 * self.margin, 0.6 * self.reach
        else:  # A collapse leaves no peaks to correct by.
            self.margin = max(2 * self.margin, BLIND_MARGIN)

    def _promising(self, search: Search, found: Trial) -> bool:
        failed, value = min(proof.rank for proof in self.proofs)
        return search.rank(found) < (failed, (1 - WORTH_A_ROUND) * value)

    def _note(self, stage: str, trial: Trial) -> None:
        complete = trial.worst < COLLAPSED
        self.history.append(
            SearchPoint(
                round=self.round,
                engine="fast",
                stage=stage,
                evaluations=self.surrogate.evaluations,
                total=trial.total if complete else None,
                usage=trial.worst if complete else None,
                passed=trial.worst <= 1,
            )
        )


def proof_point(proof: Proof, number: int, stage: str, evaluations: int) -> SearchPoint:
    return SearchPoint(
        round=number,
        engine="opensees",
        stage=stage,
        evaluations=evaluations,
        total=proof.total,
        usage=proof.usage if math.isfinite(proof.usage) else None,
        passed=proof.passed,
    )
