"""`[estimates]` and `[modes]`: options of the linear methods."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, PrivateAttr, Strict, ValidationInfo, model_validator

from ...analytics.damping_factors import PUBLISHED, FactorTables
from .quantities import DriftRatio, Flag, In
from .reduction import ReductionName
from .table import PerStorey, Table, blaming


def _sways(shape: list[float]) -> list[float]:
    if shape[-1] <= 0 or min(shape) < 0:
        raise ValueError("is no first mode. Give every floor 0 or more, and the roof above 0.")
    return shape


Shape = Annotated[PerStorey[Annotated[float, In("")]], AfterValidator(_sways)]


class EstimatesTable(Table):
    """The linear procedures that `size` lists and `verify` sets beside the time histories."""

    enabled: Flag = Field(default=True, description="Whether they are worked out.")
    spectrum: Literal["design", "records"] | None = Field(
        default=None,
        description="The 5 % spectrum that they start from: `[spectrum]`, or the records' own "
        "(default: the first if there is one, else in `verify` the second).",
    )
    combination: Literal["srss", "cqc"] = Field(
        default="srss", description="How the dynamic procedures combine modes."
    )
    modes: Annotated[int, Strict(), Field(ge=1)] | None = Field(
        default=None, description="How many modes they use (default: all)."
    )
    damping: Literal["closed-form", "iteration"] = Field(
        default="closed-form",
        description="The static procedures' effective damping: on the first mode, "
        "or iterated on the static displacements.",
    )
    reduction: ReductionName | None = Field(
        default=None,
        description="Adds FEMA 273's two procedures with this rule in place of B; "
        '"code" is the spectrum\'s own.',
    )
    alpha_tables: str | None = Field(
        default=None,
        description="The CSV file of `dashpot study alpha`, to replace the published α tables, "
        'here and in `reduction = "nist"`.',
    )
    _factors: FactorTables | None = PrivateAttr(default=None)

    @model_validator(mode="after")
    def _read_its_tables(self, info: ValidationInfo) -> Self:
        if self.alpha_tables is not None and info.context:
            from .alpha_tables import read_alpha_tables

            with blaming("alpha_tables", ValueError):
                self._factors = read_alpha_tables(info.context.inputs.take(self.alpha_tables))
        return self

    @property
    def factors(self) -> FactorTables:
        """Those of `alpha_tables`, or the published ones."""
        return self._factors or PUBLISHED


class ModesTable(Table):
    """Options of `dashpot modes`."""

    shape: Shape | None = Field(
        default=None,
        description="Floor displacements for generalized oscillators, beside the linear shape's.",
    )
    drift: DriftRatio | None = Field(
        default=None,
        description="The largest drift ratio at which power-law dampers are made linear (default: "
        "the spectrum's, else 0.01). With no spectrum it also sets the design's true damping.",
    )
