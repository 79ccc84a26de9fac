"""The first page: the verdict and what it rests on. It holds no more than fits one A4 sheet."""

import math
from dataclasses import replace
from typing import NamedTuple

from ....models.response import MemberPeak
from ...results.base import DataTable
from ...results.chart import FOOT, HEAD, Chart
from ...results.display import Units
from ...results.document import Results
from ...results.tables import design as design_tables, ida as ida_tables
from ...results.tables.directions import eccentricity
from ...results.tables.pushover import push_name
from ...results.tables.shaping import first_rows, retitled, without
from ...results.verdict import verdict
from ..checks import by_severity
from .blocks import Checks, Facts, Figure
from .capacity import capacity_curve
from .drawing.axonometric import axonometric
from .drawing.elevation import ROOMY_STOREY, TALLEST_STOREY, elevation
from .drawing.plan import plan
from .drawing.scene import Scene, scene_of
from .key_facts import key_facts
from .sections.collapse import lead_figure
from .sections.modes import mode_shapes
from .sections.response import profile

ROWS = 15
"""Of checks and schedule together."""
FEWEST_ROWS, TITLE_LETTERS, BANNER_LETTERS = 3, 45, 85
ROW_HEIGHT, LOWEST_DRAWING, TALLEST_DRAWING = 15, 200, 330
CHART_ROW, FACT_HEIGHT, CAPTION = 115, 15, 60
TWO_ROWS, LOW_BUILDING = 215, 8
"""The least height for two rows of panels, and the most storeys that can be drawn in one."""

SUBJECTS = {
    "size": "Sizing of viscous dampers",
    "modes": "Modes and damping",
    "pushover": "Pushover and capacity spectrum",
    "verify": "Verification by time histories",
    "tune": "Tuning and verification of viscous dampers",
    "ida": "Collapse fragility",
}


class Banner(NamedTuple):
    """The verdict's box."""

    tone: str
    headline: str
    lines: list[str]

    @property
    def rows(self) -> int:
        """How many it takes beyond the two that the headline is high."""
        return max(sum(math.ceil(len(line) / BANNER_LETTERS) for line in self.lines) - 2, 0)


class Front(NamedTuple):
    subject: str
    verdict: Banner
    checks: Checks | None
    figure: Figure | None
    facts: list[tuple[str, Facts]]
    schedule: DataTable | None
    scope: str
    """What the model leaves out."""


