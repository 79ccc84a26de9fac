"""The compiled time stepping: central differences, with each dashpot solved implicitly.

All compiled code is in this one file because numba's cache notices changes to no other. There is
no fast-math, so vector and scalar instructions round alike and lanes cannot affect one another.
"""

from collections.abc import Callable
from typing import Any

import numba
import numpy as np

from ...analytics.arrays import Array
from .state import AHEAD, BEHIND, BILINEAR, TRILINEAR, Model, Record

Backbone = tuple[float, float, float, float]
"""The yield drift and shear, and the slopes before and after them."""

RESIDUAL_STRENGTH = 1e-3
"""The share of its yield shear that a softening trilinear storey keeps."""

_COLLAPSE_INTERVAL = 32

# A float's exponent and leading five bits number 32 knots an octave, with no logarithm.
_KNOT_SHIFT = 47
_FIRST_KNOT, _LAST_KNOT = np.array([2.0**-30, 2.0**16]).view(np.int64) >> _KNOT_SHIFT
KNOTS = np.append(0.0, (np.arange(_FIRST_KNOT, _LAST_KNOT + 1) << _KNOT_SHIFT).view(np.float64))
"""The trial rates (m/s) at which a device's force is tabulated."""

# Nothing here allocates, and reference counting would cost more than the arithmetic.
_OPTIONS: dict[str, Any] = {"error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}
_INLINED: dict[str, Any] = {"no_cpython_wrapper": True, "forceinline": True}


def _part(function: Callable[..., Any]) -> Callable[..., Any]:
    """Compile a part of `advance`. Python cannot call it, which shortens the compilation."""
    return numba.njit(**_OPTIONS, **_INLINED)(function)


def _cached(function: Callable[..., Any]) -> Callable[..., Any]:
    try:
        return numba.njit(cache=True, nogil=True, **_OPTIONS)(function)
    except RuntimeError:  # Neither the package's folder nor the user's cache can be written.
        return numba.njit(nogil=True, **_OPTIONS)(function)


@_part
def _move(floor: Record, step: float, lanes: int) -> None:
    """Take a floor to the end of the step, and its velocity to the middle."""
    for lane in range(lanes):
        gain = 0.5 * step * floor.acceleration[lane]
        velocity = floor.velocity[lane] + gain
        floor.velocity[lane] = velocity
        floor.predicted_velocity[lane] = velocity + gain
        floor.displacement[lane] += step * velocity
        floor.damper_shear[lane] = 0.0
        floor.damper_load[lane] = 0.0


@_part
def _bilinear(storey: Record, below: Record, lanes: int) -> None:
    """An elastic trial force, held between the two hardening lines."""
    stiffness, final = storey.stiffness, storey.final_stiffness
    reach = storey.yield_shear * (1.0 - final / stiffness)
    for lane in range(lanes):
        drift = storey.displacement[lane] - below.displacement[lane]
        trial = storey.spring_force[lane] + stiffness * (drift - storey.drift[lane])
        force = min(max(trial, final * drift - reach), final * drift + reach)
        storey.spring_force[lane] = force
        storey.tangent[lane] = stiffness if force == trial else final


@_part
def _on_backbone(backbone: Backbone, drift: float) -> tuple[float, float]:
    """Force and slope of the trilinear envelope, at or past cracking."""
    yield_drift, yield_shear, cracked, final = backbone
    slope = final if drift > yield_drift else cracked
    force = yield_shear + slope * (drift - yield_drift)
    if drift > yield_drift and force < RESIDUAL_STRENGTH * yield_shear:
        return RESIDUAL_STRENGTH * yield_shear, 0.0
    return force, slope


@_part
def _reverse(storey: Record, backbone: Backbone, lane: int) -> None:
    """Turn a trilinear storey round: what lay ahead now lies behind."""
    storey.heading[lane] *= -1.0
    for pair in (storey.farthest, storey.release, storey.unloading_stiffness):
        pair[AHEAD, lane], pair[BEHIND, lane] = pair[BEHIND, lane], pair[AHEAD, lane]
    unloading = storey.stiffness
    if storey.farthest[BEHIND, lane] > storey.crack_drift:
        unloading *= (storey.crack_drift / storey.farthest[BEHIND, lane]) ** storey.unloading
    storey.unloading_stiffness[BEHIND, lane] = unloading
    drift = storey.heading[lane] * storey.drift[lane]
    force = storey.heading[lane] * storey.spring_force[lane]
    if force <= 0.0:
        storey.release[AHEAD, lane] = drift - force / unloading
    target = storey.farthest[AHEAD, lane]
    storey.aim[lane] = _on_backbone(backbone, target)[0] / (target - storey.release[AHEAD, lane])


@_part
def _trilinear(storey: Record, below: Record, lanes: int) -> None:
    """Unload at a degraded stiffness to the release point, where the force is nil, then aim at
    the farthest point yet reached ahead. Drift and force count as positive along the heading."""
    slopes = storey.cracked_stiffness, storey.final_stiffness
    backbone = (storey.yield_drift, storey.yield_shear, *slopes)
    for lane in range(lanes):
        change = storey.displacement[lane] - below.displacement[lane] - storey.drift[lane]
        if storey.heading[lane] * change < 0.0:
            _reverse(storey, backbone, lane)
    for lane in range(lanes):
        heading, aim = storey.heading[lane], storey.aim[lane]
        target, release = storey.farthest[AHEAD, lane], storey.release[AHEAD, lane]
        drift = heading * (storey.displacement[lane] - below.displacement[lane])
        reloading = storey.unloading_stiffness[AHEAD, lane]
        unloading = storey.unloading_stiffness[BEHIND, lane]
        tangent = unloading if drift < release else reloading
        force = heading * storey.spring_force[lane]
        force += tangent * (drift - heading * storey.drift[lane])
        if drift >= target:
            force, tangent = _on_backbone(backbone, drift)
        elif drift >= release and force >= aim * (drift - release):
            force, tangent = aim * (drift - release), aim
        storey.farthest[AHEAD, lane] = max(target, drift)
        storey.spring_force[lane] = heading * force
        storey.tangent[lane] = tangent


@_part
def _load_storey(storey: Record, below: Record, lanes: int) -> None:
    """The shear in a storey's members and in its share of the inherent damping."""
    if storey.rule == BILINEAR:
        _bilinear(storey, below, lanes)
    elif storey.rule == TRILINEAR:
        _trilinear(storey, below, lanes)
    linear, initial, by_tangent = storey.linear, storey.initial_damping, storey.tangent_damping
    for lane in range(lanes):
        drift = storey.displacement[lane] - below.displacement[lane]
        rate = storey.predicted_velocity[lane] - below.predicted_velocity[lane]
        storey.drift[lane] = drift
        storey.member_shear[lane] = storey.spring_force[lane] + linear * drift
        storey.viscous_shear[lane] = (initial + by_tangent * storey.tangent[lane]) * rate


@_part
def _try_device(device: Record, top: Record, bottom: Record, lanes: int) -> None:
    """Find the trial rate of a dashpot and its spring, and the piece of its table that holds it.

    The second-order backward difference of F'/K + dashpot rate(F) = stroke rate leaves the new
    force a function of this one number: see `force_law`.
    """
    factor, compliance = device.factor, device.compliance
    for lane in range(lanes):
        rate = factor * (top.predicted_velocity[lane] - bottom.predicted_velocity[lane])
        rate += compliance * (2.0 * device.force[lane] - 0.5 * device.previous_force[lane])
        knot = (np.float64(abs(rate)).view(np.int64) >> _KNOT_SHIFT) - _FIRST_KNOT + 1
        device.piece[lane] = min(max(knot, 0), len(KNOTS) - 2)
        device.trial_rate[lane] = rate
        device.previous_force[lane] = device.force[lane]


@_part
def _look_up_force(device: Record, law: Array, lanes: int) -> None:
    """The force's magnitude. This loop stands alone because it is the one that stays scalar."""
    for lane in range(lanes):
        piece = device.piece[lane]
        device.force[lane] = law[piece, 0] + law[piece, 1] * abs(device.trial_rate[lane])


@_part
def _load_device(device: Record, top: Record, bottom: Record, lanes: int) -> None:
    horizontal, between_floors = device.factor * device.count, device.between_floors
    for lane in range(lanes):
        device.peak_force[lane] = max(device.peak_force[lane], device.force[lane])
        device.force[lane] = np.copysign(device.force[lane], device.trial_rate[lane])
        force = horizontal * device.force[lane]
        top.damper_shear[lane] += between_floors * force
        top.damper_load[lane] += force
        bottom.damper_load[lane] -= force


@_part
def _load_modal_damping(floors: Record, matrix: Array, lanes: int) -> None:
    for row in range(len(matrix)):
        floor = floors[row + 1]
        for lane in range(lanes):
            floor.modal_force[lane] = 0.0
        for column in range(len(matrix)):
            other, coefficient = floors[column + 1], matrix[row, column]
            for lane in range(lanes):
                floor.modal_force[lane] += coefficient * other.predicted_velocity[lane]


@_part
def _accelerate(floor: Record, above: Record, whole: Record, step: float, lanes: int) -> None:
    """Finish a floor's step from its equilibrium, and add its share to the energy flows."""
    mass, mass_damping, inverse_mass = floor.mass, floor.mass_damping, 1.0 / floor.mass
    for lane in range(lanes):
        ground, dampers = whole.ground_acceleration[lane], floor.damper_load[lane]
        members = floor.member_shear[lane] - above.member_shear[lane]
        inherent = floor.viscous_shear[lane] - above.viscous_shear[lane]
        inherent += mass_damping * floor.predicted_velocity[lane] + floor.modal_force[lane]
        absolute = -(members + inherent + dampers) * inverse_mass
        velocity = floor.velocity[lane] + 0.5 * step * (absolute - ground)
        floor.acceleration[lane] = absolute - ground
        floor.velocity[lane] = velocity
        floor.peak_acceleration[lane] = max(floor.peak_acceleration[lane], abs(absolute))

        whole.kinetic[lane] += 0.5 * mass * velocity * velocity
        whole.input_power[lane] -= mass * ground * velocity
        whole.inherent_power[lane] += inherent * velocity
        whole.members_power[lane] += members * velocity
        whole.dampers_power[lane] += dampers * velocity


@_part
def _add_half_step_of_work(whole: Record, step: float, lanes: int) -> None:
    """Called at both ends of a step, this is the trapezoidal rule."""
    for lane in range(lanes):
        whole.input[lane] += 0.5 * step * whole.input_power[lane]
        whole.inherent[lane] += 0.5 * step * whole.inherent_power[lane]
        whole.members[lane] += 0.5 * step * whole.members_power[lane]
        whole.dampers[lane] += 0.5 * step * whole.dampers_power[lane]


@_part
def _begin(whole: Record, ground: Record, samples: Array, share: float, lanes: int) -> None:
    """Clear the step's sums, and move the ground a share of the way between two samples."""
    for lane in range(lanes):
        before, after = samples[0, lane], samples[1, lane]
        whole.ground_acceleration[lane] = before + share * (after - before)
        whole.kinetic[lane] = whole.input_power[lane] = whole.inherent_power[lane] = 0.0
        whole.members_power[lane] = whole.dampers_power[lane] = ground.damper_load[lane] = 0.0


@_part
def _watch_floor(floor: Record, below: Record, lanes: int) -> None:
    for lane in range(lanes):
        displacement, drift = floor.displacement[lane], floor.drift[lane]
        velocity = floor.velocity[lane]
        rate = velocity - below.velocity[lane]
        shear = floor.member_shear[lane] + floor.damper_shear[lane]
        floor.drift_sum[lane] += drift
        floor.peak_displacement[lane] = max(floor.peak_displacement[lane], abs(displacement))
        floor.peak_drift[lane] = max(floor.peak_drift[lane], abs(drift))
        floor.peak_velocity[lane] = max(floor.peak_velocity[lane], abs(velocity))
        floor.peak_drift_rate[lane] = max(floor.peak_drift_rate[lane], abs(rate))
        floor.peak_shear[lane] = max(floor.peak_shear[lane], abs(shear))


@_part
def _watch_whole(whole: Record, ground: Record, first: Record, lanes: int) -> None:
    for lane in range(lanes):
        base_shear = first.member_shear[lane] - ground.damper_load[lane]
        taken = whole.kinetic[lane] + whole.inherent[lane] + whole.members[lane]
        imbalance = whole.input[lane] - taken - whole.dampers[lane]
        whole.peak_base_shear[lane] = max(whole.peak_base_shear[lane], abs(base_shear))
        whole.peak_input[lane] = max(whole.peak_input[lane], whole.input[lane])
        whole.peak_imbalance[lane] = max(whole.peak_imbalance[lane], abs(imbalance))


@_part
def _take_step(model: Model, samples: Array, share: float, step: float, lanes: int) -> None:
    floors, devices, whole = model.floors, model.devices, model.whole[0]
    roof = len(floors) - 2
    _add_half_step_of_work(whole, step, lanes)
    _begin(whole, floors[0], samples, share, lanes)
    for level in range(1, roof + 1):
        _move(floors[level], step, lanes)
        _load_storey(floors[level], floors[level - 1], lanes)
    for device in devices:
        _try_device(device, floors[device.top], floors[device.bottom], lanes)
    for group in range(len(devices)):
        _look_up_force(devices[group], model.laws[group], lanes)
    for device in devices:
        _load_device(device, floors[device.top], floors[device.bottom], lanes)
    _load_modal_damping(floors, model.modal_damping, lanes)
    for level in range(1, roof + 1):
        _accelerate(floors[level], floors[level + 1], whole, step, lanes)
        _watch_floor(floors[level], floors[level - 1], lanes)
    _add_half_step_of_work(whole, step, lanes)
    _watch_whole(whole, floors[0], floors[1], lanes)


@_part
def _any_collapsed(floors: Record, whole: Record, lanes: int) -> bool:
    collapsed = False
    for floor in floors:
        for lane in range(lanes):
            collapsed |= floor.peak_drift[lane] > floor.height * whole.collapse_drift[lane]
    return collapsed


@_cached
def advance(
    model: Model, samples: Array, substeps: int, step: float, first: int, last: int, lanes: int
) -> int:
    """Step on from `first` steps to `last`, or until a lane collapses; return how far it got.

    `substeps` steps span two rows of `samples`, the ground's acceleration in each lane.
    """
    if len(model.whole[0].kinetic) == 1:  # Known when compiling, which then drops the lane loops.
        lanes = 1
    for number in range(first, last):
        around, share = samples[number // substeps :], (number % substeps + 1) / substeps
        _take_step(model, around, share, step, lanes)
        if number % _COLLAPSE_INTERVAL == 0 and _any_collapsed(model.floors, model.whole[0], lanes):
            return number + 1
    return last
