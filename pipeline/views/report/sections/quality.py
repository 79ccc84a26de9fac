"""The evidence that the numbers have converged."""

import math
from collections import Counter
from collections.abc import Iterator

from ....results.base import DataTable, Row
from ....results.document import Results
from ....results.runs import Differences, Run
from ....results.tables.shaping import without
from ...numbers import counted, short
from ..blocks import Block, Paragraph
from ..cases import case_name, run_name, runs_of, without_needless

FINEST_ERROR = 1e-5


def blocks(results: Results) -> Iterator[Block]:
    if not (results.cases and results.runs):
        return
    note = (
        "A fallback is another attempt at a step or run that failed at first. The energy "
        "error, here rounded up, is the largest imbalance over the largest input energy; it "
        "should be under 1 %."
    )
    rows = [_evidence(runs_of(results, case)) for case in results.cases]
    table = DataTable.of_rows("Steps, fallbacks and the energy balance", rows, note)
    yield without_needless(table, results)
    moves: list[Row] = []
    if half := results.half_step:
        moves.append(_differences("At half the step", half.differences))
        text = (
            f"The governing run, {run_name(results, half)}, was repeated with its step halved from "
            f"{short(1000 * half.step, 3)} to {short(1000 * half.half_step, 3)}\xa0ms."
        )
    else:
        text = "No run was repeated at half its step."
    if agreement := results.engine_agreement:
        moves.append(_differences("Fast engine against OpenSees", agreement.differences))
        repeated = counted(agreement.runs, "run")
        text += (
            f" Dashpot's fast engine made every run. OpenSees repeated {repeated} on the full "
            "model, and its answers stand for them."
            if results.provenance.engine == "screened"
            else " Dashpot's fast engine, which shares no solver with OpenSees, "
            f"repeated {repeated}."
        )
    yield Paragraph(text)
    note = "The largest difference in any storey, over the largest storey's value."
    yield without(DataTable.of_rows("How far the peaks move", moves, note)) if moves else None


def _evidence(runs: list[Run]) -> Row:
    """Of the runs of one case."""
    steps = sorted(run.step for run in runs if run.step)
    ends = dict.fromkeys(short(1000 * step, 3) for step in steps[:1] + steps[-1:])
    fallbacks = sorted(sum((Counter(run.fallbacks) for run in runs), Counter()).items())
    least_balanced = max(runs, key=lambda run: run.energy_error or 0)
    error = _rounded_up(least_balanced.energy_error)
    return {
        "Level": runs[0].level,
        "Model": case_name(runs[0]),
        "Completed": f"{sum(run.status == 'completed' for run in runs)} of {len(runs)}",
        "Step (ms)": " to ".join(ends) or None,
        "Fallbacks": ", ".join(f"{name} × {count}" for name, count in fallbacks) or "none",
        ("Largest energy error", "ratio"): error,
        "In record": least_balanced.record if error else None,
    }


def _differences(name: str, found: Differences) -> Row:
    return {
        "Comparison": name,
        ("Drift", "ratio"): _rounded_up(found.drift_ratio),
        ("Damper force", "ratio"): _rounded_up(found.damper_force or None),
        ("Base shear", "ratio"): _rounded_up(found.base_shear),
        ("Floor acceleration", "ratio"): _rounded_up(found.floor_acceleration),
    }


def _rounded_up(error: float | None) -> float | None:
    return None if error is None else math.ceil(error / FINEST_ERROR) * FINEST_ERROR
