"""A building along one direction, as the planar methods take it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from ....analytics.arrays import Array
from ....analytics.layout import Layout, Position
from ....analytics.linear_procedures import DampedBuilding
from ....analytics.modes import Modes
from ....analytics.plan import Direction
from ....analytics.stages import storey_shears
from ....models.building import Building
from ....models.damping import damping_matrix, modal_ratios, rayleigh_coefficients
from ....models.linear import LinearModel, linear_model
from ...errors import Warn

Placed = TypeVar("Placed", bound=Position)


@dataclass(frozen=True, eq=False)
class Sway:
    building: Building
    modes: Modes
    """With one freedom a floor."""
    along: Direction | None = None
    """None for a planar building."""
    whole: Modes | None = None
    """In 3D, the whole building's modes, which set its Rayleigh damping."""

    def own(self, positions: Sequence[Placed]) -> tuple[Placed, ...]:
        """Those that act in this direction."""
        return tuple(each for each in positions if each.along == (self.along or "x"))

    def said(self, text: str) -> str:
        """A title or sentence, with the direction where there are two."""
        return f"Along {self.along}: {text}" if self.along else text

    def saying(self, warn: Warn) -> Warn:
        return lambda warning: warn(self.said(warning))

    @property
    def all_modes(self) -> Modes:
        return self.whole or self.modes

    @property
    def storeys(self) -> int:
        return self.building.storeys

    @property
    def period(self) -> float:
        return float(self.modes.periods[0])

    @property
    def omega(self) -> float:
        return float(self.modes.omega[0])

    @property
    def elevations(self) -> Array:
        return np.cumsum(self.building.heights, dtype=float)

    @property
    def inherent_ratios(self) -> Array:
        damping, omega = self.building.damping, self.modes.omega
        if self.whole is None or damping.model == "modal":
            return modal_ratios(damping, omega)
        on_mass, on_stiffness = rayleigh_coefficients(damping, self.whole.omega)
        return (on_mass / omega + on_stiffness * omega) / 2

    @property
    def inherent_matrix(self) -> Array:
        damping, modes = self.building.damping, self.modes
        if self.whole is None or damping.model == "modal":
            return damping_matrix(damping, modes)
        on_mass, on_stiffness = rayleigh_coefficients(damping, self.whole.omega)
        return on_mass * np.diag(modes.mass) + on_stiffness * modes.stiffness

    @property
    def storey_stiffness(self) -> Array:
        """Storey shear over drift in the first mode (kN/m), which is a shear building's own."""
        shape = self.modes.shapes[0]
        return storey_shears(self.modes.stiffness @ shape) / np.diff(shape, prepend=0.0)

    def damped(self, layout: Layout) -> DampedBuilding:
        return DampedBuilding(
            modes=self.modes,
            elevations=self.elevations,
            inherent=self.inherent_ratios,
            layout=layout,
        )

    def model(self, layout: Layout) -> LinearModel:
        """Of the whole building."""
        return linear_model(self.building, layout, self.all_modes)

    def condensation_notes(self) -> list[str]:
        if not self.building.has_members:
            return []
        return [
            "The frame is condensed to its floors, so every damper gets the whole storey drift. "
            "Where columns stretch, as in a slender frame, it gets less and adds less damping."
        ]


def said_once(warnings: Sequence[str]) -> list[str]:
    """Without repeats. What holds along both axes is said of the building."""
    prefixes = ("Along x: ", "Along y: ")
    texts = (text.removeprefix(prefixes[0]).removeprefix(prefixes[1]) for text in warnings)
    return list(
        dict.fromkeys(
            text if all(prefix + text in warnings for prefix in prefixes) else warning
            for warning, text in zip(warnings, texts, strict=True)
        )
    )


def sways_of(building: Building, modes: Modes) -> list[Sway]:
    if len(building.directions) == 1:
        return [Sway(building, modes)]
    return [Sway(building, modes.along(each), each, modes) for each in building.directions]


def by_storey(
    layout: Sequence[Position], values: Sequence[float] | Array, storeys: int
) -> list[float]:
    """The largest magnitude among each storey's damper groups; 0 where it has none."""
    largest = np.zeros(storeys)
    storey_of = np.array([position.storey - 1 for position in layout], dtype=int)
    np.maximum.at(largest, storey_of, np.abs(values))
    return largest.tolist()
