"""`[building] type = "shear"`."""

from dataclasses import replace
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from ...analytics.five_step import linear_mode_stiffness
from ...analytics.layout import Position
from ...analytics.modes import shear_stiffness_matrix, undamped_modes
from ...models.shear import Bilinear, Elastic, ShearBuilding, Trilinear
from ..results.base import Column, DataTable, Kind
from ..results.inputs import BuildingInfo
from .building import BuildingTable
from .dampers import DampersTable
from .quantities import Force, In, Length, Ratio, Stiffness, Time
from .table import BadKey, PerStorey

_RULES = {
    Elastic: "Storeys are elastic.",
    Bilinear: "Storeys are bilinear, with kinematic hardening.",
    Trilinear: "Storeys are trilinear, with peak-oriented reloading and degrading unloading.",
}
_PROPERTIES: dict[str, tuple[str, Kind]] = {
    "stiffness": ("Stiffness", "stiffness"),
    "crack_shear": ("Cracking shear", "force"),
    "yield_shear": ("Yield shear", "force"),
    "yield_displacement": ("Yield displacement", "displacement"),
    "hardening": ("Hardening", "number"),
    "unloading": ("Unloading exponent", "number"),
}


class ShearTable(BuildingTable):
    """One spring a storey: elastic, bilinear or trilinear."""

    type: Literal["shear"] = "shear"
    stiffness: PerStorey[Stiffness] | None = Field(
        default=None, description="Initial storey stiffnesses."
    )
    period: Time | None = Field(
        default=None, description="The first period without P-Delta, in place of `stiffness`."
    )
    distribution: Literal["uniform", "linear-mode"] | None = Field(
        default=None,
        description="With `period`: equal stiffnesses (the default), "
        "or those that make the first mode a straight line.",
    )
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
    def _keys_belong_together(self) -> Self:
        self.one_of("stiffness", "period")
        for key, needed in (
            ("distribution", "period"),
            ("hardening", "yield_shear"),
            ("crack_shear", "yield_shear"),
            ("crack_shear", "yield_displacement"),
            ("yield_displacement", "crack_shear"),
            ("unloading", "crack_shear"),
        ):
            if getattr(self, key) is not None and getattr(self, needed) is None:
                raise BadKey(key, f"needs {needed} too. Add that, or take this key out.")
        for storey, spring in enumerate(self._springs(), start=1):
            if isinstance(spring, Trilinear):
                _check_backbone(storey, spring)
        return self

    def _stiffnesses(self) -> list[float]:
        if self.period is None:
            return self.stiffness or []
        if self.distribution == "linear-mode":
            profile = linear_mode_stiffness(self.masses, self.height)
        else:
            profile = np.ones(len(self.height))
        period = undamped_modes(self.masses, shear_stiffness_matrix(profile)).periods[0]
        return (profile * (period / self.period) ** 2).tolist()

    def _springs(self) -> tuple[Elastic, ...]:
        return tuple(self._spring(index, k) for index, k in enumerate(self._stiffnesses()))

    def _spring(self, index: int, stiffness: float) -> Elastic:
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
        most = spring.most_unloading(self.height[index])
        return replace(spring, unloading=min(spring.unloading, most))

    def build(self) -> ShearBuilding:
        return ShearBuilding(
            heights=tuple(self.height),
            masses=self.masses,
            damping=self.inherent_damping,
            p_delta=self.p_delta,
            springs=self._springs(),
        )

    def positions(self, dampers: DampersTable) -> tuple[Position, ...]:
        for key in ("bays", "brace"):
            if getattr(dampers, key) is not None:
                raise BadKey(key, "is for frames. In a shear building give per_storey and angle.")
        return dampers.counted_positions(len(self.height))

    def describe(self) -> BuildingInfo:
        springs = self._springs()
        columns = [Column(title="Storey", values=list(range(1, len(springs) + 1)))]
        for name, (title, kind) in _PROPERTIES.items():
            if hasattr(springs[0], name):
                values = [getattr(spring, name) for spring in springs]
                columns.append(Column(title=title, kind=kind, values=values))
        return BuildingInfo(
            type=self.type,
            heights=self.height,
            masses=list(self.masses),
            tables=[DataTable(title="Storey springs", columns=columns)],
            assumptions=[
                "A shear building: rigid floors, one horizontal spring a storey.",
                _RULES[type(springs[0])],
            ],
        )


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
