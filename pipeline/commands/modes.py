"""`dashpot modes`."""

from pathlib import Path
from typing import Unpack

import numpy as np

from ..results.document import Results
from ..stages.inputs import describe_inputs
from ..stages.modes.damped import describe_modes, oscillators, release, sweep_sizes
from ..stages.modes.sway import sways_of
from ..stages.modes.true_damping import Shaking, damped_building
from ..stages.modes.undamped import build, find_modes
from ..stages.site import site_of
from ..stages.sizing.target import design_shaking
from .design import design, sizing_levels
from .execute import load, publish, results_of, working_on
from .options import Options


def modes(project: str | Path, *, snap_back: bool = False, **options: Unpack[Options]) -> Results:
    """Periods, shapes, G-SDOF estimates and complex modes; `snap_back` adds an OpenSees test."""
    file = load("modes", project, options)
    tables, shape = file.project, file.project.modes.shape
    engine = options.get("engine")
    with working_on(file, options) as (runner, warnings):
        warn = warnings.append
        building = build(tables.building, warn)
        bare = find_modes(building, runner, warn)
        warnings += tables.building.period_misses(bare.periods.tolist())
        levels = sizing_levels(file, bare, runner, warn)
        designed = design(tables, building, bare, levels, engine, runner, warn)
        sway = max(sways_of(building, bare), key=lambda s: (bool(s.own(designed.layout)), s.period))
        site = site_of(tables.spectrum, tables.factors, tables.modes.drift, warn)
        shaking = design_shaking(building, site, tables.dampers, designed.aims)
        if tables.modes.drift:
            shaking = Shaking(building, site, drift=tables.modes.drift)
        damped = damped_building(designed.layout, bare, shaking)
        own, described = sway.own(damped.linear), describe_modes(sway, damped)
        straight = oscillators(sway, own, sway.elevations, warn)
        first = described[damped.leading[sway.along or "x"]]
        results = results_of(
            "modes",
            warnings,
            describe_inputs(file.source(), building, bare, levels),
            design=designed.design,
            complex_modes=described,
            modes_along=sway.along,
            gsdof=straight,
            gsdof_given=oscillators(sway, own, np.array(shape), warn) if shape else None,
            sweep=sweep_sizes(sway, damped, straight, warn),
            snap_back=release(sway, damped.linear, first, runner, warn) if snap_back else None,
        )
    return publish(results, file, options)
