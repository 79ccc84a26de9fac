"""`dashpot pushover`."""

from pathlib import Path
from typing import Unpack

from ..project.pushover import PushoverTable
from ..results.document import Results
from ..stages.capacity.analysis import push
from ..stages.capacity.redundancy import describe_capacities
from ..stages.inputs import describe_inputs
from ..stages.modes.sway import sways_of
from ..stages.modes.undamped import build, find_modes
from ..stages.site import site_of
from .execute import load, publish, results_of, working_on
from .options import Options


def pushover(project: str | Path, **options: Unpack[Options]) -> Results:
    """Push the bare building: its capacity curve and spectrum, limit points and SRI-α."""
    file = load("pushover", project, options)
    tables, engine = file.project, options.get("engine")
    with working_on(file, options) as (runner, warnings):
        warn = warnings.append
        building = build(tables.building, warn)
        modes = find_modes(building, runner, warn)
        table, limit = tables.pushover or PushoverTable(), tables.checks.safety_drift
        capacities = push(table, sways_of(building, modes), limit, engine, runner, warn)
        site = site_of(tables.spectrum, tables.factors, tables.modes.drift, warn)
        pushed = describe_capacities(capacities, site, warn)
    results = results_of(
        "pushover", warnings, describe_inputs(file.source(), building, modes), pushed
    )
    return publish(results, file, options)
