"""Inherent damping as coefficients and as a matrix, the same for every engine."""

import numpy as np

from ..analytics.arrays import Array
from ..analytics.modes import Modes
from .building import InherentDamping


def rayleigh_coefficients(damping: InherentDamping, omega: Array) -> tuple[float, float]:
    """The factors on mass (1/s) and on stiffness (s), for the building's frequencies (rad/s).

    a0 = 2ξ·ωi·ωj/(ωi + ωj) and a1 = 2ξ/(ωi + ωj). A mode that the building does not have stands
    for its highest, so that the default (1, 3) serves one and two storeys. Modal damping has
    neither factor.
    """
    chosen = [float(omega[min(mode, len(omega)) - 1]) for mode in damping.modes]
    first, second = chosen[0], chosen[-1]
    if damping.model == "modal":
        return 0.0, 0.0
    if damping.model == "mass":
        return 2 * damping.ratio * first, 0.0
    on_stiffness = 2 * damping.ratio / (first + second)
    return on_stiffness * first * second, on_stiffness


def modal_ratios(damping: InherentDamping, omega: Array) -> Array:
    """The damping ratio that each mode of the elastic building gets."""
    if damping.model == "modal":
        return np.full(len(omega), damping.ratio)
    on_mass, on_stiffness = rayleigh_coefficients(damping, omega)
    return (on_mass / omega + on_stiffness * omega) / 2


def damping_matrix(damping: InherentDamping, modes: Modes) -> Array:
    """The elastic building's damping matrix (kN·s/m) on its floor velocities."""
    if damping.model == "modal":
        inertia = modes.shapes * modes.mass
        weights = 2 * damping.ratio * modes.omega / modes.modal_mass
        return inertia.T @ (weights[:, None] * inertia)
    on_mass, on_stiffness = rayleigh_coefficients(damping, modes.omega)
    return on_mass * np.diag(modes.mass) + on_stiffness * modes.stiffness
