"""What a section may state of its strength: its `hinge` and its `capacity`."""

from typing import TYPE_CHECKING, Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from .quantities import Flag, Force, In, Moment, Ratio
from .table import Table

if TYPE_CHECKING:
    from ...models.frame import HingeData
    from ...models.frame.sections import Capacity


def _one_or(count: int, item: Any) -> BeforeValidator:
    """One value may stand for a list of `count`."""
    return BeforeValidator(
        lambda value: value if isinstance(value, list) else [value] * count,
        json_schema_input_type=item | list[item],
    )


def _frozen(table: Table) -> dict[str, Any]:
    return {key: tuple(value) if isinstance(value, list) else value for key, value in table}


Moments = Annotated[list[Moment], Field(min_length=2, max_length=2), _one_or(2, Moment)]


class HingeTable(Table):
    """A trilinear member's end hinges. An RC section derives whatever is left out."""

    crack_moment: Moments | None = Field(
        default=None, description="Cracking moment: one value, or [sagging, hogging]."
    )
    yield_moment: Moments | None = Field(
        default=None, description="Yield moment: one value, or [sagging, hogging]."
    )
    yield_secant: Annotated[float, Field(gt=0, lt=1), In("")] | None = Field(
        default=None, description="The member's secant stiffness at yield over its elastic one."
    )
    yield_rotation: Annotated[float, Field(gt=0, le=0.1), In("rad")] | None = Field(
        default=None, description="Chord rotation at yield, in place of `yield_secant`."
    )
    ultimate_rotation: Annotated[float, Field(gt=0, le=0.5), In("rad")] | None = Field(
        default=None, description="Chord rotation at which the hinge breaks."
    )
    hardening: Ratio = Field(
        default=0.001, description="The member's stiffness past yield over its elastic one."
    )
    unloading: Annotated[float, Field(ge=0, le=0.5), In("")] = Field(
        default=0.4, description="Takeda's exponent of the fall in unloading stiffness."
    )

    @model_validator(mode="after")
    def _one_yield_point(self) -> Self:
        self.one_of("yield_secant", "yield_rotation", required=False)
        return self

    def build(self) -> "HingeData":
        from ...models.frame import HingeData

        return HingeData(**_frozen(self))


def _rising(rotations: list[float]) -> list[float]:
    if rotations != sorted(rotations):
        raise ValueError(
            "must not fall. Give immediate occupancy, life safety and collapse prevention, in turn."
        )
    return rotations


Rotation = Annotated[float, Field(gt=0, le=0.2), In("rad")]
Rotations = Annotated[
    list[Rotation], Field(min_length=3, max_length=3), AfterValidator(_rising), _one_or(3, Rotation)
]


class CapacityTable(Table):
    """For `[checks] members`. A concrete or steel shape derives whatever is left out."""

    compression: Force | None = Field(default=None, description="Axial, buckling included.")
    tension: Force | None = Field(default=None, description="Axial.")
    shear: Force | None = Field(default=None, description="Along its depth.")
    shear_weak: Force | None = Field(default=None, description="Along its width.")
    moment: Moments | None = Field(
        default=None, description="Without axial force: one value, or [sagging, hogging]."
    )
    moment_weak: Moments | None = Field(default=None, description="About the weak axis.")
    rotation: Rotations | None = Field(
        default=None,
        description="Plastic rotation: one value, or one for each performance level, rising.",
    )
    seismic_detailing: Flag = Field(
        default=False,
        description="Concrete: whether it is detailed for earthquakes, which raises its "
        "rotation capacity by a fifth and lets its hoops confine it.",
    )

    def build(self) -> "Capacity":
        from ...models.frame.sections import Capacity

        return Capacity(**_frozen(self))
