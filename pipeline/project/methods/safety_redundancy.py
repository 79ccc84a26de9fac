"""`method = "safety-redundancy"`: Hao and Zhang (2016)."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ...errors import BadKey
from ..dampers import DampersTable
from ..quantities import Exponent, In, Ratio, Stiffness
from ..table import PerStorey


class SafetyRedundancyTable(DampersTable):
    """The safety-redundancy method. It chooses among the storeys that have a place for dampers."""

    method: Literal["safety-redundancy"] = "safety-redundancy"
    target_sri: Annotated[float, Field(gt=0, le=10), In("")] = Field(
        description="The SRI-α to reach: the safety limit over the spectrum's demand."
    )
    alpha: Exponent = Field(description="Velocity exponent of the devices.")
    gamma_u: Annotated[float, Field(gt=0), In("")] | None = Field(
        default=None,
        description="Storeys whose drift ratio at the safety limit is at least this many times "
        "the mean get dampers (default: 1.2, or 1 if no storey drifts that much).",
    )
    brace_ratio: Ratio = Field(
        default=0.0, description="r: the share of a storey's drift that its braces take."
    )
    arithmetic: Literal["consistent", "paper"] = Field(
        default="consistent",
        description="Strain energy of all storeys and the true loop, or as in the paper's "
        "example: that of the damped storeys and a rectangular loop, which falls short.",
    )
    stiffness: PerStorey[Stiffness] | None = Field(
        default=None,
        description="Axial stiffness of one device (default: what gives `brace_ratio`; "
        "with none, or with `brace_stiffness`, 10·c_L·ω₁).",
    )

    @model_validator(mode="after")
    def _within_the_method(self) -> Self:
        if "fixed-point" in (self.placement or ()):
            raise BadKey("placement", 'this method sizes inter-storey dampers. Use "gsdof".')
        return self

    @property
    def needs_pushover(self) -> bool:
        return True

    @property
    def has_target(self) -> bool:
        return True
