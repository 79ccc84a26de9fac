"""What every kind of `[building]` table has."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import Field, PrivateAttr, Strict, model_validator

from ...analytics.arrays import GRAVITY
from ...analytics.layout import Position
from ...models.building import Building, InherentDamping
from ..results.geometry import Mount
from ..results.inputs import BuildingInfo
from .dampers import DampersTable
from .quantities import Count, Flag, Force, Height, Mass, Ratio, Time
from .sections import SectionTable
from .storeys.choices import StoreyChoices
from .table import BadKey, PerStorey, Table

PERIOD_TOLERANCE = 0.05


class DampingTable(Table):
    """Inherent damping of the bare building."""

    ratio: Ratio = Field(default=0.05, description="Fraction of critical damping.")
    model: Literal["rayleigh", "modal", "mass"] = Field(
        default="rayleigh", description="Rayleigh, the same in every mode, or mass-proportional."
    )
    modes: list[Annotated[int, Strict(), Field(ge=1)]] | None = Field(
        default=None,
        min_length=1,
        max_length=2,
        description="The two Rayleigh modes (default: 1 and 3, in 3D 1 and 9, or the highest there "
        "is), "
        "or the one mode of mass-proportional damping (default: 1).",
    )
    stiffness: Literal["initial", "tangent"] = Field(
        default="initial", description="The stiffness in Rayleigh's second term."
    )


class BuildingTable(Table):
    """A building type adds its keys, and says what model and damper positions they make."""

    p_delta: Flag = Field(default=False, description="Whether gravity acts on the swayed building.")
    damping: DampingTable = Field(default_factory=dict)  # pyright: ignore[reportAssignmentType]
    expected_periods: list[Time] = Field(
        default=[],
        max_length=100,
        description="The first periods from another model, longest first. A miss of over 5 % is "
        "a reservation.",
    )

    STOREYS_FROM: ClassVar[str] = ""
    """The key that settles the storeys, in a type that has no lists of them."""
    DAMPERS_BY: ClassVar[Literal["places", "nodes"] | None] = None
    """The key of `[dampers]` that takes the model's own names."""
    _folder: Path = PrivateAttr(default_factory=Path)

    def model_post_init(self, context: Any) -> None:
        if context:
            self._folder = context.inputs.folder

    @property
    def storey_count(self) -> int:
        raise NotImplementedError

    @property
    def modes_a_floor(self) -> int:
        return 1

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        modes = self.modes_a_floor * self.storey_count
        if max(self.damping.modes or [1]) > max(modes, 3):
            raise BadKey("damping.modes", f"the building has {modes} modes. Choose among them.")
        if self.expected_periods != sorted(self.expected_periods, reverse=True):
            raise BadKey("expected_periods", "must fall. Give the longest first.")
        return self

    def period_misses(self, periods: Sequence[float]) -> list[str]:
        """A sentence if the model's periods (s) are not the expected ones."""
        expected = self.expected_periods
        misses = [
            f"mode {mode} has {found:.3g} s for {wanted:.3g} s"
            for mode, (found, wanted) in enumerate(zip(periods, expected, strict=False), start=1)
            if abs(found / wanted - 1) > PERIOD_TOLERANCE
        ]
        if len(expected) > len(periods):
            misses.append(f"it has {len(periods)} modes for {len(expected)} periods")
        return [f"The model misses its expected_periods: {'; '.join(misses)}."] if misses else []

    @property
    def inherent_damping(self) -> InherentDamping:
        table, each = self.damping, self.modes_a_floor
        modes = tuple(min(mode, each * self.storey_count) for mode in table.modes or (1, 3 * each))
        return InherentDamping(
            ratio=table.ratio, model=table.model, modes=modes, stiffness=table.stiffness
        )

    def take_sections(self, sections: dict[str, SectionTable]) -> None:
        """Take the project's `[sections]`; raises BadKey for a key of the project."""
        if sections:
            raise BadKey("sections", 'are for frames. Set building.type = "frame", or drop them.')

    def take_project(self, dampers: DampersTable | None, timeout: float) -> None:
        """Take what else of the project the making of the model depends on."""

    def idle_keys(self) -> Iterator[tuple[str, str]]:
        """Keys of the project that this model leaves without effect, each with what it needs."""
        return iter(())

    def files_read(self) -> list[Path]:
        """Those that the making of the model read, beside the ones that the project names."""
        return []

    def build(self) -> Building:
        """The model; raises ModelError for one that cannot stand."""
        raise NotImplementedError

    def positions(self, dampers: DampersTable) -> tuple[Position, ...]:
        """Where the table's dampers sit, bottom to top; raises BadKey for a key of `dampers`."""
        raise NotImplementedError

    def mounts(self, position: Position) -> list[Mount]:
        """Where its devices lie, for drawings; none in a building without joints."""
        return []

    def reservations(self) -> list[str]:
        """What a checker must know of how the model was made."""
        return []

    def describe(self) -> BuildingInfo:
        """The building as the results and the report state it."""
        raise NotImplementedError


class StoreysTable(BuildingTable):
    """A building whose storeys are typed."""

    storeys: Count | None = Field(
        default=None,
        description="The number of storeys, where no list tells it; "
        "or the path of a CSV or xlsx storey table.",
        json_schema_extra={"anyOf": [{"type": "integer"}, {"type": "string"}]},
    )
    storey_columns: dict[str, str] = Field(
        default={},
        description='Which column of the storey table gives a key, as in { mass = "UX" }.',
    )
    storey_table: StoreyChoices | None = None
    height: PerStorey[Height] = Field(description="Storey heights.")
    mass: PerStorey[Mass] | None = Field(default=None, description="Floor masses.")
    weight: PerStorey[Force] | None = Field(
        default=None, description="Floor weights, in place of `mass`."
    )

    @model_validator(mode="after")
    def _typed_once(self) -> Self:
        self.one_of("mass", "weight")
        if self.storey_table is not None:
            raise BadKey(
                "storey_table", 'is for a storey table. Give storeys = "file.csv", or take it out.'
            )
        return self

    @property
    def storey_count(self) -> int:
        return len(self.height)

    @property
    def masses(self) -> tuple[float, ...]:
        return tuple(self.mass or (weight / GRAVITY for weight in self.weight or ()))
