"""The damped building's modes: generalized oscillators, complex modes and the snap-back."""

import math

import numpy as np

from ....analytics import gsdof
from ....analytics.arrays import Array
from ....analytics.decrement import damping_from_decrement, logarithmic_decrement
from ....analytics.layout import Layout
from ....analytics.plan import Direction
from ....models.building import Building
from ....models.linear.damped import damped_modes
from ....models.response import FreeVibration
from ...errors import Warn
from ...results.modal import ComplexMode, Gsdof, Oscillator, SnapBack, Sweep
from ...workers.job import Heartbeat, Job
from ...workers.runner import Runner
from .first_mode import check_first_mode
from .sway import Sway
from .true_damping import Damped

SIZES = (2 ** (np.arange(-24, 17) / 4)).tolist()
"""The factors on c of the sweep, from 1/64 to 16."""
MODES_SWEPT = 3
TRUSTED_ERROR = 0.20
SNAP_BACK_DRIFT = 1e-5
"""Small enough that nothing cracks; with linear dampers the decay does not depend on it."""
SNAP_BACK_CYCLES = 5
SNAP_BACK_SHORTFALL = 0.01
POINTS_DRAWN = 250


def _first_mode_at(sway: Sway, drift_ratio: float) -> Array:
    shape = sway.modes.shapes[0]
    return shape * drift_ratio / np.abs(np.diff(shape, prepend=0) / sway.building.heights).max()


def oscillators(sway: Sway, linear: Layout, shape: Array, warn: Warn) -> Gsdof:
    def describe(oscillator: gsdof.Oscillator) -> Oscillator:
        return Oscillator(omega=oscillator.omega, damping=oscillator.damping)

    gto = gsdof.translational(sway.modes, linear, shape)
    gro = gsdof.rotational(sway.modes, linear, shape, sway.elevations)
    if not (gto.exists and gro.exists):
        warn("A generalized oscillator is left out: its shape gives it no stiffness.")
    arms = gsdof.lever_arms(gto, gro)
    return Gsdof(
        shape=(shape / shape[-1]).tolist(),
        gto=describe(gto) if gto.exists else None,
        gro=describe(gro) if gro.exists else None,
        rayleigh=describe(gsdof.rayleigh_quotient(sway.modes, linear, shape)),
        mass_arm=arms.mass,
        damping_arm=arms.damping,
        stiffness_arm=arms.stiffness,
    )


def describe_modes(sway: Sway, damped: Damped) -> list[ComplexMode]:
    bare = sway.all_modes
    strokes = bare.shapes @ sway.building.incidence(damped.linear).T
    lost = strokes**2 @ [damper.count * damper.c for damper in damped.linear]
    return [
        ComplexMode(
            omega=mode.omega,
            damping=mode.damping,
            overdamped=mode.overdamped,
            inherent_damping=inherent,
            energy_damping=inherent + added,
        )
        for mode, inherent, added in zip(
            damped.modes, damped.inherent, lost / (2 * bare.omega * bare.modal_mass), strict=True
        )
    ]


def sweep_sizes(sway: Sway, damped: Damped, straight: Gsdof, warn: Warn) -> Sweep | None:
    """The first modes as all the dampers grow together, beside the oscillator's estimate."""
    linear, along = damped.linear, sway.along or "x"
    if not linear:
        return None
    check_first_mode(sway, linear, warn)
    estimate, exact = straight.gro.damping if straight.gro else None, damped.added(along)
    if estimate is not None and abs(estimate - exact) > TRUSTED_ERROR * exact:
        warn(
            "The G-SDOF (GRO) estimate is more than 20 % off the complex first mode, to which the "
            f"dampers add {100 * exact:.1f} % damping. Rely on the complex mode."
        )
    if sway.building.can_yield:
        warn("These are the elastic building's modes; yielding changes them.")
    by_mode = list(zip(*damped_modes(sway.model(linear), linear, SIZES), strict=True))[:MODES_SWEPT]
    drawn = None if damped.leading[along] else estimate
    return Sweep(
        sizes=SIZES,
        omega=[[mode.omega for mode in grown] for grown in by_mode],
        damping=[[mode.damping for mode in grown] for grown in by_mode],
        estimate=None if drawn is None else [damped.inherent[0] + size * drawn for size in SIZES],
        basis=damped.basis,
    )


def snapped(
    building: Building, linear: Layout, roof: float, along: Direction, heartbeat: Heartbeat
) -> FreeVibration:
    from ....models.opensees import snap_back

    return snap_back(building, linear, roof, SNAP_BACK_CYCLES, heartbeat, along)


def release(sway: Sway, linear: Layout, first: ComplexMode, runner: Runner, warn: Warn) -> SnapBack:
    """The snap-back test in OpenSees, held against the complex first mode."""
    roof = float(_first_mode_at(sway, SNAP_BACK_DRIFT)[-1])
    arguments = (sway.building, linear, roof, sway.along or "x")
    released = runner.one(Job("Snap-back", snapped, arguments))
    floors = released.displacement.T / released.displacement[0, -1]
    decrements = [logarithmic_decrement(floor) for floor in floors]
    if None in decrements:
        warn("Some floors creep back without swinging through, and have no decrement.")
    damping = [None if each is None else damping_from_decrement(each) for each in decrements]
    most = max((each for each in damping if each is not None), default=math.inf)
    if most < first.damping - SNAP_BACK_SHORTFALL:
        warn(
            f"OpenSees gives at most {100 * most:.1f} % damping in the snap-back, where "
            f"the complex first mode has {100 * first.damping:.1f} %. Rely on OpenSees."
        )
    every = math.ceil(released.time.size / POINTS_DRAWN)
    return SnapBack(
        decrement=decrements,
        damping=damping,
        time=released.time[::every].tolist(),
        displacement=floors[:, ::every].tolist(),
    )
