"""What `dashpot tune` found, beside what it started from."""

from typing import Literal

from .base import Part
from .runs import Check


class TriedDesign(Part):
    """A design with its OpenSees verdict."""

    title: str
    c: list[float]
    """Of one device, by storey; 0 where there is none."""
    devices: int
    types: int
    total_coefficient: float | None
    """None where the exponents, and so the units, differ."""
    total_force: float | None
    """The sum of the devices' peak forces; None where a run did not complete."""
    checks: list[Check]
    passed: bool


class SearchPoint(Part):
    """A design on the search's way."""

    round: int
    """Each round ends with a design run in OpenSees; 0 is the starting design's."""
    engine: Literal["fast", "opensees"]
    stage: str
    evaluations: int
    """The designs that the fast engine had analysed by then."""
    total: float | None
    """The objective."""
    usage: float | None
    """The largest share of any limit; None where a run did not complete."""
    passed: bool


class Tuning(Part):
    objective: Literal["coefficient", "force"]
    alpha: float | None
    """The exponent in the unit of the coefficients; None where it differs between storeys."""
    start: TriedDesign
    """The project's own dampers."""
    tuned: TriedDesign
    """If it has not passed, the nearest to passing."""
    saving: float | None
    """The share of the start's objective that is saved; negative where more is needed."""
    binding: Check | None
    """The tuned design's check with the least margin."""
    conclusion: str
    search_model: str
    """What the fast engine analysed, in words."""
    history: list[SearchPoint]
    project_text: str | None
    """The tuned design as a project file for the original's folder; None unless it passes."""
