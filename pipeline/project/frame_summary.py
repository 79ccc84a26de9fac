"""A frame as the results and the report state it."""

from collections.abc import Sequence
from itertools import groupby
from typing import Any

from ...models.frame import Frame, RCSection, Section
from ...models.frame.backbone import backbones
from ...models.frame.member import Member
from ...models.frame.placement import upper_line
from ..results.base import Column, DataTable, Kind
from ..results.inputs import BuildingInfo

_MODELS = {
    "elastic": "elastic",
    "trilinear": "elastic between trilinear end hinges, with peak-oriented reloading and "
    "Takeda-type unloading; a hinge's strength does not follow its axial force",
    "fiber": "force-based fiber members",
}
_INTEGRATIONS = {
    "hinge": "Fiber members yield only in their end regions, and are elastic between them.",
    "distributed": "Fiber members are integrated at five Lobatto points.",
}


def describe_frame(frame: Frame) -> BuildingInfo:
    members = frame.members()
    sections = list(dict.fromkeys(member.section for member in members))
    fibered = dict.fromkeys(member.section for member in members if member.model == "fiber")
    tables = [
        _storeys(frame),
        _sections(sections),
        _hinges([member for member in members if member.model == "trilinear"]),
        _cores([section for section in fibered if isinstance(section, RCSection)]),
    ]
    assumptions = [
        f"A frame on {frame.base} bases, with no shear deformation, shear failure or buckling "
        "of members.",
        "Joints are rigid over the depth of the members that meet there."
        if frame.rigid_joints
        else "Members run, and hinge, from centre to centre of their joints.",
        f"Columns are {_MODELS[frame.column_model]}. Beams are {_MODELS[frame.beam_model]}.",
        "Floors are rigid in their plane."
        if frame.has_rigid_floors
        else "Beams are free to lengthen; a floor's movement is the mean of its joints'.",
    ]
    if fibered:
        assumptions.append(_INTEGRATIONS[frame.integration])
    return BuildingInfo(
        type="frame",
        heights=list(frame.heights),
        masses=list(frame.masses),
        spans=list(frame.bays),
        braces_rise_right=[upper_line(frame, bay) > bay for bay in range(len(frame.bays))],
        tables=[table for table in tables if table.columns[0].values],
        assumptions=assumptions,
    )


def _table(
    title: str, heads: dict[str, Kind], rows: Sequence[Sequence[Any]], note: str = ""
) -> DataTable:
    columns = [
        Column(title=head, kind=kind, values=[row[index] for row in rows])
        for index, (head, kind) in enumerate(heads.items())
    ]
    return DataTable(title=title, columns=columns, note=note)


def _storeys(frame: Frame) -> DataTable:
    heads: dict[str, Kind] = {
        "Storey": "number",
        "Columns": "number",
        "Beams": "number",
        "Gravity load": "force",
        "On the beams": "force",
        "On the leaning column": "force",
    }
    names = [
        [", ".join(s.name for s in row) for row in grid] for grid in (frame.columns, frame.beams)
    ]
    loads = frame.floor_load(), frame.beam_load() * sum(frame.bays), frame.leaning_load()
    storeys = range(1, frame.storeys + 1)
    rows = list(zip(storeys, *names, *(load.tolist() for load in loads), strict=True))
    return _table("Members and loads", heads, rows)


def _sections(sections: list[Section]) -> DataTable:
    heads: dict[str, Kind] = {
        "Section": "number",
        "Modulus (MPa)": "number",
        "Area (m²)": "number",
        "Gross inertia (m⁴)": "number",
        "Inertia factor": "number",
    }
    rows = [(s.name, s.modulus / 1000, *s.geometry(), s.inertia_factor) for s in sections]
    return _table("Sections", heads, rows)


def _hinges(members: list[Member]) -> DataTable:
    heads: dict[str, Kind] = {
        "Member": "number",
        "Storeys": "number",
        "Section": "number",
        "Bending": "number",
        "Axial load": "force",
        "Cracking moment": "moment",
        "Yield moment": "moment",
        "Yield rotation": "ratio",
    }
    storeys_alike: dict[tuple[Any, ...], set[int]] = {}
    for member in members:
        sagging, hogging = (
            tuple(round(value, 9) for value in (b.crack_moment, b.yield_moment, b.yield_rotation))
            for b in backbones(member)
        )
        sides = (
            {"both": sagging} if sagging == hogging else {"sagging": sagging, "hogging": hogging}
        )
        for side, points in sides.items():
            hinge = member.kind, member.section.name, side, round(member.axial, 6), *points
            storeys_alike.setdefault(hinge, set()).add(member.storey)
    rows = [(kind, _ranges(storeys), *rest) for (kind, *rest), storeys in storeys_alike.items()]
    return _table("Hinges", heads, rows, "The yield rotation is the member end's chord rotation.")


def _cores(sections: list[RCSection]) -> DataTable:
    heads: dict[str, Kind] = {
        "Section": "number",
        "fcc / fc": "number",
        "Strain at fcc": "ratio",
        "Crushing strain": "ratio",
    }
    cores = [(section, section.core_concrete()) for section in sections if section.hoops]
    rows = [(s.name, c.strength / s.fc, c.peak_strain, c.crushing_strain) for s, c in cores]
    return _table("Confined cores", heads, rows, "After Mander, Priestley and Park (1988).")


def _ranges(storeys: set[int]) -> str:
    """Storeys as "1 to 3, 7": a dash would make a spreadsheet read a date."""
    runs = groupby(enumerate(sorted(storeys)), key=lambda pair: pair[1] - pair[0])
    spans = [[storey for _, storey in run] for _, run in runs]
    return ", ".join(f"{s[0]} to {s[-1]}" if len(s) > 1 else str(s[0]) for s in spans)
