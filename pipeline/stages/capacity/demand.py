"""What the site's spectrum asks of a capacity spectrum."""

from collections.abc import Sequence

import numpy as np

from ....analytics import safety_redundancy as redundancy
from ....analytics.capacity import Point, first_reach
from ....analytics.reduction import ReductionRule
from ...errors import Warn
from ...results.pushover import CurvePoint, Demand, SpectralCurve, SpectralPoint
from ..site import Site
from .analysis import Capacity

SOURCE = "Hao and Zhang (2016)"
D_H = ReductionRule(
    title="D_h",
    source=f"{SOURCE}, Eq. 11",
    factor=lambda _period, damping, _corner: redundancy.response_reduction(damping),
)


def rule_of(capacity: Capacity, site: Site) -> ReductionRule:
    name = capacity.table.reduction
    return site.rule(name) if name else D_H


def limit_reduction(capacity: Capacity, site: Site, added_damping: float = 0.0) -> float:
    """The factor on the 5 % spectrum at the safety limit."""
    period, damping = capacity.limit_point.period, capacity.limit_damping + added_damping
    return site.reduction(rule_of(capacity, site), period, damping)


def sri_alpha(capacity: Capacity, site: Site, added_damping: float = 0.0) -> float:
    limit = capacity.limit_point
    elastic = site.ordinate(limit.period)
    return redundancy.sri_alpha(limit.sa, elastic, limit_reduction(capacity, site, added_damping))


def weakest(capacities: Sequence[Capacity], site: Site) -> Capacity:
    """By SRI-α, or with no spectrum by the strength at the safety limit."""
    if site.stated is None:
        return min(capacities, key=lambda capacity: capacity.limit_point.sa)
    return min(capacities, key=lambda capacity: sri_alpha(capacity, site))


def check_range(capacity: Capacity, site: Site, added_damping: float, warn: Warn) -> None:
    period, damping = capacity.limit_point.period, capacity.limit_damping + added_damping
    site.check_range(rule_of(capacity, site), period, damping, warn)


def demand_spectrum(capacity: Capacity, site: Site, added_damping: float = 0.0) -> Demand:
    spectrum = site.spectrum
    reduction = rule_of(capacity, site).for_corner(spectrum.corner_period)

    def demand(point: Point) -> Point:
        damping = capacity.damping(point) + added_damping
        return redundancy.demand_point(point, damping, spectrum, reduction)

    # The origin has no secant period; it shares the first step's.
    loaded = (capacity.sa > 0) & (capacity.sd > 0)
    points = [demand(capacity.point(row)) for row in np.flatnonzero(loaded).tolist()]
    asked = np.array([point.sa for point in (points[0], *points)])
    meeting = first_reach(np.append(0.0, capacity.sa[loaded]) - asked, 0.0)
    return Demand(
        curve=SpectralCurve(sd=[p.sd for p in points], sa=[p.sa for p in points]),
        at_limit=SpectralPoint(**vars(demand(capacity.limit_point))),
        response_point=None if meeting is None else curve_point(capacity, capacity.point(meeting)),
    )


def curve_point(capacity: Capacity, point: Point) -> CurvePoint:
    return CurvePoint(
        sd=point.sd,
        sa=point.sa,
        roof_displacement=point.sd * capacity.sway.modes.participation[0],
        base_shear=point.sa * capacity.sway.modes.effective_mass[0],
    )
