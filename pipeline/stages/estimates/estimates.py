"""Every closed-form estimate that applies to a design, and how far each is from the runs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ....analytics.arrays import Spectrum
from ....analytics.layout import Layout
from ....analytics.linear_procedures import dynamic_procedure, static_procedure
from ....analytics.reduction import REDUCTIONS
from ....analytics.stages import Method, harmonic_method, nist_method, simple_method
from ...errors import Warn
from ...project.linear import EstimatesTable
from ...results.design import Design
from ...results.estimates import QUANTITIES, Estimate, EstimateError
from ...results.motions import SuiteInfo
from ...results.runs import Summary
from ..modes.sway import Sway, by_storey
from ..schedule.order import Designed
from ..site import Site
from . import ranges, rows
from .demand import choose_demand

_SADEK = "Sadek et al. (1999)"


@dataclass(frozen=True)
class _Family:
    """A method that has a static and a dynamic procedure."""

    key: str
    title: str
    source: str
    method: Method
    range: ranges.Range
    columns: rows.ByStorey | None


def estimate_response(
    stated: EstimatesTable | None,
    designed: Designed,
    sways: Sequence[Sway],
    site: Site,
    warn: Warn,
    suite: SuiteInfo | None = None,
    simulation: Summary | None = None,
) -> dict[str, Estimate] | None:
    """By method, and in 3D by direction. `suite` is the design level's, and `simulation` its
    runs where there are any."""
    # Estimates that nobody asked for are left out without a word.
    table, say = stated or EstimatesTable(), warn if stated else [].append
    if not designed.design or not table.enabled:
        return None
    estimates = {}
    for sway in (sway for sway in sways if sway.own(designed.layout)):
        layout, simulated = sway.own(designed.layout), simulation and simulation.along(sway.along)
        found = _predicted(designed.design, layout, sway)
        if demand := choose_demand(table, sway, site, suite, simulated, sway.saying(say)):
            spectrum, notes = demand
            for family in _families(table, site, spectrum.corner_period):
                found |= _procedures(table, layout, sway, spectrum, notes, family)
        for key, estimate in found.items():
            stating = {
                "title": f"{estimate.title}, {sway.along}" if sway.along else estimate.title,
                "direction": sway.along,
                "asked": stated is not None,
                "errors": _errors(estimate, simulated) if simulated else {},
            }
            name = f"{key}_{sway.along}" if sway.along else key
            estimates[name] = estimate.model_copy(update=stating)
    return estimates or None


def _families(options: EstimatesTable, site: Site, corner: float) -> Iterator[_Family]:
    tables = site.factors
    own = f", with the tables of {options.alpha_tables}" if options.alpha_tables else ""
    on_tables = ranges.on_tables(tables)
    source = f"{_SADEK}, Sections 5.1 and 5.2{own}"
    yield _Family("nist", "NIST", source, nist_method(tables), on_tables, rows.nist)
    source = f"{_SADEK}, Section 5{own}"
    yield _Family("nist_simple", "NIST simple", source, simple_method(tables), on_tables, None)
    source = f"FEMA 273, in {_SADEK}, Section 3"
    method = harmonic_method(REDUCTIONS["fema273"].for_corner(corner))
    yield _Family("fema273", "FEMA 273", source, method, ranges.FEMA273, rows.harmonic)
    if options.reduction:
        rule = site.rule(options.reduction)
        title = "Code rule" if options.reduction == "code" else rule.title
        source = f"{source}, with the reduction of {rule.source}"
        method = harmonic_method(rule.for_corner(corner))
        stated = ranges.Range(rule.warning, f"outside the range of the {rule.title} reduction")
        yield _Family("rule", title, source, method, stated, rows.harmonic)


def _procedures(
    options: EstimatesTable,
    layout: Layout,
    sway: Sway,
    spectrum: Spectrum,
    spectrum_notes: list[str],
    family: _Family,
) -> dict[str, Estimate]:
    given = (sway.damped(layout), spectrum, family.method)
    damping_from = "loads" if options.damping == "iteration" else "mode"
    found = {
        "LSP": static_procedure(*given, damping_from=damping_from),
        "LDP": dynamic_procedure(*given, combination=options.combination, count=options.modes),
    }
    first_modes = sorted((peaks.stages[0] for peaks in found.values()), key=lambda m: -m.damping)
    off_range = (family.range.warning(sway.period, mode.damping) for mode in first_modes)
    faults = [next(filter(None, off_range), None)]
    for mode in first_modes:
        faults += ranges.building_faults(sway, mode, options.modes)
    notes = [
        *dict.fromkeys(filter(None, faults)),
        *spectrum_notes,
        *ranges.layout_notes(layout),
        *sway.condensation_notes(),
    ]
    heights, estimates = np.array(sway.building.heights), {}
    for procedure, peaks in found.items():
        title = f"{family.title} {procedure}"
        estimates[f"{family.key}_{procedure.lower()}"] = Estimate(
            title=title,
            source=family.source,
            damping=[mode.damping for mode in peaks.stages],
            equal_energy=any(damper.alpha != 1 for damper in layout),
            displacement=peaks.displacement.tolist(),
            drift_ratio=(peaks.drift / heights).tolist(),
            storey_velocity=peaks.drift_velocity.tolist(),
            damper_force=by_storey(layout, peaks.device_force, heights.size),
            storey_shear=peaks.storey_shear.tolist(),
            notes=[*notes, *family.range.notes(peaks.stages)],
            tables=rows.tables(title, peaks.stages, family.columns) if family.columns else [],
        )
    return estimates


def _predicted(design: Design, layout: Layout, sway: Sway) -> dict[str, Estimate]:
    """What the sizing method itself expects."""
    groups = [group for group in design.dampers if group.along == (sway.along or "x")]
    if not all(group.force and group.velocity for group in groups):
        return {}
    forces, storeys = [group.force or 0.0 for group in groups], sway.storeys
    speeds = np.array([group.velocity for group in groups]) / [damper.factor for damper in layout]
    across = {damper.storey for damper in layout if damper.placement == "inter-storey"}
    estimate = Estimate(
        title=f"Sizing ({design.method})",
        source=design.title,
        storey_velocity=by_storey(layout, speeds, storeys) if len(across) == storeys else None,
        damper_force=by_storey(layout, forces, storeys),
    )
    return {design.method.replace("-", "_"): estimate}


def _errors(estimate: Estimate, simulation: Summary) -> dict[str, EstimateError]:
    return {
        name: _error(getattr(estimate, name), getattr(simulation, name))
        for name in QUANTITIES
        if getattr(estimate, name) and any(getattr(simulation, name) or ())
    }


def _error(estimated: list[float], simulated: list[float]) -> EstimateError:
    worst, storey = min(
        (ours / exact - 1, storey)
        for storey, (ours, exact) in enumerate(zip(estimated, simulated, strict=True), start=1)
        if exact
    )
    peak = max(estimated) / max(simulated) - 1
    return EstimateError(peak=peak, worst=worst, storey=storey, unconservative=worst < 0)
