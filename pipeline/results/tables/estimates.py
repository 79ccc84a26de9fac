"""Tables of the closed-form estimates."""

import math
from typing import NamedTuple

from ..base import DataTable, Row
from ..contents import Contents
from ..estimates import QUANTITIES, Estimate
from ..runs import Summary
from .shaping import joined_notes, largest, stacked

SIMULATION = "Time histories"


class Compared(NamedTuple):
    estimates: list[Estimate]
    simulation: Summary | None
    """What they are held against, if every run of it completed."""


def by_direction(results: Contents) -> dict[str, Compared]:
    """Each direction that has estimates. That of a planar building has no name."""
    summary, found = (results.summary or {}).get("nonlinear"), {}
    for each in (results.estimates or {}).values():
        simulation = summary.along(each.direction) if summary and summary.displacement else None
        own = found.setdefault(each.direction or "", Compared([], simulation))
        title = each.title.removesuffix(f", {each.direction}")
        own.estimates.append(each.model_copy(update={"title": title}))
    return found


def label(estimate: Estimate) -> str:
    return f"{estimate.title}, equal energy" if estimate.equal_energy else estimate.title


def notes(results: Contents) -> list[str]:
    noted = {
        along: [note for estimate in own.estimates for note in estimate.notes]
        for along, own in by_direction(results).items()
    }
    return joined_notes(noted)


def asked(results: Contents) -> bool:
    """Whether the project has an [estimates] table."""
    return any(estimate.asked for estimate in (results.estimates or {}).values())


def per_cent(error: float) -> str:
    # A true minus sign, since spreadsheets take text that starts with + or - for a formula.
    return f"{100 * error:.0f} %".replace("-0 ", "0 ").replace("-", "−")


def shortfalls(estimate: Estimate) -> dict[str, int]:
    """By quantity, the worst first: by how many per cent it is too low in some storey."""
    errors = sorted(estimate.errors.items(), key=lambda item: item[1].worst)
    return {
        QUANTITIES[name][0].lower(): math.ceil(-100 * error.worst)
        for name, error in errors
        if error.unconservative
    }


def comparison(results: Contents) -> DataTable | None:
    """Each method's largest values, and its errors where there is a simulation."""
    return stacked({along: _comparison(*own) for along, own in by_direction(results).items()})


def _comparison(estimates: list[Estimate], simulation: Summary | None) -> DataTable:
    note = "The largest over the height; damper force is axial, for one device."
    if simulation is None:
        rows: list[Row] = [
            {
                "Method": label(each),
                ("Effective damping", "ratio"): next(iter(each.damping), None),
                **{head: largest(getattr(each, name)) for name, head in QUANTITIES.items()},
            }
            for each in estimates
        ]
        return DataTable.of_rows("Estimates", rows, note)

    def row(source: Estimate | Summary) -> Row:
        estimate = source if isinstance(source, Estimate) else None
        cells: Row = {"Method": label(estimate) if estimate else SIMULATION}
        for name, (title, kind) in QUANTITIES.items():
            error = estimate and estimate.errors.get(name)
            cells[title, kind] = largest(getattr(source, name))
            cells[f"{title} error"] = error and per_cent(error.peak)
        cells["Unconservative"] = estimate and _in_words(estimate)
        return cells

    note += (
        f" Errors are against the {simulation.statistic} of {simulation.runs} run(s)."
        " An estimate is unconservative where it falls short in some storey, by that much."
    )
    if simulation.storey_velocity is None:
        note += " Storey velocity is not compared, as the runs do not give it by direction."
    rows = [*map(row, [simulation, *estimates])]
    return DataTable.of_rows("Estimates beside the time histories", rows, note)


def _in_words(estimate: Estimate) -> str:
    return ", ".join(f"{name} {value} %" for name, value in shortfalls(estimate).items()) or "no"


def by_storey(results: Contents) -> DataTable | None:
    if results.building is None:
        return None
    storeys, compared = len(results.building.heights), by_direction(results)
    return stacked({along: _by_storey(*own, storeys) for along, own in compared.items()})


def _by_storey(estimates: list[Estimate], simulation: Summary | None, storeys: int) -> DataTable:
    def row(method: str, source: Estimate | Summary, index: int) -> Row:
        cells: Row = {"Method": method, "Storey": index + 1}
        for name, (title, kind) in QUANTITIES.items():
            cells[title, kind] = value = _at(source, name, index)
            if simulation:
                exact = None if source is simulation else _at(simulation, name, index)
                cells[f"{title} error", "ratio"] = value / exact - 1 if value and exact else None
        return cells

    sources = ({SIMULATION: simulation} if simulation else {}) | {label(e): e for e in estimates}
    rows = [row(*method, index) for method in sources.items() for index in range(storeys)]
    return DataTable.of_rows("Estimates by storey", rows)


def _at(source: Estimate | Summary, name: str, index: int) -> float | None:
    return values[index] if (values := getattr(source, name)) else None
