"""The tables that are saved as CSV and offered as pandas frames."""

from collections.abc import Callable

from . import (
    design_tables,
    estimate_tables,
    modal_tables,
    pushover_tables,
    record_tables,
    run_tables,
    tuning_tables,
)
from .base import DataTable
from .document import Results

TABLES: dict[str, Callable[[Results], DataTable | None]] = {
    "schedule": design_tables.schedule,
    "dampers": design_tables.dampers,
    "predictions": design_tables.predictions,
    "estimates": estimate_tables.comparison,
    "estimates-by-storey": estimate_tables.by_storey,
    "modes": modal_tables.modes,
    "mode-shapes": modal_tables.shapes,
    "oscillators": modal_tables.oscillators,
    "lever-arms": modal_tables.lever_arms,
    "sweep": modal_tables.sweep,
    "snap-back": modal_tables.snap_back,
    "study": lambda results: results.study.table if results.study else None,
    "records": record_tables.records,
    "spectra": record_tables.spectra,
    "pushover": pushover_tables.curve,
    "pushover-points": pushover_tables.points,
    "sri": pushover_tables.indicators,
    "drift-profiles": pushover_tables.profiles,
    "tuning": tuning_tables.comparison,
    "tuning-by-storey": tuning_tables.by_storey,
    "tuning-margins": tuning_tables.margins,
    "tuning-history": tuning_tables.history,
    "checks": run_tables.checks,
    "summary": run_tables.summary,
    "storeys": run_tables.storeys,
    "runs": run_tables.runs,
    "peaks": run_tables.peaks,
    "members": run_tables.members,
    "column-forces": run_tables.column_forces,
}


def data_tables(results: Results) -> dict[str, DataTable]:
    """Those that these results can fill."""
    tables = {name: make(results) for name, make in TABLES.items()}
    return {name: table for name, table in tables.items() if table is not None}
