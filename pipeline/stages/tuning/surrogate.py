"""What a design would cost, and how near its limits it would come, by the fast engine."""

import math
from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from dataclasses import replace

import numpy as np

from ....analytics.arrays import Array
from ..levels import Level
from ..verification.cases import Outcome
from ..verification.criteria import usage
from ..verification.device_limits import limit_shares
from ..verification.judgement import judge, verified_schedule
from .correction import Correction, nearest_groups
from .lanes import run_cases
from .objective import device_forces
from .proof import NOT_TUNED, Proof, Prover
from .search_model import SearchModel
from .space import OUT_OF_REACH, Space
from .trial import COLLAPSED, Trial

PAST_COLLAPSE = 2.0
"""Runs go on past the collapse drift, so that the search can see its way back: to this many times
it under P-Delta, and without limit where nothing can run away."""
RUNS_FOR_SLOPES, FEWEST_RECORDS = 130, 2
"""Where a mean governs, slopes come from as many of its records as keep within so many runs."""


class Surrogate:
    def __init__(
        self,
        space: Space,
        prover: Prover,
        model: SearchModel,
        bare: Sequence[Outcome],
        threads: Executor,
        on_progress: Callable[[int], None],
    ) -> None:
        self.space, self.prover, self.model = space, prover, model
        self.bare = {outcome.case.level.name: outcome for outcome in bare}
        self.threads, self.on_progress = threads, on_progress
        building, settings = prover.simulator.building, prover.simulator.settings
        self.can_yield, self.collapse_drift = building.can_yield, settings.collapse_drift
        runaway = PAST_COLLAPSE * settings.collapse_drift if building.p_delta else math.inf
        self.settings = replace(settings, collapse_drift=runaway)
        self.evaluations = 0
        self._drift_factor = 1.0
        self._corrections: dict[tuple[str, str, int], Correction] = {}
        self._known: dict[bytes, Trial] = {}
        self._slope_turns = 0

    def scale_drift_limits(self, factor: float) -> None:
        self._known.clear()
        self._drift_factor = factor

    def correct_by(self, proof: Proof) -> None:
        """From now on, give OpenSees' peaks for this design."""
        self._known.clear()
        self._corrections.clear()
        c = self.space.coefficients(proof.designed.layout)
        if not (c.any() and self.space.allows(proof.designed.layout[:1])):
            return
        (found,) = self._outcomes([c])
        for real, own in zip(proof.outcomes, found, strict=True):
            for run, pair in enumerate(zip(real.responses, own.responses, strict=True)):
                wanted, got = (response.peaks for response in pair)
                if wanted and got:
                    self._corrections[real.case.level.name, real.case.bound, run] = Correction(
                        wanted, real.case.layout, got, own.case.layout, not self.model.fitted
                    )

    def trial(self, c: Array) -> Trial:
        return self.trials([c])[0]

    def trials(self, designs: Sequence[Array]) -> list[Trial]:
        new = {c.tobytes(): c for c in designs if c.tobytes() not in self._known}
        found = map(self._trial, new.values(), self._outcomes([*new.values()]))
        self._known.update(zip(new, found, strict=True))
        return [self._known[c.tobytes()] for c in designs]

    def nearby(self, centre: Trial, designs: Sequence[Array]) -> list[Trial]:
        """The centre's values, times the changes that some of the records show."""
        count = max(FEWEST_RECORDS, RUNS_FOR_SLOPES // len(designs))
        self._slope_turns += 1
        levels = [_some_records(level, count, self._slope_turns) for level in self.prover.levels]
        designs = [centre.c, *designs]
        here, *around = map(self._trial, designs, self._outcomes(designs, levels))

        def carried(trial: Trial, name: str) -> Array:
            own, base = getattr(trial, name) + 1e-12, getattr(here, name) + 1e-12
            return getattr(centre, name) * own / base

        return [
            Trial(each.c, *(carried(each, name) for name in ("costs", "usage", "forces")))
            if max(each.worst, here.worst) < COLLAPSED
            else replace(centre, c=each.c)
            for each in around
        ]

    def as_ordered(self, designs: Sequence[Array]) -> list[Trial]:
        """With the schedule's devices, their capacities and prices, and every check."""
        bare, found = [*self.bare.values()], []
        for c, outcomes in zip(designs, self._outcomes(designs), strict=True):
            trial = self._trial(c, outcomes)
            if trial.worst < COLLAPSED:
                designed = self.space.designed(c)
                checks = judge(designed, bare + outcomes, self.can_yield)
                others = [each for each in checks if each.name not in (*NOT_TUNED, "drift")]
                shares = [trial.worst, *(each.ratio or 0.0 for each in others)]
                total = self.prover.objective.total(designed, bare, outcomes)
                trial = replace(trial, costs=np.array([total]), usage=np.array(shares))
            found.append(trial)
        return found

    def required_forces(self, c: Array) -> Array:
        """By place, with the schedule's margins; the design must complete its runs."""
        designed, (outcomes,) = self.space.designed(c), self._outcomes([c])
        schedule = verified_schedule(designed, [*self.bare.values(), *outcomes])
        types = {kind.name: kind for kind in (schedule.types if schedule else ())}
        kinds = [types[device.type] for device in designed.devices]
        margins = [(kind.required_force or 0.0) / (kind.force or 1.0) for kind in kinds]
        peaks = np.max([outcome.suite("device_force") for outcome in outcomes], axis=0)
        return self.space.by_place(c, peaks * margins)

    def _trial(self, c: Array, outcomes: list[Outcome]) -> Trial:
        forces = device_forces(outcomes)
        if forces is None:
            return Trial(c, np.array([math.inf]), np.array([COLLAPSED]))
        layout = outcomes[0].case.layout
        shares = [each for outcome in outcomes for each in self._usage(outcome)]
        groups = self.space.dampers.each_group
        if any(group.stroke_limit or group.failure_force for group in groups):
            used = [limit_shares(run, layout) for each in outcomes for run in each.responses]
            shares.append(self.space.by_place(c, OUT_OF_REACH * np.max(used, axis=0)))
        strokes = [
            outcome.suite("device_stroke") / np.take(limits, [each.storey - 1 for each in layout])
            for outcome in outcomes
            if (limits := outcome.case.level.checks.damper_stroke_limit)
        ]
        return Trial(
            c,
            self.prover.objective.smooth(layout, forces),
            np.concatenate(shares),
            self.space.by_place(c, forces),
            self.space.by_place(c, np.max(strokes, axis=0)) if strokes else None,
        )

    def _usage(self, outcome: Outcome) -> list[Array]:
        # The worst of several runs has corners; a limit on each of them is the same, and smooth.
        level = outcome.case.level
        alone = replace(outcome.case, level=replace(level, shifts=(None,)))
        count = 1 if level.statistic == "worst" else len(level.suite.motions)
        runs = outcome.responses
        suites = [Outcome(alone, runs[at : at + count]) for at in range(0, len(runs), count)]
        parts = [
            shares / self._drift_factor if name == "drift" else shares
            for suite in suites
            for name, shares in usage(suite, self.bare[level.name]).items()
        ]
        if self.can_yield:
            parts.append(np.array([outcome.each("drift_ratio").max() / self.collapse_drift]))
        return parts

    def _outcomes(
        self, designs: Sequence[Array], fewer: Sequence[Level] = ()
    ) -> list[list[Outcome]]:
        """Under the prover's levels, corrected; or for slopes under those with `fewer` records."""
        prover = replace(self.prover, levels=fewer) if fewer else self.prover
        planned = [prover.cases(self.space.layout(c)) for c in designs]
        opened = map(self.space.opened, designs)
        asked = [(case, at) for cases, at in zip(planned, opened, strict=True) for case in cases]
        found = run_cases(self.model, asked, self.settings, self.threads, bool(fewer))
        self.evaluations += len(designs)
        self.on_progress(self.evaluations)
        outcomes = [[found[case] for case in cases] for cases in planned]
        return outcomes if fewer else [[*map(self._corrected, each)] for each in outcomes]

    def _corrected(self, outcome: Outcome) -> Outcome:
        case, responses, nearest = outcome.case, [*outcome.responses], None
        for run, response in enumerate(responses):
            if correct := self._corrections.get((case.level.name, case.bound, run)):
                nearest = nearest or nearest_groups(case.layout, correct.layout)
                responses[run] = correct(response, nearest)
        return Outcome(case, responses)


def _some_records(level: Level, count: int, turn: int) -> Level:
    """Others at each turn, so that no record's quirks steer the search for long."""
    motions = level.suite.motions
    if level.statistic == "worst" or count >= len(motions):
        return level
    chosen = tuple(motions[(turn * count + index) % len(motions)] for index in range(count))
    return replace(level, suite=replace(level.suite, motions=chosen), stated_statistic="mean")
