"""Hazard levels, models and bounds: how the report finds, names and draws them."""

from dataclasses import replace

from ...results.base import DataTable
from ...results.document import Results
from ...results.pens import BLUE, DASHED, DOTTED, GREY, TEAL, Pen
from ...results.runs import HalfStep, LevelInfo, Run, Summary, Trace, shift_words
from ...results.tables.shaping import without

Case = Run | Summary | Trace | HalfStep

MODELS = {"bare": "Bare", "linear": "Linear dampers", "nonlinear": "As designed"}
_PENS = {
    "bare": Pen(GREY, marker="s"),
    "linear": Pen(TEAL, 1.0, marker="^", hollow=True),
    "nonlinear": Pen(BLUE, 1.6, marker="o"),
}
_BOUND_DASHES = {"lower": DASHED, "upper": DOTTED}


def case_name(case: Case) -> str:
    return MODELS[case.model] if case.bound == "nominal" else f"{case.bound.capitalize()} bound"


def case_pen(case: Case) -> Pen:
    pen = _PENS[case.model]
    if case.bound == "nominal":
        return pen
    return replace(pen, width=1.0, dashes=_BOUND_DASHES[case.bound], marker=None)


def cases_of(results: Results, level: str) -> list[Summary]:
    return [case for case in results.cases or [] if case.level == level]


def runs_of(results: Results, case: Summary) -> list[Run]:
    return [
        run
        for run in results.runs or []
        if (run.level, run.model, run.bound) == (case.level, case.model, case.bound)
    ]


def checked_levels(results: Results) -> list[LevelInfo]:
    return [level for level in results.levels or [] if level.checked]


def at_level(results: Results, level: str) -> str:
    """The end of a caption or title, where there are several levels to tell apart."""
    return f", level “{level}”" if len(results.levels or []) > 1 else ""


def statistic(results: Results, case: Summary) -> str:
    """With accidental eccentricity, a record has several runs."""
    count = len({run.record for run in runs_of(results, case)})
    return f"the {case.statistic} of {count} records" if count > 1 else "one record"


def record_name(run: Run) -> str:
    return f"{run.record}, {shift_words(run.mass_shift)}" if run.mass_shift else run.record


def run_name(results: Results, run: Trace | HalfStep) -> str:
    return f"{run.record} ({case_name(run).lower()}{at_level(results, run.level)})"


def without_needless(table: DataTable, results: Results) -> DataTable:
    """The table less its columns for levels and bounds, if the project has none."""
    needless = {
        "Level": len(results.levels or []) < 2,
        "Bound": not (results.design and results.design.bounds),
    }
    return without(table, [title for title, dropped in needless.items() if dropped])
