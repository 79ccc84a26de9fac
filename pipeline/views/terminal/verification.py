"""The time histories, the checks and the verdict."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from textwrap import wrap

from ...results.base import DataTable, Row
from ...results.display import Units
from ...results.document import Results
from ...results.runs import Check, Summary
from ...results.tables.directions import seen_along
from ...results.tables.shaping import largest, without
from ...results.verdict import Verdict, verdict
from ..checks import by_severity, check_row
from ..numbers import counted, measure
from .screen import Item, Rows, Say

VERDICT_LINES = 8
_STYLES = {"pass": "green", "fail": "red", "open": "yellow"}
_MODELS = {"bare": "Bare", "linear": "Linear dampers", "nonlinear": "Damped"}


def response(results: Results, models: Collection[str]) -> Item:
    """Bare against damped; in 3D along x, and then along y."""
    if not results.summary:
        return None
    units, bare = Units(results.units), results.summary["bare"]
    cases = [case for case in results.summary.values() if case.model in models]
    records = len({run.record for run in results.runs or () if run.level == bare.level})
    title = f"{bare.statistic.capitalize()} of {counted(records, 'record')}"

    def force(value: float | None) -> str | None:
        return None if value is None else measure(units, value, "force")

    def row(case: Summary, along: str) -> Row:
        own = case.directions[along] if case.directions and along else None
        seen = seen_along(case, bare, along) if along else case
        return {
            title: ", ".join(filter(None, (_MODELS[case.model], along))),
            ("Edge drift" if along else "Drift", "ratio"): largest(seen.drift_ratio),
            "Torsion (edge/centre)": own and own.torsional_ratio,
            ("Floor acc.", "acceleration"): largest(seen.floor_acceleration),
            "Base shear (frame alone)": force(seen.frame_shear),
            "Total shear (foundations)": force(seen.base_shear),
            "η (drift)": seen.eta_drift,
            "η (frame)": seen.eta_frame_shear,
            "SRI-β": seen.sri_beta,
        }

    axes = ("x", "y") if all(case.directions for case in cases) else ("",)
    table = without(DataTable.of_rows("", [row(case, along) for along in axes for case in cases]))
    return table if len(table.columns) > 1 else None


def checks(results: Results) -> Item:
    if not results.checks:
        return None
    units = Units.of(results)

    def where(check: Check) -> str:
        parts = [
            check.level if len(results.envelope or ()) > 1 else None,
            check.storey and f"storey {units.storey(check.storey)}",
            check.bound and check.bound != "nominal" and f"{check.bound} bound",
            check.record,
        ]
        return ", ".join(part for part in parts if part) if check.demand is not None else check.note

    def row(check: Check) -> Row:
        shown = check_row(check, units)
        return {
            "Check": check.title,
            "Demand": shown.demand,
            "Limit": shown.limit,
            "Ratio": shown.ratio,
            "": "ok" if check.passed else "FAIL",
            "Governed by": where(check),
        }

    return Rows(DataTable.of_rows("", [*map(row, by_severity(results.checks))]), "checks")


def verdict_box(results: Results, width: int, brief: bool) -> Iterator[Item]:
    if not results.runs:
        yield from (Say(text, "bold yellow") for text in results.reservations or ())
        return
    unfinished = [f"{run.label} {run.status}: {run.message}" for run in results.unfinished]
    yield Rows([Say(text, "red") for text in unfinished], "unfinished runs", rank=1)
    outcome = verdict(results)
    colour = _STYLES["open" if outcome.passed and outcome.reservations else outcome.tone]
    yield Say("─" * width, colour)
    yield Say(_shortened(outcome, width) if brief else outcome.text, f"bold {colour}")
    yield Say("─" * width, colour)


def _shortened(outcome: Verdict, width: int) -> str:
    """The last reservations give way to the schedule and checks, and are counted."""
    text, every = outcome.text, outcome.reservations
    for kept in range(len(every) - 1, 0, -1):
        if len(wrap(text, width)) <= VERDICT_LINES:
            break
        rest = f"--verbose shows {counted(len(every) - kept, 'more reservation')}."
        text = replace(outcome, reservations=[*every[:kept], rest]).text
    return text
