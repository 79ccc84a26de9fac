"""Peak response: the suite's statistic, storey profiles, and each record."""

from collections.abc import Iterator

from ....results.base import Columns, DataTable, Row
from ....results.chart import (
    Axis,
    Chart,
    Rule,
    Series,
    Values,
    by_storey,
    family,
    filling_a_row,
    storey_chart,
)
from ....results.document import Results
from ....results.pens import LIMIT
from ....results.runs import LevelInfo, PeakValues, Run, Summary
from ....results.tables import directions
from ....results.tables.runs import STOREY_PEAKS
from ....results.tables.shaping import without
from ..blocks import Block, Figure, Heading, Paragraph
from ..cases import (
    at_level,
    case_name,
    case_pen,
    cases_of,
    checked_levels,
    runs_of,
    statistic,
    without_needless,
)

_EACH_WAY = ("displacement", "drift_ratio", "storey_shear", "damper_force")
_TITLES = {"floor_acceleration": "Floor accel."}


def blocks(results: Results) -> Iterator[Block]:
    if not results.cases:
        return
    if any(case.model == "nonlinear" for case in results.cases):
        linear = any(case.model == "linear" for case in results.cases)
        yield Paragraph(
            "“As designed” is the nonlinear model: the building with the devices of the schedule, "
            "at their nominal properties. "
            + "“Linear dampers” has their linear equivalents, for comparison only."
            * linear
        )
    yield Paragraph(
        "η is a peak of the damped building over that of the bare one. SRI-β is the safety drift "
        "over the largest storey drift (Hao and Zhang 2016, Eq. 26). Floor accelerations are "
        "absolute. The frame's base shear is that of the members alone; the total, which the "
        "foundations carry, adds the dampers'. Storey shears are totals, without inherent damping."
    )
    yield _statistics(results)
    if table := directions.response(results, case_name):
        yield Paragraph(
            "Above, each peak is the worst over both directions and the whole plan, and each η is "
            "that of the worse direction. " + (directions.eccentricity(results) or "")
        )
        yield without_needless(table, results)
    for level in checked_levels(results):
        yield from _level(results, level)


def _level(results: Results, level: LevelInfo) -> Iterator[Block]:
    cases, where = cases_of(results, level.name), at_level(results, level.name)
    if len(checked_levels(results)) > 1:
        yield Heading(f"Level “{level.name}”, records × {level.scale:g}")
    names = [
        name for name in STOREY_PEAKS if name != "residual_drift" or _can_yield(results, level)
    ]
    if charts := [chart for name in names if (chart := profile(results, level, name))]:
        caption = f"Peaks by storey{where}."
        if cases[0].runs > 1:
            basis = statistic(results, cases[0])
            caption += f" Bold lines are {basis}; faint ones are the single runs."
        if len(cases) > 1:
            caption += " Damper values are axial, of the storey's most loaded device."
        yield Figure(f"profiles-{level.name}", caption, filling_a_row(charts))
    if results.mass_ratios_by_direction:
        each_way = [profile(results, level, name, along) for along in "xy" for name in _EACH_WAY]
        caption = f"Peaks in each direction{where}. Displacements are at the centres of mass."
        if charts := [*filter(None, each_way)]:
            yield Figure(f"profiles-{level.name}-directions", caption, filling_a_row(charts))
    envelope = (results.envelope or {}).get(level.name)
    if envelope and envelope.drift_ratio:
        yield _by_storey(envelope, names, where)
    yield _by_record(results, cases, where)


def _can_yield(results: Results, level: LevelInfo) -> bool:
    """An elastic building has no residual drift to show, unless a limit asks for it."""
    collapse_checked = any(check.name == "collapse" for check in results.checks or [])
    return collapse_checked or "residual_drift" in level.limits


def profile(
    results: Results, level: LevelInfo, name: str, along: str | None = None
) -> Chart | None:
    """One peak up the building, in every case of a level; along one axis, drift is the edge's."""
    scatter, lines, storeys = [], [], 0
    for case in cases_of(results, level.name):
        singles = [values for run in runs_of(results, case) if (values := _peaks(run, name, along))]
        if not singles:
            continue
        storeys, pen = len(singles[0]), case_pen(case)
        if case.bound == "nominal" and case.model != "linear":
            records = ((values, range(1, storeys + 1)) for values in singles)
            scatter.append(family(records, pen.faint(len(singles))))
        if values := _peaks(case, name, along):
            lines.append(by_storey(values, pen, case_name(case)))
    if not storeys:
        return None
    limits = level.limits.get("drift" if name == "drift_ratio" else name, [])
    rules = [Rule("x", limits[0], LIMIT, "Limit")] if len(set(limits)) == 1 else []
    if limits and not rules:
        lines.append(_stepped(limits))
    title, kind = STOREY_PEAKS[name]
    title = _TITLES.get(name, title)
    if along:
        title = f"{'Edge drift' if name == 'drift_ratio' else title}, {along}"
    return storey_chart(Axis(title, kind), [*scatter, *lines], storeys, rules)


