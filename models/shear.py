"""Shear buildings: one spring a storey."""

from dataclasses import dataclass

import numpy as np

from ..analytics.arrays import GRAVITY, Array
from ..analytics.modes import shear_stiffness_matrix
from .building import Building, ModelError


@dataclass(frozen=True, kw_only=True)
class Elastic:
    """A storey that never yields; stiffness in kN/m."""

    stiffness: float


@dataclass(frozen=True, kw_only=True)
class Bilinear(Elastic):
    """Kinematic hardening past `yield_shear` (kN), at `hardening` times the stiffness."""

    yield_shear: float
    hardening: float = 0.0


@dataclass(frozen=True, kw_only=True)
class Trilinear(Elastic):
    """Cracking and yield points (kN, m), peak-oriented reloading and degrading unloading.

    The rule is OpenSees' Hysteretic material without pinching or damage, whose `beta` is
    `unloading`. Past yield the slope is `hardening` times the initial stiffness.
    """

    crack_shear: float
    yield_shear: float
    yield_displacement: float
    hardening: float = 0.0
    unloading: float = 0.4

    @property
    def crack_displacement(self) -> float:
        return self.crack_shear / self.stiffness


@dataclass(frozen=True, kw_only=True)
class ShearBuilding(Building):
    springs: tuple[Elastic, ...]

    def __post_init__(self) -> None:
        for storey, net in enumerate(self.net_stiffness(), start=1):
            if net <= 0:
                raise ModelError(
                    f"storey {storey} buckles under the weight above it: with P-Delta its "
                    f"stiffness is {net:.4g} kN/m. Check the units of stiffness, mass and height"
                )

    @property
    def can_yield(self) -> bool:
        return any(type(spring) is not Elastic for spring in self.springs)

    def geometric_stiffness(self) -> Array:
        """P/h of each storey (kN/m), which P-Delta takes off its stiffness; zero without it."""
        weight_above = GRAVITY * np.cumsum(self.masses[::-1])[::-1]
        return self.p_delta * weight_above / np.array(self.heights)

    def net_stiffness(self) -> Array:
        return np.array([spring.stiffness for spring in self.springs]) - self.geometric_stiffness()

    def stiffness_matrix(self) -> Array:
        return shear_stiffness_matrix(self.net_stiffness())
