"""The kinds of number in a project file: plain in Dashpot's units, or text with a unit."""

import math
import re
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import AfterValidator, Field, GetCoreSchemaHandler, GetJsonSchemaHandler, Strict
from pydantic_core import CoreSchema, core_schema

from .units import convert, ordinary

LARGEST = 1e15
_NAMED_EXPONENT = re.compile(
    r"(?i)(?:\^|\*\*) ?(?:\((?:alpha|α|a|n)\)|(?:alpha|alfa|c?exp|[αɑan])\b)"
    r"|alpha|[αɑ]|(?<=\))[an]$"
)
_PER_VELOCITY = re.compile(r"(?i)/ ?((?:[cm]?m|in|ft) ?/ ?s(?:ec)?)$")
"""Makers write kN/m/s for kN/(m/s)."""


def number_in(value: Any, unit: str) -> float:
    """A project file's number or quantity, in `unit`."""
    if isinstance(value, str):
        value = convert(value, unit)
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise ValueError("must be one number.")
    if abs(value) > LARGEST or math.isnan(value) or 0 < abs(value) < 1 / LARGEST:
        raise ValueError("must be a finite number of ordinary size.")
    return float(value)


def coefficient(value: Any, alpha: float) -> float:
    """A damper coefficient in kN/(m/s)^alpha, whose typed unit must carry the same exponent."""
    if isinstance(value, str):
        value = _NAMED_EXPONENT.sub(f"^{alpha:g}", ordinary(value))
        value = _PER_VELOCITY.sub(r"/(\1)", value)
    return number_in(value, f"kN/(m/s)^{alpha:g}")


@dataclass(frozen=True)
class In:
    """Annotates a float with the unit of a plain number. Put it after the constraints."""

    unit: str

    def __get_pydantic_core_schema__(
        self, source: Any, handler: GetCoreSchemaHandler
    ) -> CoreSchema:
        return core_schema.no_info_before_validator_function(
            lambda value: number_in(value, self.unit), handler(source)
        )

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> Any:
        return {"anyOf": [handler(schema), {"type": "string"}], "x-unit": self.unit}


def _fraction(below: float) -> AfterValidator:
    """Refuses a ratio that looks like a percentage."""

    def check(value: float) -> float:
        if value >= below:
            raise ValueError(
                f"must be a fraction below {below:g}. "
                f'For {value:g} %, write {value / 100:g} or "{value:g} %".'
            )
        return value

    return AfterValidator(check)


def within(value: float, most: float, unit: str, *smaller: str) -> float:
    """Refuses a number that looks as if it were typed in one of the `smaller` units."""
    if value > most:
        meant = " or ".join(f'"{value:g} {other}"' for other in smaller)
        raise ValueError(
            f"is over {most:g} {unit}. Plain numbers here are in {unit}; else write {meant}."
        )
    return value


def at_most(most: float, unit: str, *smaller: str) -> AfterValidator:
    return AfterValidator(lambda value: within(value, most, unit, *smaller))


_POSITIVE = Field(gt=0)
_NOT_NEGATIVE = Field(ge=0)

Positive = Annotated[float, _POSITIVE, In("")]
Count = Annotated[int, Strict(), _NOT_NEGATIVE]
Flag = Annotated[bool, Strict()]
Ratio = Annotated[float, _NOT_NEGATIVE, _fraction(1), In("")]
DriftRatio = Annotated[float, _POSITIVE, _fraction(0.2), In("")]
Exponent = Annotated[float, Field(ge=0.1, le=2), In("")]
Angle = Annotated[float, Field(ge=0, le=80), In("deg")]
Length = Annotated[float, _POSITIVE, In("m")]
Height = Annotated[float, _POSITIVE, at_most(100, "m", "mm", "in"), In("m")]
Stroke = Annotated[float, _POSITIVE, at_most(1.5, "m", "mm", "in"), In("m")]
Mass = Annotated[float, _POSITIVE, In("t")]
Force = Annotated[float, _POSITIVE, In("kN")]
Moment = Annotated[float, _POSITIVE, In("kN*m")]
Stiffness = Annotated[float, _POSITIVE, In("kN/m")]
Stress = Annotated[float, _POSITIVE, In("MPa")]
Time = Annotated[float, _POSITIVE, In("s")]
Velocity = Annotated[float, _POSITIVE, In("m/s")]
Acceleration = Annotated[float, _POSITIVE, In("m/s^2")]
InG = Annotated[float, _POSITIVE, In("g")]
