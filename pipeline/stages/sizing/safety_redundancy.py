"""The safety-redundancy method of Hao and Zhang (2016)."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ....analytics import five_step, safety_redundancy as redundancy
from ....analytics.arrays import Array
from ....analytics.layout import Damper, Position
from ....analytics.power_law import damper_force, equal_energy_coefficient
from ...errors import BadKey, Warn
from ...project.methods import SafetyRedundancyTable
from ..capacity.analysis import Capacity
from ..capacity.demand import D_H, rule_of, sri_alpha
from ..modes.sway import Sway
from ..site import Site
from .safety_redundancy_working import Working, notes, storey_table, worked_steps
from .sizing import Aim, Prediction, Sizing

TITLE = "Safety-redundancy method (Hao and Zhang 2016)"
USUAL_GAMMA = 1.2
USUAL_MOST_DAMPING = 0.5
SOFT_BRACE = 0.1
"""Warn where the springs take this much more of the drift than `brace_ratio` allows."""


def size_for_redundancy(
    table: SafetyRedundancyTable,
    positions: Sequence[Position],
    sway: Sway,
    site: Site,
    capacity: Capacity,
    warn: Warn,
) -> Sizing:
    alpha = table.of(positions[0]).alpha
    for position in positions:
        if table.of(position).alpha != alpha:
            raise BadKey(
                table.key(position.group, "alpha"),
                "differs from another group's. This method takes one exponent in a direction.",
            )
    bare, aims = sri_alpha(capacity, site), (Aim(sri=table.target_sri),)
    if bare >= table.target_sri:
        note = (
            f"No dampers are needed: without them SRI-α is {bare:.2f}, which meets the "
            f"target of {table.target_sri:g}."
        )
        return Sizing(
            method=table.method, title=TITLE, layout=(), predictions=(), aims=aims, notes=[note]
        )
    total = _required_damping(table.target_sri, capacity, site)
    deviation = redundancy.drift_deviation(capacity.limit_drift, np.array(sway.building.heights))
    gamma, chosen = _choose_storeys(table.gamma_u, positions, deviation, warn)
    working = Working(table, alpha, capacity, total, gamma, chosen)
    sized = [
        _device(table.of(position), working, position, positions, sway.omega)
        for position in positions
        if chosen[position.storey - 1]
    ]
    for damper, prediction in sized:
        _check_spring(table, damper, prediction, warn)
    layout, predictions = (tuple(column) for column in zip(*sized, strict=True))
    _warn(sway, working, warn)
    return Sizing(
        method=table.method,
        title=TITLE,
        layout=layout,
        predictions=predictions,
        aims=aims,
        steps=worked_steps(working, site, *max(sized, key=lambda pair: pair[0].c)),
        tables=[storey_table(working, deviation)],
        notes=notes(working),
    )


def _required_damping(target: float, capacity: Capacity, site: Site) -> float:
    limit, rule = capacity.limit_point, rule_of(capacity, site)
    elastic = site.ordinate(limit.period)
    most = redundancy.sri_alpha(limit.sa, elastic, site.reduction(rule, limit.period, 1.0))
    if target > most:
        raise BadKey(
            "dampers.target_sri",
            f"is out of reach: even critical damping gives only {most:.2f}. "
            "Lower the target, or strengthen the building.",
        )
    if rule is D_H:
        return redundancy.required_damping(target, limit.sa, elastic)
    eta = limit.sa / (target * elastic)
    return rule.damping_for(eta, limit.period, site.spectrum.corner_period)


def _choose_storeys(
    stated: float | None, positions: Sequence[Position], deviation: Array, warn: Warn
) -> tuple[float, NDArray[np.bool_]]:
    has_place = np.isin(np.arange(deviation.size) + 1, [p.storey for p in positions])
    for gamma in [stated] if stated else [USUAL_GAMMA, 1.0]:
        drifting = deviation >= gamma * (1 - 1e-9)
        if (drifting & has_place).any():
            if left_out := (np.flatnonzero(drifting & ~has_place) + 1).tolist():
                warn(
                    f"Storey {', '.join(map(str, left_out))} drifts enough to need dampers, "
                    "but the project gives them no place there."
                )
            return gamma, drifting & has_place
    raise BadKey(
        "dampers.gamma_u",
        "chooses no storey: of those with a place for dampers, none drifts more than "
        f"{deviation[has_place].max():.3f} times the mean. Give less than that.",
    )


def _device(
    table: SafetyRedundancyTable,
    working: Working,
    position: Position,
    positions: Sequence[Position],
    omega: float,
) -> tuple[Damper, Prediction]:
    """Where a storey's bays differ in slope, its devices share one coefficient."""
    storey, period = position.storey - 1, working.capacity.limit_point.period
    drift, alpha = float(working.capacity.limit_drift[storey]), table.alpha

    def velocity(place: Position) -> float:
        return redundancy.piston_velocity(drift * place.factor, table.brace_ratio, period)

    c = float(working.force[storey]) / sum(
        peer.count * peer.factor * damper_force(1.0, velocity(peer), alpha)
        for peer in positions
        if peer.storey == position.storey
    )
    force, stroke = damper_force(c, velocity(position), alpha), drift * position.factor
    if table.stiffness:
        stiffness = table.stiffness[storey]
    elif table.brace_ratio and not table.brace_stiffness:
        stiffness = force / (table.brace_ratio * stroke)
    else:
        piston = stroke * (1 - table.brace_ratio)
        linear = equal_energy_coefficient(c, alpha, 2 * math.pi / period, piston)
        stiffness = five_step.least_axial_stiffness(linear, omega)
    damper = position.fitted(c=c, alpha=alpha, stiffness=stiffness)
    return damper, Prediction(force=force, velocity=velocity(position), stroke=stroke)


def _check_spring(
    table: SafetyRedundancyTable, damper: Damper, prediction: Prediction, warn: Warn
) -> None:
    force, stroke = prediction.force or 0.0, prediction.stroke or 0.0
    stretch = force / (table.braced([damper])[0].stiffness or math.inf)
    if stretch >= stroke:
        key = "brace_stiffness" if table.of(damper).brace_stiffness else "stiffness"
        raise BadKey(
            table.key(damper.group, key),
            f"is too soft: {force:.0f} kN would stretch storey {damper.storey}'s spring by "
            f"{1000 * stretch:.0f} mm, and its whole stroke is {1000 * stroke:.0f} mm. "
            "Stiffen it, or use more devices a storey.",
        )
    if stretch / stroke > table.brace_ratio + SOFT_BRACE + 1e-9:
        warn(
            "The dampers' springs take much more of the drift than brace_ratio = "
            f"{table.brace_ratio:g} allows for, so SRI-α with them is overstated. "
            "Raise it, or stiffen them."
        )


def _warn(sway: Sway, working: Working, warn: Warn) -> None:
    if working.total_damping > USUAL_MOST_DAMPING:
        warn(
            f"SRI-α = {working.table.target_sri:g} needs a total damping of "
            f"{100 * working.total_damping:.0f} %, which is unreasonable: past about 50 % a "
            "reduced spectrum is no guide. Lower the target, or strengthen the building."
        )
    building = sway.building
    if not building.has_members and building.can_yield and not working.chosen.all():
        warn(
            "A shear building has no columns to spread its drift, so dampers in some storeys can "
            "drive it into the others, which SRI-α does not see. Rely on the time histories, and "
            "lower gamma_u if an undamped storey governs."
        )
