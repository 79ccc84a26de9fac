"""The building, its undamped modes, and the project file as it was read."""

from collections.abc import Iterator

from ....results.base import Columns, DataTable
from ....results.display import Units
from ....results.document import Results
from ....results.inputs import BuildingInfo
from ....results.tables import modal as modal_tables
from ....results.tables.shaping import without
from ...numbers import measure
from ..blocks import Block, Heading, Listing, Paragraph

MOST_MODES = 12


def blocks(results: Results) -> Iterator[Block]:
    if building := results.building:
        if building.spans:
            spans = (measure(Units(results.units), span, "length") for span in building.spans)
            yield Paragraph(f"Bays, from the left: {', '.join(spans)}.")
        yield from _storey_tables(building)
        yield from (Paragraph(f"Read {reading}") for reading in building.readings)
    if results.periods:
        yield Heading("Modes of the bare building")
        yield _periods(results, results.periods)
        yield modal_tables.shapes(results, decimals=3, modes=3)
    if results.project_text:
        yield Heading("The project file")
        yield Listing(results.project_text.rstrip())


def _storey_tables(building: BuildingInfo) -> list[DataTable]:
    """Heights and masses join the building's own table of storeys, if it has one."""
    given: Columns = {
        "Storey": range(1, len(building.heights) + 1),
        ("Height", "length"): building.heights,
        ("Mass", "mass"): building.masses,
    }
    columns = DataTable.of_columns("", given).columns
    own = next((table for table in building.tables if table.columns[0] == columns[0]), None)
    columns += own.columns[1:] if own else []
    note = (
        f"Storey 1 is the lowest; its mass is that of the floor above it. {own.note if own else ''}"
    )
    merged = DataTable(title=own.title if own else "Storeys", columns=columns, note=note)
    return [merged, *(table for table in building.tables if table is not own)]


def _periods(results: Results, periods: list[float]) -> DataTable:
    shown = periods[:MOST_MODES]
    columns: Columns = {
        "Mode": range(1, len(shown) + 1),
        ("Period", "time"): shown,
        "Frequency (Hz)": [1 / period for period in shown],
    }
    sums = []
    for name, shares in modal_tables.mass_ratios(results).items():
        columns[f"Mass {name}".strip(), "ratio"] = [round(it, 4) for it in shares[: len(shown)]]
        sums.append(f"{100 * sum(shares[: len(shown)]):.1f} % {name}".strip())
    note = f"These {len(shown)} of {len(periods)} modes hold {', '.join(sums)}."
    note = note if len(shown) < len(periods) else ""
    return without(DataTable.of_columns("Periods and effective masses", columns, note))
