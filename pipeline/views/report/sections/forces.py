"""What must be strengthened: the members, the supports, and what carries the devices."""

from collections.abc import Iterator, Sequence

from ....results.base import DataTable, Row
from ....results.chart import HALF
from ....results.display import Units
from ....results.document import Results
from ....results.forces import Forces, MemberForces
from ....results.overloads import lifted_supports, overloaded_members, overloaded_supports
from ....results.tables.forces import RATIOS, basis, device_place, member_basis, ratio
from ....results.tables.shaping import without
from ...numbers import counted, measure
from ..blocks import Block, Figure, Paragraph
from ..drawing.elevation import elevation, fitting_height
from ..drawing.scene import Plane, scene_of

WORST, MOST_SUPPORTS, MOST_DEVICES, MOST_ELEVATIONS = 10, 16, 8, 4
IN_FULL = "The workbook has them all."


def members(results: Results) -> Iterator[Block]:
    forces = results.forces
    if not (forces and forces.members):
        geometry = results.building and results.building.geometry
        if results.runs and results.design and not (geometry and geometry.bars):
            yield Paragraph(
                "This model has no members, so it cannot say what the dampers do to columns, "
                "beams and foundations. Take the devices' forces to a model of the frame."
            )
        return
    checked = [member for member in forces.members if member.usage]
    if checked:
        yield Paragraph(_tally(checked) + f" {member_basis(forces)}")
        yield _on_elevations(results, checked)
        yield _worst(checked)
    else:
        yield Paragraph("The members were not checked; [checks] members = true does that.")
        yield _most_raised(forces, Units.of(results))
    yield _together(forces.members, bool(checked))


def _tally(checked: Sequence[MemberForces]) -> str:
    over = sum(member.usage.worst > 1 for member in checked if member.usage)
    text = f"{over or 'None'} of {counted(len(checked), 'member')} exceed a capacity"
    before = [member.bare.usage for member in checked if member.bare and member.bare.usage]
    if before:
        text += f", against {sum(usage.worst > 1 for usage in before) or 'none'} without dampers"
    missing = sum(member.usage.missing for member in checked if member.usage)
    return f"{text}." + f" A capacity is missing for {missing}." * bool(missing)


def _on_elevations(results: Results, checked: Sequence[MemberForces]) -> Figure | None:
    if results.building is None:
        return None
    units, scene = Units.of(results), scene_of(results.building, results.dampers)

    def worst(plane: Plane) -> float:
        own = (each.usage for each in checked if plane.holds(each.at, each.towards))
        return max((usage.worst for usage in own if usage), default=0)

    caption = "Each member's largest demand over capacity."
    if not scene.floors:
        size = 2 * HALF, fitting_height(scene, 330) + 30
        return Figure("usage", caption, [elevation(scene, units, size=size, checked=checked)])
    planes = sorted(scene.planes(), key=worst, reverse=True)
    panels = [
        elevation(scene, units, plane, plane.name(units), checked=checked)
        for plane in sorted(planes[:MOST_ELEVATIONS])
    ]
    caption += f" These are the worst {len(panels)} of {len(planes)} lines." * (
        len(planes) > len(panels)
    )
    return Figure("usage", caption, panels) if panels else None


def _worst(checked: Sequence[MemberForces]) -> DataTable:
    def row(member: MemberForces) -> Row:
        ratios = {title: ratio(member.usage, name) for name, title in RATIOS.items()}
        bare = member.bare and member.bare.usage
        return {
            "Member": _name(member),
            "Section": member.section,
            **{title: round(r, 2) if isinstance(r, float) else r for title, r in ratios.items()},
            "Largest without dampers": bare and round(bare.worst, 2),
            "Result": _outcome(member),
        }

    worst = sorted(checked, key=lambda member: -member.usage.worst if member.usage else 0)[:WORST]
    title = "The worst members, by demand over capacity"
    note = f"{IN_FULL} The appendix on capacities says how they are found."
    return without(DataTable.of_rows(title, [*map(row, worst)], note))


def _outcome(member: MemberForces) -> str:
    usage = member.usage
    return "fails" if usage and usage.worst > 1 else "missing" if usage and usage.missing else "met"


def _name(member: MemberForces) -> str:
    return f"{member.kind.capitalize()}, {member.place}"


