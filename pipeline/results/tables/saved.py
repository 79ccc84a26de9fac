"""The tables that are saved: as CSV, which are the pandas frames too, and in the workbook."""

from collections.abc import Callable

from ..base import DataTable
from ..contents import Contents
from . import design, directions, estimates, forces, ida, modal, pushover, records, runs, tuning
from .shaping import without

_Tables = dict[str, Callable[[Contents], DataTable | None]]

_DAMPERS: _Tables = {"dampers": design.dampers, "damping": design.damping}
_SIZING: _Tables = {
    "schedule": design.schedule,
    "estimates": estimates.comparison,
    "estimates-by-storey": estimates.by_storey,
}
_MODES: _Tables = {
    "modes": modal.modes,
    "mode-shapes": modal.shapes,
    "oscillators": modal.oscillators,
    "lever-arms": modal.lever_arms,
    "sweep": modal.sweep,
    "snap-back": modal.snap_back,
}
_PUSHOVER: _Tables = {
    "pushover": pushover.each_way(pushover.curve),
    "pushover-points": pushover.each_way(pushover.points),
}
_RECORDS: _Tables = {"records": records.records}
_RUNS: _Tables = {
    "predictions": design.predictions,
    "sri": pushover.each_way(pushover.indicators),
    "drift-profiles": pushover.each_way(pushover.profiles),
    "checks": runs.checks,
    "summary": runs.summary,
    "storeys": runs.storeys,
    "directions": directions.response,
    "directions-by-storey": directions.storeys,
    "runs": runs.runs,
    "peaks": runs.peaks,
    "members": runs.members,
    "column-forces": runs.column_forces,
    "member-forces": forces.members,
    "acting-together": forces.together,
    "supports": forces.supports,
    "connections": forces.connections,
}
_TUNING: _Tables = {
    "tuning": tuning.comparison,
    "tuning-by-storey": tuning.by_storey,
    "tuning-margins": tuning.margins,
    "tuning-trade": tuning.trade,
    "tuning-history": tuning.history,
}
_IDA: _Tables = {
    "fragilities": ida.fragilities,
    "collapse-margins": ida.margins,
    "collapse-by-record": ida.records,
    "ida-runs": ida.runs,
    "ida-fractiles": ida.fractiles,
}
_VERIFY = _SIZING | _DAMPERS | _RECORDS | _PUSHOVER | _RUNS

BY_COMMAND: dict[str, _Tables] = {
    "size": _SIZING | _DAMPERS | _PUSHOVER,
    "modes": _DAMPERS | _MODES | _PUSHOVER,
    "pushover": _PUSHOVER,
    "verify": _VERIFY,
    "tune": _VERIFY | _TUNING,
    "ida": _DAMPERS | _RECORDS | _IDA,
    "export": _DAMPERS,
    "study": _RECORDS | {"study": lambda results: results.study and results.study.table},
    "records info": _RECORDS,
    "records generate": _RECORDS,
    "records match": _RECORDS | {"matching": records.matches},
    "records spectrum": _RECORDS | {"spectra": records.spectra},
}
"""What each command can write, so that a file in the way is found before the analysis."""


def data_tables(results: Contents) -> dict[str, DataTable]:
    """Those that these results can fill."""
    tables = {name: make(results) for name, make in BY_COMMAND.get(results.command, {}).items()}
    return {name: table for name, table in tables.items() if table is not None}


def sheets(results: Contents) -> dict[str, DataTable]:
    """Of the workbook. It goes to a maker, so each type has one set of numbers."""
    places = without(DataTable.of_rows("Where the devices stand", design.places(results)))
    tables = {
        "schedule": design.schedule(results),
        "dampers": places if results.dampers else None,
        "levels": design.demands_by_level(results),
        "connections": forces.connections(results),
        "supports": forces.supports(results),
        "members": forces.members(results),
        "together": forces.together(results),
    }
    return {name: table for name, table in tables.items() if table is not None}
