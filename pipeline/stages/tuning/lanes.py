"""Many designs under many records at once, in the fast engine's lanes and on every core."""

import math
from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import replace
from functools import cache

import numpy as np
from numpy.typing import NDArray

from ....models import fast
from ....models.linear import LinearModel
from ....models.response import Response, Settings
from ..levels import Level
from ..verification.cases import Case, Outcome
from .search_model import SearchModel

AT_ONCE = 32
"""Runs in one thread's turn: a few fills of the lanes."""
BLUNTNESS = 30
"""The power of the norm that stands for the worst edge while slopes are taken."""


def run_cases(
    search_model: SearchModel,
    asked: Sequence[tuple[Case, NDArray[np.intp]]],
    settings: Settings,
    threads: Executor,
    for_slopes: bool,
) -> dict[Case, Outcome]:
    """Each case comes with the search model's positions that its dampers stand in.

    For slopes, all take one step, and ties between edges are blunted: in a symmetric building no
    single device lowers the worst edge's drift, though all do.
    """
    by_case: dict[Case, list[fast.Trial]] = {}
    by_model: dict[LinearModel, list[fast.Trial]] = {}
    ground = cache(Level.acceleration)
    for case, opened in asked:
        for motion, shift in case.level.runs:
            model = search_model.holding(shift, opened)
            watcher = _edge_watcher(model) if for_slopes and model.building.plans else None
            trial = fast.Trial(case.layout, ground(case.level, motion), motion.dt, watcher)
            by_case.setdefault(case, []).append(trial)
            by_model.setdefault(model, []).append(trial)

    turns = []
    for model, trials in by_model.items():
        own = settings
        if for_slopes:
            step = fast.common_step(model, [*{trial.dampers for trial in trials}])
            own = replace(settings, step=min(step, settings.step or 1))
        size = math.ceil(len(trials) / math.ceil(len(trials) / AT_ONCE))
        turns += [(model, trials[at : at + size], own) for at in range(0, len(trials), size)]

    found: dict[fast.Trial, Response] = {}
    answers = threads.map(lambda turn: fast.responses(*turn), turns)
    for (_, trials, _), responses in zip(turns, answers, strict=True):
        found.update(zip(trials, map(_blunted, responses, trials), strict=True))
    return {case: Outcome(case, [found[trial] for trial in by_case[case]]) for case in by_case}


def _edge_watcher(model: LinearModel) -> fast.Extremes:
    building = model.building
    edges = np.array([building.edge_drifts(along) for along in building.directions])
    ratios = (edges / np.array(building.heights)[:, None]).reshape(-1, edges.shape[-1])
    return fast.Extremes(ratios, np.zeros((len(ratios), len(model.axes.owners))))


def _blunted(response: Response, trial: fast.Trial) -> Response:
    watcher, peaks = trial.watcher, response.peaks
    if peaks is None or not isinstance(watcher, fast.Extremes):
        return response
    drifts = np.maximum(watcher.greatest, -watcher.least).reshape(2, 2, -1)
    scale = drifts.max()
    powers = (drifts / scale) ** BLUNTNESS
    directions = {
        axis: replace(own, edge_drift_ratio=scale * power.sum(axis=0) ** (1 / BLUNTNESS))
        for (axis, own), power in zip(peaks.directions.items(), powers, strict=True)
    }
    worst = scale * powers.sum(axis=(0, 1)) ** (1 / BLUNTNESS)
    return replace(response, peaks=replace(peaks, drift_ratio=worst, directions=directions))
