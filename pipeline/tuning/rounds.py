"""Searching on the fast engine and proving in OpenSees, in turn, until the two agree."""

import math

from ..results.tuning import SearchPoint
from .proof import Proof, prove
from .search import Search
from .surrogate import COLLAPSED, Surrogate, Trial

EXACT_MARGIN, FITTED_MARGIN = 0.001, 0.006
"""What the search keeps clear of the limits, on the building itself and on a fitted one."""
WORTH_A_ROUND = 0.01
FIRST_REACH = 0.5


class Rounds:
    def __init__(self, surrogate: Surrogate, start: Proof) -> None:
        self.surrogate, self.space, self.problem = surrogate, surrogate.space, surrogate.problem
        self.fitted = surrogate.building is not self.problem.building
        self.bare, self.round = start.bare, 0
        self.history: list[SearchPoint] = []
        surrogate.correct_by(start)

    def run(self) -> list[Proof]:
        """The designs that were run in OpenSees."""
        proofs: list[Proof] = []
        margin = FITTED_MARGIN if self.fitted else EXACT_MARGIN
        last, reach = None, FIRST_REACH
        while self.round < self.problem.project.tune.rounds:
            self.round += 1
            search = Search(self.surrogate, margin, self._note)
            if last is not None and self.fitted:
                search.stay_near(last, reach)
            found = search.best_from(search.first_guess().c if last is None else last)
            if proofs and not self._promising(search, found, min(proofs, key=lambda p: p.rank)):
                break
            proof = prove(self.problem, self.space.designed(found.c), self.bare)
            proofs.append(proof)
            self.history.append(proof_point(proof, self.round, "proof", self.surrogate.evaluations))
            if not self.fitted and (proof.passed or not search.accepts(found)):
                break
            self.surrogate.correct_by(proof)
            last = found.c
            if search.accepts(found) and not proof.passed:
                margin, reach = margin * 1.4, reach * 0.6
        return proofs

    def _promising(self, search: Search, found: Trial, best: Proof) -> bool:
        failed, value = best.rank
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
