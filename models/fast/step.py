"""The step of the explicit scheme: stable for the model, and short enough to be accurate."""

import math
from functools import lru_cache

import numpy as np

from ...analytics.arrays import Array
from ...analytics.layout import Damper, Layout, incidence
from ...analytics.modes import Modes
from ..damping import damping_matrix, modal_ratios
from ..shear import Bilinear, ShearBuilding

RIGID = 1e5
"""A brace this many times as stiff as its storey stands for any stiffer one, or a rigid one."""

_FASTEST_STROKE = 3.0
"""The rate (m/s) at which a dashpot with alpha above 1 is taken to be at its stiffest."""

_STEPS_A_PERIOD = 200
# Limits on ω·step, in radians. The scheme goes unstable at 2; the second is for accuracy.
_STABLE_ANGLE = 1.4
_BRACED_ANGLE = 0.55
_SHARED_INTERVAL = 0.005


def series_stiffness(damper: Damper, building: ShearBuilding) -> float:
    """The axial stiffness (kN/m) that the engine gives a device."""
    storey = building.springs[damper.storey - 1].stiffness
    rigid = RIGID * storey / (damper.count * damper.factor**2)
    return rigid if damper.stiffness is None else min(damper.stiffness, rigid)


def sampling_interval(dt: float) -> float:
    """A whole fraction of a record's step; the usual steps share one, and so can share a batch."""
    return dt / max(1, round(dt / _SHARED_INTERVAL))


@lru_cache(maxsize=8)
def longest_step(building: ShearBuilding, modes: Modes, dampers: Layout) -> float:
    """The longest step (s) to take, whatever the record."""
    highest_mode = _highest_mode_angle(building, modes) / modes.omega[-1]
    step = min(modes.periods[0] / _STEPS_A_PERIOD, highest_mode)

    inherent = damping_matrix(building.damping, modes)
    strokes = incidence(dampers, building.storeys)
    counts = np.array([damper.count for damper in dampers])
    springs = np.array([series_stiffness(damper, building) for damper in dampers])
    relaxation_rates = springs / np.array([_steepest_slope(damper) for damper in dampers])

    def highest_frequency(stiffness: Array, share_of_springs: Array) -> float:
        total = stiffness + (strokes.T * counts * springs * share_of_springs) @ strokes
        return math.sqrt(np.linalg.eigvalsh(total / np.sqrt(np.outer(modes.mass, modes.mass)))[-1])

    # How stiff a dashpot seems depends on the step, so the limits are found by iteration.
    while True:
        relaxed = step * relaxation_rates
        # To a motion that reverses at every step, a dashpot is a spring of 4·c/step.
        reversing = highest_frequency(modes.stiffness + 4 / step * inherent, 1 / (1 + relaxed / 4))
        # The floors ring on those braces whose dashpots cannot give way within a step.
        braced = highest_frequency(modes.stiffness, 1 / (1 + relaxed**2))
        limit = min(_STABLE_ANGLE / reversing, _BRACED_ANGLE / braced)
        if step <= 1.02 * limit:
            return float(step)
        step = limit


def _highest_mode_angle(building: ShearBuilding, modes: Modes) -> float:
    """The limit on ω·step for the bare building's highest mode."""
    damping = building.damping
    on_tangent = (damping.model, damping.stiffness) == ("rayleigh", "tangent")
    if on_tangent and any(isinstance(spring, Bilinear) for spring in building.springs):
        return 0.08  # The damping force jumps as a storey yields, and floor accelerations with it.
    keeps_ringing = modal_ratios(damping, modes.omega)[-1] < 0.02
    return 0.12 if keeps_ringing else 0.25


def _steepest_slope(damper: Damper) -> float:
    """The largest dF/dv of a dashpot (kN·s/m). Below alpha = 1 it locks at rest."""
    if damper.alpha < 1:
        return math.inf
    return max(damper.alpha * damper.c * _FASTEST_STROKE ** (damper.alpha - 1), 1e-12)
