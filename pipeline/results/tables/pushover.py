"""The pushover and the safety redundancy as tables."""

from collections.abc import Callable
from typing import NamedTuple

from ..base import Columns, DataTable, Row
from ..contents import Contents
from ..pushover import CurvePoint, Pushover, Redundancy
from .shaping import stacked, without


class Push(NamedTuple):
    """One direction and sense."""

    pushover: Pushover
    redundancy: Redundancy | None
    has_dampers: bool


def push_name(push: Pushover | Redundancy) -> str:
    return f"{push.direction} {'positive' if push.sense > 0 else 'negative'}" * bool(push.direction)


def pushes(results: Contents) -> dict[str, Push]:
    """A planar building has one, with no name."""
    redundancies = {push_name(it): it for it in results.redundancies or [results.redundancy] if it}
    return {
        push_name(each): Push(each, redundancies.get(push_name(each)), bool(results.dampers))
        for each in results.pushovers or [results.pushover]
        if each
    }


def weaker_pushes(results: Contents) -> dict[str, Push]:
    """Of the two senses along each axis, that with the less reserve."""

    def reserve(push: Push) -> float:
        return round(push.pushover.sri_alpha or push.pushover.limit_point.base_shear, 4)

    by_axis: dict[str | None, list[Push]] = {}
    for push in pushes(results).values():
        by_axis.setdefault(push.pushover.direction, []).append(push)
    weaker = (min(senses, key=reserve) for senses in by_axis.values())
    return {push_name(push.pushover): push for push in weaker}


def each_way(make: Callable[[Push], DataTable | None]) -> Callable[[Contents], DataTable | None]:
    return lambda results: stacked({name: make(push) for name, push in pushes(results).items()})


def curve(push: Push) -> DataTable:
    pushover = push.pushover
    columns: Columns = {
        ("Roof displacement", "displacement"): pushover.roof_displacement,
        ("Base shear", "force"): pushover.base_shear,
        ("Sd", "displacement"): pushover.sd,
        ("Sa", "acceleration"): pushover.sa,
    }
    storeys = zip(pushover.storey_drift_ratio, pushover.storey_shear, strict=True)
    for storey, (drift, shear) in enumerate(storeys, start=1):
        columns[f"Storey {storey} drift", "ratio"] = drift
        columns[f"Storey {storey} shear", "force"] = shear
    return DataTable.of_columns("Capacity curve", columns)


def points(push: Push) -> DataTable:
    def row(name: str, roof: float, point: CurvePoint | None = None) -> Row:
        return {
            "Point": name,
            ("Roof displacement", "displacement"): roof,
            ("Base shear", "force"): point and point.base_shear,
            ("Sd", "displacement"): point and point.sd,
            ("Sa", "acceleration"): point and point.sa,
        }

    pushover, damped = push.pushover, push.redundancy if push.has_dampers else None
    yielded = pushover.yield_point != pushover.limit_point
    named = {
        "First yield": pushover.first_yield,
        "Equal-area yield": pushover.yield_point if yielded else None,
        "Safety limit": pushover.limit_point,
        "Response, bare": pushover.demand and pushover.demand.response_point,
        "Response, damped": damped and damped.demand.response_point,
    }
    rows = [row(name, point.roof_displacement, point) for name, point in named.items() if point]
    if pushover.n2:
        rows.append(row("EC8 N2 target, bare", pushover.n2.roof_displacement))
    note = "The equal-area yield is the corner of a bilinear fit, not a strength." * yielded
    return DataTable.of_rows("Points of the capacity curve", rows, note)


def by_direction(results: Contents) -> DataTable | None:
    if not results.pushovers:
        return None
    rows: list[Row] = [
        {
            "Along": name,
            ("Roof", "displacement"): pushover.limit_point.roof_displacement,
            ("Base shear", "force"): pushover.limit_point.base_shear,
            "μ": pushover.ductility,
            ("Damping", "ratio"): pushover.damping,
            ("Secant period", "time"): pushover.period,
            "SRI-α (bare)": pushover.sri_alpha,
            "SRI-α (damped)": damped.sri_alpha if damped and damped.added_damping else None,
        }
        for name, (pushover, damped, _) in pushes(results).items()
    ]
    return without(DataTable.of_rows("The safety limit in each direction and sense", rows))


def indicators(push: Push) -> DataTable | None:
    """Table 5 of Hao and Zhang (2016), at each intensity."""
    found = push.redundancy.indicators if push.redundancy else []
    bare = {each.level: each for each in found if each.model == "bare"}
    rows: list[Row] = [
        {
            "Intensity": f"× {each.intensity:g}",
            "Model": "damped" if before else "bare",
            ("Drift", "ratio"): each.drift_ratio,
            "β": each.sri_beta,
            "α": each.sri_alpha,
            "β/α": _ratio(each.sri_beta, each.sri_alpha),
            "Gain in β": before and _ratio(each.sri_beta, before.sri_beta),
            "Gain in α": before and _ratio(each.sri_alpha, before.sri_alpha),
        }
        for each in found
        for before in [None if each.model == "bare" else bare[each.level]]
    ]
    title = "SRI-α from the pushover against SRI-β from the time histories"
    note = (
        "α is for the spectrum times the intensity, and β for the records times it; "
        "they compare only if the records match the spectrum."
    )
    return DataTable.of_rows(title, rows, note) if rows else None


def profiles(push: Push) -> DataTable | None:
    if not (shapes := push.redundancy and push.redundancy.profiles):
        return None
    columns: Columns = {"Storey": range(1, len(shapes[0].shape) + 1)}
    columns |= {profile.name: profile.shape for profile in shapes}
    return DataTable.of_columns("Drift of the bare building over its largest", columns)


def _ratio(over: float | None, under: float | None) -> float | None:
    return over / under if over and under else None
