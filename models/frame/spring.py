"""A trilinear member as an elastic bar between two rotational springs.

The springs start `factor` times as stiff as the member, and the bar is stiffened to make up for
them. Together they follow the member's backbone whatever the factor.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from .backbone import Backbone, backbones
from .member import Member

MATCHED_DUCTILITY = 2.0
"""Where the member unloads exactly as Takeda's rule says."""
COLLAPSED = 0.1
FAR = 1.0
"""Rotations beyond yield (rad): the most that a standing frame has, and the spring's last point."""

Point = tuple[float, float]


@dataclass(frozen=True, kw_only=True)
class Spring:
    """Cracking, yield and a far point, each as (rotation, moment) magnitudes in rad and kN·m."""

    sagging: tuple[Point, ...]
    hogging: tuple[Point, ...]
    unloading: float
    """β in k·(θmax/θcrack)^−β, the spring's own unloading stiffness."""
    bar_inertia: float

    def hinge_rotation(self, sagging: float, hogging: float) -> float:
        """What cracking and yielding make of the spring's peak rotations (rad): the larger."""
        return max(_inelastic(self.sagging, sagging), _inelastic(self.hogging, hogging))


def takeda_unloading_stiffness(backbone: Backbone, ductility: float, exponent: float) -> float:
    """Ku = (Mc + My)/(θc + θy)·(θmax/θy)^−γ, in kN·m/rad (Takeda, Sozen and Nielsen 1970)."""
    moments = backbone.crack_moment + backbone.yield_moment
    return moments / (backbone.crack_rotation + backbone.yield_rotation) * ductility**-exponent


@lru_cache(maxsize=1024)
def member_spring(member: Member, factor: float) -> Spring:
    """The spring at each end of a trilinear member."""
    sagging, hogging = backbones(member)
    exponent = member.section.hinge.unloading
    return Spring(
        sagging=_spring_points(sagging, factor),
        hogging=_spring_points(hogging, factor),
        # One β serves both directions; the lesser cannot turn a loop inside out.
        unloading=min(_spring_exponent(side, factor, exponent) for side in (sagging, hogging)),
        bar_inertia=member.inertia * factor / (factor - 1),
    )


def _inelastic(points: tuple[Point, ...], rotation: float) -> float:
    rotations, moments = np.transpose(points)
    return float(np.interp(rotation, rotations, rotations - moments / moments[0] * rotations[0]))


def _bar_flexibility(backbone: Backbone, factor: float) -> float:
    return (1 - 1 / factor) / backbone.stiffness


def _spring_point(backbone: Backbone, factor: float, rotation: float) -> Point:
    """The spring's rotation and moment where the member's chord has turned by `rotation`."""
    moment = backbone.moment(rotation)
    return rotation - moment * _bar_flexibility(backbone, factor), moment


def _spring_points(backbone: Backbone, factor: float) -> tuple[Point, ...]:
    corners = backbone.crack_rotation, backbone.yield_rotation, backbone.yield_rotation + FAR
    return tuple(_spring_point(backbone, factor, rotation) for rotation in corners)


def _spring_exponent(backbone: Backbone, factor: float, exponent: float) -> float:
    """The β that gives spring and bar together Takeda's stiffness at the matched ductility.

    Takeda's exponent put straight on the spring would unload it ever more stiffly as the factor
    grew, and the response would depend on that arbitrary number.
    """
    takeda = takeda_unloading_stiffness(backbone, MATCHED_DUCTILITY, exponent)
    matched, _ = _spring_point(backbone, factor, MATCHED_DUCTILITY * backbone.yield_rotation)
    wanted = [(matched, 1 / takeda - _bar_flexibility(backbone, factor))]
    # Unloading more softly than the secant would make energy, and a jump in the moment.
    for beyond_yield in (0.0, COLLAPSED):
        rotation, moment = _spring_point(backbone, factor, backbone.yield_rotation + beyond_yield)
        wanted.append((rotation, rotation / moment))
    return min(
        math.log(flexibility * factor * backbone.stiffness)
        / math.log(rotation * factor / backbone.crack_rotation)
        for rotation, flexibility in wanted
    )
