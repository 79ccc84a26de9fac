"""The method's working, and the dampers that it gives."""

from collections.abc import Iterator

from ....results.base import DataTable, Row
from ....results.design import Design
from ....results.display import Units
from ....results.document import Results
from ....results.tables import design as design_tables
from ...numbers import measure
from ..blocks import Block, Bullets, Facts, Heading, Paragraph, Working


def blocks(results: Results) -> Iterator[Block]:
    design, units = results.design, Units(results.units)
    if design is None:
        return
    yield Paragraph(f"{design.title.rstrip('.')}.")
    yield Bullets(design.notes, symbols=True) if design.notes else None
    rounded = any(damper.c != damper.c_sized for damper in design.dampers)
    yield design_tables.damping(results)
    yield Working(design.steps) if design.steps else None
    if pairs := list(_other_figures(results, design, units)):
        yield Heading("Other figures of the sizing" + ", after rounding" * rounded)
        yield Facts(pairs)
    yield from design.tables
    yield design_tables.dampers(results)
    if rounded:
        rows: list[Row] = [
            {
                **design_tables.placing(damper, design.dampers),
                "Type": damper.type,
                "C as sized": damper.c_sized * units.scale("coefficient", damper.alpha),
                "C as built": damper.c * units.scale("coefficient", damper.alpha),
                "Unit": f"{units.label('force')}/({units.label('velocity')})^α",
                "Ratio": damper.c / damper.c_sized if damper.c_sized else None,
            }
            for damper in design.dampers
        ]
        note = "Every analysis uses the devices as built."
        yield DataTable.of_rows("Rounding to the schedule", rows, note)
    if design.bounds:
        factors = " and ".join(f"{factor:.4g} ({name})" for name, factor in design.bounds.items())
        yield Paragraph(f"The bounds on the dampers' properties multiply every C by {factors}.")


def _other_figures(results: Results, design: Design, units: Units) -> Iterator[tuple[str, str]]:
    for along, own in design_tables.by_direction(design).items():
        where = f", along {along}" * bool(along)
        if own.target_eta is not None:
            yield f"Target reduction of the response, η{where}", f"{own.target_eta:.3f}"
        if own.added_damping is not None and own.added_damping_nonlinear is not None:
            linear = measure(units, own.added_damping, "ratio")
            yield f"Damping that the equivalent linear dampers add{where}", linear
    if results.redundancy and results.redundancy.added_damping:
        added = measure(units, results.redundancy.added_damping, "ratio")
        yield "Damping added at the safety limit, on the secant stiffness there", added
