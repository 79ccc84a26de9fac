"""Peak velocity and force of linear dampers in uniform shear buildings (Silvestri et al.)."""

from .arrays import Array
from .five_step import velocities_a

MOST_STOREYS = 30
"""The tallest building to which γ was fitted."""


def gamma_mean(storeys: int) -> float:
    """The mean of the peak first-storey velocity over its first-mode estimate.

    Silvestri et al., Eqs. 16 and 18. Dimensionless.
    """
    return 1.0 if storeys < 5 else 0.14 * storeys + 0.38


def gamma_mean_plus_sigma(storeys: int) -> float:
    """The same ratio, one standard deviation above its mean.

    Silvestri et al., Eqs. 17 and 19. Dimensionless.
    """
    return 1.5 if storeys < 5 else 0.30 * storeys + 0.17


def storey_forces(added_damping: float, total_mass: float, sa: float, storeys: int) -> Array:
    """First-mode horizontal damper force (kN) of each storey; the first is Eq. 21.

    Silvestri et al., Eq. 20, as the product of Eqs. 1 and 12: the printed form is half of that.
    total_mass in t, sa in m/s².
    """
    any_omega = 1.0  # it cancels between the coefficient and the velocity
    coefficient = added_damping * any_omega * total_mass * (storeys + 1)
    return coefficient * velocities_a(sa, any_omega, storeys)


def peak_damper_force(
    added_damping: float, total_mass: float, sa: float, storeys: int, count: int, gamma: float
) -> float:
    """The horizontal force (kN) in each of the first storey's `count` dampers.

    Silvestri et al., Eqs. 24 and 25, as γ times Eq. 22: the printed forms lack (N + 1)/(2n).
    total_mass in t, sa in m/s².
    """
    return gamma * float(storey_forces(added_damping, total_mass, sa, storeys)[0]) / count
