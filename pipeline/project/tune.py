"""`[tune]`: what `dashpot tune` minimises, and within what."""

from typing import Annotated, Literal

from pydantic import Field, ValidationInfo, field_validator

from .quantities import Count
from .table import Reading, Table


class TuneTable(Table):
    """Read by `dashpot tune` alone. Every key may be left out."""

    objective: Literal["coefficient", "force"] = Field(
        default="coefficient",
        description="What is summed over the devices and made least: `c`, or the peak force.",
    )
    exclude: list[Count] = Field(
        default=[], description="Storeys, from 1, that must stay without dampers."
    )
    types: Annotated[Count, Field(ge=1)] | None = Field(
        default=None, description="The most device types (default: that of `[schedule]`, or any)."
    )
    stiffness: Literal["proportional", "fixed"] | None = Field(
        default=None,
        description="Whether a device's stiffness follows its `c` "
        "(default: fixed for given dampers, proportional for sized ones).",
    )
    rounds: Annotated[Count, Field(ge=1, le=50)] = Field(
        default=12, description="The most designs that are tried in OpenSees."
    )

    @field_validator("exclude")
    @classmethod
    def _in_the_building(cls, storeys: list[int], info: ValidationInfo) -> list[int]:
        reading: Reading | None = info.context
        for storey in storeys:
            if reading and not 1 <= storey <= reading.storeys:
                raise ValueError(
                    f"names storey {storey}. Number the storeys from 1 at the bottom "
                    f"to {reading.storeys}."
                )
        return storeys
