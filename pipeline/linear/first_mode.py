"""Warnings from the complex first mode, for designs that a simple estimate misjudges."""

from typing import TYPE_CHECKING

import numpy as np

from ...analytics.complex_modes import sweep
from ...analytics.layout import Layout
from .building import inherent_matrix, inherent_ratios

if TYPE_CHECKING:
    from ..problem import Problem

TRUSTED_ERROR = 0.20
_A_LITTLE_MORE = 1.01
_SIZES = [*np.geomspace(1 / 256, 1, 33), _A_LITTLE_MORE]


def check_first_mode(
    problem: "Problem", linear: Layout, estimate: float | None, name: str
) -> float:
    """What the dampers add to the complex first mode, having warned if `estimate` is far off."""
    found = sweep(problem.modes, inherent_matrix(problem), linear, _SIZES, count=1)
    added = np.array([modes[0].damping for modes in found]) - inherent_ratios(problem)[0]
    exact, larger = added[-2:]
    if estimate is not None and abs(estimate - exact) > TRUSTED_ERROR * exact:
        problem.warn(
            f"The {name} estimate is more than 20 % off the complex first mode, to which the "
            f"dampers add {100 * exact:.1f} % damping. Rely on the complex mode."
        )
    if larger < exact:
        best = int(added.argmax())
        problem.warn(
            "More damper gives less damping here: the dampers lock. At "
            f"{_SIZES[best]:.2g} times this c they would add {100 * added[best]:.1f} % to the "
            f"first mode, not {100 * exact:.1f} %."
        )
    return float(exact)
