"""The response of a building and its dampers to one ground motion."""

import numpy as np
from numpy.typing import ArrayLike

from ...analytics.arrays import GRAVITY, Array
from ...analytics.layout import Layout
from ..building import Building
from ..response import Response, Settings, Status
from ..step import analysis_step
from .assembly import Heartbeat, add_damping, building_modes, stand
from .gauges import Gauges, Stretch
from .session import session
from .solver import Ladder
from .structure import Structure
from .tally import Tally

CHUNK = 20
"""Steps between heartbeats."""
BLOCK = 1000
"""Steps between readings of the recorders."""
TOLERANCE = 3e-4
"""The unbalanced force left by a time step, as a share of the lightest floor's mass times PGA."""


def time_history(
    building: Building,
    dampers: Layout,
    acceleration: ArrayLike,
    dt: float,
    settings: Settings = Settings(),  # noqa: B008 (frozen)
    heartbeat: Heartbeat = None,
) -> Response:
    """Shake the building with ground accelerations (m/s²) at steps `dt` (s), the first at t = 0."""
    ground = np.asarray(acceleration, dtype=float)
    modes = building_modes(building)
    step = analysis_step(building, modes, dampers, ground, dt, settings)
    steps = step_count(ground, dt, step, settings)
    samples = np.append(ground, 0.0)
    sample_times = dt * np.arange(samples.size)

    with session() as current:
        structure = stand(current, building, heartbeat)
        links = add_damping(structure, building, modes, dampers)
        _add_ground_motion(structure, samples, dt)
        ladder = Ladder(current.ops, dynamic_tolerance(building, ground), heartbeat)
        ladder.start_transient(structure.system)
        gauges = Gauges(current, structure, links, building.damping, modes)
        tally = Tally(
            building,
            dampers,
            links,
            ground=lambda time: np.interp(time, sample_times, samples),
            settled=steps * step - modes.periods[0],
            keep_histories=settings.keep_histories,
        )

        def unfinished(status: Status, message: str) -> Response:
            return Response(
                status=status, message=message, step=step, fallbacks=dict(ladder.fallbacks)
            )

        for block in _split(steps, BLOCK):
            converged = all(ladder.advance(chunk, step) for chunk in _split(block, CHUNK))
            stretch = gauges.read()
            if collapse := _collapse(building, stretch, settings.collapse_drift):
                return unfinished("collapsed", collapse)
            if not converged:
                problem = f"no convergence at {stretch.time[-1]:.3f} s, with every fallback tried"
                return unfinished("not-converged", current.explain(problem))
            tally.add(stretch)

        return Response(
            status="completed",
            step=step,
            peaks=tally.peaks(),
            energy=tally.energy,
            energy_error=tally.energy_error,
            fallbacks=dict(ladder.fallbacks),
            histories=tally.histories(),
            **structure.findings(),
        )


def step_count(ground: Array, dt: float, step: float, settings: Settings) -> int:
    return max(1, round(((ground.size - 1) * dt + settings.free_vibration) / step))


def dynamic_tolerance(building: Building, ground: Array) -> float:
    return TOLERANCE * min(building.masses) * (float(np.abs(ground).max()) or GRAVITY)


def _add_ground_motion(structure: Structure, samples: Array, dt: float) -> None:
    ops = structure.ops
    tag = ops.tag()
    ops.timeSeries("Path", tag, "-dt", dt, "-values", *samples.tolist())
    ops.pattern("UniformExcitation", tag, 1, "-accel", tag)
    # OpenSees starts from no acceleration, which is out of balance if the ground has some.
    for nodes in structure.floors:
        for node in nodes:
            ops.setNodeAccel(node, 1, -samples[0], "-commit")


def _collapse(building: Building, stretch: Stretch, limit: float) -> str:
    """Where and when a storey first passed the limit; empty if none did."""
    drift_ratio = np.diff(stretch.displacement, axis=1, prepend=0.0) / building.heights
    beyond = np.argwhere(np.abs(drift_ratio) > limit)
    if not (building.can_yield and len(beyond)):
        return ""
    row, storey = beyond[0]
    return f"storey {storey + 1} passed a drift ratio of {limit:g} at {stretch.time[row]:.2f} s"


def _split(total: int, size: int) -> list[int]:
    return [min(size, total - start) for start in range(0, total, size)]
