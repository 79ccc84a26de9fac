"""`[building] type = "frame"` and `"frame-3d"`."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Annotated, Any, Literal, NamedTuple, Self

from pydantic import AfterValidator, BeforeValidator, Field, PrivateAttr, model_validator

from ...analytics.layout import Position
from ...models.building import FloorPlan
from ..errors import BadKey
from ..results.geometry import Mount
from ..results.inputs import BuildingInfo
from .building import StoreysTable
from .dampers import DampersTable
from .floors import Coordinate, SpatialTable
from .placing import bay_positions
from .quantities import Flag, Height, In, Length, Positive, at_most, within
from .section_grid import Placing, SectionGrid
from .section_names import SectionNames
from .sections import MemberModel, SectionTable, Strength
from .table import PerStorey, Table, blaming, under

if TYPE_CHECKING:
    from ...models.frame import Frame

MAX_BAYS = 60
LONGEST_BAY = 100.0


def _lines(values: list[float]) -> list[float]:
    for low, high in pairwise(values):
        if high - low < 0.1:
            raise ValueError("must rise, by 0.1 m or more. Give coordinates, and not bay widths.")
        within(high - low, LONGEST_BAY, "m", "mm", "in")
    return values


def _for_both(value: Any) -> Any:
    return {"columns": value, "beams": value} if isinstance(value, str) else value


def _only_a_section(value: Any) -> Any:
    return {"section": value} if isinstance(value, str) else value


Load = Annotated[float, Field(ge=0), In("kN")]
Lines = Annotated[
    list[Coordinate], Field(min_length=2, max_length=MAX_BAYS + 1), AfterValidator(_lines)
]


class MembersTable(Table):
    """How members are modelled. One word in place of this table stands for both."""

    columns: MemberModel = Field(default="elastic", description="The columns' model.")
    beams: MemberModel = Field(default="elastic", description="The beams' model.")


class BraceTable(Table):
    """Steel braces by place. A section's name alone stands for crossed braces."""

    section: str = Field(description="Their section.")
    form: Literal["x", "chevron", "rising", "falling"] = Field(
        default="x", description="Crossed, an inverted V, or one that rises or falls to the right."
    )


class GridTable(Table):
    """The column lines. Those at each x are lettered from A, and those at each y numbered."""

    x: Lines = Field(description="Their x, rising.")
    y: Lines = Field(description="Their y, rising.")


class _Spacing(NamedTuple):
    bays: tuple[float, ...]
    bays_y: tuple[float, ...] = ()
    origin: tuple[float, float] = (0.0, 0.0)
    joint_shares: tuple[float, ...] | None = None


