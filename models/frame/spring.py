"""A trilinear member as an elastic bar between two rotational springs.

The springs start `factor` times as stiff as the member, and the bar is stiffened to make up for
them. Together they follow the member's backbone whatever the factor.
"""

import math
from dataclasses import dataclass

import numpy as np

from .backbone import Backbone, backbones
from .member import Member

MATCHED_DUCTILITY = 2.0
"""Where the member unloads exactly as Takeda's rule says."""
FAR_ROTATION = 1.0
"""Beyond yield (rad): the spring's last point, which no standing frame reaches."""

Point = tuple[float, float]


@dataclass(frozen=True, kw_only=True)
class Spring:
    """Cracking, yield and a far point, each as (rotation, moment) magnitudes in rad and kN·m."""

    sagging: tuple[Point, Point, Point]
    hogging: tuple[Point, Point, Point]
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


def _spring_points(backbone: Backbone, factor: float) -> tuple[Point, Point, Point]:
    def point(rotation: float, moment: float) -> Point:
        return rotation - moment * _bar_flexibility(backbone, factor), moment

    far = backbone.yield_rotation + FAR_ROTATION
    return (
        point(backbone.crack_rotation, backbone.crack_moment),
        point(backbone.yield_rotation, backbone.yield_moment),
        point(far, backbone.moment_past_yield(far)),
    )


def _spring_exponent(backbone: Backbone, factor: float, exponent: float) -> float:
    """The β that gives spring and bar together Takeda's stiffness at the matched ductility.

    Takeda's exponent put straight on the spring would unload it ever more stiffly as the factor
    grew, and the response would depend on that arbitrary number.
    """
    bar = _bar_flexibility(backbone, factor)
    rotation = MATCHED_DUCTILITY * backbone.yield_rotation
    spring_rotation = rotation - backbone.moment_past_yield(rotation) * bar
    wanted = 1 / takeda_unloading_stiffness(backbone, MATCHED_DUCTILITY, exponent) - bar
    softening = wanted * factor * backbone.stiffness
    return math.log(softening) / math.log(spring_rotation * factor / backbone.crack_rotation)
