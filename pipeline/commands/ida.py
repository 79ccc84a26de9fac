"""`dashpot ida`: how much less likely the dampers make collapse."""

from pathlib import Path
from typing import Unpack

from ..results.document import Results
from ..stages.ida.doubts import collapse_doubts
from ..stages.ida.fragilities import assess
from ..stages.ida.hunt import require_yielding, trace_curves
from ..stages.inputs import describe_inputs, model_reservations
from ..stages.modes.undamped import build, find_modes
from ..stages.site import site_of
from ..stages.verification.simulator import simulator_for
from .design import design, sizing_levels
from .execute import load, publish, results_of, working_on
from .options import Options


def ida(project: str | Path, **options: Unpack[Options]) -> Results:
    """Scale each record until the building collapses, bare and damped, and fit fragilities."""
    file = load("ida", project, options)
    tables = file.project
    with working_on(file, options) as (runner, warnings):
        warn = warnings.append
        building = build(tables.building, warn)
        require_yielding(building)
        modes = find_modes(building, runner, warn)
        site = site_of(tables.spectrum, tables.factors, tables.modes.drift, warn)
        simulator = simulator_for(building, modes, tables.analysis, options.get("engine"), runner)
        engine, settings = simulator.engine, simulator.settings

        (level,) = levels = sizing_levels(file, modes, runner, warn, wanted=True)
        designed = design(tables, building, modes, levels, engine, runner, warn)
        hunts = trace_curves(simulator, level, designed.layout, modes, tables.ida.largest_scale)

        period, limits = float(modes.periods[0]), (tables.drift_limits, settings.collapse_drift)
        assessed = assess(hunts, designed, tables.ida, site, period, *limits)
        warnings[:0] = collapse_doubts(assessed.ida, hunts, building, engine)
        warnings += model_reservations(
            tables.building, building, modes, tables.analysis.accidental_eccentricity
        )
    parts = describe_inputs(file.source(), building, modes, levels, simulator), assessed
    suite = {"records": level.suite.infos(level.name), "suites": [level.spectra]}
    results = results_of("ida", warnings, *parts, design=designed.design, **suite)
    return publish(results, file, options)
