"""The kernel's step for one record of coordinates, devices or springs: see `state`."""

import numpy as np

from ...analytics.arrays import Array
from .vectors import (
    Record,
    Vector,
    anywhere,
    fused,
    larger,
    part,
    signed_as,
    smaller,
    table_reader,
    where,
)

RESIDUAL_STRENGTH = 1e-3
"""The share of its yield shear that a softening trilinear storey keeps."""

# A float's exponent and leading five bits number 32 knots an octave, with no logarithm.
_KNOT_SHIFT = 47
_FIRST_KNOT, _LAST_KNOT = (np.array([2.0**-44, 2.0**30]).view(np.int64) >> _KNOT_SHIFT).tolist()
KNOTS = np.append(0.0, (np.arange(_FIRST_KNOT, _LAST_KNOT + 1) << _KNOT_SHIFT).view(np.float64))
"""Where the devices' laws are tabulated."""

_look_up = table_reader(_KNOT_SHIFT, _FIRST_KNOT - 1, len(KNOTS) - 1)


@part
def backward_rate(new: Vector, old: Vector, older: Vector, step: float) -> Vector:
    """The second-order backward difference."""
    return fused(new - old, 1.5 / step, (older - old) * (0.5 / step))


@part
def move_floor(it: Record, x: Vector, y: Vector, step: float) -> None:
    """Central differences: its place at the end of the step, and its velocity in the middle."""
    gain = (0.5 * step) * it.load
    velocity = it.velocity + gain
    it.displacement, it.velocity = fused(velocity, step, it.displacement), velocity
    it.trial_rate = velocity + gain
    it.ground_load = fused(it.shaken_x, x, it.shaken_y * y)


@part
def finish_floor(it: Record, step: float) -> None:
    absolute = -(it.member_force + it.inherent_force + it.damper_force)
    total = it.ground_load + absolute
    it.acceleration, it.load = absolute, total
    _keep_velocity(it, fused(total, 0.5 * step, it.velocity), it.inherent_force)


@part
def move_mode(it: Record, x: Vector, y: Vector) -> None:
    """Its place at the end of the step, if what resists it keeps its trend."""
    old, velocity, before = it.displacement, it.velocity, it.load
    ground = fused(it.shaken_x, x, it.shaken_y * y)
    free = fused(it.q_p, before, fused(it.q_v, velocity, it.q_q * old))
    it.velocity = fused(it.v_p, before, fused(it.v_v, velocity, it.v_q * old))
    it.displacement = fused(it.q_n, ground + it.last_resisting - 2.0 * it.resisting, free)
    it.ground_load, it.free_displacement, it.last_resisting = ground, free, it.resisting


@part
def correct_mode(it: Record) -> None:
    it.resisting = resisting = it.member_force + it.inherent_force + it.damper_force
    it.displacement = fused(it.q_n, it.ground_load - resisting, it.free_displacement)


@part
def finish_mode(it: Record) -> None:
    it.load = total = it.ground_load - it.resisting
    velocity = fused(it.v_n, total, it.velocity)
    viscous = it.own_damping * velocity
    it.acceleration = -fused(it.own_stiffness, it.displacement, viscous + it.resisting)
    _keep_velocity(it, velocity, it.inherent_force + viscous)


@part
def _keep_velocity(it: Record, velocity: Vector, inherent: Vector) -> None:
    it.velocity = velocity
    it.displacement_sum += it.displacement
    it.input_sum = fused(it.ground_load, velocity, it.input_sum)
    it.inherent_sum = fused(inherent, velocity, it.inherent_sum)
    it.member_sum = fused(it.member_force, velocity, it.member_sum)
    it.damper_sum = fused(it.damper_force, velocity, it.damper_sum)


