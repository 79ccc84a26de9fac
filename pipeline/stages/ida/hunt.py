"""Tracing every record's curve, in rounds of one run each."""

import itertools
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from ....analytics.incremental import Curve, Point, next_scale
from ....analytics.layout import Layout
from ....analytics.modes import Modes
from ....models.building import Building
from ....records.pairs import combined_spectrum
from ...errors import BadKey
from ..levels import Level, check_run_count
from ..motions import Motion
from ..verification.cases import Case
from ..verification.simulator import Simulator
from .shots import Ask, Engine, Shot, shoot

FIRST, LARGEST = 0.125, 20.0
"""Shares of the factor that would bring the elastic building to the collapse drift."""
USUAL_RUNS = 12
DIGITS = 5
"""Of a factor, so that the last bits of a machine's arithmetic do not lose its stored run."""


@dataclass(frozen=True, eq=False)
class Hunt:
    """One model under one record."""

    case: Case
    record: int
    sa: float
    first: float
    largest: float
    shots: dict[float, Shot] = field(default_factory=dict)
    """By factor: the answer that stands."""
    made: list[Shot] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.case.level.suite.motions[self.record].name

    @property
    def curve(self) -> Curve:
        return Curve.of(_point(*each, self.case.layout) for each in self.shots.items())

    @property
    def breaks_a_device(self) -> bool:
        """In any run up to its first collapse."""
        collapse = self.curve.collapse
        counted = (shot for scale, shot in self.shots.items() if scale <= collapse)
        return any(use.failed is not None for shot in counted for use in shot.uses)


def require_yielding(building: Building) -> None:
    if not building.can_yield:
        raise BadKey(
            "building",
            "is elastic, so no shaking can collapse it, and its drift only grows in step with the "
            "record. For ida, give its storeys a yield_shear, or its members a model that yields.",
        )


def trace_curves(
    simulator: Simulator, level: Level, layout: Layout, modes: Modes, largest: float | None
) -> list[Hunt]:
    """Bare, then damped. When screening, OpenSees then confirms or moves each collapse."""
    limit, period = simulator.settings.collapse_drift, float(modes.periods[0])
    cases = [Case(level, "bare"), *([Case(level, "nonlinear", layout=layout)] if layout else [])]
    check_run_count(USUAL_RUNS * len(cases) * len(level.runs))
    intensities = [_intensity(motion, period) for motion in level.suite.motions]
    elastic = limit / _drift_by_intensity(simulator.building, modes)
    hunts = [
        Hunt(case, record, sa, FIRST * elastic / sa, largest or _rounded(LARGEST * elastic / sa))
        for case in cases
        for record, sa in enumerate(intensities)
    ]

    def wanted(hunt: Hunt) -> float | None:
        scale = next_scale(hunt.curve, hunt.first, hunt.largest, limit)
        return scale if scale in (None, hunt.largest) else _rounded(scale)

    def confirming(hunt: Hunt) -> float | None:
        curve = hunt.curve
        ends = [curve.highest_below(math.inf), curve.collapse, *curve.unknown]
        fast = (end for end in ends if end in hunt.shots and hunt.shots[end].engine == "fast")
        return next(fast, None) or wanted(hunt)

    _rounds(simulator, hunts, wanted, "opensees" if simulator.engine == "opensees" else "fast")
    if simulator.engine == "screened":
        _rounds(simulator, hunts, confirming, "opensees")
    return hunts


def _rounds(
    simulator: Simulator,
    hunts: Sequence[Hunt],
    wanted: Callable[[Hunt], float | None],
    engine: Engine,
) -> None:
    where = "in OpenSees" if engine == "opensees" else "on the fast engine"
    for number in itertools.count(1):
        asked = {hunt: scale for hunt in hunts if (scale := wanted(hunt))}
        if not (hunts := list(asked)):
            return
        asks = [Ask(hunt.case, hunt.record, scale) for hunt, scale in asked.items()]
        shots = shoot(simulator, asks, engine, f"Round {number} {where}")
        for (hunt, scale), shot in zip(asked.items(), shots, strict=True):
            hunt.shots[scale] = shot
            hunt.made.append(shot)


def _rounded(scale: float) -> float:
    return float(f"{scale:.{DIGITS}g}")


def _point(scale: float, shot: Shot, layout: Layout) -> Point:
    if not shot.finished:
        return Point(scale, "unknown")
    shares = (use.travel / (layout[use.group].stroke_limit or math.inf) for use in shot.uses)
    outcome = "stood" if shot.status == "completed" else "collapsed"
    return Point(scale, outcome, shot.drift, max(shares, default=0.0))


def _intensity(motion: Motion, period: float) -> float:
    """Sa at 5 % damping; of a pair, the geometric mean of the components that move."""
    each = [combined_spectrum(record, [period])[0] for record in motion.scaled_components]
    return float(np.exp(np.log([sa for sa in each if sa]).mean()))


def _drift_by_intensity(building: Building, modes: Modes) -> float:
    """The elastic building's largest drift ratio under a unit Sa, in its first modes of sway."""
    drifts = []
    for axis, along in enumerate(building.directions):
        mode = modes.dominant(along) if building.plans else 0
        swing = modes.shapes[mode] * modes.participations[mode, axis] / modes.omega[mode] ** 2
        drifts.append(np.abs(building.edge_drifts(along) @ swing / building.heights).max())
    return float(max(drifts))