def front_page(results: Results) -> Front:
    if results.ida:
        return _of_collapse(results)
    notices = (results.provenance.engine == "fast") + bool(results.tuning)
    notices += len(results.title) > TITLE_LETTERS
    banner = _banner(results)
    facts = key_facts(results)
    lowest = max(
        LOWEST_DRAWING, FACT_HEIGHT * sum(len(each.pairs) + 1 for _, each in facts) - CAPTION
    )
    taken = 2 * notices + banner.rows + math.ceil((lowest - LOWEST_DRAWING) / ROW_HEIGHT)
    rows = max(ROWS - taken, FEWEST_ROWS)
    types = len(results.schedule.types) if results.schedule else 0
    checks = by_severity(results.checks or [])[: max(rows - types, rows // 2 + 1)]
    types = min(types, rows - len(checks))
    spare = (rows - len(checks) - types) * ROW_HEIGHT + (0 if results.runs else 100)
    return Front(
        subject=SUBJECTS.get(results.command, results.command),
        verdict=banner,
        checks=Checks(checks) if checks else None,
        figure=_figure(results, min(lowest + spare, TALLEST_DRAWING)),
        facts=facts,
        schedule=_schedule(results, types),
        scope=eccentricity(results)
        or "The model is planar." * (not results.mass_ratios_by_direction),
    )


def _of_collapse(results: Results) -> Front:
    """One sentence and one figure."""
    tone, headline = ("fail", "UNFINISHED") if results.ida_unfinished else ("open", "")
    return Front(
        subject=SUBJECTS["ida"],
        verdict=Banner(tone, headline, [ida_tables.conclusion(results)]),
        checks=None,
        figure=lead_figure(results, [*ida_tables.basis(results), *results.warnings[:1]]),
        facts=[],
        schedule=ida_tables.margins(results),
        scope="" if results.mass_ratios_by_direction else "The model is planar.",
    )


def _banner(results: Results) -> Banner:
    if results.runs:
        found = verdict(results)
        first, *others = found.sentences
        rest = first.removeprefix(found.headline).strip(",. ")
        tone = "reserved" if found.tone == "pass" and found.reservations else found.tone
        headline = f"{found.headline}," if rest else found.headline
        return Banner(tone, headline, [f"{rest}.", *others] if rest else others)
    if results.design and not results.design.dampers:
        return Banner("open", "NO DAMPERS SIZED", ["The method gives none; its working says why."])
    headline = "SIZED, NOT YET VERIFIED" if results.command == "size" else "NOT A VERIFICATION"
    lines = ["No earthquake record was run, and no limit was checked."]
    return Banner("open", headline, lines + (results.reservations or []))


def _figure(results: Results, height: int) -> Figure | None:
    building = results.building
    if building is None:
        return None
    units, dampers = Units(results.units), results.dampers
    scene = scene_of(building, dampers)
    if scene.floors:
        return _in_three_dimensions(results, scene, height)
    storey = TALLEST_STOREY if scene.schematic else ROOMY_STOREY
    height = min(height, HEAD + FOOT + max(storey * len(building.heights), 2 * TALLEST_STOREY))
    bays = "" if scene.schematic else f", bays in {units.label('length')}"
    caption = f"Schematic elevation{bays}{', with the devices in each storey' * bool(dampers)}."
    members, when = _members(results)
    scene = scene.with_hinges(members)
    caption += f" Member ends: {when}." if scene.hinges else ""
    charts, subject = _charts(results)
    panels = [elevation(scene, units, size=(185 if charts else 300, height))]
    beside = [replace(chart, width=145, height=height) for chart in charts]
    return Figure("elevation", f"{caption} {subject}".strip(), [*panels, *beside])


def _in_three_dimensions(results: Results, scene: Scene, height: int) -> Figure:
    """The view and a plan, with the charts below; a tall building has its charts beside it."""
    charts, subject = _charts(results)
    low = len(scene.floors) <= LOW_BUILDING
    if charts and not (low and height >= TWO_ROWS):
        beside = [replace(chart, width=210 // len(charts), height=height) for chart in charts]
        panels = [axonometric(scene, (120, height)), *beside]
        return Figure("elevation", f"The model. {subject}", panels)
    if charts:
        sizes = (175, height - CHART_ROW), (155, height - CHART_ROW)
    elif low and height == TALLEST_DRAWING:
        sizes = (330, 200), (330, 150)
    else:
        sizes = (160, height), (170, height)
    storey = min((damper.storey for damper in scene.dampers), default=1)
    panels = [
        axonometric(scene, sizes[0]),
        plan(scene, [storey], Units(results.units), "", sizes[1]),
        *(replace(chart, width=330 // len(charts), height=CHART_ROW) for chart in charts),
    ]
    caption = f"The model, and the plan of storey {Units.of(results).storey(storey)}. {subject}"
    return Figure("elevation", caption.strip(), panels)


def _members(results: Results) -> tuple[list[MemberPeak], str]:
    if results.envelope:
        return next(iter(results.envelope.values())).members, "the worst at the design level"
    return results.pushover.members if results.pushover else [], "bare, at the safety limit"


def _charts(results: Results) -> tuple[list[Chart], str]:
    """Those that say most. `size` has none, since it must be quick."""
    if results.levels:
        axes = ["x", "y"] if results.mass_ratios_by_direction else [None]
        drifts = [profile(results, results.levels[0], "drift_ratio", along) for along in axes]
        subject = f"{'Drift at the worst edge,' if axes[0] else 'Drift'} at the design level."
        return [*filter(None, drifts)], subject * any(drifts)
    if results.command == "pushover" and results.pushover:
        weakest = f", {push_name(results.pushover)}" * bool(results.pushovers)
        return [capacity_curve(results.pushover)], f"Capacity curve of the bare building{weakest}."
    if results.command == "modes" and results.mode_shapes and not results.mass_ratios_by_direction:
        return [mode_shapes(results.mode_shapes)], "Undamped mode shapes, each over its largest."
    return [], ""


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
    note += "Axial and per device; strokes are each way. "
    if any(row.required_force for row in results.schedule.types):
        note += "Required values include the margins. "
    note += results.schedule.basis
    shown = first_rows(without(table, design_tables.FOR_THE_MAKER), rows)
    return retitled(shown, "Damper schedule", note)
