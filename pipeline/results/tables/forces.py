"""Tables of the forces in members, supports and the devices' connections."""

from collections.abc import Sequence

from ..base import DataTable, Row
from ..contents import Contents
from ..design import DesignedDamper
from ..forces import DeviceForces, Forces, MemberValues, SupportValues, Usage
from .design import placing
from .shaping import without

RATIOS = {"rotation": "Rotation", "shear": "Shear", "interaction": "Axial with bending"}


def basis(forces: Forces) -> str:
    return f"The suite's statistic, the worst over the bounds, at {_named(forces.levels)}."


def member_basis(forces: Forces) -> str:
    if forces.checked in ([], forces.levels):
        return basis(forces)
    return f"{basis(forces)} Demand over capacity is at {_named(forces.checked)} alone."


def _named(levels: Sequence[str]) -> str:
    return f"the {', '.join(levels)} level{'s' * (len(levels) > 1)}"


def ratio(usage: Usage | None, name: str) -> float | str | None:
    return usage and ("missing" if (found := getattr(usage, name)) is None else found)


def _beside_bare(damped: Row, bare: Row) -> Row:
    both: Row = {}
    for head, value in damped.items():
        twin = f"{head}, bare" if isinstance(head, str) else (f"{head[0]}, bare", head[1])
        both |= {head: value, twin: bare.get(head)}
    return both


def _by_axis(values: MemberValues | SupportValues, first: str, second: str) -> Row:
    shear, moment = values.shear_by_axis, values.moment_by_axis
    return {
        (f"Shear {first}", "force"): shear and shear[0],
        (f"Shear {second}", "force"): shear and shear[1],
        (f"Moment {first}", "moment"): moment and moment[0],
        (f"Moment {second}", "moment"): moment and moment[1],
    }


def _of_member(values: MemberValues) -> Row:
    return {
        ("Least axial", "force"): values.axial[0],
        ("Greatest axial", "force"): values.axial[1],
        ("Shear", "force"): values.shear,
        ("Moment", "moment"): values.moment,
        "Plastic rotation (rad)": values.rotation,
        **{f"{title} D/C": ratio(values.usage, name) for name, title in RATIOS.items()},
    }


def _of_support(values: SupportValues) -> Row:
    return {
        ("Least vertical", "force"): values.vertical[0],
        ("Greatest vertical", "force"): values.vertical[1],
        ("Shear", "force"): values.shear,
        ("Moment", "moment"): values.moment,
    }


def members(results: Contents) -> DataTable | None:
    if not (results.forces and results.forces.members):
        return None
    rows: list[Row] = [
        {
            "Kind": member.kind,
            "Place": member.place,
            "Section": member.section,
            ("Gravity", "force"): member.gravity,
            **_beside_bare(_of_member(member), _of_member(member.bare) if member.bare else {}),
            **_by_axis(member, "strong", "weak"),
        }
        for member in results.forces.members
    ]
    note = f"With gravity; compression is positive. {member_basis(results.forces)}"
    return without(DataTable.of_rows("Member forces", rows, note))


def together(results: Contents) -> DataTable | None:
    rows: list[Row] = [
        {
            "Kind": member.kind,
            "Place": member.place,
            "Instant": instant.replace("_", " "),
            ("Axial", "force"): acting.axial,
            ("Moment", "moment"): acting.moment,
            ("Weak moment", "moment"): acting.moment_weak,
        }
        for member in (results.forces.members if results.forces else ())
        for instant, acting in (member.together or {}).items()
    ]
    title = "Axial force and moment that act together"
    note = "Each row is one instant of the worst run for it. Compression is positive."
    return without(DataTable.of_rows(title, rows, note)) if rows else None


def supports(results: Contents) -> DataTable | None:
    if not (results.forces and results.forces.supports):
        return None
    rows: list[Row] = [
        {
            "Support": support.place,
            ("x", "length"): support.at[0],
            ("y", "length"): support.at[1] if support.shear_by_axis else None,
            ("Gravity", "force"): support.gravity,
            ("Uplift", "force"): support.uplift or None,
            **_beside_bare(_of_support(support), _of_support(support.bare) if support.bare else {}),
            **_by_axis(support, "along x", "along y"),
        }
        for support in results.forces.supports
    ]
    note = f"With gravity; compression is positive. {basis(results.forces)}"
    return without(DataTable.of_rows("Support reactions", rows, note))


def device_place(device: DeviceForces, dampers: Sequence[DesignedDamper]) -> Row:
    """The cells that tell which device a row is about."""
    damper = dampers[device.damper]
    return {**placing(damper, dampers), "Bay": device.bay, "Type": damper.type}


def connections(results: Contents) -> DataTable | None:
    if not (results.forces and results.forces.devices and results.design):
        return None
    rows: list[Row] = [
        {
            **device_place(device, results.dampers),
            ("Brace", "force"): device.brace,
            ("Collector", "force"): device.collector,
            "Connection": connection.place,
            ("Horizontal", "force"): connection.horizontal,
            ("Vertical", "force"): connection.vertical,
        }
        for device in results.forces.devices
        for connection in device.connections
    ]
    note = f"Either way, and without the schedule's margins. {basis(results.forces)}"
    return without(DataTable.of_rows("Forces on the devices' braces and connections", rows, note))
