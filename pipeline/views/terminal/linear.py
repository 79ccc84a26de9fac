"""The linear methods: estimates, modes and studies."""

from collections.abc import Iterator

from ...results.base import Columns, DataTable
from ...results.display import Units
from ...results.document import Results
from ...results.estimates import QUANTITIES, Estimate
from ...results.runs import Summary
from ...results.tables import estimates as estimate_tables, modal as modal_tables
from ...results.tables.shaping import first_rows, largest, stacked, without
from .screen import Asked, Item, Say

MODES_SHOWN = 10


def estimates(results: Results) -> Iterator[Item]:
    errors = {
        along: _errors(methods, simulation, Units(results.units))
        for along, (methods, simulation) in estimate_tables.by_direction(results).items()
        if simulation
    }
    table = stacked(errors) or estimate_tables.comparison(results)
    yield table and Asked(table)
    yield from (Asked(Say(note, "dim")) for note in estimate_tables.notes(results))


def _errors(methods: list[Estimate], simulation: Summary, units: Units) -> DataTable:
    def error(method: Estimate, name: str) -> str | None:
        return estimate_tables.per_cent(found.peak) if (found := method.errors.get(name)) else None

    names = [estimate_tables.SIMULATION, *(method.title for method in methods)]
    columns: Columns = {"Hand methods' errors": names}
    for name, (title, kind) in QUANTITIES.items():
        if (peak := largest(getattr(simulation, name))) is not None:
            columns[title] = [units.text(peak, kind), *(error(method, name) for method in methods)]
    worst = [next(iter(estimate_tables.shortfalls(method).values()), None) for method in methods]
    columns["Falls short"] = ["", *(f"up to {value} %" if value else "no" for value in worst)]
    return DataTable.of_columns("", columns)


def modes(results: Results) -> Iterator[Item]:
    if table := modal_tables.modes(results):
        wide = ["Undamped ω", "Motion"] if results.mass_ratios_by_direction else []
        yield first_rows(without(table, wide), MODES_SHOWN)
        yield Say(results.sweep.basis, "dim") if results.sweep else None
        yield modal_tables.shapes(results, decimals=4, modes=3)
        yield modal_tables.oscillators(results)
        yield modal_tables.lever_arms(results)
        yield modal_tables.snap_back(results)


def study(results: Results) -> Iterator[Item]:
    if results.study:
        yield from (results.study.summary, "", *results.study.findings)
