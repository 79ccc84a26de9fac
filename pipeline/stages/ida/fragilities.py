"""From the records' curves to fragilities, margins and rates."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from ....analytics import collapse_margin
from ....analytics.arrays import Array
from ....analytics.fragility import (
    Fragility,
    Hazard,
    annual_rate,
    confidence_band,
    fit_lognormal,
    power_law_hazard,
    probability_in,
    rate_within,
)
from ....analytics.incremental import Curve, fractile
from ....records import G
from ...project.ida import IdaTable
from ...results.ida import Collapse, IdaModel, IdaRecord, IdaRun, LimitFragility, Margin
from ..schedule.order import Designed
from ..site import Site
from ..verification.device_limits import first_events
from .hunt import Hunt
from .paired import paired_margin

USUAL_SLOPE = 3.0
"""EN 1998-1, 2.1(4)."""
MCE_OVER_DESIGN = 1.5
FRACTILES = (16, 50, 84)
DRIFTS = 40
PROBABILITIES = (0.002, 0.005, 0.01, 0.02, *(n / 25 for n in range(1, 25)), 0.98, 0.99, 0.995)


@dataclass(frozen=True, kw_only=True)
class Assessed:
    """Under their keys in the results."""

    ida: dict[str, IdaModel]
    collapse: Collapse


def assess(
    hunts: Sequence[Hunt],
    designed: Designed,
    table: IdaTable,
    site: Site,
    period: float,
    drift_limits: Sequence[float],
    collapse_drift: float,
) -> Assessed:
    names = dict.fromkeys(hunt.case.model for hunt in hunts)
    by_model = {name: [hunt for hunt in hunts if hunt.case.model == name] for name in names}
    given = (
        Hazard(G * np.array(table.hazard.sa), np.array(table.hazard.rates))
        if table.hazard
        else None
    )
    slope = None if given else table.hazard_slope or USUAL_SLOPE
    mce, basis = _mce(table, site, period, by_model["bare"])
    drifts = (collapse_drift * np.linspace(0, 1, DRIFTS + 1)[1:] ** 1.5).tolist()

    def model(own: Sequence[Hunt]) -> IdaModel:
        fragilities = [_fragility(own, limit, given) for limit in (None, *drift_limits)]
        median, stops = fragilities[0].median, [hunt.sa * hunt.curve.stop for hunt in own]
        return IdaModel(
            records=[_record(hunt, designed) for hunt in own],
            median=median,
            dispersion=fragilities[0].dispersion,
            fragilities=fragilities,
            drifts=drifts,
            fractiles=_fractiles(own, drifts),
            margin=_margin(median / mce, table, period) if median else None,
            stop_median=_finite(fractile(stops, 0.5)),
            runs_a_record=float(np.mean([len(hunt.made) for hunt in own])),
        )

    models = {name: model(own) for name, own in by_model.items()}
    hazard = given or power_law_hazard(1.0, slope or USUAL_SLOPE)
    strokes = [it.stroke for each in models.values() for it in each.records if it.stroke]
    collapse = Collapse(
        period=period,
        collapse_drift=collapse_drift,
        mce=mce,
        mce_basis=basis,
        hazard_slope=slope,
        stroke=max(strokes, default=None),
    )
    if damped := by_model.get("nonlinear"):
        collapse = _compared(collapse, by_model["bare"], damped, hazard)
    return Assessed(ida={**models}, collapse=collapse)


def _mce(table: IdaTable, site: Site, period: float, hunts: Sequence[Hunt]) -> tuple[float, str]:
    if table.mce:
        return G * table.mce, "as given"
    if site.stated:
        return MCE_OVER_DESIGN * site.ordinate(period), "1.5 times the design spectrum"
    median = math.exp(np.log([hunt.sa for hunt in hunts]).mean())
    return MCE_OVER_DESIGN * median, "1.5 times the median of the records as loaded"


def _capacities(
    hunts: Sequence[Hunt], drift: float | None = None, collapses: bool | None = None
) -> Array:
    """Two rows: the least and the greatest Sa at which each record may reach the limit.

    `collapses` says what to take the runs that did not converge for; None leaves it open.
    """

    def curve(hunt: Hunt) -> Curve:
        return hunt.curve if collapses is None else hunt.curve.taking_unknown_as(collapses)

    return np.transpose([np.multiply(it.sa, curve(it).capacity(drift or math.inf)) for it in hunts])


def _fit(
    hunts: Sequence[Hunt], drift: float | None = None, collapses: bool | None = None
) -> Fragility | None:
    return fit_lognormal(*_capacities(hunts, drift, collapses))


def _fragility(hunts: Sequence[Hunt], drift: float | None, hazard: Hazard | None) -> LimitFragility:
    found = LimitFragility(
        name=f"{100 * drift:g} % drift" if drift else "Collapse",
        drift_limit=drift,
        censored=sum(hunt.curve.capacity(drift or math.inf)[1] == math.inf for hunt in hunts),
    )
    values: dict[str, object] = {}
    if any(hunt.curve.unknown for hunt in hunts):
        extremes = (_fit(hunts, drift, collapses) for collapses in (True, False))
        values["median_bounds"] = tuple(each and each.median for each in extremes)
    if fit := _fit(hunts, drift):
        curve = {"probability": [*PROBABILITIES], "intensity": [*map(fit.intensity, PROBABILITIES)]}
        if bands := [band for p in PROBABILITIES if (band := confidence_band(fit, p))]:
            curve["low"], curve["high"] = np.transpose(bands).tolist()
        values |= {"median": fit.median, "dispersion": fit.dispersion, "curve": curve}
        values["median_range"] = confidence_band(fit, 0.5)
        if hazard:
            values["annual_rate"] = rate = annual_rate(fit, hazard)
            values["probability_50_years"] = probability_in(50, rate)
            values["beyond_hazard"] = max(1 - rate_within(fit, hazard) / (rate or 1.0), 0.0)
    return found.model_copy(update=values)


def _fractiles(hunts: Sequence[Hunt], drifts: list[float]) -> dict[str, list[float | None]]:
    curves = [(hunt.sa, hunt.curve) for hunt in hunts]
    reaching = [[sa * curve.capacity(drift)[1] for sa, curve in curves] for drift in drifts]
    return {
        str(share): [_finite(fractile(each, share / 100)) for each in reaching]
        for share in FRACTILES
    }


def _margin(ratio: float, table: IdaTable, period: float) -> Margin:
    shape = 1.0
    if table.ductility:
        shape = collapse_margin.spectral_shape_factor(
            period, table.ductility, table.dmax, table.record_set
        )
    uncertainty = collapse_margin.total_uncertainty(tuple(table.ratings), table.ductility)
    return Margin(
        cmr=ratio,
        ssf=shape,
        acmr=shape * ratio,
        uncertainty=uncertainty,
        acceptable_10=collapse_margin.acceptable_margin(0.1, uncertainty),
        acceptable_20=collapse_margin.acceptable_margin(0.2, uncertainty),
        probability=collapse_margin.probability_at_mce(shape * ratio, uncertainty),
    )


def _compared(
    collapse: Collapse, bare: Sequence[Hunt], damped: Sequence[Hunt], hazard: Hazard
) -> Collapse:
    rate = partial(annual_rate, hazard=hazard)

    def times(before: Fragility | None, after: Fragility | None) -> float | None:
        return rate(before) / rate(after) if before and after and rate(after) else None

    values: dict[str, object] = {"times_less_likely": (ratio := times(_fit(bare), _fit(damped)))}
    margin = paired_margin(_capacities(bare), _capacities(damped), rate) if ratio else None
    if ratio and margin is not None:
        factor = math.exp(min(margin, 50.0))
        values["times_range"] = ratio / factor, ratio * factor
    if any(hunt.curve.unknown for hunt in (*bare, *damped)):
        ways = (True, False, None)
        extremes = [times(_fit(bare, None, a), _fit(damped, None, b)) for a in ways for b in ways]
        known = [each for each in extremes if each]
        whole = known and len(known) == len(extremes)
        values["times_bounds"] = (min(known), max(known)) if whole else (None, None)
    return collapse.model_copy(update=values)


def _record(hunt: Hunt, designed: Designed) -> IdaRecord:
    curve, layout = hunt.curve, hunt.case.layout
    free = [
        stroke
        for point in curve.standing
        for damper, stroke in zip(layout, hunt.shots[point.scale].strokes, strict=True)
        if not damper.stroke_limit
    ]
    return IdaRecord(
        name=hunt.name,
        sa=hunt.sa,
        scale=_finite(curve.collapse),
        standing=curve.highest_below(math.inf),
        unknown=curve.unknown,
        stop_scale=_finite(curve.stop),
        stroke=max(free, default=None),
        runs=[
            IdaRun(
                scale=scale,
                status=shot.status,
                message=shot.message,
                drift_ratio=shot.drift or None,
                stroke=max(shot.strokes, default=None),
                limits="; ".join(first_events(shot.uses, designed)),
                retries=shot.retries,
                engine=shot.engine,
            )
            for scale, shot in sorted(hunt.shots.items())
        ],
    )


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None
