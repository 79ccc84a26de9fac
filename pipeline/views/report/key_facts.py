"""The few figures that stand beside the elevation on the first page."""

from collections.abc import Iterator

from ...results.base import Kind
from ...results.display import Units
from ...results.document import Results
from ...results.tables.design import damping_words
from ...results.tables.directions import mode_name
from ...results.tables.shaping import largest
from ..numbers import counted, measure
from .blocks import Facts
from .cases import statistic

_Pairs = Iterator[tuple[str, str]]


def key_facts(results: Results) -> list[tuple[str, Facts]]:
    units, summary = Units(results.units), results.summary or {}
    groups = [
        ("Building", _building(results, units)),
        ("Damping, inherent included", _damping(results)),
    ]
    if summary:
        title = "Bare → damped" if "nonlinear" in summary else "Response"
        nominal = ", nominal" if results.design and results.design.bounds else ""
        groups.append((title + nominal, _response(results, units)))
    else:
        groups.append(("Safety limit", _capacity(results, units)))
    return [(title, Facts(listed)) for title, pairs in groups if (listed := list(pairs))]


def _building(results: Results, units: Units) -> _Pairs:
    if building := results.building:
        bays = f", {counted(len(building.spans), 'bay')}" if building.spans else ""
        yield f"Model: {building.type}", counted(len(building.heights), "storey") + bays
        height, mass = sum(building.heights), sum(building.masses)
        yield "Height, mass", f"{measure(units, height, 'length')}, {measure(units, mass, 'mass')}"
    if results.periods and results.mass_ratios_by_direction:
        for mode, period in enumerate(results.periods[:3]):
            yield f"Period {mode + 1}, {mode_name(results, mode)}", measure(units, period, "time")
    elif results.periods:
        yield "First period, bare", measure(units, results.periods[0], "time")
    if results.dampers:
        yield "Devices", str(sum(damper.count for damper in results.dampers))


def _damping(results: Results) -> _Pairs:
    for motion, words in damping_words(results.design).items() if results.design else ():
        yield f"Mode {'in ' + motion if motion else 1}", words


def _response(results: Results, units: Units) -> _Pairs:
    cases = [case for case in (results.summary or {}).values() if case.model != "linear"]

    def change(kind: Kind, values: list[float | None]) -> str:
        """With the unit once."""
        texts = ["none" if value is None else measure(units, value, kind) for value in values]
        first = [text.partition("\xa0")[0] if values[-1] else text for text in texts[:-1]]
        return " → ".join([*first, texts[-1]])

    yield "Statistic", statistic(results, cases[0]).removeprefix("the ")
    if all(case.directions for case in cases):
        for along in "xy":
            own = [case.directions[along] for case in cases if case.directions]
            yield f"Edge drift, {along}", change("ratio", [max(it.edge_drift_ratio) for it in own])
            yield f"Torsional ratio, {along}", change("number", [it.torsional_ratio for it in own])
            yield f"Frame's shear, {along}", change("force", [it.frame_shear for it in own])
            yield f"On foundations, {along}", change("force", [it.base_shear for it in own])
        return
    yield "Drift", change("ratio", [largest(case.drift_ratio) for case in cases])
    if len(cases) > 1 and cases[0].frame_shear:
        yield "Frame's shear", change("force", [case.frame_shear for case in cases])
        yield "Foundations' shear", change("force", [case.base_shear for case in cases])
    else:
        yield "Base shear", change("force", [case.base_shear for case in cases])
    if results.pushover and results.redundancy:
        alphas = [results.pushover.sri_alpha, results.redundancy.sri_alpha]
        yield "SRI-α", change("number", alphas[: len(cases)])
    yield "SRI-β", change("number", [case.sri_beta for case in cases])
    if len(cases) > 1:
        yield "η of frame's shear", change("number", [cases[-1].eta_frame_shear])
        yield "η of drift", change("number", [cases[-1].eta_drift])
        if results.design and results.design.target_eta:
            yield "η aimed at", change("number", [results.design.target_eta])


def _capacity(results: Results, units: Units) -> _Pairs:
    if pushover := results.pushover:
        limit = pushover.limit_point
        yield "Roof displacement", measure(units, limit.roof_displacement, "displacement")
        yield "Base shear", measure(units, limit.base_shear, "force")
        yield "Ductility μ", measure(units, pushover.ductility, "number")
        yield "Equivalent damping", measure(units, pushover.damping, "ratio")
        yield "SRI-α, bare", measure(units, pushover.sri_alpha, "number")
    if results.redundancy and results.redundancy.added_damping:
        yield "SRI-α, damped", measure(units, results.redundancy.sri_alpha, "number")
