"""Searching on the fast engine and proving in OpenSees, in turn, until the two agree."""

import math

from ....analytics.arrays import Array
from ...results.tuning import SearchPoint
from .orderable import best_orderable
from .proof import Proof
from .scaling import NEAR_ENOUGH, next_factor
from .search import Search
from .surrogate import Surrogate
from .trial import COLLAPSED, Trial

EXACT_MARGIN, FITTED_MARGIN = 0.001, 0.004
"""What the search keeps clear of the limits, on the building itself and on a fitted one."""
SCREENED_MARGIN = 0.012
"""Within the fast engine's promise of a limit, screening repeats a whole mean in OpenSees."""
BLIND_MARGIN, MOST_MARGIN = 0.1, 0.6
SECOND_OPINION = 0.004
"""What is added to the margin once half the step or the second engine has objected."""
WORTH_A_ROUND = 0.01
FIRST_REACH, SHORT_REACH = 0.5, 0.25
STRAYED = 1.1
"""A usage that shows the fitted model to have misled."""
KEPT_FOR_SCALING = 4


class Rounds:
    def __init__(self, surrogate: Surrogate, start: Proof, most: int) -> None:
        self.surrogate, self.space, self.prover = surrogate, surrogate.space, surrogate.prover
        self.fitted = surrogate.model.fitted
        self.start, self.most = start, most
        self.margin, self.reach = FITTED_MARGIN if self.fitted else EXACT_MARGIN, FIRST_REACH
        if self.prover.simulator.engine == "screened" and self.prover.levels[0].statistic == "mean":
            self.margin = SCREENED_MARGIN
        self.proofs: list[Proof] = []
        self.history: list[SearchPoint] = []

    @property
    def round(self) -> int:
        """The one under way; each ends with a proof."""
        return len(self.proofs) + 1

    @property
    def rounds_left(self) -> int:
        return self.most - len(self.proofs)

    def run(self) -> Proof:
        """The best design that was run in OpenSees, which may be the starting one."""
        self._follow_the_model()
        best = self._best()
        if self.fitted and not (best.passed and best.usage >= NEAR_ENOUGH):
            # Under heavy damping a frame can part from its model, except close to a design.
            self._scale(best)
            if (best := self._best()).passed:
                self.margin, self.reach = FITTED_MARGIN, SHORT_REACH
                self._follow_the_model(anchor=best)
        return self._best()

    def _follow_the_model(self, anchor: Proof | None = None) -> None:
        """With an anchor, the search starts there, and goes back whenever it has strayed."""
        last = anchor
        while self.rounds_left:
            if last or self.fitted:
                self.surrogate.correct_by(last or self.start)
            # On the building itself, a later round only follows a slight correction.
            quick = last is not None and not self.fitted
            search = Search(self.surrogate, self._margin(), self._note, quick)
            if last is not None and self.fitted:
                search.stay_near(self._coefficients(last), self.reach)
            found = best_orderable(search, None if last is None else self._coefficients(last))
            if self.proofs and not self._promising(search, found):
                return
            proof = self._prove(found.c, "proof")
            if self._settles_it(search, found, proof):
                return
            if search.accepts(found) and not proof.passed:
                self._grow_wary(proof)
            if self.fitted and not anchor and not proof.passed and self._is_stuck(last, proof):
                return
            last = self._best() if anchor and proof.usage > STRAYED else proof

    def _is_stuck(self, before: Proof | None, failed: Proof) -> bool:
        """Whether the rounds that are left are better spent on scaling."""
        few_left = len(self.proofs) > 1 and self.rounds_left <= KEPT_FOR_SCALING
        if few_left and not any(proof.passed for proof in self.proofs):
            return True
        return before is not None and failed.usage > max(STRAYED, (1 + before.usage) / 2)

    def _scale(self, best: Proof) -> None:
        """Less of a design that passes, or else more of the start or of equal devices."""
        space = self.space
        shape, tries = self._coefficients(best), [(1.0, best.usage)]
        if not (best.passed or (best is self.start and shape.all())):
            strongest = (shape / space.typical).max()
            shape, tries = strongest * space.typical, []
        tried = {shape.tobytes()} if tries else set()
        while self.rounds_left:
            factor = next_factor(tries) if tries else 1.0
            if factor is None or (c := space.nearest(factor * shape)).tobytes() in tried:
                return
            tried.add(c.tobytes())
            tries.append((factor, self._prove(c, "scaled").usage))

    def _prove(self, c: Array, stage: str) -> Proof:
        proof = self.prover.prove(self.space.designed(c))
        self.history.append(proof_point(proof, self.round, stage, self.surrogate.evaluations))
        self.proofs.append(proof)
        return proof

    def _coefficients(self, proof: Proof) -> Array:
        return self.space.coefficients(proof.designed.layout)

    def _best(self) -> Proof:
        devices = self.start.designed.unbraced
        proofs = [*self.proofs, self.start] if self.space.allows(devices) else self.proofs
        return min(proofs, key=lambda proof: proof.rank)

    def _margin(self) -> float:
        """Wider where this is the last chance of a design that passes."""
        last_round = self.rounds_left == 1
        none_passed = not any(proof.passed for proof in self.proofs)
        return min(self.margin * (5 if last_round and none_passed else 1), MOST_MARGIN)

    def _settles_it(self, search: Search, found: Trial, proof: Proof) -> bool:
        """Whether another round could tell nothing new."""
        statuses = {run.status for outcome in proof.outcomes for run in outcome.responses}
        if statuses & {"not-converged", "crashed"}:
            return True
        as_foreseen = abs(proof.usage - found.worst) < WORTH_A_ROUND
        return not self.fitted and as_foreseen and (proof.passed or not search.accepts(found))

    def _grow_wary(self, failed: Proof) -> None:
        if failed.withdrawn:
            self.margin += SECOND_OPINION
        elif math.isfinite(failed.usage):
            self.margin, self.reach = 1.4 * self.margin, 0.6 * self.reach
        else:  # A collapse leaves no peaks to correct by.
            self.margin = max(2 * self.margin, BLIND_MARGIN)

    def _promising(self, search: Search, found: Trial) -> bool:
        failed, value = min(proof.rank for proof in self.proofs)
        return search.rank(found) < (failed, (1 - WORTH_A_ROUND) * value)

    def _note(self, stage: str, trial: Trial) -> None:
        complete = trial.worst < COLLAPSED
        priced = stage == "rounded" or self.prover.objective.name != "cost"
        point = SearchPoint(
            round=self.round,
            engine="fast",
            stage=stage,
            evaluations=self.surrogate.evaluations,
            total=trial.total if complete and priced else None,
            usage=trial.worst if complete else None,
            passed=trial.worst <= 1,
        )
        self.history.append(point)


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
