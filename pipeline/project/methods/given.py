"""`method = "given"`: dampers that the user already has."""

from typing import Annotated, Any, Literal

from pydantic import Field, PlainValidator, ValidationInfo, field_validator

from ..dampers import DampersTable
from ..quantities import Exponent, In, coefficient
from ..table import PerStorey

# Its unit depends on alpha, so it is converted only once that is known.
_Coefficient = Annotated[
    float, PlainValidator(lambda typed: typed, json_schema_input_type=float | str)
]


class GivenTable(DampersTable):
    """Devices whose properties are known."""

    method: Literal["given"] = "given"
    alpha: PerStorey[Exponent] = Field(description="Velocity exponent.")
    c: PerStorey[_Coefficient] = Field(
        description="Axial coefficient of one device, in kN/(m/s)^alpha or with its unit; "
        "0 leaves a storey without dampers."
    )
    stiffness: PerStorey[Annotated[float, Field(ge=0), In("kN/m")]] | None = Field(
        default=None,
        description="Axial stiffness of one device. With alpha = 1 it may be left out: rigid.",
    )

    @field_validator("c")
    @classmethod
    def _in_its_own_unit(cls, typed: list[Any], info: ValidationInfo) -> list[float]:
        if "alpha" not in info.data:
            return typed
        values = [coefficient(*pair) for pair in zip(typed, info.data["alpha"], strict=True)]
        if min(values) < 0:
            raise ValueError("must be at least 0.")
        return values
