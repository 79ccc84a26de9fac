"""The keys that make a storey spring yield, in a shear building or on a line of one."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated, Self

from pydantic import Field, model_validator

from ...models.shear import Bilinear, Elastic, Trilinear
from ..errors import BadKey
from ..results.base import Columns, DataTable, Head
from .quantities import Force, In, Length, Ratio
from .table import PerStorey, Table

RULES = {
    Elastic: "Storeys are elastic.",
    Bilinear: "Storeys are bilinear, with kinematic hardening.",
    Trilinear: "Storeys are trilinear, with peak-oriented reloading and degrading unloading.",
}
_PROPERTIES: dict[str, Head] = {
    "stiffness": ("Stiffness", "stiffness"),
    "crack_shear": ("Cracking shear", "force"),
    "yield_shear": ("Yield shear", "force"),
    "yield_displacement": ("Yield displacement", "displacement"),
    "hardening": "Hardening",
    "unloading": "Unloading exponent",
}


class YieldingTable(Table):
    yield_shear: PerStorey[Force] | None = Field(
        default=None, description="Storey yield shears; they make the building bilinear."
    )
    hardening: PerStorey[Ratio] | None = Field(
        default=None, description="Stiffness past yield over initial stiffness (default: 0)."
    )
    crack_shear: PerStorey[Force] | None = Field(
        default=None, description="With `yield_displacement`, makes the building trilinear."
    )
    yield_displacement: PerStorey[Length] | None = Field(
        default=None, description="Trilinear: storey displacement at `yield_shear`."
    )
    unloading: Annotated[float, Field(ge=0, le=0.5), In("")] | None = Field(
        default=None,
        description="Trilinear: the exponent of the fall in unloading stiffness (default: 0.4, "
        "or less in a storey whose loops would then give out energy).",
    )

    @model_validator(mode="after")
    def _yielding_keys_belong_together(self) -> Self:
        for key, needed in (
            ("hardening", "yield_shear"),
            ("crack_shear", "yield_shear"),
            ("crack_shear", "yield_displacement"),
            ("yield_displacement", "crack_shear"),
            ("unloading", "crack_shear"),
        ):
            if getattr(self, key) is not None and getattr(self, needed) is None:
                raise BadKey(key, f"needs {needed} too. Add that, or take this key out.")
        return self

    def springs(self, stiffnesses: Sequence[float], heights: Sequence[float]) -> dict[int, Elastic]:
        """By storey from 0, wherever the stiffness is not 0; raises BadKey."""
        springs = {
            index: self._spring(index, stiffness, height)
            for index, (stiffness, height) in enumerate(zip(stiffnesses, heights, strict=True))
            if stiffness
        }
        for index, spring in springs.items():
            if isinstance(spring, Trilinear):
                _check_backbone(index + 1, spring)
        return springs

    def _spring(self, index: int, stiffness: float, height: float) -> Elastic:
        if self.yield_shear is None:
            return Elastic(stiffness=stiffness)
        yield_shear = self.yield_shear[index]
        hardening = self.hardening[index] if self.hardening else 0.0
        if self.crack_shear is None or self.yield_displacement is None:
            return Bilinear(stiffness=stiffness, yield_shear=yield_shear, hardening=hardening)
        spring = Trilinear(
            stiffness=stiffness,
            crack_shear=self.crack_shear[index],
            yield_shear=yield_shear,
            yield_displacement=self.yield_displacement[index],
            hardening=hardening,
        )
        if self.unloading is not None:
            return replace(spring, unloading=self.unloading)
        if spring.fault():
            return spring
        most = spring.most_unloading(height)
        return replace(spring, unloading=min(spring.unloading, most))


def springs_table(places: Columns, springs: Sequence[Elastic]) -> DataTable:
    """After the columns that say where each spring is, every property that any of them has."""
    properties: Columns = {
        head: [getattr(spring, name, None) for spring in springs]
        for name, head in _PROPERTIES.items()
        if any(hasattr(spring, name) for spring in springs)
    }
    return DataTable.of_columns("Storey springs", places | properties)


def _check_backbone(storey: int, spring: Trilinear) -> None:
    if spring.crack_shear >= spring.yield_shear:
        raise BadKey(
            "crack_shear",
            f"storey {storey} cracks at {spring.crack_shear:g} kN, which is not below its yield "
            f"shear of {spring.yield_shear:g} kN. Lower it.",
        )
    elastic = spring.yield_shear / spring.stiffness
    if spring.yield_displacement < elastic * (1 - 1e-9):
        raise BadKey(
            "yield_displacement",
            f"storey {storey} would stiffen on cracking: {spring.yield_displacement:g} m is less "
            f"than yield_shear / stiffness. Give at least {elastic:.4g} m.",
        )
    cracked = (spring.yield_shear - spring.crack_shear) / (
        spring.yield_displacement - spring.crack_displacement
    )
    if spring.hardening * spring.stiffness > cracked:
        raise BadKey(
            "hardening",
            f"storey {storey} would stiffen on yielding. "
            f"Give at most {cracked / spring.stiffness:.3g}, its cracked stiffness ratio.",
        )
