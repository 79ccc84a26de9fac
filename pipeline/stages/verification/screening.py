"""Repeating in OpenSees those of the fast engine's runs that a verdict rests on.

OpenSees' answers take the place of the fast ones. A pass must then hold with every run that was
not repeated off by all that the engine's promise allows, so more are repeated until it does.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ....models.response import Response
from ...errors import Warn
from ...results.runs import Check, EngineAgreement
from ..schedule.order import Designed
from .agreement import PROMISED, agreement_of, beyond, differences, off_by_the_promise
from .cases import (
    FINISHED,
    Case,
    Judge,
    Outcome,
    RunOf,
    all_verified,
    bare_outcomes,
    largest_drift,
    peak,
    runs_of,
)
from .criteria import CRITERIA
from .device_limits import nearly_reaches
from .evidence import objections_of
from .judgement import judge as judge_design
from .simulator import Simulator, as_response

NEAR_COLLAPSE = 0.5
"""Past this share of the collapse drift, a small error can decide whether a building stands."""
_PEAKS = {each.name: each.peak for each in CRITERIA} | {
    "force_capacity": "damper_force",
    "stroke_capacity": "damper_stroke",
    "end_stop": "damper_stroke",
    "device_failure": "damper_force",
}
_OVER_BARE = {each.name for each in CRITERIA if each.over_bare} | {"target"}


@dataclass(frozen=True)
class Ran:
    first: Sequence[Outcome]
    """As the engine that made every run gave them."""
    outcomes: Sequence[Outcome]
    """Those that stand."""
    agreement: EngineAgreement | None = None
    objections: Sequence[str] = ()


def run_cases(
    simulator: Simulator,
    cases: Sequence[Case],
    designed: Designed,
    keep_histories: bool,
    warn: Warn,
) -> Ran:
    first = simulator.run(cases, keep_histories)
    if simulator.engine != "screened":
        return Ran(first, first)
    judge = partial(judge_design, designed, can_yield=simulator.building.can_yield)
    return _screened(simulator, first, judge, warn)


def _screened(simulator: Simulator, fast: Sequence[Outcome], judge: Judge, warn: Warn) -> Ran:
    repeated: dict[RunOf, Response] = {}
    unfinished = [run for run in runs_of(fast) if run.response.status not in FINISHED]
    verified = runs_of(all_verified(fast))
    waiting = [*_governing(fast, judge(fast)), *unfinished]
    waiting += [run for run in verified if nearly_reaches(run.response, run.outcome.case.layout)]
    if simulator.building.can_yield:
        near = NEAR_COLLAPSE * simulator.settings.collapse_drift
        peaks = {run: run.response.peaks for run in verified}
        waiting += [run for run, its in peaks.items() if its and its.drift_ratio.max() > near]
    outcomes, objections = list(fast), []
    while waiting := [run for run in dict.fromkeys(waiting) if run not in repeated]:
        repeated |= _in_opensees(simulator, waiting)
        outcomes = _with(fast, repeated)
        objections = [words for run in repeated.items() for words in _disagreement(*run)]
        for words in objections:
            warn(words)
        if objections or not all(check.passed for check in judge(outcomes)):
            break
        waiting = _close_calls(fast, repeated, judge)
    pairs = [(run.outcome.case.layout, run.response, answer) for run, answer in repeated.items()]
    second = judge(_with(fast, {run: repeated[run] for run in unfinished}))
    objections = objections[:1] or list(objections_of("In the fast engine", second))
    return Ran(fast, outcomes, agreement_of(pairs), objections)


def _governing(outcomes: Sequence[Outcome], checks: Sequence[Check]) -> Iterator[RunOf]:
    """The run of the largest drift, each check's own, and the bare one that a check divides by."""
    bare = {level.name: outcome for level, outcome in bare_outcomes(outcomes).items()}
    verified = {(each.case.level.name, each.case.bound): each for each in all_verified(outcomes)}
    if first := largest_drift(outcomes):
        yield first
    for check in checks:
        outcome = verified.get((check.level, check.bound or ""))
        run = first
        if outcome and check.record:
            run = _run_of(outcome, check)
            yield run
        if run and check.name in _OVER_BARE:
            yield RunOf(bare[run.outcome.case.level.name], run.number)


