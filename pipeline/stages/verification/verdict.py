"""From every run of a design to its checks, the evidence on them, and the verdict."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from ...errors import Warn
from ...results.contents import VerdictName
from ...results.design import Schedule
from ...results.forces import Forces
from ...results.runs import Check, EngineAgreement, HalfStep, Run, Trace
from ...results.verdict import decide
from ..motions.motion import some_of
from ..schedule.order import Designed
from .cases import all_verified
from .device_limits import overloaded_devices, short_of_margins
from .evidence import gather_evidence
from .forces import describe_forces
from .judgement import judge, verified_schedule
from .reservations import force_reservations, reservations
from .screening import Ran
from .simulator import Simulator
from .summaries import describe_runs

ENERGY_TOLERANCE = 0.01


@dataclass(frozen=True, kw_only=True)
class Judged:
    """The verdict and what it rests on, under their keys in the results."""

    verdict: VerdictName
    verdict_reason: str
    reservations: list[str]
    passed: bool
    checks: list[Check]
    schedule: Schedule | None
    forces: Forces | None
    half_step: HalfStep | None
    engine_agreement: EngineAgreement | None
    trace: Trace | None


def reach_verdict(
    designed: Designed,
    ran: Ran,
    simulator: Simulator,
    halve: bool,
    of_the_model: Sequence[str],
    warn: Warn,
) -> Judged:
    """`of_the_model` holds the reservations that were known before any run."""
    can_yield, outcomes = simulator.building.can_yield, ran.outcomes
    runs = [run for outcome in outcomes for run in describe_runs(outcome)]
    checks_of = partial(judge, designed, can_yield=can_yield)
    checks = checks_of(outcomes)
    evidence = gather_evidence(simulator, ran.first, checks_of, halve, warn)
    objections = [*ran.objections, *evidence.objections]
    forces = describe_forces(designed.layout, outcomes)
    schedule = verified_schedule(designed, outcomes)
    doubts = [
        *of_the_model,
        *overloaded_devices(schedule, designed, all_verified(outcomes), checks),
        *reservations(designed.aims, outcomes, can_yield, checks),
        *short_of_margins(schedule, designed, checks),
        *force_reservations(forces),
        *evidence.reservations,
        *_doubtful_runs(runs, simulator.settings.collapse_drift),
    ]
    if simulator.engine == "fast":
        warn("These runs are from Dashpot's fast engine: not an OpenSees verification.")
    if collapsed := [run for run in runs if run.status == "collapsed"]:
        which = "bare building" if all(run.model == "bare" for run in collapsed) else "building"
        warn(
            f"The {which} collapsed under {_named(collapsed)}: "
            f"{'in the first, ' * (len(collapsed) > 1)}{collapsed[0].message}. "
            "A suite with a collapse has no statistic."
        )
    verdict = decide(checks, runs, simulator.engine, objections, doubts)
    for caution in () if verdict.name == "pass" else designed.cautions:
        warn(caution)
    return Judged(
        verdict=verdict.name,
        verdict_reason=verdict.reason,
        reservations=list(verdict.reservations),
        passed=verdict.passed,
        checks=checks,
        schedule=schedule,
        forces=forces,
        half_step=evidence.half_step,
        engine_agreement=ran.agreement or evidence.engine_agreement,
        trace=evidence.trace,
    )


def _doubtful_runs(runs: Sequence[Run], collapse_drift: float) -> Iterator[str]:
    if unbalanced := [run for run in runs if (run.energy_error or 0) > ENERGY_TOLERANCE]:
        yield (
            f"The energy balance is off by more than 1 % in {_named(unbalanced)}. "
            "Set a smaller [analysis] step."
        )
    if beyond := [run for run in runs if max(run.drift_ratio or [0]) > collapse_drift]:
        yield (
            f"Drift exceeds {100 * collapse_drift:g} % in {_named(beyond)}, "
            "where an elastic model no longer stands for a building. Check the units."
        )


def _named(runs: list[Run]) -> str:
    return some_of([run.label for run in runs], 3)
