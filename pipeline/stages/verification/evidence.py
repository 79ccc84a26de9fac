"""Evidence for or against a verdict: runs at half their step, and the second engine."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from ....models.linear import beyond_reach
from ....models.response import Response
from ...errors import Warn
from ...results.runs import Check, EngineAgreement, HalfStep, Trace
from ...workers.job import Crash, Job
from .agreement import agreement_of, beyond, differences
from .cases import FINISHED, Judge, Outcome, RunOf, largest_drift
from .criteria import CRITERIA
from .device_limits import LIMIT_CHECKS
from .simulator import Simulator, as_response, fast_suites
from .trace import thinned_trace

ROUNDING = 0.001
"""A second opinion may exceed a limit by this share of it: the last digit of a printed ratio."""
OTHER_RECORDS = 2
"""Another record's step error is taken to be at most this many times the governing run's."""


@dataclass(frozen=True, kw_only=True)
class Evidence:
    half_step: HalfStep | None = None
    trace: Trace | None = None
    engine_agreement: EngineAgreement | None = None
    objections: list[str] = field(default_factory=list)
    """Sentences, each of which withdraws a pass."""
    reservations: list[str] = field(default_factory=list)


def gather_evidence(
    simulator: Simulator, outcomes: Sequence[Outcome], judge: Judge, halve: bool, warn: Warn
) -> Evidence:
    building, settings = simulator.building, simulator.settings
    governing = largest_drift(outcomes)
    compared = [outcome for outcome in outcomes if outcome.case.level.checked]
    jobs: dict[str, Job] = {}
    if simulator.engine == "opensees" and not beyond_reach(building):
        suites = [
            (simulator.shifted(shift), case.layout, case.level.shaking(), own)
            for case in (outcome.case for outcome in compared)
            for own in [replace(settings, forces=case.level.checks.members)]
            for shift in case.level.shifts
        ]
        jobs["fast"] = Job("The fast engine", fast_suites, (suites,))
    if governing:
        finer = replace(settings, refine=2 if halve else 1, keep_histories=True)
        jobs["repeat"] = simulator.job(governing.outcome.case, governing.number, finer)
    answers = dict(zip(jobs, simulator.runner.run([*jobs.values()], "Cross-checks"), strict=True))

    found = Evidence()
    if governing:
        found = _repeated(governing, as_response(answers["repeat"]), halve, warn)
    if found.half_step:
        found.objections.extend(_close_calls(simulator, compared, judge, found.half_step))
    elif settings.step and not halve:
        found.reservations.append(
            "The project sets the time step, and no run was halved to test it."
        )
    if isinstance(answers.get("fast"), Crash):
        warn(f"The fast engine's cross-check did not run: {answers['fast'].message}")
    elif "fast" in answers:
        flat = itertools.chain.from_iterable(answers["fast"])
        fast = [[next(flat) for _ in outcome.responses] for outcome in compared]
        second = list(map(_with_answers, compared, fast))
        found.objections.extend(objections_of("In the fast engine", judge(second)))
        found = replace(found, engine_agreement=_agreement(compared, fast, warn))
    return found


def _repeated(governing: RunOf, repeat: Response, halved: bool, warn: Warn) -> Evidence:
    case, first, name = governing.outcome.case, governing.response, governing.record
    if repeat.status != "completed" or repeat.histories is None:
        how = "At half its step" if halved else "Repeated"
        ending = f"{how}, the governing run, {name} ({case}), ended as {repeat.status}."
        warn(f"{ending} {repeat.message} Set a smaller [analysis] step.")
        return Evidence(objections=[ending])
    run: dict[str, Any] = {**governing.names, "model": case.model}
    trace = thinned_trace(repeat.histories, case.layout, run, repeat.device_use)
    if not halved:
        return Evidence(trace=trace)
    found = differences([(case.layout, first, repeat)])
    halving = HalfStep(**run, step=first.step, half_step=repeat.step, differences=found)
    moved = list(beyond(found, 1))
    for words in moved:
        warn(f"Halving the step of {name} ({case}) moves {words}. Set a smaller [analysis] step.")
    doubts = [f"The time step has not converged: halving it moves {words}." for words in moved]
    return Evidence(trace=trace, half_step=halving, reservations=doubts[:1])


def _close_calls(
    simulator: Simulator, outcomes: Sequence[Outcome], judge: Judge, halving: HalfStep
) -> Iterator[str]:
    """Where the step's error could carry a check over its limit, halve that level's every run."""
    checks, errors = judge(outcomes), dict(halving.differences)
    if not all(check.passed for check in checks):
        return
    own_error = {each.name: errors[each.peak] for each in CRITERIA if each.peak in errors}
    close = {
        check.level
        for check in checks
        for error in [own_error.get(check.name, max(errors.values()))]
        if check.name != "suite_rule"
        and (check.ratio or 0) * (1 + OTHER_RECORDS * error) > 1 + ROUNDING
    }
    cases = [o.case for o in outcomes if o.case.level.name in close and o.case.model != "linear"]
    if not cases:
        return
    finer = replace(simulator, settings=replace(simulator.settings, refine=2))
    again = {outcome.case: outcome for outcome in finer.run(cases, title="Close calls")}
    yield from objections_of("At half the step", judge([again.get(o.case, o) for o in outcomes]))


def _with_answers(outcome: Outcome, second: Sequence[Response]) -> Outcome:
    """A run that the second engine did not finish is no evidence, and stays as it was."""
    pairs = zip(second, outcome.responses, strict=True)
    answers = [new if new.status in FINISHED else old for new, old in pairs]
    return replace(outcome, responses=answers)


def objections_of(where: str, checks: Sequence[Check]) -> Iterator[str]:
    failed = [check for check in checks if not check.passed]
    if any(check.name == "collapse" for check in failed):
        yield f"{where} the building collapses."
        return
    for check in failed:
        if check.ratio is None:
            yield f'{where} "{check.title}" has no value.'
        elif check.name in LIMIT_CHECKS:
            yield f'{where} "{check.title}" is not met. {check.note}'
        elif check.ratio > 1 + ROUNDING:
            yield f'{where} "{check.title}" is at {check.ratio:.3f} of its limit.'


def _agreement(
    compared: list[Outcome], answers: list[list[Response]], warn: Warn
) -> EngineAgreement | None:
    runs = [
        (outcome.case.layout, fast, reference)
        for outcome, suite in zip(compared, answers, strict=True)
        for fast, reference in zip(suite, outcome.responses, strict=True)
        if reference.status in FINISHED
    ]
    if unlike := sum(fast.status != reference.status for _, fast, reference in runs):
        warn(f"The fast engine and OpenSees end {unlike} run(s) with different statuses.")
    found = agreement_of(runs)
    # Each engine may be off by the promised amount, in opposite directions.
    for words in beyond(found.differences, 2) if found else ():
        warn(f"Changing to the fast engine moves {words}. Set a smaller [analysis] step.")
    return found
