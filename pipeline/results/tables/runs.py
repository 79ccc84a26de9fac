"""Tables of the time histories and checks."""

from ..base import DataTable, Kind, Row
from ..contents import Contents
from ..display import Units
from ..runs import PeakValues, Run, Summary, shift_words
from .shaping import largest

STOREY_PEAKS: dict[str, tuple[str, Kind]] = {
    "displacement": ("Displacement", "displacement"),
    "drift_ratio": ("Drift ratio", "ratio"),
    "residual_drift": ("Residual drift", "ratio"),
    "storey_velocity": ("Storey velocity", "velocity"),
    "floor_acceleration": ("Floor acceleration", "acceleration"),
    "storey_shear": ("Storey shear", "force"),
    "damper_force": ("Damper force", "force"),
    "damper_stroke": ("Damper stroke", "displacement"),
    "damper_velocity": ("Damper velocity", "velocity"),
}


def case_cells(case: Run | Summary) -> Row:
    return {"Level": case.level, "Model": case.model, "Bound": case.bound}


def _shifts(runs: list[Run]) -> list[tuple[Run, Row]]:
    """Each with a cell for accidental eccentricity, where that was run."""
    if not any(run.mass_shift for run in runs):
        return [(run, {}) for run in runs]
    return [(run, {"Shift": run.mass_shift and shift_words(run.mass_shift)}) for run in runs]


def _largest(part: PeakValues) -> Row:
    names = ("drift_ratio", "floor_acceleration", "damper_force", "damper_stroke")
    return {STOREY_PEAKS[name]: largest(getattr(part, name)) for name in names}


def _by_storey(part: PeakValues) -> list[Row]:
    return [
        {"Storey": i + 1, **{head: getattr(part, name)[i] for name, head in STOREY_PEAKS.items()}}
        for i in range(len(part.drift_ratio or []))
    ]


def checks(results: Contents) -> DataTable | None:
    units = Units.of(results)
    rows: list[Row] = [
        {
            "Check": check.title,
            "Level": check.level,
            "Demand": None if check.demand is None else check.demand * units.scale(check.kind),
            "Limit": check.limit * units.scale(check.kind),
            "Unit": units.label(check.kind),
            "Ratio": check.ratio,
            "Result": "pass" if check.passed else "FAIL",
            "Storey": check.storey,
            "Record": check.record,
            "Bound": check.bound,
            "Note": check.note,
        }
        for check in results.checks or ()
    ]
    return DataTable.of_rows("Checks", rows) if rows else None


def summary(results: Contents) -> DataTable | None:
    rows: list[Row] = [
        {
            **case_cells(case),
            "Statistic": case.statistic,
            "Runs": case.runs,
            "Completed": case.completed,
            **_largest(case),
            ("Base shear", "force"): case.base_shear,
            "η base shear": case.eta_base_shear,
            "η drift": case.eta_drift,
            "SRI-β": case.sri_beta,
            ("Frame shear", "force"): case.frame_shear,
            "η frame shear": case.eta_frame_shear,
        }
        for case in results.cases or ()
    ]
    return DataTable.of_rows("The suite's statistic", rows) if rows else None


def storeys(results: Contents) -> DataTable | None:
    rows = [case_cells(case) | row for case in results.cases or () for row in _by_storey(case)]
    return DataTable.of_rows("The suite's statistic by storey", rows) if rows else None


def runs(results: Contents) -> DataTable | None:
    rows: list[Row] = [
        {
            **case_cells(run),
            "Record": run.record,
            "Scale": run.scale,
            "Status": run.status,
            **_largest(run),
            ("Base shear", "force"): run.base_shear,
            "SRI-β": run.sri_beta,
            ("Step", "time"): run.step,
            "Fallbacks": sum(run.fallbacks.values()),
            ("Energy error", "ratio"): run.energy_error,
            "Message": run.message,
            ("Frame shear", "force"): run.frame_shear,
            **shift,
        }
        for run, shift in _shifts(results.runs or [])
    ]
    return DataTable.of_rows("Runs", rows) if rows else None


def peaks(results: Contents) -> DataTable | None:
    rows: list[Row] = [
        {**case_cells(run), "Record": run.record, **shift, **row}
        for run, shift in _shifts(results.runs or [])
        for row in _by_storey(run)
    ]
    return DataTable.of_rows("Peaks of each run by storey", rows) if rows else None


def members(results: Contents) -> DataTable | None:
    names = ("kind", "storey", "line", "end", "state", "rotation", "strain", "place")
    rows: list[Row] = [
        {**case_cells(case), **{name.capitalize(): getattr(member, name) for name in names}}
        for case in results.cases or ()
        for member in case.members
    ]
    return DataTable.of_rows("The worst state of each member end", rows) if rows else None


def column_forces(results: Contents) -> DataTable | None:
    rows: list[Row] = [
        {
            **case_cells(case),
            "Storey": index + 1,
            "Line": line + 1,
            ("Total", "force"): total,
            ("From dampers", "force"): case.damper_axial[index][line] if case.damper_axial else 0.0,
        }
        for case in results.cases or ()
        for index, totals in enumerate(case.column_axial or ())
        for line, total in enumerate(totals)
    ]
    return DataTable.of_rows("Column axial forces beyond gravity", rows) if rows else None
