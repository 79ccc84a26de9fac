"""A frame as the results and the report state it."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import Any

from ...models.building import ModelError
from ...models.frame import Frame, RCSection, Section
from ...models.frame.backbone import backbones
from ...models.frame.member import Member
from ...models.frame.placement import rises_forward
from ..results.base import Cell, Columns, DataTable, Head, Row
from ..results.inputs import BuildingInfo
from .floor_summary import floors_table
from .frame_geometry import frame_geometry

_MODELS = {
    "elastic": "elastic",
    "trilinear": "elastic between trilinear end hinges, with peak-oriented reloading and "
    "Takeda-type unloading; a hinge's strength does not follow its axial force",
    "fiber": "force-based fiber members",
    "strut": "pinned bars that yield at the strengths listed",
}
_KINDS = {
    "wall": "A wall is a wide column with stiff arms. It deforms in shear, but cannot fail in it.",
    "infill": "An infill is two crossed bars, each half of the equivalent strut. The shear that it "
    "puts on the columns beside it is not modelled.",
}
_INTEGRATIONS = {
    "hinge": "Fiber members yield only in their end regions, and are elastic between them.",
    "distributed": "Fiber members are integrated at five Lobatto points.",
}


def describe_frame(frame: Frame) -> BuildingInfo:
    members, spatial = frame.skeleton.members, bool(frame.plans)
    fibered = dict.fromkeys(member.section for member in members if member.model == "fiber")
    tables = [
        _storeys(frame),
        *([floors_table(frame, frame.uncracked_stiffness())] if spatial else []),
        sections_table((it for it in members if it.kind not in ("arm", "infill")), spatial),
        _hinges([member for member in members if member.model == "trilinear"], spatial),
        _struts(member for member in members if member.is_truss),
        _cores([section for section in fibered if isinstance(section, RCSection)]),
    ]
    bays = () if spatial else frame.bays
    at_x, at_y = (
        {line.name: line.at for line in frame.grid.lines() if line.along == along} for along in "yx"
    )
    return BuildingInfo(
        type="frame-3d" if spatial else "frame",
        heights=list(frame.heights),
        masses=list(frame.masses),
        spans=list(bays),
        braces_rise_right=[rises_forward(frame.braces, n + 1, len(bays)) for n in range(len(bays))],
        geometry=frame_geometry(frame, (at_x, at_y) if spatial else None),
        tables=[table for table in tables if table.columns],
        assumptions=list(_assumptions(frame)),
    )


def _assumptions(frame: Frame) -> Iterator[str]:
    members = frame.skeleton.members
    bases = sorted({frame.base, *(support for _, support in frame.supports)})
    shear = "" if frame.shear_deformation else "shear deformation, "
    yield (
        f"A frame on {' and '.join(bases)} bases, with no {shear}shear failure or buckling of "
        "columns and beams."
    )
    if frame.basement:
        yield "The ground holds the basement's floors sideways, and moves them with the base."
    if frame.rigid_joints:
        yield "Joints are rigid over the depth of the members that meet there."
    else:
        yield "Members run, and hinge, from centre to centre of their joints."
    for kind in ("column", "beam", "wall", "brace", "infill"):
        if models := dict.fromkeys(member.model for member in members if member.kind == kind):
            yield f"{kind.title()}s are {', or by section '.join(_MODELS[m] for m in models)}."
            if kind in _KINDS:
                yield _KINDS[kind]
    if frame.plans and any(m.kind == "column" and m.model == "trilinear" for m in members):
        yield "A column's hinges about its two axes do not weaken each other."
    if not frame.has_rigid_floors:
        yield "Beams are free to lengthen; a floor's movement is the mean of its joints'."
    elif not frame.plans:
        yield "Floors are rigid in their plane."
    if frame.has_fibers:
        yield _INTEGRATIONS[frame.integration]


def _storeys(frame: Frame) -> DataTable:
    def listed(sections: Sequence[Section | None]) -> str:
        names = [section.name for section in sections if section]
        return ", ".join(dict.fromkeys(names) if frame.plans else names)

    on_beams, basement = [0.0] * frame.storeys, [0.0] * len(frame.basement)
    for member in frame.skeleton.members:
        if member.load:
            on_beams[member.storey - 1] += member.load * (member.length + sum(member.rigid_ends))
    columns: Columns = {
        "Storey": frame.all_storeys,
        "Columns": [listed(row) for row in frame.columns],
        "Beams": [listed(row) for row in frame.beams],
        ("Gravity load", "force"): [*basement, *map(float, frame.floor_load())],
        ("On the beams", "force"): [*basement, *on_beams],
        ("On the leaning column", "force"): [*basement, *map(float, frame.leaning_load())],
    }
    return DataTable.of_columns("Members and loads", columns)


def sections_table(members: Iterable[Member], spatial: bool) -> DataTable:
    rows: list[Row] = []
    for section in dict.fromkeys(member.section for member in members):
        area, inertia = section.geometry()
        row: Row = {
            "Section": section.name,
            "Modulus (MPa)": section.modulus / 1000,
            "Area (m²)": area,
            "Gross inertia (m⁴)": inertia,
            "Inertia factor": section.inertia_factor,
        }
        if spatial:
            row["Weak inertia (m⁴)"], row["Torsion constant (m⁴)"] = _spatial(section)
        rows.append(row)
    return DataTable.of_rows("Sections", rows)


def _spatial(section: Section) -> tuple[float | None, float | None]:
    try:
        return section.turned().geometry()[1], section.torsion_constant() * section.torsion_factor
    except ModelError:  # A brace's section need not give them.
        return None, None


def _struts(members: Iterable[Member]) -> DataTable:
    rows: list[Row] = []
    for member in members:
        tension, compression = member.strength or (None, None)
        rows.append(
            {
                "Member": member.kind,
                "Storeys": member.storey,
                "Section": member.section.name,
                "Length (m)": member.length,
                "Area (m²)": member.area,
                ("Strength in tension", "force"): tension,
                ("In compression", "force"): compression,
            }
        )
    return DataTable.of_rows("Braces and infills", _merged(rows), "Each value is that of one bar.")


def _hinges(members: list[Member], spatial: bool) -> DataTable:
    rows: list[Row] = []
    weak = [(m.turned(), "weak axis, ") for m in members if spatial and m.kind == "column"]
    for member, axis in [*((member, "") for member in members), *weak]:
        sagging, hogging = (
            tuple(round(value, 9) for value in (b.crack_moment, b.yield_moment, b.yield_rotation))
            for b in backbones(member)
        )
        sides = (
            {"both": sagging} if sagging == hogging else {"sagging": sagging, "hogging": hogging}
        )
        # In 3D no two columns need bear one load, so each is named.
        name = f"column {member.place.split()[-1]}" if spatial and member.kind == "column" else ""
        rows += [
            {
                "Member": name or member.kind,
                "Storeys": member.storey,
                "Section": member.section.name,
                "Bending": axis + side,
                ("Axial load", "force"): round(member.axial, 6),
                ("Cracking moment", "moment"): cracking,
                ("Yield moment", "moment"): strength,
                ("Yield rotation", "ratio"): rotation,
            }
            for side, (cracking, strength, rotation) in sides.items()
        ]
    note = "The yield rotation is the member end's chord rotation."
    return DataTable.of_rows("Hinges", _merged(rows), note)


def _cores(sections: list[RCSection]) -> DataTable:
    rows: list[Row] = [
        {
            "Section": section.name,
            "fcc / fc": core.strength / section.fc,
            ("Strain at fcc", "ratio"): core.peak_strain,
            ("Crushing strain", "ratio"): core.crushing_strain,
        }
        for section, core in ((it, it.core_concrete()) for it in sections if it.hoops)
    ]
    return DataTable.of_rows("Confined cores", rows, "After Mander, Priestley and Park (1988).")


def _merged(rows: list[Row]) -> list[Row]:
    """One row for those that differ only in their storey."""
    alike: dict[tuple[tuple[Head, Cell], ...], set[Any]] = {}
    for row in rows:
        alike.setdefault(tuple((row | {"Storeys": None}).items()), set()).add(row["Storeys"])
    return [dict(row) | {"Storeys": _ranges(storeys)} for row, storeys in alike.items()]


def _ranges(storeys: set[int]) -> str:
    """Storeys as "1 to 3, 7": a dash would make a spreadsheet read a date."""
    runs = groupby(enumerate(sorted(storeys)), key=lambda pair: pair[1] - pair[0])
    spans = [[storey for _, storey in run] for _, run in runs]
    return ", ".join(f"{s[0]} to {s[-1]}" if len(s) > 1 else str(s[0]) for s in spans)
