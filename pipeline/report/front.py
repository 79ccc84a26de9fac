"""The first page: the verdict and what it rests on. It holds no more than fits one A4 sheet."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ..results import design_tables
from ..results.base import DataTable, Kind
from ..results.display import Units
from ..results.document import Results
from ..results.runs import Check
from ..results.verdict import Verdict, verdict
from .blocks import Checks, Facts, Figure
from .cases import checked_levels, statistic
from .elevation import Elevation
from .grid import first_rows, retitled, without
from .numbers import counted, measure
from .sections.response import profile

ROWS = 12
"""Of checks and schedule together."""
ROW_HEIGHT, LOWEST_DRAWING, TALLEST_DRAWING = 15, 185, 300

SUBJECTS = {
    "size": "Sizing of viscous dampers",
    "modes": "Modes and damping",
    "pushover": "Pushover and capacity spectrum",
    "verify": "Verification by time histories",
    "tune": "Tuning and verification of viscous dampers",
}
_ELSEWHERE = (
    "C (kN/(mm/s)^α)",
    "Required velocity",
    "Force capacity",
    "Stroke capacity",
)


class Front(NamedTuple):
    subject: str
    verdict: Verdict
    checks: Checks | None
    figure: Figure | None
    facts: Facts
    schedule: DataTable | None


def front_page(results: Results) -> Front:
    types = len(results.schedule.types) if results.schedule else 0
    checks = sorted(results.checks or [], key=_severity)[: max(ROWS - types, ROWS // 2 + 1)]
    types = min(types, ROWS - len(checks))
    spare = (ROWS - len(checks) - types) * ROW_HEIGHT + (0 if results.runs else 100)
    return Front(
        subject=SUBJECTS.get(results.command, results.command),
        verdict=_verdict(results),
        checks=Checks(checks) if checks else None,
        figure=_figure(results, min(LOWEST_DRAWING + spare, TALLEST_DRAWING)),
        facts=Facts(list(_facts(results))),
        schedule=_schedule(results, types),
    )


def _severity(check: Check) -> tuple[bool, float]:
    """Failures first, and the nearest to its limit before the others."""
    unknown = 0.0 if check.passed else math.inf
    return check.passed, -(unknown if check.ratio is None else check.ratio)


def _verdict(results: Results) -> Verdict:
    if results.runs:
        return verdict(results)
    if results.design and not results.design.dampers:
        return Verdict("open", "NO DAMPERS SIZED", "The method gives none; its working says why.")
    headline = "SIZED, NOT YET VERIFIED" if results.command == "size" else "NOT A VERIFICATION"
    return Verdict("open", headline, "No earthquake record was run, and no limit was checked.")


def _figure(results: Results, height: int) -> Figure | None:
    building = results.building
    if building is None:
        return None
    height = min(height, 70 + 58 * len(building.heights))
    dampers = results.design.dampers if results.design else []
    levels = checked_levels(results)
    envelope = (results.envelope or {}).get(levels[0].name) if levels else None
    members = envelope.members if envelope else []
    unit = Units(results.units).label("length")
    caption = f"Elevation, bays in {unit}" if building.spans else "Schematic elevation"
    caption += ", with the devices of each storey" if dampers else ""
    caption += " and the worst state of each member end" if members else ""
    drift = profile(results, levels[0], "drift_ratio") if levels else None
    elevation = Elevation(building, dampers, members, width=190 if drift else 300, height=height)
    if drift is None:
        return Figure("elevation", f"{caption}.", [elevation])
    chart = replace(drift, width=140, height=height)
    return Figure("elevation", f"{caption}; storey drift at the design level.", [elevation, chart])


def _facts(results: Results) -> Iterator[tuple[str, str]]:
    units = Units(results.units)
    if building := results.building:
        bays = f", {counted(len(building.spans), 'bay')}" if building.spans else ""
        yield (
            f"{building.type.capitalize()} building",
            counted(len(building.heights), "storey") + bays,
        )
        yield "Height", measure(units, sum(building.heights), "length")
        yield "Mass", measure(units, sum(building.masses), "mass")
    if results.periods:
        yield "Period T_1, bare", measure(units, results.periods[0], "time")
    if (design := results.design) and design.dampers:
        yield "Devices", str(sum(damper.count for damper in design.dampers))
        for name, damping in (
            ("Added damping, target", design.target_added_damping),
            ("as linear dampers", design.added_damping),
            ("as power-law dampers", design.added_damping_nonlinear),
        ):
            if damping is not None:
                alone = design.target_added_damping is None
                yield f"Added {name}" if alone else name, measure(units, damping, "ratio")
    yield from _response_facts(results, units)


def _response_facts(results: Results, units: Units) -> Iterator[tuple[str, str]]:
    summary = results.summary or {}
    cases = [summary[model] for model in ("bare", "nonlinear") if model in summary]
    if not cases:
        return
    yield (
        "Bare → damped" if len(cases) > 1 else "Response",
        statistic(cases[0]).removeprefix("the "),
    )

    def change(kind: Kind, values: list[float | None]) -> str:
        texts = [measure(units, value, kind) for value in values]
        return " → ".join([*(text.partition("\xa0")[0] for text in texts[:-1]), texts[-1]])

    yield "Drift", change("ratio", [max(case.drift_ratio or [], default=None) for case in cases])
    yield "Base shear", change("force", [case.base_shear for case in cases])
    yield "SRI-β", change("number", [case.sri_beta for case in cases])
    if len(cases) > 1:
        yield "η of base shear", measure(units, cases[-1].eta_base_shear, "number")


def _schedule(results: Results, rows: int) -> DataTable | None:
    table = design_tables.schedule(results)
    if table is None or results.schedule is None or not rows:
        return None
    total = len(results.schedule.types)
    note = (
        f"The first {rows} of {total} types; all are under “Damper schedule”. "
        if rows < total
        else ""
    )
    note += "Axial and per device; strokes are each way. Required values include the margins. "
    note += results.schedule.basis
    return retitled(first_rows(without(table, _ELSEWHERE), rows), "Damper schedule", note)
