"""Incremental dynamic analysis: the fragilities, and the curves behind them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ....results.chart import Axis, Chart, Rule, Series, family, filling_a_row
from ....results.document import Results
from ....results.ida import MODEL_NAMES, IdaModel, IdaRecord, LimitFragility
from ....results.pens import AMBER, BLUE, DASHED, DOTTED, GREY, GUIDE, INK, RED, Pen
from ....results.tables import ida as ida_tables
from ..blocks import Block, Figure, Fold, Paragraph

PENS = {"bare": Pen(GREY, 1.8), "nonlinear": Pen(BLUE, 1.8)}
SA = Axis("Sa at the first period", "acceleration")
SHOWN = 0.96
"""A fragility is drawn up to this probability."""
FRACTILES = {"16": Pen(INK, 1.0, DASHED), "50": Pen(INK, 1.7), "84": Pen(INK, 1.0, DOTTED)}


def lead_figure(results: Results, notes: Sequence[str]) -> Figure:
    chart = replace(_fragility_chart(results, 0), width=500, height=250, title="")
    caption = "Collapse fragility, with its 90 % confidence band. Each mark is one record."
    return Figure("collapse-fragility", " ".join([caption, *notes]), [chart])


def blocks(results: Results) -> Iterator[Block]:
    if not (results.ida and results.collapse):
        return
    yield Paragraph(
        "Each record is scaled until the building collapses, and the first factor that does so is "
        "found to 3 % (Vamvatsikos and Cornell 2002). The dampers have their nominal properties. "
        "Fragilities are lognormal, by maximum likelihood; a record that never reaches a limit "
        "enters as censored. Confidence is for the number of records alone, not for the model."
    )
    most = max(
        (record.scale or record.standing) * record.sa
        for model in results.ida.values()
        for record in model.records
    )
    curves = [
        _curves(name, model, results.collapse.collapse_drift, 1.05 * most)
        for name, model in results.ida.items()
    ]
    caption = (
        "Each record's curve, up to its collapse. Under each fractile lies that share of them."
    )
    yield Figure("collapse-curves", caption, curves)
    yield ida_tables.fragilities(results)
    limits = range(1, len(results.ida["bare"].fragilities))
    charts = filling_a_row([_fragility_chart(results, index) for index in limits])
    yield Figure("collapse-drift-limits", "Fragilities for the drift limits.", charts)
    tables = ida_tables.records(results), ida_tables.runs(results)
    for title, table in zip(("Each record", "What ended each run"), tables, strict=True):
        yield Fold(title, [table]) if table else None


def _fragility_chart(results: Results, index: int) -> Chart:
    series, ends, models = [], [], results.ida or {}
    for name, model in models.items():
        fragility, pen = model.fragilities[index], PENS[name]
        series += _fitted(fragility, pen, MODEL_NAMES[name].capitalize())
        if curve := fragility.curve:
            ends.append(curve["intensity"][curve["probability"].index(SHOWN)])
        if fragility.drift_limit is None:
            found = sorted(it.scale * it.sa for it in model.records if it.scale)
            shares = [(rank + 0.5) / len(model.records) for rank in range(len(found))]
            series.append(Series(found, shares, Pen(pen.colour, 0, marker="o", hollow=True)))
            ends += found[-1:]
    rules = [Rule("x", results.collapse.mce, GUIDE, "MCE")] if results.collapse else []
    most = 1.05 * max([*ends, *(rule.at for rule in rules)])
    title = models["bare"].fragilities[index].name
    probability = Axis("Probability", "ratio", most=1.0)
    return Chart(replace(SA, most=most), probability, series, rules, title=title)


def _fitted(fragility: LimitFragility, pen: Pen, label: str) -> list[Series]:
    if not (curve := fragility.curve):
        return []
    edges = [(curve[side], curve["probability"]) for side in ("low", "high") if side in curve]
    band = [family(edges, Pen(pen.colour, 0.6, DASHED))] if edges else []
    return [*band, Series(curve["intensity"], curve["probability"], pen, label)]


def _curves(name: str, model: IdaModel, collapse_drift: float, most: float) -> Chart:
    lines = [_curve(record, collapse_drift) for record in model.records]
    series = [family(lines, PENS[name].faint(len(lines) // 3))]
    for share, pen in FRACTILES.items():
        series.append(Series([0, *model.drifts], [0, *model.fractiles[share]], pen, f"{share} %"))
    stops = [
        (run.drift_ratio or collapse_drift, run.scale * record.sa)
        for record in model.records
        for run in record.runs
        if run.scale == record.stop_scale
    ]
    unknown = [(collapse_drift, scale * it.sa) for it in model.records for scale in it.unknown]
    for points, pen, label in (
        (stops, Pen(AMBER, 0, marker="D", hollow=True), "First stop reached"),
        (unknown, Pen(RED, 0, marker="s"), "Did not converge"),
    ):
        if points:
            series.append(Series([x for x, _ in points], [y for _, y in points], pen, label))
    drift = Axis("Largest storey drift", "ratio", most=collapse_drift)
    title = MODEL_NAMES[name].capitalize()
    return Chart(drift, replace(SA, most=most), series, title=title, height=200)


def _curve(record: IdaRecord, collapse_drift: float) -> tuple[list[float], list[float]]:
    stood = [run for run in record.runs if run.drift_ratio and run.scale <= record.standing]
    drifts = [0.0, *(run.drift_ratio or 0.0 for run in stood)]
    intensities = [0.0, *(run.scale * record.sa for run in stood)]
    if record.scale:
        return [*drifts, collapse_drift], [*intensities, record.scale * record.sa]
    return drifts, intensities
