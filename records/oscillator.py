"""The compiled recursion behind response spectra. It imports numba, so import it on need."""

import contextlib
import math

import numpy as np
from numba import njit

from .record import Array

STEPS_PER_PERIOD = 10
"""With a cubic through each step, this finds a peak within (2π/10)⁴/384 = 0.04 %."""


def step_matrices(omega: Array, damping: float, step: Array) -> Array:
    """For each oscillator, the exact 2×4 map from (u, v, a_start, a_end) to the next (u, v).

    This is the recursion of Nigam and Jennings (1969). Taking it as a matrix exponential makes
    it hold at any damping, and spares long periods the cancellation in its closed form.
    """
    # In units of one step, the state is (u, v·h, a·h², Δa·h²).
    system = np.zeros((omega.size, 4, 4))
    system[:, 0, 1] = system[:, 2, 3] = 1.0
    system[:, 1, 0] = -((omega * step) ** 2)
    system[:, 1, 1] = -2 * damping * omega * step
    system[:, 1, 2] = -1.0
    halvings = math.ceil(math.log2(np.abs(system).sum(axis=2).max())) + 2
    exponential = identity = np.broadcast_to(np.eye(4), system.shape)
    for order in range(12, 0, -1):
        exponential = identity + system @ exponential / (order * 2**halvings)
    matrices = np.linalg.matrix_power(exponential, 2**halvings)[:, :2].copy()
    matrices[:, :, 2] -= matrices[:, :, 3]
    matrices *= step[:, None, None] ** np.array([[0, 1, 2, 2], [-1, 0, 1, 1]])
    return matrices


@njit(inline="always")
def _larger_peak(peak: float, y0: float, y1: float, rise0: float, rise1: float) -> float:
    """The peak so far, or a larger one in a step with these end values and slopes × step."""
    if abs(y1) + abs(rise1) > peak:
        peak = max(peak, abs(y1))
        if rise0 * rise1 < 0:
            square = 3 * (y1 - y0) - 2 * rise0 - rise1
            cube = 2 * (y0 - y1) + rise0 + rise1
            root = math.sqrt(max(square * square - 3 * cube * rise0, 0.0))
            at = rise0 / (math.copysign(root, rise0) - square)
            peak = max(peak, abs(y0 + at * (rise0 + at * (square + at * cube))))
    return peak


@njit(fastmath={"contract", "reassoc"}, error_model="numpy")
def _peaks(
    ground: Array, dt: float, omega: Array, damping: float, substeps: Array, matrices: Array
) -> Array:
    peaks = np.zeros((4, omega.size))
    for k in range(omega.size):
        (uu, uv, ua, ub), (vu, vv, va, vb) = matrices[k, 0], matrices[k, 1]
        stiffness, viscosity = omega[k] ** 2, 2 * damping * omega[k]
        count = int(substeps[k])
        fraction = 1.0 / count
        h = dt * fraction
        u = v = total = sd = sv = sa = signed_sample = 0.0
        start = ground[0]
        for i in range(1, ground.size):
            change = (ground[i] - ground[i - 1]) * fraction
            for _ in range(count):
                end = start + change
                u1 = uu * u + (uv * v + (ua * start + ub * end))
                v1 = vu * u + (vv * v + (va * start + vb * end))
                total1 = -stiffness * u1 - viscosity * v1
                relative, relative1 = total - start, total1 - end
                jerk = -stiffness * v - viscosity * relative
                jerk1 = -stiffness * v1 - viscosity * relative1
                larger = _larger_peak(sd, u, u1, h * v, h * v1)
                if larger > sd:
                    sd, signed_sample = larger, math.copysign(i, u1)
                sv = _larger_peak(sv, v, v1, h * relative, h * relative1)
                sa = _larger_peak(sa, total, total1, h * jerk, h * jerk1)
                u, v, total, start = u1, v1, total1, end
            start = ground[i]
        peaks[0, k], peaks[1, k], peaks[2, k], peaks[3, k] = sd, sv, sa, signed_sample
    return peaks


# With no writable cache folder, each process compiles for itself.
with contextlib.suppress(RuntimeError):
    _peaks.enable_caching()  # pyright: ignore[reportFunctionMemberAccess]


def oscillator_peaks(ground: Array, dt: float, periods: Array, damping: float) -> Array:
    """Rows: peak |u|, |v|, |absolute acceleration|, and the sample of peak |u|, signed as u."""
    omega = 2 * np.pi / periods
    # An overdamped oscillator has a root near 2ξω, which the step must also follow.
    substeps = np.ceil(STEPS_PER_PERIOD * dt / periods * np.clip(2 * damping, 1, 20))
    matrices = step_matrices(omega, damping, dt / substeps)
    # A writable copy keeps to one compiled signature.
    return _peaks(np.array(ground), float(dt), omega, float(damping), substeps, matrices)
