"""The step of a time history."""

import math

from ..analytics.arrays import Array
from ..analytics.layout import Layout
from ..analytics.modes import Modes
from .building import Building
from .response import Settings


def analysis_step(
    building: Building,
    modes: Modes,
    dampers: Layout,
    acceleration: Array,
    dt: float,
    settings: Settings,
) -> float:
    """The step (s): a whole fraction of the record's `dt`."""
    largest = settings.step or min(0.004, modes.periods[0] / 150)
    return dt / math.ceil(dt / largest - 1e-9) / settings.refine