def _most_raised(forces: Forces, units: Units) -> Block:
    raised = overloaded_members(forces)
    if not raised:
        compared = any(member.bare for member in forces.members)
        return Paragraph("The dampers load none over a tenth more.") if compared else None
    rows: list[Row] = [
        {
            "Member": _name(member),
            "Section": member.section,
            "Action": action,
            "Bare": measure(units, bare, "moment" if action == "moment" else "force"),
            "Damped": measure(units, damped, "moment" if action == "moment" else "force"),
        }
        for member, action, bare, damped, _ in raised[:WORST]
    ]
    title = "The members that the dampers load most above the bare building"
    note = f"{len(raised)} rise by over a tenth. With gravity. {basis(forces)} {IN_FULL}"
    return DataTable.of_rows(title, rows, note)


def _together(members: Sequence[MemberForces], checked: bool) -> DataTable | None:
    def severity(member: MemberForces) -> float:
        used = member.usage and member.usage.interaction
        return (used or 0.0) if checked else member.axial[1] - member.axial[0]

    rows: list[Row] = [
        {
            "Member": _name(member),
            ("Gravity", "force"): member.gravity,
            ("Least axial", "force"): member.axial[0],
            ("Greatest axial", "force"): member.axial[1],
            ("Peak moment", "moment"): member.moment,
            ("Together: axial", "force"): member.together["governing"].axial,
            ("Together: moment", "moment"): member.together["governing"].moment,
            ("Together: weak", "moment"): member.together["governing"].moment_weak,
        }
        for member in sorted(members, key=severity, reverse=True)
        if member.together
    ]
    title = "Axial force and moment in the most loaded columns"
    note = (
        "Compression is positive. The peaks come at different times; the last columns are "
        "the one instant, in any run, at which the two together are worst."
    )
    return without(DataTable.of_rows(title, rows[: WORST // 2], note)) if rows else None


def supports(results: Results) -> Iterator[Block]:
    forces = results.forces
    if not (forces and forces.supports):
        return
    lifted, raised = lifted_supports(forces), overloaded_supports(forces)
    text = "No support lifts."
    if lifted:
        most = measure(Units.of(results), lifted[0].uplift, "force")
        text = (
            f"There is uplift at {counted(len(lifted), 'support')}, up to {most} at "
            f"{lifted[0].place}. The model holds them down, and so must the foundations."
        )
    text += f" The dampers load {len(raised)} over a tenth more than before." * bool(raised)
    yield Paragraph(f"{text} Foundations are not checked.")
    order = [*lifted, *(each.item for each in raised), *forces.supports]
    shown = set(list(dict.fromkeys(map(id, order)))[:MOST_SUPPORTS])
    rows: list[Row] = [
        {
            "Support": each.place,
            ("Gravity", "force"): each.gravity,
            ("Least vertical", "force"): each.vertical[0],
            ("Least, bare", "force"): each.bare and each.bare.vertical[0],
            ("Greatest vertical", "force"): each.vertical[1],
            ("Greatest, bare", "force"): each.bare and each.bare.vertical[1],
            ("Shear", "force"): each.shear,
            ("Shear, bare", "force"): each.bare and each.bare.shear,
            ("Moment", "moment"): each.moment,
            ("Moment, bare", "moment"): each.bare and each.bare.moment,
        }
        for each in forces.supports
        if id(each) in shown
    ]
    note = f"With gravity; a negative vertical reaction is uplift. {basis(forces)}"
    if len(shown) < len(forces.supports):
        note += f" These are the {len(shown)} most affected. {IN_FULL}"
    yield without(DataTable.of_rows("Reactions", rows, note))


def connections(results: Results) -> Iterator[Block]:
    forces = results.forces
    if not (forces and forces.devices and results.design):
        return
    shown = sorted(forces.devices, key=lambda device: -device.collector)[:MOST_DEVICES]
    rows: list[Row] = [
        {
            **device_place(device, results.dampers),
            ("Each brace", "force"): device.brace,
            ("Connection, horizontal", "force"): max(it.horizontal for it in device.connections),
            ("Connection, vertical", "force"): max(it.vertical for it in device.connections),
            ("Collector", "force"): device.collector,
        }
        for device in forces.devices
        if device in shown
    ]
    note = (
        "Either way, on the most loaded connection, and without the schedule's margins. The "
        f"collector force is what the floor must bring to the bay. {basis(forces)}"
    )
    if len(shown) < len(forces.devices):
        note += f" These are the largest {len(shown)}. {IN_FULL}"
    yield without(DataTable.of_rows("Forces from one device", rows, note))


def capacities(results: Results) -> Iterator[Block]:
    if results.forces and results.forces.rules:
        yield Paragraph(
            "A capacity that a section states is used as it is. The others are derived. “Confirmed”"
            " means that a public implementation agrees, not that the standard was at hand; the "
            "rest are defaults, and no statement of compliance."
        )
        yield from map(Paragraph, results.forces.rules)