@part
def sum_energies(it: Record, step: float) -> None:
    """The trapezoidal rule counts half of the latest power."""
    half = 0.5 * it.velocity
    viscous = fused(it.own_damping, it.velocity, it.inherent_force)
    strain = 0.5 * it.own_stiffness * it.displacement * it.displacement
    it.kinetic = half * it.velocity
    it.input = step * (it.input_sum - half * it.ground_load)
    it.inherent = step * (it.inherent_sum - half * viscous)
    it.members = step * (it.member_sum - half * it.member_force) + strain
    it.dampers = step * (it.damper_sum - half * it.damper_force)


@part
def guess_device(it: Record) -> None:
    """Its force at the end of the step, if that keeps its trend, and what is felt of it."""
    force = it.force
    guess = 2.0 * force - it.older_force
    settled = (1.0 - it.at_once) * fused(it.felt - it.last_felt, 1 / 3, it.felt)
    it.older_felt, it.last_felt = it.last_felt, it.felt
    it.settled_felt, it.older_force = settled, force
    it.force = it.solved = guess
    it.felt = fused(it.at_once, guess, settled)


@part
def force_at(it: Record, stroke: Vector, laws: Array, step: float) -> Vector:
    """Where the dashpot's law and its slip over the step agree: see `force_law`."""
    rate = backward_rate(stroke, it.slip, it.last_slip, step)
    return signed_as(it.gain * _look_up(laws, it.table, it.scale * abs(rate)), rate)


@part
def correct_device(it: Record, laws: Array, step: float, more: bool) -> None:
    """`trial` was its stroke under the last guess, and is left as that under the solved force."""
    unloaded = fused(it.give, it.force, it.trial)
    solved = force_at(it, unloaded, laws, step)
    force = fused(it.momentum, solved - it.solved, solved) if more else solved
    it.force, it.solved, it.trial = force, solved, unloaded - it.give * solved
    it.felt = fused(it.at_once, force, it.settled_felt)


@part
def finish_device(it: Record, step: float) -> None:
    old, new, force = it.stroke, it.trial, it.force
    it.peak_velocity = larger(abs(backward_rate(new, old, it.last_stroke, step)), it.peak_velocity)
    it.peak_force = larger(abs(force), it.peak_force)
    it.peak_stroke = larger(abs(new), it.peak_stroke)
    it.work = fused(0.5 * (force + it.last_force), new - old, it.work)
    it.last_stroke, it.stroke, it.last_force = old, new, force
    it.last_slip, it.slip = it.slip, new - it.brace * force


@part
def limit_device(it: Record, limits: Record, laws: Array, step: float, more: bool) -> None:
    """`correct_device` for one with slack, a valve, an end stop or a strength."""
    unloaded = fused(it.give, it.force, it.trial)
    spring = it.brace + it.give
    coasted = fused(it.slip - it.last_slip, 1 / 3, it.slip)
    taut = _past_slack(unloaded - coasted, limits.half_slack)
    rate = abs(taut) * (1.5 / step)
    shut = it.gain * _look_up(laws, it.table, it.scale * rate)
    flowing = signed_as(smaller(shut, fused(limits.valve_gain, rate, limits.valve_force)), taut)
    slip = coasted + taut - spring * flowing
    at_stop = limits.stop < abs(slip)  # Never in the padding, where the spring is 0.
    slip = where(at_stop, signed_as(limits.stop, slip), slip)
    solved = where(at_stop, _past_slack(unloaded - slip, limits.half_slack) / spring, flowing)
    limits.slip = where(limits.failed == 0.0, slip, it.slip)
    solved = where(limits.failed == 0.0, solved, 0.0)
    if not more:
        solved = _keep_limits(it, limits, solved, step)
    force = fused(it.momentum, solved - it.solved, solved) if more else solved
    it.force, it.solved, it.trial = force, solved, unloaded - it.give * solved
    it.felt = fused(it.at_once, force, it.settled_felt)


@part
def _past_slack(stretch: Vector, half_slack: Vector) -> Vector:
    return signed_as(larger(abs(stretch) - half_slack, 0.0), stretch)


