"""A case is one model, with one set of damper properties, under one hazard level's records."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple, cast

import numpy as np

from ....analytics.arrays import Array
from ....analytics.layout import Layout
from ....analytics.plan import Direction
from ....models.building import Building
from ....models.response import Envelopes, Response
from ...results.runs import Check, Model
from ..levels import Level
from ..modes.sway import by_storey

if TYPE_CHECKING:
    from ....models.frame import FramedBuilding

STILL = 0.01
"""A direction that moves less than this share of the other is taken to be at rest."""
FINISHED = ("completed", "collapsed")
"""The statuses that are an answer."""
_DEVICE_PEAKS = {
    "damper_force": "device_force",
    "damper_stroke": "device_stroke",
    "damper_velocity": "device_velocity",
}


@dataclass(frozen=True, eq=False)
class Case:
    level: Level
    model: Model
    bound: str = "nominal"
    layout: Layout = ()

    def __str__(self) -> str:
        bound = "" if self.bound == "nominal" else f", {self.bound} bound"
        return f"{self.model} model{bound}, {self.level.name} level"


@dataclass(frozen=True, eq=False)
class Outcome:
    case: Case
    responses: Sequence[Response]
    """One for each of the level's `runs`."""
    in_opensees: frozenset[int] | None = None
    """Where the engines share the runs: those whose response is OpenSees'."""
    building: Building | None = None
    """With its masses in their own places."""

    @property
    def complete(self) -> bool:
        return all(response.status == "completed" for response in self.responses)

    @property
    def envelopes(self) -> list[Envelopes]:
        """One a run; none unless it is a frame's, and complete."""
        found = [response.envelopes for response in self.responses if response.envelopes]
        return found if self.complete and len(found) == len(self.responses) else []

    @property
    def frame(self) -> "FramedBuilding":
        """The building of an outcome that has `envelopes`."""
        return cast("FramedBuilding", self.building)

    def each(self, name: str) -> Array:
        """A peak, one row a run. The outcome must be complete."""
        return np.array([peak(response, self.case.layout, name) for response in self.responses])

    def suite(self, name: str) -> Array:
        """The `statistic` of a peak. The outcome must be complete."""
        return self.statistic(self.each(name))

    def statistic(self, rows: Array) -> Array:
        """The suite's, of one row a run, under the worst place of the masses."""
        level = self.case.level
        rows = rows.reshape(len(level.shifts), len(rows) // len(level.shifts), *rows.shape[1:])
        return (rows.mean(axis=1) if level.statistic == "mean" else rows.max(axis=1)).max(axis=0)

    def worst_run(self, values: Array) -> "RunOf":
        """That of the largest value, of one a run."""
        return RunOf(self, int(values.argmax()))

    @property
    def directions(self) -> list[Direction | None]:
        """Those that `along` can name; just None for a planar building."""
        peaks = next((response.peaks for response in self.responses if response.peaks), None)
        return [*peaks.directions] if peaks and peaks.directions else [None]

    def over(self, bare: "Outcome", name: str, direction: Direction | None = None) -> Array:
        """A peak over the bare building's largest. In 3D each direction is held against its own,
        and the worse counts unless one is named; one that hardly moves is passed over."""
        scales = {each: bare.suite(along(each, name)).max() for each in self.directions}
        moving = [each for each, scale in scales.items() if scale > STILL * max(scales.values())]
        compared = [direction] if direction else moving
        return np.max([self.suite(along(d, name)) / (scales[d] or 1.0) for d in compared], axis=0)


class RunOf(NamedTuple):
    outcome: Outcome
    number: int

    @property
    def response(self) -> Response:
        return self.outcome.responses[self.number]

    @property
    def record(self) -> str:
        return self.outcome.case.level.runs[self.number][0].name

    @property
    def names(self) -> dict[str, Any]:
        """By which the results refer to it."""
        case = self.outcome.case
        return {"level": case.level.name, "bound": case.bound, "record": self.record}


Judge = Callable[[Sequence[Outcome]], list[Check]]
"""Gives the checks of any outcomes, so that a second opinion meets the same ones."""


def along(direction: str | None, name: str) -> str:
    """The name of a peak in one direction. Drift is then that of the worst edge."""
    if direction is None:
        return name
    return f"{direction}.{'edge_drift_ratio' if name == 'drift_ratio' else name}"


def peak(response: Response, layout: Layout, name: str) -> Array:
    """A completed run's peak by its name in the results, or in `Peaks`; "x.name" is along x."""
    if response.status != "completed" or response.peaks is None:
        raise ValueError("an unfinished run has no peaks")
    direction, _, name = name.rpartition(".")
    if direction and name not in _DEVICE_PEAKS:
        return np.asarray(getattr(response.peaks.directions[cast(Direction, direction)], name))
    if name in ("column_axial", "damper_axial"):
        return np.array(getattr(response, name))
    if name not in _DEVICE_PEAKS:
        return np.asarray(getattr(response.peaks, name))
    devices = getattr(response.peaks, _DEVICE_PEAKS[name])
    if direction:
        devices = devices * [damper.along == direction for damper in layout]
    return np.array(by_storey(layout, devices, response.peaks.drift_ratio.size))


def plan_cases(
    levels: Sequence[Level],
    layout: Layout,
    bounds: Mapping[str, float],
    linear: Layout | None = None,
) -> list[Case]:
    """`bounds` holds the factors on c beside the nominal one."""
    cases = []
    for level in levels:
        cases.append(Case(level, "bare"))
        if linear and level is levels[0]:
            cases.append(Case(level, "linear", layout=linear))
        if layout:
            for bound, factor in {"nominal": 1.0, **(bounds if level.checked else {})}.items():
                scaled = tuple(damper.scaled(factor) for damper in layout)
                cases.append(Case(level, "nonlinear", bound, scaled))
    return cases


def bare_outcomes(outcomes: Sequence[Outcome]) -> dict[Level, Outcome]:
    return {outcome.case.level: outcome for outcome in outcomes if outcome.case.model == "bare"}


def verified_outcomes(outcomes: Sequence[Outcome]) -> dict[Level, list[Outcome]]:
    """For each level with checks, the final model's outcomes: one for each bound."""
    final = "nonlinear" if any(each.case.model == "nonlinear" for each in outcomes) else "bare"
    by_level: dict[Level, list[Outcome]] = {}
    for outcome in outcomes:
        if outcome.case.model == final and outcome.case.level.checked:
            by_level.setdefault(outcome.case.level, []).append(outcome)
    return by_level


def all_verified(outcomes: Sequence[Outcome]) -> list[Outcome]:
    return [outcome for bounds in verified_outcomes(outcomes).values() for outcome in bounds]


def complete(outcomes: Iterable[Outcome]) -> bool:
    return all(outcome.complete for outcome in outcomes)


def worst_of(outcomes: Iterable[Outcome], name: str) -> Array:
    """The suite's statistic of a peak, the largest over some complete outcomes."""
    return np.max([outcome.suite(name) for outcome in outcomes], axis=0)


def runs_of(outcomes: Iterable[Outcome]) -> list[RunOf]:
    return [RunOf(each, number) for each in outcomes for number in range(len(each.responses))]


def largest_drift(outcomes: Sequence[Outcome]) -> RunOf | None:
    """The run that governs whatever the limits are, so that changing one reruns nothing."""
    drifts = {
        run: run.response.peaks.drift_ratio.max()
        for run in runs_of(all_verified(outcomes))
        if run.response.status == "completed" and run.response.peaks
    }
    return max(drifts, key=drifts.__getitem__, default=None)
