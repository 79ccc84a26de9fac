"""What every sizing method returns."""

from dataclasses import dataclass, field

from ....analytics.layout import Layout
from ....analytics.plan import Direction
from ...results.base import DataTable, Step


@dataclass(frozen=True, kw_only=True)
class Prediction:
    """What a method expects of one group's devices: axial and per device."""

    c_linear: float | None = None
    """The equivalent linear coefficient. Where every group has one, it is run as "linear"."""
    force: float | None = None
    velocity: float | None = None
    stroke: float | None = None


@dataclass(frozen=True, kw_only=True)
class Aim:
    """What the dampers are sized for."""

    added_damping: float | None = None
    eta: float | None = None
    """Damped over bare, the bare building having its own inherent damping."""
    sri: float | None = None
    along: Direction | None = None
    calibrated: bool = False
    """Whether the method's sizes were scaled until the true damping met it."""


@dataclass(frozen=True, kw_only=True)
class Sizing:
    method: str
    title: str
    """The method in words, with its source."""
    layout: Layout
    """Empty where no dampers are needed."""
    predictions: tuple[Prediction, ...]
    """One for each group of the layout."""
    aims: tuple[Aim, ...] = ()
    steps: list[Step] = field(default_factory=list)
    tables: list[DataTable] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)
    """Why the predictions may be off. They are warnings until time histories prove the design."""
