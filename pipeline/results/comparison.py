"""How two results differ."""

from .base import Part

Value = bool | int | float | str | None


class Change(Part):
    path: str
    """Such as "runs[design, bare, nominal, ELC180].drift_ratio[2]"; storeys count from 1."""
    new: Value
    old: Value
    change: float | None = None
    """Signed, as a fraction; None unless both are numbers."""
    tolerance: float | None = None


class Comparison(Part):
    compared: dict[str, int]
    """How many quantities were compared in each part of the results."""
    moved: list[Change]
    """The largest change of each quantity that is beyond its tolerance, largest first."""
    missing: list[str]
    added: list[str]
    inputs: list[str]
    """The inputs, settings and versions that differ. They explain changes, and are not ones."""

    @property
    def same(self) -> bool:
        return not (self.moved or self.missing or self.added)
