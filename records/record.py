"""One component of ground acceleration, and its intensity measures."""

from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from .errors import RecordError, require_positive
from .units import G

Array = NDArray[np.float64]


def integrate(values: Array, dt: float) -> Array:
    """The running trapezoidal integral, from zero."""
    return np.concatenate([[0.0], np.cumsum(values[1:] + values[:-1]) * (dt / 2)])


@dataclass(frozen=True, eq=False)
class Record:
    """Ground acceleration in m/s²; sample i acts at time i·dt, and it is linear in between."""

    name: str
    component: str
    dt: float
    acceleration: Array = field(repr=False)
    vertical: bool = False
    format: str = ""
    source: str = ""
    """The file that it came from; empty for a made record."""
    notes: tuple[str, ...] = ()
    """What its user should know before relying on it, such as that it is unprocessed."""

    def __post_init__(self) -> None:
        require_positive(dt=self.dt)
        samples = np.array(self.acceleration, dtype=float)
        if samples.ndim != 1 or samples.size < 2:
            raise RecordError(f"record {self.name!r} needs a series of at least two samples")
        if not np.isfinite(samples).all():
            raise RecordError(f"record {self.name!r} holds a sample that is not a finite number")
        samples.flags.writeable = False
        object.__setattr__(self, "acceleration", samples)

    def scaled(self, factor: float) -> "Record":
        """The same record with every sample multiplied by the factor."""
        return replace(self, acceleration=self.acceleration * factor)

    @property
    def npts(self) -> int:
        return self.acceleration.size

    @property
    def duration(self) -> float:
        """Time from the first sample to the last, s."""
        return (self.npts - 1) * self.dt

    @property
    def time(self) -> Array:
        return np.arange(self.npts, dtype=np.float64) * self.dt

    @property
    def velocity(self) -> Array:
        """Ground velocity from rest, m/s."""
        return integrate(self.acceleration, self.dt)

    @property
    def displacement(self) -> Array:
        """Ground displacement from rest, m; exact for acceleration linear between samples."""
        curvature = (self.acceleration - self.acceleration[0]) * self.dt**2 / 12
        return integrate(self.velocity, self.dt) - curvature

    @property
    def pga(self) -> float:
        """Peak ground acceleration, m/s²."""
        return float(np.abs(self.acceleration).max())

    @property
    def pgv(self) -> float:
        """Peak ground velocity, m/s."""
        return float(np.abs(self.velocity).max())

    @property
    def pgd(self) -> float:
        """Peak ground displacement, m."""
        return float(np.abs(self.displacement).max())

    @property
    def arias_intensity(self) -> float:
        """Arias intensity, π/(2g)·∫a² dt, in m/s."""
        return float(np.pi / (2 * G) * integrate(self.acceleration**2, self.dt)[-1])

    @property
    def significant_duration(self) -> float:
        """Time between 5 % and 95 % of the Arias intensity, s."""
        build_up = integrate(self.acceleration**2, self.dt)
        start, end = np.interp(np.array([0.05, 0.95]) * build_up[-1], build_up, self.time)
        return float(end - start)
