"""The direct five-step procedure (Palermo et al. 2016). N storeys; kN, m, t, s."""

import math
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Array

Profile = Literal["A", "B"]

WORKING_VELOCITY = 0.8
"""The share of the peak velocity at which a power-law damper matches the linear one."""

LONGEST_PERIOD = 5.0
MOST_STOREYS = 30
"""With LONGEST_PERIOD (s), the range over which M was fitted."""


def bommer_eta(total_damping: float) -> float:
    """Step 1: the reduction of a 5 % response at a total damping ratio.

    Bommer et al. (2000), as used by Palermo et al. (2016), Section 5.3. Dimensionless.
    """
    return math.sqrt(10 / (5 + 100 * total_damping))


def linear_coefficient(
    added_damping: float, omega: float, total_mass: float, storeys: int, count: float, angle: float
) -> float:
    """Step 2: the axial coefficient (kN·s/m) of each of a storey's `count` linear dampers.

    Palermo et al. (2016), Eq. 17. omega in rad/s, total_mass in t, angle in degrees.
    """
    cosine = math.cos(math.radians(angle))
    return added_damping * omega * total_mass * (storeys + 1) / (count * cosine**2)


def shape_a(storeys: int) -> Array:
    """Profile A: floor displacements of a uniform shear building under a linear load, over β.

    Palermo et al. (2016), Eq. 1. Dimensionless.
    """
    return np.cumsum(_triangular_shears(storeys))


def shape_b(storeys: int) -> Array:
    """Profile B: floor displacements that grow by the same amount in each storey, over β.

    Palermo et al. (2016), Eq. 11. Dimensionless.
    """
    return np.arange(1.0, storeys + 1)


def _triangular_shears(storeys: int) -> Array:
    storey = np.arange(1.0, storeys + 1)
    return (storeys * (storeys + 1) - storey * (storey - 1)) / 2


def drifts_a(sa: float, omega: float, storeys: int) -> Array:
    """Peak first-mode storey displacements (m) of profile A.

    Palermo et al. (2016), Eq. 8. sa in m/s² at the total damping, omega in rad/s.
    """
    scale = 24 / ((storeys + 1) * (2 + 5 * storeys + 5 * storeys**2))
    return sa / omega**2 * scale * _triangular_shears(storeys)


def velocities_a(sa: float, omega: float, storeys: int) -> Array:
    """Peak first-mode storey velocities (m/s, horizontal) of profile A.

    Palermo et al. (2016), Eq. 9; the first is Eq. 10. sa in m/s², omega in rad/s.
    """
    return omega * drifts_a(sa, omega, storeys)


def velocities_b(sa: float, omega: float, storeys: int) -> Array:
    """Peak first-mode storey velocities (m/s, horizontal) of profile B, all equal.

    Palermo et al. (2016), Eq. 12. sa in m/s², omega in rad/s.
    """
    return np.full(storeys, sa / omega * 2 / (storeys + 1))


def linear_mode_stiffness(mass: ArrayLike, height: ArrayLike) -> Array:
    """Storey stiffnesses, up to a constant, whose first mode is a straight line over the height.

    Palermo et al. (2016), Eq. 13, which this equals for unit masses (t) and heights (m).
    """
    heights = np.asarray(height, dtype=float)
    inertia = np.asarray(mass, dtype=float) * np.cumsum(heights)
    return np.cumsum(inertia[::-1])[::-1] / heights


def higher_mode_factor(period: float) -> float:
    """M: the peak storey velocity of all modes over the first mode's.

    Palermo et al. (2016), Eq. 16. period in s; fitted up to LONGEST_PERIOD.
    """
    return 1.0 if period <= 0.5 else 0.31 * period + 0.85


def nonlinear_coefficient(c_linear: float, velocity: float, alpha: float) -> float:
    """Step 4: the power-law coefficient, kN/(m/s)^alpha.

    Palermo et al. (2016), Eq. 18. c_linear in kN·s/m; velocity (m/s) is axial and includes M,
    which makes this Eqs. 20 and 21.
    """
    return c_linear * (WORKING_VELOCITY * velocity) ** (1 - alpha)


def least_axial_stiffness(c_linear: float, omega: float) -> float:
    """Step 4: the least axial stiffness (kN/m) at which a device acts as a pure dashpot.

    Palermo et al. (2016), Eq. 19. c_linear in kN·s/m, omega in rad/s.
    """
    return 10 * c_linear * omega


def profile_misfit(mode_shape: ArrayLike) -> dict[Profile, float]:
    """How far a first mode's storey drifts are from each profile's: the sine of their angle."""
    drifts = np.diff(np.asarray(mode_shape, dtype=float), prepend=0.0)

    def misfit(shape: Array) -> float:
        assumed = np.diff(shape, prepend=0.0)
        cosine = drifts @ assumed / (np.linalg.norm(drifts) * np.linalg.norm(assumed))
        return math.sqrt(max(0.0, 1 - cosine**2))

    return {"A": misfit(shape_a(drifts.size)), "B": misfit(shape_b(drifts.size))}