class FramedTable(StoreysTable):
    """The keys of both kinds of frame."""

    members: Annotated[
        MembersTable, BeforeValidator(_for_both, json_schema_input_type=MemberModel | MembersTable)
    ] = Field(default_factory=MembersTable)
    columns: Placing = Field(
        description="One section's name, a list from the left in a planar frame, or a table of "
        'either by storeys and places, such as `1-3 = "C1"` and `"B @ 1" = "none"`.'
    )
    beams: Placing = Field(
        description="As `columns`, and in 3D also by `x` and `y`. A storey's beams are above it."
    )
    base: Literal["fixed", "pinned"] = Field(default="fixed", description="The column bases.")
    supports: dict[str, Literal["fixed", "pinned"]] = Field(
        default={}, description="By place, the bases that differ from `base`."
    )
    basement: list[Height] = Field(
        default=[],
        max_length=10,
        description="The heights of storeys below the ground, from the lowest up to storey 0. "
        "The ground holds their floors sideways.",
    )
    setbacks: list[str] = Field(
        default=[], description='Places that have no floor and no members, such as "C-E @ 4-5".'
    )
    turned: list[str] = Field(
        default=[], description="Places whose columns are turned by 90°, with their depth along y."
    )
    releases: dict[str, Literal["left", "right", "both", "bottom", "top", "top-and-bottom"]] = (
        Field(default={}, description="By place, the ends of beams or columns that are pinned.")
    )
    walls: dict[str, str] = Field(default={}, description="By place, the section of a bay's wall.")
    bracing: dict[
        str,
        Annotated[
            BraceTable, BeforeValidator(_only_a_section, json_schema_input_type=str | BraceTable)
        ],
    ] = Field(default={}, description="By place, a bay's steel braces.")
    infills: dict[str, str] = Field(default={}, description="By place, a bay's masonry section.")
    rigid_joints: Flag = Field(
        default=False,
        description="Whether members bend, and hinge, only from the faces of those that they meet.",
    )
    shear_deformation: Flag = Field(
        default=False, description="Whether columns and beams deform in shear. Walls always do."
    )
    p_delta: Flag = Field(default=True, description="Whether gravity acts on the swayed frame.")
    fc: Strength | None = Field(default=None, description="For sections without their own.")
    fy: Strength | None = Field(default=None, description="For sections without their own.")
    gravity_load: PerStorey[Load] | None = Field(
        default=None, description="Each floor's whole gravity load (default: its weight)."
    )
    beam_load: PerStorey[Annotated[float, Field(ge=0), In("kN/m")]] | None = Field(
        default=None, description="The part of it that is spread along the beams (default: 0)."
    )
    leaning_load: PerStorey[Load] | None = Field(
        default=None, description="The part of it that stands on a leaning column (default: 0)."
    )
    hinge_stiffness_factor: Annotated[float, Field(ge=5, le=200), In("")] = Field(
        default=20, description="Trilinear members: the end springs' stiffness over the member's."
    )
    integration: Literal["hinge", "distributed"] = Field(
        default="hinge", description="Fiber members: whether only their end regions can yield."
    )
    braces: Literal["inward", "outward", "left", "right"] = Field(
        default="inward", description="The way that dampers rise across their bays."
    )

    _frame: "Frame" = PrivateAttr()

    def _spacing(self) -> _Spacing:
        raise NotImplementedError

    def _plans(self, uniform: Sequence[FloorPlan]) -> tuple[FloorPlan, ...]:
        return ()

    def take_sections(self, sections: dict[str, SectionTable]) -> None:
        names = SectionNames(sections, {"fc": self.fc, "fy": self.fy})
        with blaming("building"):
            self._frame = self._make(names)

    def _make(self, names: SectionNames) -> "Frame":
        from ...models.frame import Frame
        from ...models.frame.grid import Grid, Place
        from ...models.frame.layout import bordering, floor_panels
        from ...models.frame.skeleton import check_size

        bays, bays_y, origin, joint_shares = self._spacing()
        grid = Grid.spaced(bays, bays_y, origin)
        storeys = range(1 - len(self.basement), len(self.height) + 1)
        check_size(len(grid.points) * (len(storeys) + 1))

        def place(key: str, text: str) -> Place:
            with blaming(f"building.{key}"):
                return grid.place(text, storeys)

        def by_place(key: str, read: Any = lambda key, value: value) -> tuple[Any, ...]:
            typed, where = getattr(self, key).items(), f"building.{key}"
            return tuple((place(key, text), read(where, value)) for text, value in typed)

        setbacks = tuple(place("setbacks", text) for text in self.setbacks)
        panels = {storey: floor_panels(grid, setbacks, storey) for storey in storeys}
        if bare := [storey for storey in storeys if not panels[storey]]:
            raise BadKey("building.setbacks", f"leave storey {bare[0]} no floor. Keep a bay.")
        inside = {storey: bordering(own) for storey, own in panels.items()}
        sections = SectionGrid(grid, storeys, inside, names.or_none)
        floors = () if grid.planar else enumerate(self.masses, start=1)
        return Frame(
            heights=tuple(self.height),
            masses=self.masses,
            damping=self.inherent_damping,
            p_delta=self.p_delta,
            bays=bays,
            bays_y=bays_y,
            origin=origin,
            basement=tuple(self.basement),
            plans=self._plans([grid.floor_plan(panels[floor], mass) for floor, mass in floors]),
            columns=sections.rows("building.columns", self.columns, grid.points),
            beams=sections.rows("building.beams", self.beams, grid.spans),
            column_model=self.members.columns,
            beam_model=self.members.beams,
            base=self.base,
            setbacks=setbacks,
            turned=tuple(place("turned", text) for text in self.turned),
            supports=by_place("supports"),
            releases=by_place("releases"),
            walls=by_place("walls", names.section),
            bracing=by_place("bracing", lambda key, it: (names.section(key, it.section), it.form)),
            infills=by_place("infills", names.masonry),
            rigid_joints=self.rigid_joints,
            shear_deformation=self.shear_deformation,
            gravity_loads=_frozen(self.gravity_load),
            beam_loads=_frozen(self.beam_load),
            leaning_loads=_frozen(self.leaning_load),
            joint_shares=joint_shares,
            hinge_stiffness_factor=self.hinge_stiffness_factor,
            integration=self.integration,
            braces=self.braces,
        )

    def build(self) -> "Frame":
        return self._frame

    def idle_keys(self) -> Iterator[tuple[str, str]]:
        members = self._frame.skeleton.members if self.integration == "distributed" else ()
        factored = {member.section.name for member in members if member.section.inertia_factor != 1}
        in_use = {member.section.name for member in members if member.model != "fiber"}
        for name in sorted(factored - in_use):
            yield f"sections.{name}.inertia_factor", 'integration = "hinge"'

    def positions(self, dampers: DampersTable) -> tuple[Position, ...]:
        return bay_positions(dampers, self._frame)

    def mounts(self, position: Position) -> list[Mount]:
        from .frame_geometry import damper_mounts

        return damper_mounts(self._frame, position)

    def describe(self) -> BuildingInfo:
        from .frame_summary import describe_frame

        return describe_frame(self._frame)


