"""Generalized single-degree-of-freedom oscillators (Palermo et al. 2022). kN, m, t, s."""

import math
from dataclasses import dataclass

import numpy as np

from .arrays import Array
from .layout import Layout, incidence
from .modes import Modes

_ROUND_OFF = 1e-10


@dataclass(frozen=True)
class Oscillator:
    """A generalized mass, damping coefficient and stiffness, all on one arbitrary scale."""

    mass: float
    coefficient: float
    stiffness: float

    @property
    def exists(self) -> bool:
        """False where the shape is so far from a first mode that nothing restores it."""
        return self.mass > 0 and self.stiffness > 0

    @property
    def omega(self) -> float:
        """Circular frequency (rad/s); Eqs. 16, 17 and 19."""
        return math.sqrt(self.stiffness / self.mass)

    @property
    def damping(self) -> float:
        """Damping ratio; Eqs. 20 and 21."""
        return self.damping_at(self.omega)

    def damping_at(self, omega: float) -> float:
        """The damping ratio with a better frequency (rad/s), as the paper sizes its Table 3."""
        return self.coefficient / (2 * self.mass * omega)


@dataclass(frozen=True)
class LeverArms:
    """Heights (m) of the inertia, damping and elastic resultants; None for a pure couple."""

    mass: float | None
    damping: float | None
    stiffness: float | None


def damper_matrix(layout: Layout, storeys: int) -> Array:
    """The damping matrix (kN·s/m) of linear dampers on rigid braces."""
    if any(damper.alpha != 1 for damper in layout):
        raise ValueError("only linear dampers have a damping matrix")
    strokes = incidence(layout, storeys)
    coefficients = np.array([damper.count * damper.c for damper in layout])
    return strokes.T @ (coefficients[:, None] * strokes)


def total_size(layout: Layout) -> float:
    """c_tot (kN·s/m): the sum of the linear dampers' horizontal coefficients."""
    return sum(damper.count * damper.c * damper.factor**2 for damper in layout)


def _projected(modes: Modes, layout: Layout, shape: Array, arms: Array) -> Oscillator:
    def resultant(matrix: Array) -> float:
        forces = arms * (matrix @ shape)
        total = float(forces.sum())
        return total if abs(total) > _ROUND_OFF * np.abs(forces).sum() else 0.0

    matrices = (np.diag(modes.mass), damper_matrix(layout, shape.size), modes.stiffness)
    return Oscillator(*(resultant(matrix) for matrix in matrices))


def translational(modes: Modes, layout: Layout, shape: Array) -> Oscillator:
    """The GTO: equilibrium of the horizontal forces on an assumed shape; Eq. 8."""
    return _projected(modes, layout, shape, np.ones(shape.size))


def rotational(modes: Modes, layout: Layout, shape: Array, elevations: Array) -> Oscillator:
    """The GRO: equilibrium of their moments about the base; Eq. 9. elevations in m."""
    return _projected(modes, layout, shape, elevations)


def rayleigh_quotient(modes: Modes, layout: Layout, shape: Array) -> Oscillator:
    """The oscillator of virtual work, whose frequency is never below the first; Eqs. 13 and 19."""
    return _projected(modes, layout, shape, shape)


def lever_arms(gto: Oscillator, gro: Oscillator) -> LeverArms:
    """z_M, z_C and z_K (m) of the two oscillators of one shape; Eq. 12."""

    def arm(moment: float, force: float) -> float | None:
        return moment / force if force else None

    return LeverArms(
        mass=arm(gro.mass, gto.mass),
        damping=arm(gro.coefficient, gto.coefficient),
        stiffness=arm(gro.stiffness, gto.stiffness),
    )
