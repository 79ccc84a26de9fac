"""The safety-redundancy method of Hao and Zhang (2016), whose equation numbers these are.

kN, m, t, s. Storey arrays hold the state at the safety limit, bottom to top.
"""

import math

import numpy as np
from numpy.typing import NDArray

from .arrays import Array, Reduction, Spectrum
from .capacity import Point
from .power_law import loop_coefficient


def ductility(point: Point, yield_point: Point) -> float:
    """μ = S_d·S_ay / (S_dy·S_a), a ratio of secant stiffnesses; Eq. 9. It is 1 up to yield."""
    if point.sd <= yield_point.sd:
        return 1.0
    return max(1.0, point.sd * yield_point.sa / (yield_point.sd * point.sa))


def structural_damping(inherent: float, mu: float) -> float:
    """ξ_s = ξ_0 + 0.2·(1 − 1/√μ); Eq. 8. Ratios."""
    return inherent + 0.2 * (1 - 1 / math.sqrt(max(mu, 1.0)))


def response_reduction(damping: float) -> float:
    """D_h = 1.5 / (1 + 10ξ), the factor on the 5 % spectrum; Eq. 11."""
    return 1.5 / (1 + 10 * damping)


def demand_point(point: Point, damping: float, spectrum: Spectrum, reduction: Reduction) -> Point:
    """The response of the oscillator secant to a capacity point: S_ar = D_h·S_a0; Eqs. 7 and 10."""
    sa = reduction(point.period, damping) * spectrum(point.period)
    return Point(sa * point.sd / point.sa, sa)


def sri_alpha(limit_acceleration: float, elastic_acceleration: float, reduction: float) -> float:
    """α = S_au / (S_a0(T_u)·D_h); Eqs. 14 and 18. Accelerations in m/s²."""
    return limit_acceleration / (elastic_acceleration * reduction)


def sri_beta(safe_drift: float, peak_drift: float) -> float:
    """β = d_safe / d_max; Eq. 26. Drift ratios."""
    return safe_drift / peak_drift


def required_damping(
    target: float, limit_acceleration: float, elastic_acceleration: float
) -> float:
    """ξ_d = 0.15·α·S_a0(T_u) / S_au − 0.1, the total damping that gives the target α; Eq. 20."""
    return 0.15 * target * elastic_acceleration / limit_acceleration - 0.1


def drift_deviation(drift: Array, heights: Array) -> Array:
    """Each storey's drift ratio over the mean of all, to be held against γ_u; Eq. 15. In m."""
    return drift / heights / np.mean(drift / heights)


def loop_factor(alpha: float) -> float:
    """The area of a power-law damper's harmonic loop over the rectangle 4·F·d of Eq. 13."""
    return loop_coefficient(alpha) / 4


def added_damping(
    force: Array, drift: Array, brace_ratio: float, work: float, loop: float = 1.0
) -> float:
    """ξ_r = 2·Σ[F_dj·d_j·(1 − r)] / (π·Σd_j·q_j), times the `loop_factor`; Eq. 13.

    Forces (kN) and drifts (m) are the damped storeys'; `work` is Σd_j·q_j (kN·m).
    """
    return 2 * loop * float(force @ drift) * (1 - brace_ratio) / (math.pi * work)


def force_parameter(
    added: float,
    drift: Array,
    mean_drift: float,
    brace_ratio: float,
    work: float,
    loop: float = 1.0,
) -> float:
    """f_d = π·Σd_j·q_j·ξ_r / (2·Σ[d_j²·(1 − r)/d̄]) in kN, over the `loop_factor`; Eq. 22.

    Drifts (m) are the damped storeys'; `work` is Σd_j·q_j (kN·m).
    """
    return added / added_damping(drift / mean_drift, drift, brace_ratio, work, loop)


def storey_forces(parameter: float, drift: Array, mean_drift: float) -> Array:
    """F_dj = f_d·d_j / d̄, the horizontal damper force of each storey in kN; Eq. 16."""
    return parameter * drift / mean_drift


def storey_work(drift: Array, shear: Array, storeys: NDArray[np.bool_] | None = None) -> float:
    """Σd_j·q_j (kN·m), twice the secant strain energy, over all storeys or some; Eq. 13."""
    return float(np.sum(drift * shear, where=True if storeys is None else storeys))


def piston_velocity(stroke: float, brace_ratio: float, period: float) -> float:
    """V = 2π·d·(1 − r) / T_u (m/s), for Eq. 25: harmonic motion at the safety limit."""
    return 2 * math.pi * stroke * (1 - brace_ratio) / period
