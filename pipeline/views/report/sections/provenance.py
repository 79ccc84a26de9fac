"""What made these results, so that they can be made again."""

from collections.abc import Iterator

from ....results.base import DataTable, Row
from ....results.document import Results
from ..blocks import Block, Facts

ENGINES = {
    "opensees": "OpenSees",
    "fast": "Dashpot's fast engine, not OpenSees",
    "screened": "Dashpot's fast engine, and OpenSees for the runs that govern",
}
UNITS = {"si": "SI", "us": "US customary"}
SETTING_UNITS = {"step": " s", "free_vibration": " s"}


def blocks(results: Results) -> Iterator[Block]:
    provenance = results.provenance
    pairs = [
        ("Command", f"dashpot {results.command}"),
        ("Dashpot", f"{provenance.dashpot}, results format {results.format}"),
        ("OpenSeesPy", provenance.opensees or "not installed"),
        ("Time histories", ENGINES.get(provenance.engine or "", "none")),
        ("Units shown", UNITS[results.units]),
    ]
    for name, value in provenance.settings.items():
        text = f"{value:g}{SETTING_UNITS.get(name, '')}" if type(value) is float else str(value)
        pairs.append((name.replace("_", " ").capitalize(), text))
    yield Facts(pairs)
    if provenance.inputs:
        rows: list[Row] = [{"Input": name, "SHA-256": it} for name, it in provenance.inputs.items()]
        note = (
            "Of the project file's text, the building as modelled, each file that was read, "
            "and each record's samples."
        )
        yield DataTable.of_rows("Fingerprints of the inputs", rows, note)
