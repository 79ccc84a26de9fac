"""Safety redundancy: SRI-α from the pushover against SRI-β from the time histories."""

from collections.abc import Iterator
from itertools import cycle

from ....results.chart import Axis, Chart, Series, by_storey, filling_a_row, storey_chart
from ....results.display import Units
from ....results.document import Results
from ....results.pens import BLUE, COLOURS, GREY, GUIDE, INK, Pen
from ....results.pushover import DriftProfile, Redundancy
from ....results.runs import Run
from ....results.tables import pushover as pushover_tables
from ....results.tables.pushover import Push, weaker_pushes
from ....results.tables.shaping import without
from ...numbers import measure
from ..blocks import Block, Facts, Figure, Heading

MODELS = {"bare": ("Bare", GREY), "nonlinear": ("Damped", BLUE)}


def blocks(results: Results) -> Iterator[Block]:
    for name, push in weaker_pushes(results).items():
        if push.redundancy:
            yield Heading(f"Along {name}") if name else None
            yield from _one_push(results, push, push.redundancy)


def _one_push(results: Results, push: Push, redundancy: Redundancy) -> Iterator[Block]:
    pushover, units = push.pushover, Units(results.units)
    pairs = [("SRI-α, bare", measure(units, pushover.sri_alpha, "number"))]
    if redundancy.target:
        pairs.append(("SRI-α, target", measure(units, redundancy.target, "number")))
    if redundancy.added_damping:
        added = measure(units, redundancy.added_damping, "ratio")
        pairs.append(("Damping that the devices add at the safety limit", added))
        pairs.append(("SRI-α, damped", measure(units, redundancy.sri_alpha, "number")))
    yield Facts(pairs)
    if table := pushover_tables.indicators(push):
        yield without(table)
        charts = [_alpha_against_beta(results.runs or [], redundancy)]
        caption = "SRI-β against SRI-α; below the diagonal the pushover is unconservative."
        if redundancy.profiles:
            charts.append(_shapes(redundancy.profiles))
            caption += " The bare building's storey drifts, each profile over its largest."
        yield Figure("redundancy", caption, filling_a_row(charts))
    yield pushover_tables.profiles(push)


def _alpha_against_beta(every: list[Run], redundancy: Redundancy) -> Chart:
    indicators, along = redundancy.indicators, redundancy.direction

    def beta(run: Run) -> float | None:
        return run.directions[along].sri_beta if along and run.directions else run.sri_beta

    series = []
    for model, (name, colour) in MODELS.items():
        rows = {row.level: row for row in indicators if row.model == model}
        runs = [r for r in every if (r.model, r.bound) == (model, "nominal") and r.level in rows]
        if rows:
            alphas, betas = [rows[run.level].sri_alpha for run in runs], [beta(run) for run in runs]
            each = Pen(colour, 0, marker="o", hollow=True, opacity=0.6)
            series.append(Series(alphas, betas, each, f"{name}, each record"))
            alphas = [row.sri_alpha for row in rows.values()]
            betas = [row.sri_beta for row in rows.values()]
            series.append(Series(alphas, betas, Pen(colour, 0, marker="D"), f"{name}, the suite"))
    reach = 1.15 * max(row.sri_alpha for row in indicators)
    series.append(Series([0, reach], [0, reach], GUIDE, "β = α"))
    return Chart(Axis("SRI-α"), Axis("SRI-β"), series)


def _shapes(profiles: list[DriftProfile]) -> Chart:
    pushed, *shaken = profiles
    series = [by_storey(pushed.shape, Pen(INK, 1.6, marker="s"), pushed.name)]
    series += [
        by_storey(profile.shape, Pen(colour, 1.0), profile.name)
        for profile, colour in zip(shaken, cycle(COLOURS))
    ]
    return storey_chart(Axis("Drift over the largest"), series, len(pushed.shape))
