"""The floors of a 3D building as the results and the report state them."""

from ...analytics.arrays import Array
from ...analytics.plan import centres_of_stiffness
from ...models.building import Building
from ...models.torsion import static_torsional_ratio
from ..results.base import Columns, DataTable
from ..results.geometry import Floor


def drawn_floors(building: Building, stiffness: Array) -> list[Floor]:
    centres = building.centres
    if centres is None:
        return []
    return [
        Floor(outline=list(floor.outline), centre=floor.centre, centre_of_stiffness=(x, y))
        for floor, (x, y) in zip(
            building.plans, centres_of_stiffness(centres, stiffness).round(6).tolist(), strict=True
        )
    ]


def floors_table(building: Building, stiffness: Array) -> DataTable:
    floors = drawn_floors(building, stiffness)
    stiff = [floor.centre_of_stiffness or floor.centre for floor in floors]
    columns: Columns = {
        "Floor": list(building.storey_names or range(1, building.storeys + 1)),
        "Mass at x (m)": [floor.centre[0] for floor in floors],
        "Mass at y (m)": [floor.centre[1] for floor in floors],
        "Rotary inertia (t·m²)": [floor.rotary_inertia for floor in building.plans],
        "Stiffness at x (m)": [x for x, _ in stiff],
        "Stiffness at y (m)": [y for _, y in stiff],
    }
    for along in building.directions:
        ratios = static_torsional_ratio(building, stiffness, along)
        columns[f"Static edge ratio, {along}"] = ratios.tolist()
    return DataTable.of_columns(
        "Floors in plan",
        columns,
        note="Of the bare, uncracked building. The edge ratio is a storey's larger edge drift over "
        "the mean of both, under forces 5 % off the centres of mass; above 1.2 is irregular.",
    )
