"""Damping measured from a free vibration."""

import math

import numpy as np

from .arrays import Array


def logarithmic_decrement(displacement: Array) -> float | None:
    """δ = ln(u₀/u₁), from a release at rest to the peak of the next swing to the same side.

    None where the history holds no such peak, as when the motion is overdamped.
    """
    motion = displacement / displacement[0]
    crossings = np.flatnonzero(np.diff(motion > 0))
    if crossings.size < 2:
        return None
    swing = np.split(motion, crossings[:3] + 1)[2]
    still_rising = crossings.size == 2 and swing.argmax() == swing.size - 1
    return None if still_rising else -math.log(swing.max())


def damping_from_decrement(decrement: float) -> float:
    """ξ = δ/√(4π² + δ²), as used for Palermo et al. (2022), Tables 3 and 5. Dimensionless."""
    return decrement / math.hypot(2 * math.pi, decrement)
