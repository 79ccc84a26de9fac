"""The charts of a pushover."""

from collections.abc import Iterator

from ...results.chart import Axis, Chart, Rule, Series, family
from ...results.pens import AMBER, BLUE, DASHED, GREY, GUIDE, INK, RED, TEAL, Pen
from ...results.pushover import Demand, Pushover, Redundancy, SpectralPoint
from .blocks import Figure

CAPACITY = Pen(INK, 1.6)
LIMIT_POINT = Pen(RED, 0, marker="s")
FIRST_YIELD = Pen(AMBER, 0, marker="^")
HEADROOM = 4
"""How far above the capacity a spectrum is drawn; at short periods it is far higher."""


def capacity_curve(pushover: Pushover) -> Chart:
    whole = [Series(pushover.roof_displacement, pushover.base_shear, CAPACITY, "Capacity curve")]
    for point, pen, label in (
        (pushover.first_yield, FIRST_YIELD, "First yield"),
        (pushover.limit_point, LIMIT_POINT, "Safety limit"),
    ):
        if point:
            whole.append(Series([point.roof_displacement], [point.base_shear], pen, label))
    n2 = pushover.n2
    rules = [Rule("x", n2.roof_displacement, Pen(TEAL, 1, DASHED), "N2 target")] if n2 else []
    return Chart(
        Axis("Roof displacement", "displacement"), Axis("Base shear", "force"), whole, rules
    )


def capacity_curves(pushover: Pushover) -> Figure:
    curves = zip(pushover.storey_drift_ratio, pushover.storey_shear, strict=True)
    storeys = [
        family(curves, Pen(BLUE, 0.7), "Storeys, the lowest on top"),
        Series(pushover.limit_drift_ratio, pushover.limit_storey_shear, LIMIT_POINT),
    ]
    charts = [
        capacity_curve(pushover),
        Chart(Axis("Storey drift", "ratio"), Axis("Storey shear", "force"), storeys),
    ]
    return Figure("capacity-curves", "The pushover, for the building and for each storey.", charts)


def capacity_spectrum(pushover: Pushover, redundancy: Redundancy | None) -> Figure:
    demands = [(pushover.demand, "Bare", AMBER, pushover.sri_alpha)]
    if redundancy and redundancy.added_damping:
        demands.append((redundancy.demand, "Damped", BLUE, redundancy.sri_alpha))
    known = [demand for demand, *_ in demands if demand]
    points = [pushover.limit_point, *(demand.at_limit for demand in known)]
    highest = max(*pushover.sa, *(point.sa for point in points))
    widest = max(*pushover.sd, *(point.sd for point in points))
    x = Axis("Spectral displacement", "displacement", most=1.08 * widest)
    ceiling = max(pushover.elastic_spectrum.sa) if pushover.elastic_spectrum else 0
    top = 1.08 * max(highest, min(ceiling, HEADROOM * pushover.limit_point.sa))
    y = Axis("Spectral acceleration", "acceleration", most=top)
    charts = [
        Chart(
            x,
            y,
            [*_capacity(pushover), *(_demand(demand, name, colour, pushover) if demand else ())],
            title=f"{name}: SRI-α = {alpha:.2f}" if alpha else name,
            height=200,
        )
        for demand, name, colour, alpha in demands
    ]
    caption = "The capacity spectrum and its equal-area fit."
    if known:
        caption += (
            " The demand is the spectrum reduced for the damping at each point of the capacity. "
            "SRI-α is the limit point's distance from the origin over the demand's, on one line."
        )
    return Figure("capacity-spectrum", caption, charts)


def _point(point: SpectralPoint, pen: Pen, label: str) -> Series:
    return Series([point.sd], [point.sa], pen, label)


def _capacity(pushover: Pushover) -> Iterator[Series]:
    if elastic := pushover.elastic_spectrum:
        yield Series(elastic.sd, elastic.sa, Pen(GREY, 0.9), "Elastic spectrum")
    corner, limit = pushover.yield_point, pushover.limit_point
    yield Series(pushover.sd, pushover.sa, CAPACITY, "Capacity")
    fit = Pen(TEAL, 1, DASHED)
    yield Series([0, corner.sd, limit.sd], [0, corner.sa, limit.sa], fit, "Bilinear fit")
    yield _point(limit, LIMIT_POINT, "Safety limit")


def _demand(demand: Demand, name: str, colour: str, pushover: Pushover) -> Iterator[Series]:
    farther = max(demand.at_limit, pushover.limit_point, key=lambda point: point.sd)
    model = name.lower()
    yield Series([0, farther.sd], [0, farther.sa], GUIDE)
    yield Series(demand.curve.sd, demand.curve.sa, Pen(colour), f"Demand, {model}")
    yield _point(demand.at_limit, Pen(colour, 0, marker="D", hollow=True), f"At the limit, {model}")
    if demand.response_point:
        yield _point(demand.response_point, Pen(colour, 0, marker="o"), f"Response, {model}")
