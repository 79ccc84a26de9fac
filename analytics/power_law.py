"""Force, energy and damping of power-law dampers (FEMA 274). kN, m, t, s."""

import math

import numpy as np

from .layout import Layout, incidence
from .modes import Modes


def damper_force(c: float, velocity: float, alpha: float) -> float:
    """F = c·v^alpha (kN) at a speed v (m/s); Hao and Zhang (2016), Eq. 25."""
    return c * velocity**alpha


def loop_coefficient(alpha: float) -> float:
    """λ: the area of a harmonic loop over its peak force and amplitude; π for a linear damper.

    FEMA 274. Dimensionless.
    """
    return 2 ** (2 + alpha) * math.gamma(1 + alpha / 2) ** 2 / math.gamma(2 + alpha)


def cycle_energy(c: float, alpha: float, omega: float, amplitude: float) -> float:
    """W = λ·c·ω^alpha·u^(1 + alpha): the energy (kN·m) lost in one harmonic cycle.

    FEMA 274. c in kN/(m/s)^alpha, omega in rad/s, amplitude in m.
    """
    return loop_coefficient(alpha) * c * omega**alpha * amplitude ** (1 + alpha)


def equal_energy_coefficient(c: float, alpha: float, omega: float, amplitude: float) -> float:
    """The linear coefficient (kN·s/m) that loses as much in a harmonic cycle.

    From `cycle_energy`. c in kN/(m/s)^alpha, omega in rad/s, amplitude in m.
    """
    return loop_coefficient(alpha) / math.pi * c * (omega * amplitude) ** (alpha - 1)


def added_damping(modes: Modes, layout: Layout, roof_amplitude: float = 1.0) -> float:
    """β = ΣW / (4π·W_k): the damping ratio that dampers on rigid braces add to the first mode.

    FEMA 273's energy formula. Linear dampers do not depend on `roof_amplitude` (m).
    """
    omega, shape = float(modes.omega[0]), modes.shapes[0]
    strokes = np.abs(incidence(layout, shape.size) @ shape) * roof_amplitude
    lost = sum(
        damper.count * cycle_energy(damper.c, damper.alpha, omega, float(stroke))
        for damper, stroke in zip(layout, strokes, strict=True)
    )
    strain_energy = float(modes.modal_mass[0]) * (omega * roof_amplitude) ** 2 / 2
    return lost / (4 * math.pi * strain_energy)
