"""One page for each type of device, to send to its maker."""

from collections.abc import Iterator

import numpy as np

from .....analytics.layout import Damper
from ....results.base import DataTable, Kind, Row
from ....results.chart import HALF, Axis, Chart, Series
from ....results.design import DesignedDamper, DeviceType, LevelDemand
from ....results.display import Units
from ....results.document import Results
from ....results.pens import BLUE, DASHED, GREY, RED, TEAL, Pen
from ....results.tables.design import placing, storey_ranges
from ....results.tables.shaping import without
from ...numbers import measure, short
from ..blocks import Block, Facts, Figure, Paragraph, Sheet

MOST_PLACES = 8
"""More would not fit on the page, so only their storeys are given."""
REQUIRED = "Required"
_LIMITS: dict[str, tuple[str, Kind]] = {
    "relief_force": ("Its relief valve opens at", "force"),
    "relief_ratio": ("Share of C beyond that", "ratio"),
    "stroke_limit": ("End stop, each way", "displacement"),
    "failure_force": ("Taken to break at", "force"),
    "slack": ("Free play of its pins", "displacement"),
}


def blocks(results: Results) -> Iterator[Block]:
    if results.schedule:
        for number, device in enumerate(results.schedule.types, start=1):
            if device.levels:
                parts = [*_sheet(results, device, number), Paragraph(results.schedule.margins)]
                yield Sheet(f"Fluid viscous damper, type {device.name}", parts)


def _sheet(results: Results, device: DeviceType, number: int) -> Iterator[Block]:
    required = LevelDemand(
        level=REQUIRED,
        force=device.required_force or 0.0,
        stroke=device.required_stroke or 0.0,
        velocity=device.required_velocity or 0.0,
    )
    bounded = bool(results.design and results.design.bounds)
    units = Units.of(results)
    own = [damper for damper in results.dampers if damper.type == device.name]
    valved = any(damper.relief_force for damper in own)
    yield Facts([*_facts(device, units, bounded, valved), *_limits(own, units)])
    rows: list[Row] = [
        {
            "Level": demand.level,
            ("Velocity", "velocity"): demand.velocity,
            ("Force", "force"): demand.force,
            ("Stroke, each way", "displacement"): demand.stroke,
        }
        for demand in [*(device.levels or ()), required]
    ]
    note = (
        "A level's values are the suite's statistic, the largest over the bounds. The required "
        "force is at least what the strongest device allowed gives at the required velocity."
    )
    yield DataTable.of_rows("Demands on one device", rows, note)
    yield _places(own) if len(own) <= MOST_PLACES else None
    caption = "Force against velocity. A tested device must lie within the tolerance."
    yield Figure(f"law-{number}", caption, [_band(device, own, required)])


def _facts(
    device: DeviceType, units: Units, bounded: bool, valved: bool
) -> Iterator[tuple[str, str]]:
    yield "Quantity", str(device.quantity)
    yield "Storeys", storey_ranges(device.storeys, units.storey)
    yield "Law", f"F = C·|v|^{device.alpha:g}" + ", until its relief valve opens" * valved
    yield "C", units.text(device.c, "coefficient", device.alpha)
    stiffness = measure(units, device.stiffness, "stiffness", 4) if device.stiffness else "rigid"
    yield "Axial stiffness, without the brace", stiffness
    lower, upper = (short(100 * (factor - 1), 3) for factor in device.tolerance or (1, 1))
    allowed = f"{lower} % to +{upper} %" if lower != upper else "none stated"
    yield "Tolerance on C, from all causes", allowed + " (analysed at nominal only)" * (not bounded)
    capacities: list[tuple[str, float | None, Kind]] = [
        ("Force capacity", device.force_capacity, "force"),
        ("Stroke capacity", device.stroke_capacity, "displacement"),
    ]
    yield from ((name, measure(units, value, kind, 4)) for name, value, kind in capacities if value)
    energy = measure(units, device.energy, "energy")
    yield "Energy absorbed in the worst record", f"{energy} ({device.energy_record})"
    yield "Peak power in any record", f"{measure(units, device.power, 'energy')}/s"
    turning = f"at least ±{short(device.end_rotation, 2)}°" if device.end_rotation else ""
    yield "End rotation, in and out of plane", turning or "as the mounting's geometry gives"


def _limits(own: list[DesignedDamper], units: Units) -> Iterator[tuple[str, str]]:
    """Where the places of one type differ, each value is given."""
    for name, (title, kind) in _LIMITS.items():
        if values := sorted({value for damper in own if (value := getattr(damper, name))}):
            yield title, ", ".join(measure(units, value, kind, 4) for value in values)


def _places(own: list[DesignedDamper]) -> DataTable:
    rows: list[Row] = [
        {
            **placing(damper, own),
            "Bays": ", ".join(map(str, damper.bays)) or None,
            "Count": damper.count,
            "Brace": damper.brace,
            ("Angle", "angle"): damper.angle,
        }
        for damper in own
    ]
    return without(DataTable.of_rows("Places", rows))


def _band(device: DeviceType, own: list[DesignedDamper], required: LevelDemand) -> Chart:
    velocity = required.velocity * np.linspace(0, 1, 41) ** 2
    valve = own[0].model_dump(include={"relief_force", "relief_ratio"}) if own else {}
    law = Damper(storey=1, c=device.c, alpha=device.alpha, **valve)
    nominal = np.array([law.force_at(each) for each in velocity.tolist()])
    series = [Series(velocity.tolist(), nominal.tolist(), Pen(BLUE), "Nominal")]
    series += [
        Series(velocity.tolist(), (factor * nominal).tolist(), Pen(colour, 1, DASHED), name)
        for name, colour, factor in zip(
            ("Lower bound", "Upper bound"), (GREY, TEAL), device.tolerance or (), strict=False
        )
        if factor != 1
    ]
    series.append(Series([required.velocity], [required.force], Pen(RED, 0, marker="o"), REQUIRED))
    return Chart(Axis("Velocity", "velocity"), Axis("Force", "force"), series, width=HALF + 80)
