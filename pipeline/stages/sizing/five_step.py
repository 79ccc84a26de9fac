"""The direct five-step procedure of Palermo et al. (2016), or the original one."""

import math
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from ....analytics import five_step, silvestri
from ....analytics.arrays import Array
from ....analytics.layout import Layout, Position
from ....analytics.power_law import damper_force
from ...errors import Warn
from ...project.methods import FiveStepTable
from ..modes.sway import Sway
from ..site import Site
from .five_step_working import Working, estimate_tables, worked_steps
from .sizing import Prediction, Sizing
from .target import Target, aim_of, work_target

POOR_FIT = 0.25
"""A first mode whose drifts are this far from the profile's (the sine of their angle)."""
UNEVEN_MASS = 1.5
SHORTFALL = 0.9
LONG_PERIOD = 1.5
"""Beyond it (s), `dashpot study m` finds true velocities above M times the pseudo-velocity's."""
_UNEVEN = "The five-step procedure assumes equal floor masses, and these are not."

DevicePeaks = Callable[[Layout], tuple[Array, Array]]
"""Each group's peak axial velocity and stroke, from time histories with these linear dampers."""


def size_five_step(
    table: FiveStepTable,
    positions: Sequence[Position],
    sway: Sway,
    site: Site,
    simulate: DevicePeaks,
    warn: Warn,
) -> Sizing:
    target = work_target(table, sway, site, "Step 1. Target", warn)
    linear = tuple(
        position.fitted(c=_linear_coefficient(sway, target, position, positions))
        for position in positions
    )
    working = _velocities(table, sway, target, linear, simulate)
    layout, predictions = [], []
    for index, damper in enumerate(linear):
        velocity, stroke, own = working.velocity[index], working.stroke[index], table.of(damper)
        c = five_step.nonlinear_coefficient(damper.c, working.sized_for[index], own.alpha)
        least = five_step.least_axial_stiffness(damper.c, sway.omega)
        stiffness = own.stiffness[damper.storey - 1] if own.stiffness else least
        layout.append(damper.fitted(c=c, alpha=own.alpha, stiffness=stiffness))
        if (table.braced(layout[-1:])[0].stiffness or math.inf) < SHORTFALL * least:
            warn(
                "Device and brace together are softer than 10·c_L·ω₁, the least that the "
                "five-step procedure assumes, so they will add less damping than predicted."
            )
        force = damper_force(c, velocity, own.alpha)
        predictions.append(
            Prediction(c_linear=damper.c, force=force, velocity=velocity, stroke=stroke)
        )
    for warning in _out_of_range(table, sway):
        warn(warning)
    return Sizing(
        method=table.method,
        title=f"{table.procedure.capitalize()} five-step procedure (Palermo et al. 2016)",
        layout=tuple(layout),
        predictions=tuple(predictions),
        aims=(aim_of(table, sway, site),),
        steps=[*target.steps, *worked_steps(working, tuple(layout))],
        tables=estimate_tables(working),
        cautions=list(_cautions(table, sway, working)),
    )


def _linear_coefficient(
    sway: Sway, target: Target, position: Position, positions: Sequence[Position]
) -> float:
    """Step 2. A storey's devices share one coefficient, each counting by its cos²θ or f²."""
    peers = [peer for peer in positions if peer.storey == position.storey]
    count = sum(peer.count * peer.factor**2 for peer in peers)
    total_mass = sum(sway.building.masses)
    return five_step.linear_coefficient(
        target.added, sway.omega, total_mass, sway.storeys, count, 0.0
    )


def _velocities(
    table: FiveStepTable, sway: Sway, target: Target, linear: Layout, simulate: DevicePeaks
) -> Working:
    """Step 3: each group's peak axial velocity and stroke."""
    misfit = five_step.profile_misfit(sway.modes.shapes[0])
    nearer = "A" if misfit["A"] < misfit["B"] or table.higher_modes != "M" else "B"
    profile = table.profile or nearer
    velocities = five_step.velocities_a if profile == "A" else five_step.velocities_b
    first_mode = velocities(target.sa, sway.omega, sway.storeys)
    factor = {
        "M": five_step.higher_mode_factor(sway.period),
        "gamma-mean": silvestri.gamma_mean(sway.storeys),
        "gamma-mean-sigma": silvestri.gamma_mean_plus_sigma(sway.storeys),
    }[table.higher_modes]
    cosines = np.array([damper.factor for damper in linear])
    if table.needs_records:
        velocity, stroke = simulate(table.braced(linear))
    else:
        velocity = factor * first_mode[[damper.storey - 1 for damper in linear]] * cosines
        stroke = velocity / sway.omega
    sized_for = (velocity / cosines).max() * cosines if table.equal_dampers else velocity
    return Working(
        sway=sway,
        target=target,
        linear=linear,
        profile=profile,
        profile_stated=table.profile is not None or table.higher_modes != "M",
        misfit=misfit,
        higher_modes=table.higher_modes,
        factor=factor,
        simulated=table.needs_records,
        first_mode=first_mode,
        velocity=velocity.tolist(),
        stroke=stroke.tolist(),
        sized_for=sized_for.tolist(),
    )


def _out_of_range(table: FiveStepTable, sway: Sway) -> Iterator[str]:
    """Where the sizes themselves have no ground."""
    if _uneven(sway) and not table.calibrate:
        yield f"{_UNEVEN} Try calibrate = true."
    if table.needs_records:
        return
    if table.higher_modes == "M" and sway.period > five_step.LONGEST_PERIOD:
        yield f"M was fitted up to a period of 5 s, and is extended to {sway.period:.2f} s."
    if sway.storeys > five_step.MOST_STOREYS:
        yield f"M and γ were fitted up to 30 storeys, not {sway.storeys}."


def _cautions(table: FiveStepTable, sway: Sway, working: Working) -> Iterator[str]:
    if _uneven(sway) and table.calibrate:
        yield _UNEVEN
    if sway.building.can_yield:
        yield "The five-step predictions are for an elastic building; this can yield."
    if table.needs_records:
        return
    if sway.period > LONG_PERIOD:
        yield (
            f"At a period of {sway.period:.2f} s the procedure tends to understate the first "
            "storey's velocity, by up to half at 5 s. Take device demands from the time histories."
        )
    if working.misfit[working.profile] > POOR_FIT:
        yield (
            f"The first mode is far from profile {working.profile}, so the predicted "
            "velocities are rough. Rely on the time histories."
        )


def _uneven(sway: Sway) -> bool:
    return max(sway.building.masses) > UNEVEN_MASS * min(sway.building.masses)
