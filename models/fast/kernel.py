"""The compiled time stepping: central differences, with each dashpot solved implicitly.

All compiled code is in this one file because numba's cache notices changes to no other. There is
no fast-math, so vector and scalar instructions round alike and lanes cannot affect one another.
"""

from collections.abc import Callable
from typing import Any

import numba
import numpy as np

from ...analytics.arrays import Array
from .state import BILINEAR, TRILINEAR

Record = Any
"""One record of a type in `state`, or an array of them; numba shows fields as attributes."""

# A float's exponent and leading five bits number 32 knots an octave, with no logarithm.
_KNOT_SHIFT = 47
_FIRST_KNOT, _LAST_KNOT = np.array([2.0**-30, 2.0**16]).view(np.int64) >> _KNOT_SHIFT
KNOTS = np.append(0.0, (np.arange(_FIRST_KNOT, _LAST_KNOT + 1) << _KNOT_SHIFT).view(np.float64))
"""The trial rates (m/s) at which a device's force is tabulated."""

# Nothing here allocates, and reference counting would cost more than the arithmetic.
_OPTIONS: dict[str, Any] = {"error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}
_part = numba.njit(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)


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
def _backbone(storey: Record, drift: float) -> tuple[float, float]:
    """Force and slope of the trilinear envelope, at or past cracking."""
    if drift <= storey.yield_drift:
        slope = storey.cracked_stiffness
        return storey.crack_shear + slope * (drift - storey.crack_drift), slope
    slope = storey.final_stiffness
    return storey.yield_shear + slope * (drift - storey.yield_drift), slope


@_part
def _trilinear(storey: Record, below: Record, lane: int) -> None:
    """Unload at a degraded stiffness, then aim at the farthest point yet reached on that side.

    Drifts and forces are mirrored so that the motion is always towards the positive side.
    """
    change = storey.displacement[lane] - below.displacement[lane] - storey.drift[lane]
    if change == 0.0:
        return
    heading, ahead, behind = (1.0, 0, 1) if change > 0.0 else (-1.0, 1, 0)
    start, force = heading * storey.drift[lane], heading * storey.spring_force[lane]
    change *= heading
    drift = start + change

    if heading != storey.heading[lane]:
        storey.heading[lane] = heading
        ductility = storey.farthest[behind, lane] / storey.crack_drift
        storey.unloading_stiffness[behind, lane] = storey.stiffness / ductility**storey.unloading
        if force <= 0.0:
            storey.release[ahead, lane] = start - force / storey.unloading_stiffness[behind, lane]

    target, release = storey.farthest[ahead, lane], storey.release[ahead, lane]
    if drift >= target:
        storey.farthest[ahead, lane] = drift
        force, tangent = _backbone(storey, drift)
    elif drift < release:
        tangent = storey.unloading_stiffness[behind, lane]
        force = min(force + tangent * change, 0.0)
    else:
        tangent = storey.unloading_stiffness[ahead, lane]
        force += tangent * change
        aim = _backbone(storey, target)[0] / (target - release)
        if aim * (drift - release) <= force:
            force, tangent = aim * (drift - release), aim
    storey.spring_force[lane] = heading * force
    storey.tangent[lane] = tangent


@_part
def _load_storey(storey: Record, below: Record, lanes: int) -> None:
    """The shear in a storey's members and in its share of the inherent damping."""
    if storey.rule == BILINEAR:
        _bilinear(storey, below, lanes)
    elif storey.rule == TRILINEAR:
        for lane in range(lanes):
            _trilinear(storey, below, lane)
    linear, initial, by_tangent = storey.linear, storey.initial_damping, storey.tangent_damping
    for lane in range(lanes):
        drift = storey.displacement[lane] - below.displacement[lane]
        rate = storey.predicted_velocity[lane] - below.predicted_velocity[lane]
        storey.drift[lane] = drift
        storey.member_shear[lane] = storey.spring_force[lane] + linear * drift
        storey.viscous_shear[lane] = (initial + by_tangent * storey.tangent[lane]) * rate


@_part
def _load_device(device: Record, top: Record, bottom: Record, law: Array, lanes: int) -> None:
    """Solve a dashpot and its spring for their force, and apply it to their two floors.

    The second-order backward difference of F'/K + rate(F) = stroke rate leaves F a function of
    one trial rate. `law` holds that function's intercept and slope between the knots.
    """
    factor, compliance = device.factor, device.compliance
    for lane in range(lanes):
        rate = factor * (top.predicted_velocity[lane] - bottom.predicted_velocity[lane])
        memory = 2.0 * device.force[lane] - 0.5 * device.previous_force[lane]
        device.trial_rate[lane] = rate + compliance * memory
        device.previous_force[lane] = device.force[lane]
    for lane in range(lanes):
        rate = device.trial_rate[lane]
        knot = (np.float64(abs(rate)).view(np.int64) >> _KNOT_SHIFT) - _FIRST_KNOT + 1
        piece = np.uint64(min(max(knot, 0), len(law) - 1))
        device.force[lane] = np.copysign(law[piece, 0] + law[piece, 1] * abs(rate), rate)
    horizontal, between_floors = factor * device.count, device.between_floors
    for lane in range(lanes):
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
        rate = floor.velocity[lane] - below.velocity[lane]
        shear = floor.member_shear[lane] + floor.damper_shear[lane]
        floor.drift_sum[lane] += drift
        floor.peak_displacement[lane] = max(floor.peak_displacement[lane], abs(displacement))
        floor.peak_drift[lane] = max(floor.peak_drift[lane], abs(drift))
        floor.peak_velocity[lane] = max(floor.peak_velocity[lane], abs(rate))
        floor.peak_shear[lane] = max(floor.peak_shear[lane], abs(shear))


@_part
def _watch_device(device: Record, top: Record, bottom: Record, lanes: int) -> None:
    factor = device.factor
    for lane in range(lanes):
        stroke = factor * (top.displacement[lane] - bottom.displacement[lane])
        rate = factor * (top.velocity[lane] - bottom.velocity[lane])
        device.peak_force[lane] = max(device.peak_force[lane], abs(device.force[lane]))
        device.peak_stroke[lane] = max(device.peak_stroke[lane], abs(stroke))
        device.peak_velocity[lane] = max(device.peak_velocity[lane], abs(rate))


@_part
def _watch_whole(whole: Record, ground: Record, first: Record, lanes: int) -> None:
    for lane in range(lanes):
        base_shear = first.member_shear[lane] - ground.damper_load[lane]
        taken = whole.kinetic[lane] + whole.inherent[lane] + whole.members[lane]
        imbalance = whole.input[lane] - taken - whole.dampers[lane]
        whole.peak_base_shear[lane] = max(whole.peak_base_shear[lane], abs(base_shear))
        whole.peak_input[lane] = max(whole.peak_input[lane], whole.input[lane])
        whole.peak_imbalance[lane] = max(whole.peak_imbalance[lane], abs(imbalance))


@_cached
def advance(
    floors: Record,
    devices: Record,
    wholes: Record,
    laws: Array,
    modal_damping: Array,
    samples: Array,
    substeps: int,
    step: float,
    first: int,
    last: int,
    lanes: int,
) -> None:
    """Take steps `first` to `last` (exclusive); `substeps` of them span two rows of `samples`."""
    whole, ground, roof = wholes[0], floors[0], len(floors) - 2
    for number in range(first, last):
        row, share = number // substeps, (number % substeps + 1) / substeps
        _add_half_step_of_work(whole, step, lanes)
        _begin(whole, ground, samples[row:], share, lanes)
        for level in range(1, roof + 1):
            _move(floors[level], step, lanes)
            _load_storey(floors[level], floors[level - 1], lanes)
        for group in range(len(devices)):
            device = devices[group]
            _load_device(device, floors[device.top], floors[device.bottom], laws[group], lanes)
        _load_modal_damping(floors, modal_damping, lanes)
        for level in range(1, roof + 1):
            _accelerate(floors[level], floors[level + 1], whole, step, lanes)
            _watch_floor(floors[level], floors[level - 1], lanes)
        for group in range(len(devices)):
            device = devices[group]
            _watch_device(device, floors[device.top], floors[device.bottom], lanes)
        _add_half_step_of_work(whole, step, lanes)
        _watch_whole(whole, ground, floors[1], lanes)