def _run_of(outcome: Outcome, check: Check) -> RunOf:
    """Of the runs of the check's record, one for each place of the masses, the worst."""

    def demand(run: RunOf) -> float:
        if run.response.status != "completed":
            return np.inf
        values = peak(run.response, outcome.case.layout, _PEAKS.get(check.name, "drift_ratio"))
        return float(values[check.storey - 1] if check.storey and values.ndim else values.max())

    return max((run for run in runs_of([outcome]) if run.record == check.record), key=demand)


def _in_opensees(simulator: Simulator, runs: Sequence[RunOf]) -> dict[RunOf, Response]:
    """OpenSees' own step may use up the promise, so a run that disagrees is made at half of it."""
    answers: dict[RunOf, Response] = {}
    for refine in (1, 2):
        kept = any(run.response.histories for run in runs)
        settings = replace(simulator.settings, refine=refine, keep_histories=kept)
        jobs = [simulator.job(outcome.case, run, settings, "opensees") for outcome, run in runs]
        found = simulator.runner.run(jobs, "Governing runs in OpenSees") if jobs else []
        answers |= zip(runs, map(as_response, found), strict=True)
        runs = [run for run in runs if any(_disagreement(run, answers[run]))]
    return answers


def _disagreement(run: RunOf, answer: Response) -> Iterator[str]:
    """A run that OpenSees does not finish is no disagreement: it stands as unfinished."""
    case, fast = run.outcome.case, run.response
    name = f"{run.record} ({case})"
    if fast.status == answer.status == "completed":
        for words in beyond(differences([(case.layout, fast, answer)]), 1):
            yield f"Under {name} the engines differ in {words}. Use --engine opensees."
    elif {fast.status, answer.status} == {"completed", "collapsed"}:
        yield f"Under {name} only one engine finds a collapse. Use --engine opensees."


def _with(
    fast: Sequence[Outcome], repeated: dict[RunOf, Response], off: Collection[RunOf] = ()
) -> list[Outcome]:
    """With OpenSees' answers, and with the runs in `off` as unfavourable as they could be."""
    verified = all_verified(fast)

    def answer(run: RunOf) -> Response:
        if run in off:
            return off_by_the_promise(run.response, 1 if run.outcome in verified else -1)
        return repeated.get(run, run.response)

    return [
        replace(
            outcome,
            responses=[answer(run) for run in runs_of([outcome])],
            in_opensees=frozenset(run for own, run in repeated if own is outcome),
        )
        for outcome in fast
    ]


def _close_calls(
    fast: Sequence[Outcome], repeated: dict[RunOf, Response], judge: Judge
) -> list[RunOf]:
    """The runs whose error could carry a check over its limit."""
    verified = all_verified(fast)
    bare = [each for each in bare_outcomes(fast).values() if each not in verified]

    def left(outcomes: Iterable[Outcome]) -> list[RunOf]:
        return [run for run in runs_of(outcomes) if run not in repeated]

    def fails(off: list[RunOf]) -> bool:
        return not all(check.passed for check in judge(_with(fast, repeated, {*off})))

    worst = judge(_with(fast, repeated, {*left(verified + bare)}))
    close = {
        before.level
        for before, after in zip(judge(_with(fast, repeated)), worst, strict=False)
        # A check of something that has no promise of its own is held to the widest.
        if before.name != "suite_rule" and before.ratio and before.ratio == after.ratio
        if before.name not in (*_PEAKS, "target")
        and before.ratio * (1 + max(PROMISED.values())) > 1
    }
    runs = left(each for each in verified if each.case.level.name in close)
    if not all(check.passed for check in worst):
        sets = [own for each in verified for own in _statistics(each, repeated)]
        runs += [run for each in sets if fails(each + left(bare)) for run in each]
        if fails(left(bare)):
            levels = {check.level for check in worst if not check.passed}
            runs = left(each for each in bare if each.case.level.name in levels)
        runs = runs or left(verified + bare)
    return runs


def _statistics(outcome: Outcome, repeated: Collection[RunOf]) -> list[list[RunOf]]:
    """The runs not yet repeated, in the sets over which a suite takes a mean; else singly."""
    level, runs = outcome.case.level, runs_of([outcome])
    size = len(runs) // len(level.shifts) if level.statistic == "mean" else 1
    sets = [runs[at : at + size] for at in range(0, len(runs), size)]
    return [left for own in sets if (left := [run for run in own if run not in repeated])]
