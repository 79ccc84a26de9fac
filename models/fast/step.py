"""The step of the explicit scheme: stable for the model, and short enough to be accurate."""

import math

import numpy as np

from ...analytics.arrays import Array
from ...analytics.layout import Damper, Layout, incidence
from ...analytics.modes import Modes
from ..damping import damping_matrix
from ..shear import ShearBuilding

RIGID = 1e5
"""A brace this many times as stiff as its storey stands for any stiffer one, or a rigid one."""

_FASTEST_STROKE = 3.0
"""The rate (m/s) at which a dashpot with alpha above 1 is taken to be at its stiffest."""

_STEPS_A_PERIOD = 200
_STABILITY_SHARE = 0.35
_RINGING_ANGLE = 0.25
_SHARED_INTERVAL = 0.005


def series_stiffness(damper: Damper, building: ShearBuilding) -> float:
    """The axial stiffness (kN/m) that the engine gives a device."""
    storey = building.springs[damper.storey - 1].stiffness
    rigid = RIGID * storey / (damper.count * damper.factor**2)
    return rigid if damper.stiffness is None else min(damper.stiffness, rigid)


def sampling_interval(dt: float) -> float:
    """A whole fraction of a record's step; the usual steps share one, and so can share a batch."""
    return dt / max(1, round(dt / _SHARED_INTERVAL))


def longest_step(building: ShearBuilding, modes: Modes, dampers: Layout) -> float:
    """The longest step (s) to take, whatever the record."""
    step = min(modes.periods[0] / _STEPS_A_PERIOD, _RINGING_ANGLE / modes.omega[-1])
    inherent = damping_matrix(building.damping, modes)
    strokes = incidence(dampers, building.storeys)
    counts = np.array([damper.count for damper in dampers])
    springs = np.array([series_stiffness(damper, building) for damper in dampers])
    slopes = np.array([_steepest_slope(damper) for damper in dampers])
    # The scheme is stable while the motion that reverses at every step has ω·step < 2. To that
    # motion a dashpot is a spring of 4·c/step, so the limit is found by iteration.
    while True:
        devices = counts * springs / (1 + springs * step / (4 * slopes))
        stiffness = modes.stiffness + 4 / step * inherent + strokes.T @ (devices[:, None] * strokes)
        limit = _STABILITY_SHARE * 2 / _highest_frequency(modes.mass, stiffness)
        if step <= 1.02 * limit:
            return float(step)
        step = limit


def _steepest_slope(damper: Damper) -> float:
    """The largest dF/dv of a dashpot (kN·s/m). Below alpha = 1 it locks at rest."""
    if damper.alpha < 1:
        return math.inf
    return max(damper.alpha * damper.c * _FASTEST_STROKE ** (damper.alpha - 1), 1e-12)


def _highest_frequency(mass: Array, stiffness: Array) -> float:
    return math.sqrt(np.linalg.eigvalsh(stiffness / np.sqrt(np.outer(mass, mass)))[-1])