class FrameTable(FramedTable):
    """A planar frame, whose sections stand under `[sections]`."""

    type: Literal["frame"] = "frame"
    bays: list[Annotated[Length, at_most(LONGEST_BAY, "m", "mm", "in")]] = Field(
        min_length=1, max_length=MAX_BAYS, description="Bay widths from the left."
    )
    joint_shares: list[Positive] | None = Field(
        default=None,
        description="In what proportion the column lines take the load that is on neither beams "
        "nor leaning column, at their joints (default: by tributary width).",
    )

    @model_validator(mode="after")
    def _a_share_for_each_line(self) -> Self:
        lines = len(self.bays) + 1
        if self.joint_shares is not None and len(self.joint_shares) != lines:
            raise BadKey("joint_shares", f"needs one number for each of the {lines} column lines.")
        return self

    def _spacing(self) -> _Spacing:
        return _Spacing(tuple(self.bays), joint_shares=_frozen(self.joint_shares))


class Frame3DTable(SpatialTable, FramedTable):
    """A 3D frame with rigid floors, whose sections stand under `[sections]`."""

    type: Literal["frame-3d"] = "frame-3d"
    p_delta: Flag = Field(default=True, description="Whether gravity acts on the swayed frame.")
    grid: GridTable

    def _spacing(self) -> _Spacing:
        x, y = self.grid.x, self.grid.y
        bays, bays_y = (tuple(round(b - a, 9) for a, b in pairwise(lines)) for lines in (x, y))
        return _Spacing(bays, bays_y, origin=(x[0], y[0]))

    def _plans(self, uniform: Sequence[FloorPlan]) -> tuple[FloorPlan, ...]:
        with under("building"):
            return self.typed_plans(uniform)


def _frozen(values: list[float] | None) -> tuple[float, ...] | None:
    return None if values is None else tuple(values)
