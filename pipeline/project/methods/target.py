"""The keys of the methods that size for a damping ratio."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from ..dampers import DampersTable
from ..quantities import In, Ratio
from ..reduction import ReductionName


class TargetTable(DampersTable):
    """The keys of every method that aims at a damping ratio."""

    total_damping: Ratio | None = Field(
        default=None, description="The target: inherent plus added damping."
    )
    added_damping: Ratio | None = Field(default=None, description="Or the added damping alone.")
    eta: Annotated[float, Field(gt=0, lt=1), In("")] | None = Field(
        default=None, description="Or the reduction η of the 5 % spectrum."
    )
    reduction: ReductionName = Field(
        default="bommer", description='How damping reduces the spectrum; "code" is its own rule.'
    )
    calibrate: bool = Field(
        default=False,
        description="Scale the method's design until its true damping, that of the complex first "
        "mode with braces and frame flexibility, meets the target.",
    )

    @model_validator(mode="after")
    def _one_target(self) -> Self:
        self.one_of("total_damping", "added_damping", "eta")
        return self

    @property
    def has_target(self) -> bool:
        return True