@part
def _keep_limits(it: Record, limits: Record, force: Vector, step: float) -> Vector:
    """Note the limits that this step reaches. The force that is left."""
    limits.time = time = limits.time + step
    limits.travel = larger(abs(limits.slip), limits.travel)
    arrives = (limits.stopped == 0.0) & (limits.travel >= limits.stop)
    limits.stopped = where(arrives, time, limits.stopped)
    fails = abs(force) >= limits.strength
    limits.failed = where(fails, time, limits.failed)
    it.peak_force = where(fails, limits.strength, it.peak_force)
    return where(fails, 0.0, force)


@part
def _finish_spring(it: Record, force: Vector, tangent: Vector, step: float) -> None:
    rate = backward_rate(it.trial, it.drift, it.last_drift, step)
    it.viscous = it.tangent_damping * (tangent - it.stiffness) * rate
    it.force, it.excess = force, force - it.stiffness * it.trial
    it.last_drift, it.drift = it.drift, it.trial


@part
def load_bilinear(it: Record, step: float) -> None:
    """An elastic trial force, held between the two hardening lines."""
    elastic = fused(it.stiffness, it.trial - it.drift, it.force)
    hardened = it.final_stiffness * it.trial
    force = smaller(larger(elastic, hardened - it.reach), hardened + it.reach)
    _finish_spring(it, force, where(force == elastic, it.stiffness, it.final_stiffness), step)


@part
def _on_backbone(it: Record, drift: Vector) -> tuple[Vector, Vector]:
    """Force and slope of the trilinear envelope, at or past cracking."""
    yielded, residual = it.yield_drift < drift, RESIDUAL_STRENGTH * it.yield_shear
    slope = where(yielded, it.final_stiffness, it.cracked_stiffness)
    force = fused(slope, drift - it.yield_drift, it.yield_shear)
    spent = yielded & (force < residual)
    return where(spent, residual, force), where(spent, 0.0, slope)


@part
def _swapped(turning: Vector, first: Vector, second: Vector) -> tuple[Vector, Vector]:
    return where(turning, second, first), where(turning, first, second)


@part
def _reverse(it: Record, turning: Vector) -> None:
    """Turn trilinear springs round: what lay ahead now lies behind."""
    it.heading = where(turning, -it.heading, it.heading)
    it.farthest, it.farthest_behind = _swapped(turning, it.farthest, it.farthest_behind)
    it.release, it.release_behind = _swapped(turning, it.release, it.release_behind)
    it.reloading_stiffness, unloading = _swapped(
        turning, it.reloading_stiffness, it.unloading_stiffness
    )
    softened = turning & (it.extended == 1.0)
    if anywhere(softened):
        degraded = it.stiffness * (it.crack_drift / it.farthest_behind) ** it.unloading
        unloading = where(softened, degraded, unloading)
    it.unloading_stiffness, it.extended = unloading, where(turning, 0.0, it.extended)
    drift, force = it.heading * it.drift, it.heading * it.force
    it.release = where(turning & (-force >= 0.0), drift - force / unloading, it.release)
    aim = _on_backbone(it, it.farthest)[0] / (it.farthest - it.release)
    it.aim = where(turning, aim, it.aim)


@part
def load_trilinear(it: Record, step: float) -> None:
    """Unload at a degraded stiffness to the release point, where the force is nil, then aim at
    the farthest point yet reached ahead. Drift and force count as positive along the heading."""
    turning = it.heading * (it.trial - it.drift) < 0.0
    if anywhere(turning):
        _reverse(it, turning)
    drift = it.heading * it.trial
    tangent = where(drift < it.release, it.unloading_stiffness, it.reloading_stiffness)
    force = it.heading * fused(tangent, it.trial - it.drift, it.force)
    aimed = it.aim * (drift - it.release)
    aiming, beyond = (drift >= it.release) & (force >= aimed), drift >= it.farthest
    envelope, slope = _on_backbone(it, drift)
    force = where(beyond, envelope, where(aiming, aimed, force))
    tangent = where(beyond, slope, where(aiming, it.aim, tangent))
    it.farthest, it.extended = larger(drift, it.farthest), where(beyond, 1.0, it.extended)
    _finish_spring(it, it.heading * force, tangent, step)
