"""`dashpot size`."""

from pathlib import Path
from typing import Unpack

from ..errors import BadKey
from ..results.document import Results
from ..stages.capacity.analysis import push
from ..stages.capacity.redundancy import describe_capacities
from ..stages.estimates.estimates import estimate_response
from ..stages.inputs import describe_inputs
from ..stages.modes.sway import sways_of
from ..stages.modes.undamped import build, find_modes
from ..stages.schedule.schedule import predicted_schedule
from ..stages.site import site_of
from .design import design, sizing_levels
from .execute import load, publish, results_of, working_on
from .options import Options


def size(project: str | Path, **options: Unpack[Options]) -> Results:
    """Size the dampers and predict their response in closed form."""
    file = load("size", project, options)
    tables, engine = file.project, options.get("engine")
    with working_on(file, options) as (runner, warnings):
        if tables.dampers is None:
            raise BadKey("dampers", "missing. Add a [dampers] table with the method to use.")
        warn = warnings.append
        building = build(tables.building, warn)
        modes = find_modes(building, runner, warn)
        warnings += tables.building.period_misses(modes.periods.tolist())
        sways = sways_of(building, modes)
        site = site_of(tables.spectrum, tables.factors, tables.modes.drift, warn)
        on_records = tables.estimates is not None and tables.estimates.spectrum == "records"
        levels = sizing_levels(file, modes, runner, warn, on_records)
        limit = tables.checks.safety_drift
        capacities = push(tables.pushover_asked, sways, limit, engine, runner, warn)
        designed = design(tables, building, modes, levels, engine, runner, warn, capacities)
        suite = levels[0].spectra if on_records else None
        results = results_of(
            "size",
            warnings,
            describe_inputs(file.source(), building, modes, levels),
            describe_capacities(capacities, site, warn, tables.dampers, designed.layout),
            design=designed.design,
            schedule=predicted_schedule(designed),
            estimates=estimate_response(tables.estimates, designed, sways, site, warn, suite),
        )
    return publish(results, file, options)
