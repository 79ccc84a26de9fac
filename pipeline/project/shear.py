"""`[building] type = "shear"`."""

from typing import Literal, Self

import numpy as np
from pydantic import Field, model_validator

from ...analytics.five_step import linear_mode_stiffness
from ...analytics.layout import Position
from ...analytics.modes import shear_stiffness_matrix, undamped_modes
from ...models.shear import Elastic, ShearBuilding
from ..errors import BadKey
from ..results.inputs import BuildingInfo
from .building import StoreysTable
from .dampers import DampersTable
from .placing import storey_positions
from .quantities import Stiffness, Time
from .springs import RULES, YieldingTable, springs_table
from .table import PerStorey


class ShearTable(YieldingTable, StoreysTable):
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

    @model_validator(mode="after")
    def _keys_belong_together(self) -> Self:
        self.one_of("stiffness", "period")
        if self.distribution is not None and self.period is None:
            raise BadKey("distribution", "needs period too. Add that, or take this key out.")
        self._springs()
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
        return tuple(self.springs(self._stiffnesses(), self.height).values())

    def build(self) -> ShearBuilding:
        return ShearBuilding(
            heights=tuple(self.height),
            masses=self.masses,
            damping=self.inherent_damping,
            p_delta=self.p_delta,
            springs=self._springs(),
        )

    def positions(self, dampers: DampersTable) -> tuple[Position, ...]:
        return storey_positions(dampers, len(self.height))

    def describe(self) -> BuildingInfo:
        springs = self._springs()
        return BuildingInfo(
            type=self.type,
            heights=self.height,
            masses=list(self.masses),
            tables=[springs_table({"Storey": range(1, len(springs) + 1)}, springs)],
            assumptions=[
                "A shear building: rigid floors, one horizontal spring a storey.",
                RULES[type(springs[0])],
            ],
        )
