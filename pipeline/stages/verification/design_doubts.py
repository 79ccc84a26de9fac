"""Reservations on the dampers themselves, and on what was asked of them."""

from collections.abc import Iterator, Sequence

import numpy as np

from ....models.building import Building
from ..levels import Level
from ..modes.torsion import twisted_by_dampers
from ..schedule.damping import damping_doubts, idle_devices
from ..schedule.order import Designed
from .leniency import leniencies
from .summaries import Simulated


def design_doubts(
    designed: Designed, building: Building, levels: Sequence[Level], simulated: Simulated
) -> Iterator[str]:
    strokes = np.array([device.stroke for device in simulated.final.devices or ()])
    yield from damping_doubts(designed)
    yield from idle_devices(designed.layout, strokes, building)
    yield from leniencies(levels, building.damping.ratio)
    yield from twisted_by_dampers(simulated.summary)
