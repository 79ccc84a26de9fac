"""An imported model as the results and the report state it."""

from collections import Counter

import numpy as np

from ...analytics.arrays import GRAVITY
from ...models.etabs.read import Imported
from ...models.frame import FramedBuilding
from ...models.frame.placement import rises_forward
from ..results import inputs
from ..results.base import Columns, DataTable, Row
from ..results.geometry import ModelAxes
from ..results.tables.shaping import without
from .floor_summary import floors_table
from .frame_geometry import frame_geometry
from .frame_summary import sections_table

_ASSUMPTIONS = [
    "The model is that of the ETABS file, and stays elastic: nothing yields, cracks or buckles "
    "beyond what its modifiers stand for.",
    "Members deform in shear, and have the file's releases and rigid end zones.",
    "A slab's weight goes to the nearest beam, column or wall, and is even along each beam.",
]


def describe_import(name: str, imported: Imported, frame: FramedBuilding) -> inputs.BuildingInfo:
    labels = imported.labels
    shown = [member for member in frame.skeleton.members if member.kind != "arm"]
    lines = () if frame.plans else frame.skeleton.lines
    spans = [span for line in lines for span in np.diff(line.stations).tolist()]
    account = [
        inputs.Imported(
            treatment=e.treatment,
            what=e.what,
            count=e.count,
            how=e.how,
            first=e.first,
            line=e.line or None,
        )
        for e in imported.account
    ]
    entries: list[Row] = [{key.title(): value for key, value in entry} for entry in account]
    return inputs.BuildingInfo(
        type="etabs",
        heights=list(frame.heights),
        masses=list(frame.masses),
        storey_names=list(frame.storey_names),
        spans=spans,
        braces_rise_right=[
            rises_forward(frame.braces, n + 1, len(spans)) for n in range(len(spans))
        ],
        geometry=frame_geometry(frame, (labels.x, labels.y)),
        tables=[
            _storeys(imported, frame),
            without(DataTable.of_rows("What was read, approximated and left out", entries)),
            *([floors_table(frame, frame.uncracked_stiffness())] if frame.plans else []),
            _modified(sections_table(shown, bool(frame.plans))),
        ],
        assumptions=_ASSUMPTIONS,
        readings=[_reading(name, imported, frame)],
        imported=account,
        model_axes=_axes(imported),
    )


def _axes(imported: Imported) -> ModelAxes:
    units, (axis, at) = imported.units, imported.flat or (0, 0.0)
    return ModelAxes(
        force=units.force_name,
        length=units.length_name,
        force_size=units.force,
        length_size=units.length,
        origin=(at * axis, at * (1 - axis), imported.ground_elevation),
        swapped=bool(axis),
    )


def _reading(name: str, imported: Imported, frame: FramedBuilding) -> str:
    kinds = ("Columns", "Beams", "Braces", "Wall panels")
    counts = {entry.what: entry.count for entry in imported.account}
    parts = [f"{counts[kind]:,} {kind.lower()}" for kind in kinds if kind in counts]
    names = dict.fromkeys((frame.storey_names[0], frame.storey_names[-1]))
    return (
        f"{name} ({imported.program}; {', '.join(imported.units)}): {', '.join(parts)}; "
        f"{' to '.join(names)} on {imported.ground_name}."
    )


def _storeys(imported: Imported, frame: FramedBuilding) -> DataTable:
    storeys = range(1, frame.storeys + 1)
    columns: Columns = {
        "Storey": storeys,
        ("Seismic weight", "force"): [GRAVITY * mass for mass in frame.masses],
        ("Gravity load above", "force"): [each.load for each in frame.storey_loads()],
    }
    for kind in ("column", "beam", "brace", "wall"):
        if counts := Counter(it.storey for it in frame.skeleton.members if it.kind == kind):
            columns[f"{kind.title()}s"] = [counts[storey] for storey in storeys]
    return DataTable.of_columns(
        "Storeys and their weights",
        columns,
        note="Compare the masses with ETABS's table Mass Summary by Story. Members are counted "
        f"as they are split. A further {imported.grounded_mass:,.4g} t lies at or under "
        f"{imported.ground_name}, and does not move.",
    )


def _modified(sections: DataTable) -> DataTable:
    columns = [
        column.model_copy(update={"title": column.title.replace("Gross inertia", "Inertia")})
        for column in without(sections, ["Inertia factor"]).columns
    ]
    return DataTable(title=sections.title, columns=columns, note="With the file's modifiers.")
