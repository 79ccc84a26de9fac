"""Effective damping of a building with dampers on rigid braces (Sadek et al. 1999)."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from .arrays import Array
from .layout import Layout, incidence
from .modes import Modes
from .power_law import cycle_energy, equal_energy_coefficient

_MOST_ITERATIONS = 1000
_LEAST_STROKE = 1e-12
"""m; at rest, a power-law damper's equivalent coefficient is infinite."""


def modal_added_damping(modes: Modes, layout: Layout) -> Array:
    """What linear dampers add to each mode: T·Σc·cos²θ·φ_r² / (4π·Σm·φ²).

    Sadek et al. (1999), Eq. 5.6, less β_0. Dimensionless.
    """
    strokes = modes.shapes @ incidence(layout, modes.mass.size).T
    coefficients = np.array([damper.count * damper.c for damper in layout])
    return modes.periods * (strokes**2 @ coefficients) / (4 * math.pi * modes.modal_mass)


def energy_added_damping(layout: Layout, omega: float, loads: Array, displacement: Array) -> float:
    """ΣW / (4π·W_k) in a harmonic cycle (rad/s) whose peak has these loads (kN) and shape (m).

    FEMA 273's method, which step 4 of Sadek et al. (1999), Sections 5.1 and 5.2, iterates on.
    """
    strokes = np.abs(incidence(layout, displacement.size) @ displacement)
    lost = sum(
        damper.count * cycle_energy(damper.c, damper.alpha, omega, float(stroke))
        for damper, stroke in zip(layout, strokes, strict=True)
    )
    strain_energy = float(loads @ displacement) / 2
    return lost / (4 * math.pi * strain_energy)


def linearised(layout: Layout, omega: float, displacement: Array) -> Layout:
    """Linear dampers that lose as much in a cycle (rad/s) of these floor displacements (m)."""
    strokes = np.maximum(np.abs(incidence(layout, displacement.size) @ displacement), _LEAST_STROKE)
    return tuple(
        damper
        if damper.alpha == 1
        else replace(
            damper,
            c=equal_energy_coefficient(damper.c, damper.alpha, omega, float(stroke)),
            alpha=1.0,
        )
        for damper, stroke in zip(layout, strokes, strict=True)
    )


def iterated_damping(resulting: Callable[[float], float], assumed: float) -> float:
    """The damping ratio that gives a response whose `resulting` damping is that same ratio."""
    low, high = -math.inf, math.inf
    for _ in range(_MOST_ITERATIONS):
        found = resulting(assumed)
        if math.isclose(found, assumed, rel_tol=1e-9) or high - low < 1e-12:
            return found
        low, high = (assumed, high) if found > assumed else (low, assumed)
        # With an exponent above 1 the steps overshoot and may never settle, so bisect from there.
        assumed = (low + high) / 2 if math.isfinite(high - low) else found
    raise ArithmeticError("the effective damping does not settle")
