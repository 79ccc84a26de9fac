"""Design actions at peak drift, velocity and acceleration (Sadek et al. 1999). kN, m, t, s."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .arrays import Array, Reduction
from .damping_factors import PUBLISHED, Factors, FactorTables
from .layout import Layout, incidence


def storey_shears(loads: Array) -> Array:
    """The sum of the floor loads above each storey."""
    return np.cumsum(loads[::-1])[::-1]


def elliptical_coefficients(at_drift: Array, at_velocity: Array) -> tuple[Array, Array]:
    """C_1 and C_2 of each floor, from its loads (kN) at peak drift and at peak velocity.

    Sadek et al. (1999), Eqs. 5.4 and 5.5, on magnitudes as in their example.
    """
    phase = np.arctan2(np.abs(at_velocity), np.abs(at_drift))
    return np.cos(phase), np.sin(phase)


def harmonic_coefficients(damping: float) -> tuple[float, float]:
    """FEMA 273's CF_1 and CF_2 at an effective damping ratio; Sadek et al. (1999), Eq. 3.1."""
    phase = math.atan(2 * damping)
    return math.cos(phase), math.sin(phase)


@dataclass(frozen=True, kw_only=True, eq=False)
class Stages:
    """The rows of Sadek et al. (1999), Table 6.2 or 6.3, for one load pattern. All are signed."""

    omega: float
    damping: float
    factors: Factors
    dampers: Layout
    """Linear."""
    load_drift: Array
    """F_d."""
    displacement: Array

    @property
    def period(self) -> float:
        return 2 * math.pi / self.omega

    @property
    def velocity(self) -> Array:
        return self.factors.alpha_v * self.omega * self.displacement

    @property
    def drift(self) -> Array:
        return np.diff(self.displacement, prepend=0.0)

    @property
    def drift_velocity(self) -> Array:
        return np.diff(self.velocity, prepend=0.0)

    @property
    def device_stroke(self) -> Array:
        return self._incidence @ self.displacement

    @property
    def device_velocity(self) -> Array:
        return self._incidence @ self.velocity

    @property
    def device_force(self) -> Array:
        return np.array([damper.c for damper in self.dampers]) * self.device_velocity

    @property
    def load_velocity(self) -> Array:
        """F_v. A fixed-point damper's force goes straight to the ground, and is left out."""
        counts = [damper.count * (damper.placement == "inter-storey") for damper in self.dampers]
        return self._incidence.T @ (self.device_force * counts)

    @property
    def load_acceleration(self) -> Array:
        """C_1·F_d + C_2·F_v; Eq. 5.3."""
        c1, c2 = elliptical_coefficients(self.load_drift, self.load_velocity)
        return c1 * self.load_drift + c2 * self.load_velocity

    @property
    def shear_drift(self) -> Array:
        return storey_shears(self.load_drift)

    @property
    def shear_velocity(self) -> Array:
        return storey_shears(self.load_velocity)

    @property
    def shear_acceleration(self) -> Array:
        return storey_shears(self.load_acceleration)

    @property
    def shear_scaled(self) -> Array:
        """α_a/α_d times the shear at peak drift, which is α_a times the 5 % shear."""
        return self.factors.alpha_a / self.factors.alpha_d * self.shear_drift

    @property
    def _incidence(self) -> Array:
        return incidence(self.dampers, self.displacement.size)


def nist_shear(stages: Stages) -> Array:
    """The larger of the shear at peak acceleration and the scaled one; Section 5.1, step 7."""
    return np.maximum(np.abs(stages.shear_acceleration), np.abs(stages.shear_scaled))


def simple_shear(stages: Stages) -> Array:
    """α_a times the 5 % shear, whatever the dampers' layout; Section 5."""
    return np.abs(stages.shear_scaled)


def fema273_shear(stages: Stages) -> Array:
    """The largest of the shears at peak drift, velocity and acceleration; Section 3, step 5."""
    cf1, cf2 = harmonic_coefficients(stages.damping)
    drift, velocity = np.abs(stages.shear_drift), np.abs(stages.shear_velocity)
    return np.max([drift, velocity, cf1 * drift + cf2 * velocity], axis=0)


@dataclass(frozen=True)
class Method:
    """What tells one linear method from another, in its static and its dynamic procedure."""

    factors: Callable[[float, float], Factors]
    """At a period (s) and an effective damping ratio."""
    design_shear: Callable[[Stages], Array]


def nist_method(tables: FactorTables = PUBLISHED) -> Method:
    """The method that Sadek et al. (1999) propose in Sections 5.1 and 5.2."""
    return Method(tables.at, nist_shear)


def simple_method(tables: FactorTables = PUBLISHED) -> Method:
    """The three factors alone; Sadek et al. (1999), Section 5."""
    return Method(tables.at, simple_shear)


def harmonic_method(reduction: Reduction) -> Method:
    """FEMA 273's method, which takes the motion as harmonic; its own reduction is 1/B."""

    def factors(period: float, damping: float) -> Factors:
        reduced = reduction(period, damping)
        return Factors(alpha_d=reduced, alpha_v=1.0, alpha_a=reduced)

    return Method(factors, fema273_shear)
