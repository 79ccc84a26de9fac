"""Time histories of a shear building, one record at a time or a suite at once."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from ...analytics.arrays import Array
from ...analytics.layout import Layout
from ...analytics.modes import Modes, undamped_modes
from ..building import Building, ModelError
from ..response import Response, Settings
from ..shear import ShearBuilding
from .batch import Batch, Ground
from .state import LANES
from .step import longest_step, sampling_interval

_DEFAULTS = Settings()
_ENERGY_TOLERANCE = 0.01
_MOST_HALVINGS = 4


def time_history(
    building: Building,
    dampers: Layout,
    acceleration: Array,
    dt: float,
    settings: Settings = _DEFAULTS,
    heartbeat: Callable[[], None] | None = None,
) -> Response:
    """The response to a ground acceleration (m/s²) sampled every `dt` seconds."""
    return time_histories(building, dampers, [(acceleration, dt)], settings, heartbeat)[0]


def time_histories(
    building: Building,
    dampers: Layout,
    motions: Sequence[tuple[Array, float]],
    settings: Settings = _DEFAULTS,
    heartbeat: Callable[[], None] | None = None,
) -> list[Response]:
    """`time_history` for each (acceleration, dt): the same numbers, several times sooner."""
    if not isinstance(building, ShearBuilding):
        raise ModelError("the fast engine analyses shear buildings only. Use the OpenSees engine")
    for damper in dampers:
        if not 1 <= damper.storey <= building.storeys:
            raise ModelError(f"there is a damper in storey {damper.storey} of {building.storeys}")
        stiffness = math.inf if damper.stiffness is None else damper.stiffness
        if not (damper.c >= 0 and damper.alpha > 0 and damper.count > 0 and stiffness > 0):
            raise ModelError(f"{damper} needs a positive c, alpha, count and stiffness")
    dampers = tuple(dampers)
    responses = _run(building, dampers, motions, settings, heartbeat)
    for index, motion in enumerate(motions):
        for halvings in range(1, _MOST_HALVINGS + 1):
            if _balanced(responses[index]):
                break
            finer = replace(settings, refine=settings.refine * 2**halvings)
            (again,) = _run(building, dampers, [motion], finer, heartbeat)
            responses[index] = replace(again, fallbacks={"run repeated at half the step": halvings})
    return [response if _balanced(response) else _unfinished(response) for response in responses]


def _run(
    building: ShearBuilding,
    dampers: Layout,
    motions: Sequence[tuple[Array, float]],
    settings: Settings,
    heartbeat: Callable[[], None] | None,
) -> list[Response]:
    modes = _modes(building)
    longest = min(longest_step(building, modes, dampers), settings.step or math.inf)
    grounds = [_ground(acceleration, dt, longest, settings) for acceleration, dt in motions]
    alike: dict[tuple[float, int], list[int]] = defaultdict(list)
    for index in sorted(range(len(grounds)), key=lambda index: -grounds[index].steps):
        alike[grounds[index].step, grounds[index].substeps].append(index)

    responses: dict[int, Response] = {}
    for indices in alike.values():
        for start in range(0, len(indices), LANES):
            chosen = indices[start : start + LANES]
            batch = Batch(building, modes, dampers, [grounds[i] for i in chosen], settings)
            responses.update(zip(chosen, batch.run(heartbeat), strict=True))
    return [responses[index] for index in range(len(grounds))]


@lru_cache(maxsize=8)
def _modes(building: ShearBuilding) -> Modes:
    return undamped_modes(building.masses, building.stiffness_matrix())


def _ground(acceleration: Array, dt: float, longest: float, settings: Settings) -> Ground:
    """The record, linear between its samples, and still from one sample after its last."""
    interval = sampling_interval(dt)
    substeps = math.ceil(interval / longest - 1e-9) * settings.refine
    duration = (len(acceleration) - 1) * dt + settings.free_vibration
    times = interval * np.arange(math.ceil(duration / interval - 1e-6) + 1)
    samples = np.interp(times, dt * np.arange(len(acceleration) + 1), np.append(acceleration, 0.0))
    return Ground(samples, substeps, interval / substeps)


def _balanced(response: Response) -> bool:
    """False for a run that lost its energy balance. Instability must not pass for collapse."""
    return (response.energy_error or 0.0) <= _ENERGY_TOLERANCE


def _unfinished(response: Response) -> Response:
    message = f"the energy balance did not close at a step of {response.step:.3g} s"
    return Response(status="not-converged", message=message, step=response.step)
