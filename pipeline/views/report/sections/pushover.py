"""The pushover: capacity curves, the capacity and demand spectra, and the working."""

from collections.abc import Iterator

from ....results.base import Columns, DataTable
from ....results.display import Units
from ....results.document import Results
from ....results.pushover import N2Target, Pushover
from ....results.tables import pushover as pushover_tables
from ....results.tables.pushover import Push, weaker_pushes
from ...numbers import measure
from ..blocks import Block, Facts, Figure, Heading, Paragraph, Working
from ..capacity import capacity_curves, capacity_spectrum
from ..drawing.scene import scene_of
from .members import hinge_sketches

ENGINES = {"opensees": "in OpenSees", "fast": "by Dashpot's fast engine, not in OpenSees"}


def blocks(results: Results) -> Iterator[Block]:
    yield pushover_tables.by_direction(results)
    for name, push in weaker_pushes(results).items():
        yield Heading(f"Along {name}, the weaker sense") if name else None
        yield from _one_push(results, push)


def _one_push(results: Results, push: Push) -> Iterator[Block]:
    pushover, building, units = push.pushover, results.building, Units(results.units)
    yield Paragraph(
        f"The bare building was pushed {ENGINES[pushover.engine]}, under "
        f"the “{pushover.pattern}” load pattern. The safety limit is where a storey first reaches "
        "the safety drift."
    )
    yield pushover_tables.points(push)
    yield _at_the_limit(pushover)
    if results.command == "size" and building and scene_of(building).schematic:
        # Charts would take longer than the sizing.
        yield Paragraph("The reports of “dashpot pushover” and “dashpot verify” draw the curves.")
    else:
        yield capacity_curves(pushover)
        yield capacity_spectrum(pushover, push.redundancy)
    if pushover.members and building:
        panels = hinge_sketches({"": scene_of(building).with_hinges(pushover.members)}, units)
        yield Figure("pushover-hinges", "The state of each member end at the safety limit.", panels)
    yield Working(pushover.steps) if pushover.steps else None
    if pushover.n2:
        yield Heading("N2 target displacement (EN 1998-1, Annex B)")
        yield _n2(pushover.n2, units)


def _at_the_limit(pushover: Pushover) -> DataTable:
    columns: Columns = {
        "Storey": range(1, len(pushover.floor_forces) + 1),
        ("Share of load", "ratio"): pushover.floor_forces,
        ("Drift", "ratio"): pushover.limit_drift_ratio,
        ("Shear", "force"): pushover.limit_storey_shear,
    }
    return DataTable.of_columns("Storeys at the safety limit", columns)


def _n2(target: N2Target, units: Units) -> Facts:
    drift = (
        measure(units, target.drift_ratio, "ratio") if target.drift_ratio else "beyond the curve"
    )
    return Facts(
        [
            ("Transformation factor Γ", measure(units, target.participation, "number")),
            ("Yield acceleration F_y*/m*", measure(units, target.yield_point.sa, "acceleration")),
            ("Yield displacement d_y*", measure(units, target.yield_point.sd, "displacement")),
            ("Period T*", measure(units, target.period, "time")),
            ("Strength ratio q_u", measure(units, target.strength_ratio, "number")),
            ("Target displacement d_t*", measure(units, target.sd, "displacement")),
            ("At the roof, Γ·d_t*", measure(units, target.roof_displacement, "displacement")),
            ("Largest storey drift there", drift),
        ]
    )
