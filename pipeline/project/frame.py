"""`[building] type = "frame"`."""

from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, PrivateAttr, model_validator

from ...analytics.layout import Position
from ...models.building import ModelError
from ..results.inputs import BuildingInfo
from .building import BuildingTable
from .dampers import DampersTable
from .quantities import Flag, In, Length, Positive
from .section_grid import Placing, section_names
from .sections import SectionTable, Strength
from .table import BadKey, PerStorey, Table

if TYPE_CHECKING:
    from ...models.frame import Frame, Section

MAX_BAYS = 30
MAX_JOINTS = 2000


def _span(value: float) -> float:
    if value > 100:
        raise ValueError('is over 100 m. Plain lengths are in m; else write "6000 mm" or "30 ft".')
    return value


def _for_both(value: Any) -> Any:
    return {"columns": value, "beams": value} if isinstance(value, str) else value


Load = Annotated[float, Field(ge=0), In("kN")]
MemberModel = Literal["elastic", "trilinear", "fiber"]


class MembersTable(Table):
    """How members are modelled. One word in place of this table stands for both."""

    columns: MemberModel = Field(default="elastic", description="The columns' model.")
    beams: MemberModel = Field(default="elastic", description="The beams' model.")


class FrameTable(BuildingTable):
    """A planar moment frame, whose sections stand under `[sections]`."""

    type: Literal["frame"] = "frame"
    bays: list[Annotated[Length, AfterValidator(_span)]] = Field(
        min_length=1, max_length=MAX_BAYS, description="Bay widths from the left."
    )
    members: Annotated[
        MembersTable, BeforeValidator(_for_both, json_schema_input_type=MemberModel | MembersTable)
    ] = Field(default_factory=MembersTable)
    columns: Placing = Field(
        description="One section's name, a list from the left, "
        'or a table of either by storeys, such as `1-3 = ["C1", "C2", "C1"]`.'
    )
    beams: Placing = Field(
        description="As `columns`, bay by bay. A storey's beams are those above it."
    )
    base: Literal["fixed", "pinned"] = Field(default="fixed", description="The column bases.")
    rigid_joints: Flag = Field(
        default=False,
        description="Whether members bend, and hinge, only from the faces of those that they meet.",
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
    joint_shares: list[Positive] | None = Field(
        default=None,
        description="In what proportion the column lines take the rest, at their joints "
        "(default: by tributary width).",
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

    @model_validator(mode="after")
    def _keys_fit_the_grid(self) -> Self:
        lines = len(self.bays) + 1
        if lines * len(self.height) > MAX_JOINTS:
            raise BadKey("bays", f"makes over {MAX_JOINTS} joints. Model fewer bays.")
        if self.joint_shares is not None and len(self.joint_shares) != lines:
            raise BadKey("joint_shares", f"needs one number for each of the {lines} column lines.")
        return self

    def take_sections(self, sections: dict[str, SectionTable]) -> None:
        from ...models.frame import Frame

        built = {name: self._section(name, table) for name, table in sections.items()}

        def grid(key: str, across: int) -> tuple[tuple["Section", ...], ...]:
            placing, storeys = getattr(self, key), len(self.height)
            rows = section_names(f"building.{key}", placing, storeys, across, built)
            return tuple(tuple(built[name] for name in row) for row in rows)

        try:
            self._frame = Frame(
                heights=tuple(self.height),
                masses=self.masses,
                damping=self.inherent_damping,
                p_delta=self.p_delta,
                bays=tuple(self.bays),
                columns=grid("columns", len(self.bays) + 1),
                beams=grid("beams", len(self.bays)),
                column_model=self.members.columns,
                beam_model=self.members.beams,
                base=self.base,
                rigid_joints=self.rigid_joints,
                gravity_loads=_frozen(self.gravity_load),
                beam_loads=_frozen(self.beam_load),
                leaning_loads=_frozen(self.leaning_load),
                joint_shares=_frozen(self.joint_shares),
                hinge_stiffness_factor=self.hinge_stiffness_factor,
                integration=self.integration,
                braces=self.braces,
            )
        except ModelError as error:
            raise BadKey("building", f"{error}.") from None

    def _section(self, name: str, table: SectionTable) -> "Section":
        try:
            return table.build(name, {"fc": self.fc, "fy": self.fy})
        except BadKey as error:
            raise BadKey(f"sections.{name}.{error.key}", str(error)) from None
        except ModelError as error:
            raise BadKey(f"sections.{name}", f"{error}.") from None

    def build(self) -> "Frame":
        return self._frame

    def positions(self, dampers: DampersTable) -> tuple[Position, ...]:
        storeys = len(self.height)
        positions = [
            position
            for storey, bays in enumerate(self._damped_bays(dampers), start=1)
            for position in self._storey_positions(dampers, storey, bays)
        ]
        if not positions:
            key = "bays" if dampers.per_storey is None else "per_storey"
            raise BadKey(key, f"leaves all {storeys} storeys bare. For that, leave [dampers] out.")
        return tuple(positions)

    def _damped_bays(self, dampers: DampersTable) -> list[list[int]]:
        storeys, typed = len(self.height), dampers.bays
        if typed is None:
            fixed = set(dampers.placement or ["inter-storey"]) == {"fixed-point"}
            if len(self.bays) > 1 and not fixed:
                raise BadKey("bays", "missing. List the bays that hold a damper, such as [1, 3].")
            return [[1]] * storeys
        lists = [bays for bays in typed if isinstance(bays, list)]
        if lists and len(lists) != storeys:
            raise BadKey(
                "bays",
                f"has {len(lists)} lists, but the building has {storeys} storeys. "
                "Give one a storey, [] where there is no damper, or one list for all.",
            )
        return lists or [[bay for bay in typed if isinstance(bay, int)]] * storeys

    def _storey_positions(
        self, dampers: DampersTable, storey: int, bays: list[int]
    ) -> list[Position]:
        from ...models.frame.placement import bay_positions

        try:
            groups = bay_positions(self._frame, storey, bays, dampers.brace or "diagonal")
        except ModelError as error:
            raise BadKey("bays", f"{error}.") from None
        if len(set(bays)) < len(bays):
            raise BadKey("bays", "names a bay twice. For several devices a bay, give per_storey.")
        count = dampers.per_storey[storey - 1] if dampers.per_storey else len(bays)
        if count == 0:
            return []
        if not bays or count % len(bays):
            raise BadKey(
                "per_storey",
                f"storey {storey} has {count} devices for {len(bays)} bays. "
                "Give the same number in each bay, or leave this key out for one in each.",
            )
        angle = dampers.angle[storey - 1] if dampers.angle else 0.0
        if dampers.placement and dampers.placement[storey - 1] == "fixed-point":
            return [
                Position(
                    storey=storey, count=count, angle=angle, placement="fixed-point", bays=(*bays,)
                )
            ]
        if angle or (dampers.angle and "fixed-point" not in (dampers.placement or ())):
            raise BadKey(
                "angle",
                "follows from the bay and the brace in a frame. Take it out, or with fixed-point "
                "dampers give a list that has 0 in the other storeys.",
            )
        return [replace(group, count=group.count * count // len(bays)) for group in groups]

    def describe(self) -> BuildingInfo:
        from .frame_summary import describe_frame

        return describe_frame(self._frame)


def _frozen(values: list[float] | None) -> tuple[float, ...] | None:
    return None if values is None else tuple(values)
