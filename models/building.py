"""What every kind of building has."""

from dataclasses import dataclass, field
from typing import Literal

from ..analytics.arrays import Array
from ..analytics.modes import Modes


class ModelError(ValueError):
    """A building or damper that cannot be modelled; the message names it and the remedy."""


@dataclass(frozen=True, kw_only=True)
class InherentDamping:
    """Viscous damping of the bare building."""

    ratio: float = 0.05
    model: Literal["rayleigh", "modal", "mass"] = "rayleigh"
    modes: tuple[int, ...] = (1, 3)
    """From 1: the two modes that get `ratio` under "rayleigh"; "mass" uses the first listed."""
    stiffness: Literal["initial", "tangent"] = "initial"


@dataclass(frozen=True, kw_only=True)
class Building:
    """Storey heights (m) and floor masses (t), bottom to top.

    A building holds only numbers, strings, tuples and frozen dataclasses, so that its `repr`
    identifies it and it can be sent to a worker.
    """

    heights: tuple[float, ...]
    masses: tuple[float, ...]
    damping: InherentDamping = field(default_factory=InherentDamping)
    p_delta: bool = False

    @property
    def storeys(self) -> int:
        return len(self.heights)

    @property
    def freedoms_a_floor(self) -> int:
        return 1

    @property
    def can_yield(self) -> bool:
        raise NotImplementedError

    @property
    def has_plateau(self) -> bool:
        """Whether a whole storey can turn at once from elastic to having no stiffness."""
        return False

    @property
    def yields_gradually(self) -> bool:
        """Whether it yields member by member, and not a whole storey at once."""
        return False

    def cracked_share(self, modes: Modes) -> float:
        """The stiffness of its modes over the initial stiffness that Rayleigh damping acts on."""
        return 1.0

    def warnings(self) -> list[str]:
        """Where the model uses a method outside its stated range."""
        return []

    def stiffness_matrix(self) -> Array | None:
        """Lateral stiffness (kN/m) under gravity, or None where only OpenSees can tell."""
        return None
