"""Outcomes as results: each run, the suite's statistic, and the envelope over bounds."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from ....analytics.arrays import Array
from ....analytics.safety_redundancy import sri_beta
from ....models.response import MemberPeak, Response
from ...results.motions import RecordInfo, SuiteInfo
from ...results.runs import (
    DevicePeak,
    DirectionValues,
    LevelInfo,
    PeakValues,
    Run,
    Summary,
    place_of,
)
from ..levels import Level
from .cases import STILL, Outcome, bare_outcomes, complete, peak, verified_outcomes, worst_of
from .criteria import criteria_of

_FRAME_PEAKS = ("column_axial", "damper_axial")
_DERIVED = ("sri_beta", "torsional_ratio", "devices", "directions", "rotation")
_PEAKS = [name for name in PeakValues.model_fields if name not in (*_FRAME_PEAKS, *_DERIVED)]
_ALONG = [name for name in DirectionValues.model_fields if name not in _DERIVED]
_ETAS = {
    "eta_base_shear": "base_shear",
    "eta_frame_shear": "frame_shear",
    "eta_drift": "drift_ratio",
}
_STATES = ("elastic", "cracked", "yielded")


@dataclass(frozen=True, kw_only=True)
class Simulated:
    """The time histories, under their keys in the results."""

    records: list[RecordInfo]
    suites: list[SuiteInfo]
    levels: list[LevelInfo]
    runs: list[Run]
    cases: list[Summary]
    summary: dict[str, Summary]
    envelope: dict[str, Summary]

    @property
    def final(self) -> Summary:
        """The design as it is built, at the design level with nominal dampers."""
        return self.summary.get("nonlinear") or self.summary["bare"]

    def by_intensity(self) -> list[tuple[float, Summary]]:
        """The bare and the nominal design under the design suite, weakest shaking first."""
        design, *others = self.levels
        levels = [design, *(level for level in others if not level.checked)]
        return [
            (level.scale, case)
            for level in sorted(levels, key=lambda level: level.scale)
            for case in self.cases
            if (case.level, case.bound) == (level.name, "nominal") and case.model != "linear"
        ]


def describe_outcomes(outcomes: Sequence[Outcome]) -> Simulated:
    bare = bare_outcomes(outcomes)
    levels, own = list(bare), [level for level in bare if level.own_suite]
    cases = [summarise([outcome], bare[outcome.case.level]) for outcome in outcomes]
    return Simulated(
        records=[info for level in own for info in level.suite.infos(level.name)],
        suites=[level.spectra for level in own],
        levels=[_describe_level(level) for level in levels],
        runs=[run for outcome in outcomes for run in describe_runs(outcome)],
        cases=cases,
        summary={
            case.model: case
            for case in cases
            if (case.level, case.bound) == (levels[0].name, "nominal")
        },
        envelope={
            level.name: summarise(bounds, bare[level])
            for level, bounds in verified_outcomes(outcomes).items()
        },
    )


def _describe_level(level: Level) -> LevelInfo:
    checks = level.checks
    return LevelInfo(
        name=level.name,
        scale=level.scale,
        checked=level.checked,
        safety_drift=checks.safety_drift,
        limits={each.name: each.limit(checks).tolist() for each in criteria_of(checks)},
    )


def _values(value_of: Callable[[str], Array], outcome: Outcome, sample: Response) -> dict[str, Any]:
    names = _PEAKS + [name for name in _FRAME_PEAKS if getattr(sample, name) is not None]
    values = {name: value_of(name).tolist() for name in names}
    safety_drift = outcome.case.level.checks.safety_drift
    values["sri_beta"] = sri_beta(safety_drift, max(values["drift_ratio"]))
    devices = (value_of(f"device_{name}").tolist() for name in DevicePeak.model_fields)
    values["devices"] = [
        DevicePeak(force=force, stroke=stroke, velocity=velocity)
        for force, stroke, velocity in zip(*devices, strict=True)
    ]
    if directions := [each for each in outcome.directions if each]:
        least = STILL * max(values["drift_ratio"])
        values["rotation"] = value_of("rotation").tolist()
        values["directions"] = {d: _along(value_of, d, safety_drift, least) for d in directions}
    return values


def _along(
    value_of: Callable[[str], Array], direction: str, safety_drift: float, least: float
) -> DirectionValues:
    values = {name: value_of(f"{direction}.{name}").tolist() for name in _ALONG}
    edge = max(values["edge_drift_ratio"])
    centre = values["drift_ratio"][values["edge_drift_ratio"].index(edge)]
    return DirectionValues(
        **values,
        sri_beta=sri_beta(safety_drift, edge) if edge > least else None,
        torsional_ratio=edge / centre if centre > least else None,
    )


def describe_runs(outcome: Outcome) -> list[Run]:
    case, runs = outcome.case, []
    for number, response in enumerate(outcome.responses):
        motion, shift = case.level.runs[number]
        values = {}
        if response.status == "completed":
            values = _values(partial(peak, response, case.layout), outcome, response)
            values |= {"energy": response.energy, "energy_error": response.energy_error}
            if response.members:
                states = Counter(member.state for member in response.members)
                values |= {f"members_{state}": states[state] for state in _STATES[1:]}
        if outcome.in_opensees is not None:
            values["engine"] = "opensees" if number in outcome.in_opensees else "fast"
        runs.append(
            Run(
                model=case.model,
                level=case.level.name,
                bound=case.bound,
                record=motion.name,
                scale=motion.scale * case.level.scale,
                mass_shift=shift,
                status=response.status,
                message=response.message,
                step=response.step or None,
                fallbacks=response.fallbacks,
                **values,
            )
        )
    return runs


def summarise(outcomes: Sequence[Outcome], bare: Outcome) -> Summary:
    """The statistic of one outcome, or the largest of those of several bounds."""
    first = outcomes[0]
    responses = [response for outcome in outcomes for response in outcome.responses]
    values = {}
    if complete(outcomes):
        sample = min(responses, key=lambda response: response.column_axial is not None)
        values = _values(partial(worst_of, outcomes), first, sample)
        values["members"] = _worst_members(responses)
        if bare.complete:
            for key, name in _ETAS.items():
                values[key] = max(outcome.over(bare, name).max() for outcome in outcomes)
    return Summary(
        model=first.case.model,
        level=first.case.level.name,
        bound=first.case.bound if len(outcomes) == 1 else "envelope",
        statistic=first.case.level.statistic,
        runs=len(responses),
        completed=sum(response.status == "completed" for response in responses),
        **values,
    )


def _worst_members(responses: Iterable[Response]) -> list[MemberPeak]:
    def severity(member: MemberPeak) -> tuple[int, float]:
        return _STATES.index(member.state), member.rotation or member.strain or 0.0

    worst: dict[tuple[object, ...], MemberPeak] = {}
    for response in responses:
        for member in response.members:
            place = place_of(member)
            worst[place] = max(worst.get(place, member), member, key=severity)
    return list(worst.values())
