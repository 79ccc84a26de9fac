"""SRI-α with the project's dampers, and beside the time histories' SRI-β."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ....analytics import safety_redundancy as redundancy
from ....analytics.capacity import value_at
from ....analytics.layout import Layout, incidence
from ....analytics.power_law import cycle_energy
from ...errors import Warn
from ...project.dampers import DampersTable
from ...project.methods import SafetyRedundancyTable
from ...results.pushover import DriftProfile, Indicators, Pushover, Redundancy
from ...results.runs import Summary
from ..site import Site
from .analysis import Capacity
from .assessment import assess
from .demand import check_range, demand_spectrum, sri_alpha, weakest


@dataclass(frozen=True)
class Pushed:
    """Under their keys in the results. In 3D the first two are the worst of the lists."""

    pushover: Pushover | None = None
    redundancy: Redundancy | None = None
    pushovers: list[Pushover] | None = None
    redundancies: list[Redundancy] | None = None


def describe_capacities(
    capacities: Sequence[Capacity],
    site: Site,
    warn: Warn,
    table: DampersTable | None = None,
    layout: Layout | None = None,
    compared: Sequence[tuple[float, Summary]] = (),
) -> Pushed:
    """With a `layout`, also what it does for the safety redundancy. `compared` holds the nominal
    cases at each intensity of the design suite, weakest first."""
    if not capacities:
        return Pushed()
    pushovers = [assess(each, site, each.sway.saying(warn)) for each in capacities]
    bare = pushovers[capacities.index(weakest(capacities, site))]
    redundancies = [
        _redundancy(table, each.sway.own(layout), each, site, each.sway.saying(warn), compared)
        for each in capacities
        if layout is not None and site.stated
    ]
    damped = min(redundancies, key=lambda redundancy: redundancy.sri_alpha, default=None)
    if len(capacities) == 1:
        return Pushed(bare, damped)
    return Pushed(bare, damped, pushovers, redundancies or None)


def _redundancy(
    table: DampersTable | None,
    layout: Layout,
    capacity: Capacity,
    site: Site,
    warn: Warn,
    compared: Sequence[tuple[float, Summary]],
) -> Redundancy:
    compared = [(intensity, case.along(capacity.sway.along)) for intensity, case in compared]
    method = table if isinstance(table, SafetyRedundancyTable) else None
    added = _added_damping(capacity, layout, method.brace_ratio if method else 0.0)
    check_range(capacity, site, added, warn)
    alphas = {"bare": sri_alpha(capacity, site), "nonlinear": sri_alpha(capacity, site, added)}
    return Redundancy(
        direction=capacity.sway.along,
        sense=capacity.sense,
        target=method.target_sri if method else None,
        arithmetic=method.arithmetic if method else None,
        added_damping=added,
        sri_alpha=alphas["nonlinear"],
        demand=demand_spectrum(capacity, site, added),
        indicators=[
            Indicators(
                level=case.level,
                intensity=intensity,
                model=case.model,
                drift_ratio=max(case.drift_ratio) if case.drift_ratio else None,
                sri_alpha=alphas[case.model] / intensity,
                sri_beta=case.sri_beta,
            )
            for intensity, case in compared
        ],
        profiles=_profiles(capacity, compared),
    )


def _added_damping(capacity: Capacity, layout: Layout, brace_ratio: float) -> float:
    """ξ_r = ΣW_d / (4π·W_s) in a harmonic cycle at the safety limit (Hao and Zhang, Eq. 13)."""
    drift, omega = capacity.limit_drift, 2 * np.pi / capacity.limit_point.period
    strokes = np.abs(incidence(layout, drift.size) @ drift.cumsum()) * (1 - brace_ratio)
    lost = sum(
        damper.count * cycle_energy(damper.c, damper.alpha, omega, float(stroke))
        for damper, stroke in zip(layout, strokes, strict=True)
    )
    return lost / (2 * np.pi * redundancy.storey_work(drift, capacity.limit_shear))


def _profiles(capacity: Capacity, compared: Sequence[tuple[float, Summary]]) -> list[DriftProfile]:
    drifts = {
        f"Time histories × {intensity:g}": np.array(case.drift_ratio)
        for intensity, case in compared
        if case.model == "bare" and case.drift_ratio
    }
    if not drifts:
        return []
    pushed = value_at(capacity.drift_ratio, capacity.limit)
    return [
        DriftProfile(name=name, shape=(drift / drift.max()).tolist())
        for name, drift in ({"Pushover": pushed} | drifts).items()
    ]
