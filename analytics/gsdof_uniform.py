"""Closed forms of Palermo et al. (2022) for N equal storeys and a linear shape. kN, m, t, s."""

import math
from typing import NamedTuple


class Pair(NamedTuple):
    """A value of the translational oscillator and of the rotational one."""

    gto: float
    gro: float


def frequencies(storeys: int, floor_mass: float, storey_stiffness: float) -> Pair:
    """ω_T and ω_R (rad/s); Tables 1 and 2. floor_mass in t, storey_stiffness in kN/m."""
    omega_0 = math.sqrt(storey_stiffness / floor_mass)
    gto, gro = stiffness_proportional(storeys)
    return Pair(omega_0 * math.sqrt(gto), omega_0 * math.sqrt(gro))


def mass_proportional() -> Pair:
    """The efficiency of equal dampers from every floor to a fixed point; Table 4, MPD."""
    return Pair(1.0, 1.0)


def stiffness_proportional(storeys: int) -> Pair:
    """The efficiency of equal dampers across every storey; Table 4, SPD."""
    return Pair(2 / (storeys * (storeys + 1)), 6 / ((storeys + 1) * (2 * storeys + 1)))


def single_fixed_point(storeys: int, floor: int) -> Pair:
    """The efficiency of one damper from a floor to a fixed point; Table 4, FP-i."""
    return Pair(2 * floor / (storeys + 1), floor**2 * stiffness_proportional(storeys).gro)


def single_inter_storey(storeys: int, storey: int) -> Pair:
    """The efficiency of one damper across a storey; Table 4, IS-i.

    IS-1 is FP-1: the table's translational entry has a factor 1/N too many.
    """
    lowest = single_fixed_point(storeys, 1)
    return lowest if storey == 1 else Pair(0.0, lowest.gro)


def damping_ratio(efficiency: float, total_size: float, total_mass: float, omega: float) -> float:
    """ξ = efficiency·c_tot / (2·m_tot·ω); Table 4. c_tot in kN·s/m, m_tot in t, ω in rad/s."""
    return efficiency * total_size / (2 * total_mass * omega)


def required_size(efficiency: float, damping: float, total_mass: float, omega: float) -> float:
    """c_tot (kN·s/m, horizontal) for an added damping ratio; Table 4, inverted."""
    return damping / damping_ratio(efficiency, 1.0, total_mass, omega)
