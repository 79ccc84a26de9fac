"""The bare building's pushover as results, with its hand calculation."""

import numpy as np

from ....analytics import capacity as spectra
from ....analytics.capacity import first_reach, value_at
from ....analytics.n2 import elastic_displacement, n2_target
from ...errors import Warn
from ...results.base import Line, Step, quantity, worked
from ...results.pushover import N2Target, Pushover, SpectralCurve, SpectralPoint
from ...results.runs import place_of
from ..site import Site
from .analysis import Capacity
from .demand import (
    D_H,
    SOURCE,
    check_range,
    curve_point,
    demand_spectrum,
    limit_reduction,
    rule_of,
    sri_alpha,
)

GROUP = "Step 1. The bare building at its safety limit"
SPECTRUM_POINTS = 200
ROUNDING = 1e-3


def assess(capacity: Capacity, site: Site, warn: Warn) -> Pushover:
    curve, limit, first_yield = capacity.curve, capacity.limit_point, capacity.first_yield
    limit_roof = value_at(curve.displacement, capacity.limit)[-1]
    # A later event of one member end replaces its earlier one.
    members = {
        place_of(member): member for roof, member in curve.member_events if roof <= limit_roof
    }
    against_spectrum = {}
    if site.stated:
        check_range(capacity, site, 0.0, warn)
        against_spectrum = {
            "sri_alpha": sri_alpha(capacity, site),
            "elastic_spectrum": _elastic_spectrum(capacity, site),
            "demand": demand_spectrum(capacity, site),
            "n2": _n2(capacity, site, warn),
        }
    return Pushover(
        engine=capacity.engine,
        direction=capacity.sway.along,
        sense=capacity.sense,
        pattern=capacity.table.pattern if isinstance(capacity.table.pattern, str) else "given",
        floor_forces=capacity.floor_forces.tolist(),
        roof_displacement=capacity.roof.tolist(),
        base_shear=capacity.base_shear.tolist(),
        sd=capacity.sd.tolist(),
        sa=capacity.sa.tolist(),
        storey_drift_ratio=capacity.drift_ratio.T.tolist(),
        storey_shear=curve.storey_shear.T.tolist(),
        first_yield=curve_point(capacity, first_yield) if first_yield else None,
        yield_point=curve_point(capacity, capacity.yield_point),
        limit_point=curve_point(capacity, limit),
        limit_drift_ratio=value_at(capacity.drift_ratio, capacity.limit).tolist(),
        limit_storey_shear=capacity.limit_shear.tolist(),
        members=list(members.values()),
        ductility=capacity.ductility(limit),
        damping=capacity.limit_damping,
        period=limit.period,
        steps=_steps(capacity, site),
        **against_spectrum,
    )


def _elastic_spectrum(capacity: Capacity, site: Site) -> SpectralCurve:
    longest = 1.25 * capacity.limit_point.period
    periods = np.geomspace(0.01, longest, SPECTRUM_POINTS).tolist()
    sa = [site.spectrum(period) for period in periods]
    return SpectralCurve(sd=list(map(elastic_displacement, sa, periods)), sa=sa)


def _n2(capacity: Capacity, site: Site, warn: Warn) -> N2Target:
    masses = capacity.sway.modes.mass
    sd, sa = spectra.capacity_spectrum(capacity.roof, capacity.base_shear, masses, capacity.shape)
    target = n2_target(sd, sa, site.spectrum, site.spectrum.corner_period)
    participation = spectra.participation_factor(masses, capacity.shape)
    place = first_reach(sd, target.displacement)
    if place is None:
        warn(
            "The N2 target displacement lies beyond the end of the capacity curve: the building "
            "fails first, or pushover.max_drift is too small."
        )
    return N2Target(
        participation=participation,
        yield_point=SpectralPoint(**vars(target.yield_point)),
        period=target.yield_point.period,
        strength_ratio=target.strength_ratio,
        sd=target.displacement,
        roof_displacement=participation * target.displacement,
        drift_ratio=None if place is None else value_at(capacity.drift_ratio, place).max(),
    )


def _high_corner(capacity: Capacity) -> str:
    """After much cracking, or on a curve that falls, equal areas put the corner high."""
    corner = (1 - ROUNDING) * capacity.yield_point.sa
    if corner <= capacity.limit_point.sa:
        return ""
    above = "the curve's peak" if corner > capacity.sa.max() else "the strength at the safety limit"
    return f" (a fit's corner, not a strength: it lies above {above})"


def _steps(capacity: Capacity, site: Site) -> list[Step]:
    limit, yielding = curve_point(capacity, capacity.limit_point), capacity.yield_point
    period = capacity.limit_point.period
    terms = {
        "roof": quantity(limit.roof_displacement, "displacement"),
        "shear": quantity(limit.base_shear, "force"),
        "gamma": quantity(capacity.sway.modes.participation[0]),
        "mass": quantity(capacity.sway.modes.effective_mass[0], "mass"),
        "sdu": quantity(limit.sd, "displacement"),
        "sau": quantity(limit.sa, "acceleration"),
        "sdy": quantity(yielding.sd, "displacement"),
        "say": quantity(yielding.sa, "acceleration"),
        "mu": quantity(capacity.ductility(capacity.limit_point)),
        "inherent": quantity(capacity.sway.building.damping.ratio, "ratio"),
        "damping": quantity(capacity.limit_damping, "ratio"),
        "period": quantity(period, "time"),
    }
    published = [
        ("Spectral displacement", "S_du = Δ_n / γ_1", "{roof} / {gamma}", "sdu", "Eq. 2"),
        ("Spectral acceleration", "S_au = q_1 / M*", "{shear} / {mass}", "sau", "Eq. 1"),
        (
            f"Plasticity coefficient, from the equal-area yield point{_high_corner(capacity)}",
            "μ = S_du·S_ay / (S_dy·S_au)",
            "{sdu} × {say} / ({sdy} × {sau})",
            "mu",
            "Eq. 9",
        ),
        (
            "Equivalent damping",
            "ξ_s = ξ_0 + 0.2·(1 − 1/√μ)",
            "{inherent} + 0.2 × (1 − 1/√{mu})",
            "damping",
            "Eq. 8",
        ),
        ("Secant period", "T_u = 2π·√(S_du / S_au)", "2π × √({sdu} / {sau})", "period", "Eq. 19"),
    ]
    lines: list[Line] = [
        (title, formula, numbers, terms[result], f"{SOURCE}, {equation}")
        for title, formula, numbers, result, equation in published
    ]
    if site.stated:
        rule = rule_of(capacity, site)
        terms |= {
            "elastic": quantity(site.ordinate(period), "acceleration"),
            "reduction": quantity(limit_reduction(capacity, site)),
            "alpha": quantity(sri_alpha(capacity, site)),
        }
        reduction = ("D_h = D_h(T_u, ξ_s)", "D_h({period}, {damping})")
        if rule is D_H:
            reduction = ("D_h = 1.5 / (1 + 10·ξ_s)", "1.5 / (1 + 10 × {damping})")
        lines += [
            (
                "5 % spectrum",
                "S_a0 = S_a(T_u)",
                "S_a({period})",
                terms["elastic"],
                site.spectrum.title,
            ),
            ("Reduction of the spectrum", *reduction, terms["reduction"], rule.source),
            (
                "Safety redundancy without dampers",
                "α = S_au / (S_a0·D_h)",
                "{sau} / ({elastic} × {reduction})",
                terms["alpha"],
                f"{SOURCE}, Eq. 18",
            ),
        ]
    return worked(GROUP, terms, *lines)
