"""`[building] type = "shear-3d"`."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, PrivateAttr, model_validator

from ...analytics.layout import Position
from ...models.building import FloorPlan
from ...models.shear3d import ShearBuilding3D, ShearLine
from ..errors import BadKey
from ..results.base import Columns
from ..results.geometry import Geometry, Line
from ..results.inputs import BuildingInfo
from .dampers import DampersTable
from .floor_summary import drawn_floors, floors_table
from .floors import Coordinate, Pairs, SpatialTable
from .placing import BEYOND_THE_EDGE, line_positions
from .quantities import In
from .springs import RULES, YieldingTable, springs_table
from .table import PerStorey, blaming, under


class LineTable(YieldingTable):
    """A frame or wall that resists in its own plane."""

    along: Literal["x", "y"] = Field(description="Its direction.")
    at: Coordinate = Field(description="Its y if it lies along x, and its x if along y.")
    stiffness: PerStorey[Annotated[float, Field(ge=0), In("kN/m")]] = Field(
        description="Initial storey stiffnesses; 0 where the line is absent."
    )

    @model_validator(mode="before")
    @classmethod
    def _zeros_where_it_is_absent(cls, data: Any) -> Any:
        """Such a 0 only holds a place in its list."""
        if not isinstance(data, dict) or not isinstance(stiffness := data.get("stiffness"), list):
            return data
        absent = {index for index, value in enumerate(stiffness) if value == 0}
        return data | {
            key: [1 if value == 0 and at in absent else value for at, value in enumerate(values)]
            for key in ("yield_shear", "crack_shear", "yield_displacement")
            if isinstance(values := data.get(key), list)
        }


class Shear3DTable(SpatialTable):
    """Rigid floors on lines of storey springs."""

    type: Literal["shear-3d"] = "shear-3d"
    plan: Pairs = Field(
        description="The floors' extent in x and y from the origin: one pair, or one for each."
    )
    lines: list[LineTable] = Field(min_length=1, max_length=200)

    _building: ShearBuilding3D = PrivateAttr()

    @model_validator(mode="after")
    def _stands(self) -> Self:
        extents = self.by_floor("plan")
        if not all(0 < size <= 1000 for extent in extents for size in extent):
            raise BadKey("plan", "must be above 0 and up to 1000. Plain lengths are in m.")
        plans = self.typed_plans(
            [_rectangle(x, y, mass) for (x, y), mass in zip(extents, self.masses, strict=True)]
        )
        with blaming("lines"):
            self._building = ShearBuilding3D(
                heights=tuple(self.height),
                masses=self.masses,
                damping=self.inherent_damping,
                p_delta=self.p_delta,
                plans=plans,
                lines=tuple(self._line(index, plans) for index in range(len(self.lines))),
            )
        return self

    def _line(self, index: int, plans: tuple[FloorPlan, ...]) -> ShearLine:
        table, key = self.lines[index], f"lines[{index + 1}]"
        width = max(floor.width(table.along) for floor in plans)
        if abs(table.at - width / 2) > (0.5 + BEYOND_THE_EDGE) * width:
            raise BadKey(f"{key}.at", f"is outside the plan. Give from 0 to {width:g} m.")
        with under(key):
            springs = table.springs(table.stiffness, self.height)
        if not springs:
            raise BadKey(f"{key}.stiffness", "is 0 in every storey. Take the line out.")
        by_storey = tuple(springs.get(storey) for storey in range(len(self.height)))
        return ShearLine(along=table.along, at=table.at, springs=by_storey)

    def build(self) -> ShearBuilding3D:
        return self._building

    def positions(self, dampers: DampersTable) -> tuple[Position, ...]:
        return line_positions(dampers, self._building)

    def describe(self) -> BuildingInfo:
        building = self._building
        stiffness, springs = building.stiffness_matrix(), building.springs()
        places: Columns = {
            "Along": [line.along for line, _, _ in springs],
            "At (m)": [line.at for line, _, _ in springs],
            "Storey": [storey for _, storey, _ in springs],
        }
        lines = [
            Line(along=line.along, at=line.at, stiffness=line.stiffness.tolist())
            for line in building.lines
        ]
        rules = dict.fromkeys(RULES[type(spring)] for _, _, spring in springs)
        return BuildingInfo(
            type=self.type,
            heights=self.height,
            masses=list(self.masses),
            geometry=Geometry(floors=drawn_floors(building, stiffness), lines=lines),
            tables=[
                floors_table(building, stiffness),
                springs_table(places, [spring for _, _, spring in springs]),
            ],
            assumptions=[
                "Rigid floors on lines of storey springs, each of which acts only along its line.",
                *(rules if len(rules) == 1 else (f"Some {rule.lower()}" for rule in rules)),
            ],
        )


def _rectangle(x: float, y: float, mass: float) -> FloorPlan:
    return FloorPlan(
        centre=(x / 2, y / 2),
        rotary_inertia=mass * (x**2 + y**2) / 12,
        outline=((0.0, 0.0), (x, 0.0), (x, y), (0.0, y)),
    )
