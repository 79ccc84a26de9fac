"""The N2 target displacement of EN 1998-1, Annex B, on a capacity spectrum (m, m/s², s)."""

from dataclasses import dataclass

import numpy as np

from .arrays import Array, Spectrum
from .capacity import Point, first_reach, up_to

MOST_AMPLIFICATION = 3.0
_ITERATIONS = 100


@dataclass(frozen=True)
class Target:
    yield_point: Point
    """Of the elastic-perfectly plastic oscillator: d_y* and F_y*/m*."""
    strength_ratio: float
    """q_u."""
    displacement: float
    """d_t*, of the oscillator."""


def idealised_yield(sd: Array, sa: Array) -> Point:
    """d_y* = 2·(d_m* − E_m*/F_y*), with d_m* the curve's end and F_y* its strength."""
    strength = float(sa.max())
    return Point(2 * float(sd[-1] - np.trapezoid(sa, sd) / strength), strength)


def elastic_displacement(acceleration: float, period: float) -> float:
    """d_et* = S_e(T*)·(T*/2π)²."""
    return acceleration * (period / (2 * np.pi)) ** 2


def target_displacement(
    elastic: float, strength_ratio: float, period: float, corner: float
) -> float:
    """d_t*: d_et* from the corner period T_C up, and more for a stiffer oscillator that yields.

    d_t* = (d_et*/q_u)·[1 + (q_u − 1)·T_C/T*], which need not exceed 3·d_et*.
    """
    if period >= corner or strength_ratio <= 1:
        return elastic
    amplification = (1 + (strength_ratio - 1) * corner / period) / strength_ratio
    return elastic * min(amplification, MOST_AMPLIFICATION)


def n2_target(sd: Array, sa: Array, spectrum: Spectrum, corner: float) -> Target:
    """The target, with the idealisation repeated until d_m* = d_t* or is the curve's end."""
    reach = float(sd.max())
    target = _target_up_to(sd, sa, reach, spectrum, corner)
    for _ in range(_ITERATIONS):
        # Going half way keeps the iteration from swinging about a kink.
        reach = (reach + min(target.displacement, float(sd.max()))) / 2
        target = _target_up_to(sd, sa, reach, spectrum, corner)
    return target


def _target_up_to(sd: Array, sa: Array, reach: float, spectrum: Spectrum, corner: float) -> Target:
    place = first_reach(sd, reach) or len(sd) - 1
    yielding = idealised_yield(up_to(sd, place), up_to(sa, place))
    period = yielding.period
    demand = spectrum(period)
    elastic, ratio = elastic_displacement(demand, period), demand / yielding.sa
    return Target(yielding, ratio, target_displacement(elastic, ratio, period, corner))