def _peaks(part: PeakValues, name: str, along: str | None = None) -> Values | None:
    """With gaps for the storeys that have no damper."""
    values = getattr(part, name)
    if along and part.directions:
        values = getattr(part.directions[along], f"edge_{name}" if name == "drift_ratio" else name)
    if values and name.startswith("damper_"):
        return [value or None for value in values] if any(values) else None
    return values


def _stepped(limits: list[float]) -> Series:
    edges = [storey + half for storey in range(1, len(limits) + 1) for half in (-0.5, 0.5)]
    return Series([limit for limit in limits for _ in range(2)], edges, LIMIT, "Limit")


def _largest(part: PeakValues, name: str) -> float | None:
    return max(getattr(part, name) or [0]) or None


def _statistics(results: Results) -> DataTable:
    target = results.design.target_eta if results.design else None
    drifts = dict.fromkeys(f"{100 * level.safety_drift:g} %" for level in results.levels or [])
    note = f"The largest storey's values. The safety drift is {' or '.join(drifts)}"
    note += ", by level. " if len(drifts) > 1 else ". "
    note += f"The sizing aimed at η = {target:.3f}. " if target else ""
    rows: list[Row] = [
        {
            "Level": case.level,
            "Model": case_name(case),
            "Statistic": _basis(results, case),
            ("Drift", "ratio"): _largest(case, "drift_ratio"),
            ("Floor accel.", "acceleration"): _largest(case, "floor_acceleration"),
            ("Frame's base shear", "force"): case.frame_shear,
            ("Total base shear", "force"): case.base_shear,
            "η of frame's shear": case.eta_frame_shear,
            "η of total shear": case.eta_base_shear,
            "η of drift": case.eta_drift,
            "SRI-β": case.sri_beta,
        }
        for case in results.cases or ()
    ]
    table = DataTable.of_rows("The suite's statistic, η and SRI-β", rows, note)
    return without_needless(table, results)


def _basis(results: Results, case: Summary) -> str:
    if case.completed < case.runs:
        return f"none: {case.completed} of {case.runs} completed"
    return statistic(results, case).removeprefix("the ").removesuffix(" records")


def _by_storey(envelope: Summary, names: list[str], where: str) -> DataTable:
    columns: Columns = {"Storey": range(1, len(envelope.drift_ratio or []) + 1)}
    columns |= {STOREY_PEAKS[name]: _peaks(envelope, name) or [] for name in names}
    model = "bare" if envelope.model == "bare" else "damped"
    bounds = ", the largest over the bounds" if envelope.bound == "envelope" else ""
    title = f"Peaks of the {model} building by storey{where}"
    return without(DataTable.of_columns(title, columns, f"The suite's statistic{bounds}."))


def _by_record(results: Results, cases: list[Summary], where: str) -> DataTable:
    by_record: dict[str, tuple[list[Run], list[Run]]] = {}
    for case in (case for case in cases if case.model != "linear"):
        for run in runs_of(results, case):
            by_record.setdefault(run.record, ([], []))[case.model != "bare"].append(run)

    def worst(runs: list[Run], name: str) -> float | str | None:
        for run in runs:
            if run.status != "completed":
                return run.status if name == "drift_ratio" else None
        if name in STOREY_PEAKS:
            return max((_largest(run, name) or 0 for run in runs), default=None)
        return (min if name == "sri_beta" else max)(
            (getattr(run, name) for run in runs), default=None
        )

    rows: list[Row] = [
        {
            "Record": record,
            ("Drift bare", "ratio"): worst(bare, "drift_ratio"),
            ("Drift damped", "ratio"): worst(damped, "drift_ratio"),
            ("Base shear bare", "force"): worst(bare, "base_shear"),
            ("Total base shear damped", "force"): worst(damped, "base_shear"),
            ("Damper force", "force"): worst(damped, "damper_force"),
            ("Damper stroke", "displacement"): worst(damped, "damper_stroke"),
            "SRI-β bare": worst(bare, "sri_beta"),
            "SRI-β damped": worst(damped, "sri_beta"),
        }
        for record, (bare, damped) in by_record.items()
    ]
    several = any(bare[1:] or damped[1:] for bare, damped in by_record.values())
    note = f"The largest storey's values{', the worst of its runs' * several}."
    return without(DataTable.of_rows(f"Each record{where}", rows, note))
