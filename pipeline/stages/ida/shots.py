"""Running records at chosen factors, and the little that is kept of each run."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

from ....analytics.arrays import Array
from ....analytics.layout import Layout
from ....models.building import Building
from ....models.response import DeviceUse, Response, Settings, Status
from ...workers.job import Crash, Heartbeat, Job
from ..verification.cases import FINISHED, Case
from ..verification.simulator import Simulator, as_response

LANES = 8
RETRIES = 2
"""Each at half the step of the one before."""

Engine = Literal["opensees", "fast"]


class Ask(NamedTuple):
    case: Case
    record: int
    scale: float


@dataclass(frozen=True)
class Shot:
    """One record at one factor, under the worst place of the masses."""

    status: Status
    message: str
    drift: float
    strokes: Sequence[float]
    """Of each group of devices."""
    uses: Sequence[DeviceUse]
    engine: Engine = "fast"
    retries: int = 0

    @property
    def finished(self) -> bool:
        return self.status in FINISHED


def shoot(simulator: Simulator, asks: Sequence[Ask], engine: Engine, title: str) -> list[Shot]:
    """A run that does not finish is tried again at a shorter step."""
    shots: dict[int, Shot] = {}
    waiting = list(range(len(asks)))
    for retry in range(RETRIES + 1):
        settings = replace(simulator.settings, refine=2**retry)
        run = _in_opensees if engine == "opensees" else _in_lanes
        found = run(simulator, [asks[index] for index in waiting], settings, title)
        for index, shifts in zip(waiting, found, strict=True):
            shots[index] = replace(_worst(shifts), engine=engine, retries=retry)
        if not (waiting := [index for index in waiting if not shots[index].finished]):
            break
    return [shots[index] for index in range(len(asks))]


def _in_opensees(
    simulator: Simulator, asks: Sequence[Ask], settings: Settings, title: str
) -> list[list[Shot]]:
    cases = []
    for case, record, scale in asks:
        alone = replace(case.level.suite, motions=(case.level.suite.motions[record],))
        cases.append(replace(case, level=replace(case.level, suite=alone, scale=scale)))
    outcomes = replace(simulator, settings=settings, engine="opensees").run(cases, title=title)
    return [[Shot(*_gist(response)) for response in each.responses] for each in outcomes]


def _in_lanes(
    simulator: Simulator, asks: Sequence[Ask], settings: Settings, title: str
) -> list[list[Shot]]:
    """A job takes records of one time step and much the same length, which fill its lanes."""
    motions = [ask.case.level.suite.motions[ask.record] for ask in asks]
    alike: dict[tuple[Case, float], list[int]] = defaultdict(list)
    for index in sorted(range(len(asks)), key=lambda index: -motions[index].components[0].npts):
        alike[asks[index].case, motions[index].dt].append(index)
    jobs, owners = [], []
    for (case, dt), waiting in reversed(alike.items()):
        for start in range(0, len(waiting), LANES):
            chosen = waiting[start : start + LANES]
            shaking = [(motions[index].acceleration * asks[index].scale, dt) for index in chosen]
            for shift in case.level.shifts:
                arguments = simulator.shifted(shift), case.layout, shaking, settings
                jobs.append(Job(f"The {case}", fast_gists, arguments, isolated=False))
                owners.append(chosen)
    shots: list[list[Shot]] = [[] for _ in asks]
    for chosen, answer in zip(owners, simulator.runner.run(jobs, title), strict=True):
        if isinstance(answer, Crash):
            answer = [_gist(as_response(answer))] * len(chosen)
        for index, gist in zip(chosen, answer, strict=True):
            shots[index].append(Shot(*gist))
    return shots


def fast_gists(
    building: Building,
    layout: Layout,
    motions: list[tuple[Array, float]],
    settings: Settings,
    heartbeat: Heartbeat,
) -> list[tuple[Any, ...]]:
    from ....models.fast import time_histories

    return list(map(_gist, time_histories(building, layout, motions, settings, heartbeat)))


def _gist(response: Response) -> tuple[Any, ...]:
    """The first fields of a `Shot`, in a form that the store keeps."""
    peaks = response.peaks
    drift = float(peaks.drift_ratio.max()) if peaks else 0.0
    strokes = peaks.device_stroke.tolist() if peaks else []
    return response.status, response.message, drift, strokes, response.device_use


def _worst(shots: Sequence[Shot]) -> Shot:
    first = max(shots, key=lambda it: (it.status == "collapsed", not it.finished, it.drift))
    strokes = [max(each) for each in zip(*(shot.strokes for shot in shots), strict=False)]
    return replace(first, strokes=strokes, uses=[use for shot in shots for use in shot.uses])
