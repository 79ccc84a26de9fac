"""Tables of an incremental dynamic analysis, and its conclusion in one sentence."""

from ..base import Columns, DataTable, Row
from ..contents import Contents
from ..display import Units, significant
from ..ida import MODEL_NAMES, IdaModel, IdaRecord, IdaRun
from .shaping import without


def _models(results: Contents) -> list[tuple[str, IdaModel]]:
    return [(MODEL_NAMES[name].capitalize(), model) for name, model in (results.ida or {}).items()]


def conclusion(results: Contents) -> str:
    """How many times less likely collapse is, and what stroke that needs."""
    models, collapse, units = results.ida or {}, results.collapse, Units.of(results)
    bare, damped = models["bare"], models.get("nonlinear")

    def sa(value: float) -> str:
        return units.text(value, "acceleration", digits=3)

    if collapse is None or damped is None:
        if bare.median is None:
            return "Too few records collapsed the building to fit a fragility."
        return (
            f"Half the records collapse the building at Sa = {sa(bare.median)}; it has no dampers."
        )
    if (times := collapse.times_less_likely) is None:
        which = "bare" if bare.median is None else "damped"
        return f"Too few records collapsed the {which} building to compare the two."
    way = (lambda value: value) if times >= 1 else (lambda value: 1 / value)
    said = f"{significant(way(times), 2)} times {'less' if times >= 1 else 'MORE'} likely"
    if collapse.times_range:
        low, high = (significant(end, 2) for end in sorted(map(way, collapse.times_range)))
        said += f" ({low} to {high}, with 90 % confidence)"
    return f"With the dampers, collapse is {said}, {_stroke(results, damped)}."


def _stroke(results: Contents, damped: IdaModel) -> str:
    units, collapse, clauses = Units.of(results), results.collapse, []
    stops = {damper.stroke_limit for damper in results.dampers}
    if collapse and collapse.stroke:
        stroke = units.text(collapse.stroke, "displacement", digits=3)
        whose = "those without a stop" if any(stops) else "they"
        clauses.append(f"if {whose} have a stroke of ±{stroke}")
    if stated := sorted(filter(None, stops)):
        ends = dict.fromkeys(units.number(stated[at], "displacement", digits=3) for at in (0, -1))
        when = "do not reach before collapse"
        if damped.stop_median:
            when = f"reach by Sa = {units.text(damped.stop_median, 'acceleration', digits=3)}"
        size = f"±{' to '.join(ends)} {units.label('displacement')}"
        clauses.append(f"given stops at {size}, which half the records {when}")
    return ", and ".join(clauses) or "although no damped run stood"


def basis(results: Contents) -> list[str]:
    """What the conclusion rests on."""
    collapse = results.collapse
    if collapse is None:
        return []
    lines = [
        f"Sa is at {collapse.period:.3g} s and 5 % damping. Collapse is a storey drift of "
        f"{100 * collapse.collapse_drift:g} %, or a member that crushes or breaks."
    ]
    if collapse.times_less_likely and collapse.hazard_slope:
        lines[0] += (
            f" Yearly rates are compared on an assumed hazard slope of {collapse.hazard_slope:g}."
        )
    if bounds := collapse.times_bounds:
        low, high = (end and significant(end, 2) for end in bounds)
        effect = f"could make that factor {low} to {high}" if low else "leave that factor unbounded"
        lines.append(f"The runs that did not converge {effect}.")
    elif results.ida_unfinished:
        lines.append("Some runs did not converge; the fragilities give their effect on the median.")
    return lines


def fragilities(results: Contents) -> DataTable | None:
    fitted = [(name, each) for name, model in _models(results) for each in model.fragilities]
    rows: list[Row] = [
        {
            "Limit": each.name,
            "Building": name,
            ("Median Sa", "acceleration"): each.median,
            ("From", "acceleration"): each.median_range and each.median_range[0],
            ("To", "acceleration"): each.median_range and each.median_range[1],
            ("Least", "acceleration"): each.median_bounds and each.median_bounds[0],
            ("Most", "acceleration"): each.median_bounds and each.median_bounds[1],
            "Dispersion": each.dispersion,
            "Censored": each.censored,
            "Annual rate": each.annual_rate,
            ("In 50 years", "ratio"): each.probability_50_years,
        }
        for name, each in sorted(fitted, key=lambda pair: -(pair[1].drift_limit or 1))
    ]
    ranged = any(each.median_range for _, each in fitted)
    note = "From and To bound the median with 90 % confidence. " * ranged
    if any(each.median_bounds for _, each in fitted):
        note += "Least and Most take the runs that did not converge as collapses, and as survivals."
    return without(DataTable.of_rows("Fragilities", rows, note.strip())) if rows else None


def margins(results: Contents) -> DataTable | None:
    rows: list[Row] = [
        {
            "Building": name,
            "CMR": margin.cmr,
            "SSF": margin.ssf,
            "ACMR": margin.acmr,
            "β total": margin.uncertainty,
            "ACMR for 20 %": margin.acceptable_20,
            "ACMR for 10 %": margin.acceptable_10,
            ("Collapse at MCE", "ratio"): margin.probability,
        }
        for name, model in _models(results)
        if (margin := model.margin)
    ]
    if not (rows and results.collapse):
        return None
    mce = Units.of(results).text(results.collapse.mce, "acceleration", digits=3)
    note = f"The MCE is Sa = {mce}, {results.collapse.mce_basis}. Not a statement of compliance."
    return DataTable.of_rows("Collapse margin, after FEMA P695", rows, note)


def _ending(record: IdaRecord) -> str:
    last = next((run for run in record.runs if run.scale == record.scale), None)
    words = _what_happened(last) if last else "No run collapsed"
    return words + f"; {len(record.unknown)} run(s) did not converge" * bool(record.unknown)


def _what_happened(run: IdaRun) -> str:
    return "; ".join(filter(None, (run.message, run.limits)))


def records(results: Contents) -> DataTable | None:
    rows: list[Row] = [
        {
            "Building": name,
            "Record": record.name,
            "Stands at": record.standing,
            "Collapses at": record.scale,
            ("Collapse Sa", "acceleration"): record.scale and record.scale * record.sa,
            ("Stop Sa", "acceleration"): record.stop_scale and record.stop_scale * record.sa,
            ("Stroke", "displacement"): record.stroke,
            "What ended it": _ending(record),
        }
        for name, model in _models(results)
        for record in model.records
    ]
    note = (
        "Factors are on the record as loaded. Stop Sa is where the first device reached its "
        "stop; the stroke is the largest before collapse, of devices without one."
    )
    return without(DataTable.of_rows("Collapse by record", rows, note)) if rows else None


def runs(results: Contents) -> DataTable | None:
    rows: list[Row] = [
        {
            "Building": name,
            "Record": record.name,
            "Factor": run.scale,
            ("Sa", "acceleration"): run.scale * record.sa,
            "Status": run.status,
            ("Drift", "ratio"): run.drift_ratio,
            ("Stroke", "displacement"): run.stroke,
            "Engine": run.engine,
            "Retries": run.retries,
            "What happened": _what_happened(run),
        }
        for name, model in _models(results)
        for record in model.records
        for run in record.runs
    ]
    return DataTable.of_rows("Every run", rows) if rows else None


def fractiles(results: Contents) -> DataTable | None:
    if not results.ida:
        return None
    columns: Columns = {("Drift", "ratio"): results.ida["bare"].drifts}
    for name, model in _models(results):
        for share, values in model.fractiles.items():
            columns[f"{name} Sa {share} %", "acceleration"] = values
    return DataTable.of_columns("Fractiles of the curves", columns)
