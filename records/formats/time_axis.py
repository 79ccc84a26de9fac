"""The time step of a column of times."""

import numpy as np

from ..errors import RecordError
from ..record import Array


def is_time_like(values: Array) -> bool:
    """Whether a column climbs as times do. A few faults, or too few digits, must not hide that."""
    steps = np.diff(values)
    return bool(steps.size and np.mean(steps >= 0) >= 0.9 and np.mean(steps > 0) >= 0.2)


def counts_rows(values: Array) -> bool:
    return values[0] in (0, 1) and bool(np.all(np.diff(values) == 1))


def uniform_step(times: Array, lines: np.ndarray) -> float:
    """The step of evenly spaced times, allowing for the digits to which they were printed."""
    steps = np.diff(times)
    step = float(times[-1] - times[0]) / steps.size
    printed = next((10.0**-n for n in range(7) if _is_rounded(times, n)), 0.0)
    tolerance = max(min(1.01 * printed, 0.41 * step), 0.01 * step)
    error = np.abs(times - times[0] - step * np.arange(times.size))
    if step <= 0 or error.max() > tolerance or np.abs(steps - step).max() > 2 * tolerance:
        usual = float(np.median(steps))
        at = int(np.abs(steps - usual).argmax()) + 1
        raise RecordError(
            f"has uneven time steps: line {lines[at]} is at {times[at]:.8g} s, "
            f"{steps[at - 1]:.6g} s after the one before, where the usual step is {usual:.6g} s; "
            "restore the missing rows or digits, or resample the record at one step"
        )
    # Rounded times blur a step such as 1/256 s, so prefer the round step or rate that they fit.
    for tidy in (float(f"{step:.3g}"), 1 / max(round(1 / step), 1)):
        if abs(tidy - step) * steps.size <= min(tolerance, 2 * error.max() + 1e-9 * step):
            return tidy
    return float(f"{step:.12g}")


def _is_rounded(times: Array, decimals: int) -> bool:
    return bool(np.abs(times - times.round(decimals)).max() < 1e-9)
