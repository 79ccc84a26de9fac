"""`dashpot verify`: the main job."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Unpack

from ..atomic import Content
from ..project.load import ProjectFile
from ..results.document import Results
from ..stages.capacity.analysis import push
from ..stages.capacity.redundancy import describe_capacities
from ..stages.estimates.estimates import estimate_response
from ..stages.inputs import describe_inputs, model_reservations
from ..stages.levels import check_levels, hazard_levels
from ..stages.modes.sway import sways_of
from ..stages.modes.undamped import build, find_modes
from ..stages.schedule.damping import schedule_dampers
from ..stages.site import site_of
from ..stages.sizing.size import place_dampers, size_dampers
from ..stages.sizing.sizing import Sizing
from ..stages.verification.cases import plan_cases
from ..stages.verification.design_doubts import design_doubts
from ..stages.verification.screening import run_cases
from ..stages.verification.simulator import simulator_for
from ..stages.verification.summaries import describe_outcomes
from ..stages.verification.trace import history_tables
from ..stages.verification.verdict import reach_verdict
from ..views.names import safe_name
from ..workers.runner import Runner
from .execute import load, publish, results_of, working_on
from .options import Options


def verify(project: str | Path, **options: Unpack[Options]) -> Results:
    """Size the dampers, run every record with and without them, and check the limits."""
    file = load("verify", project, options)
    with working_on(file, options) as (runner, warnings):
        results, histories = verification(file, options, runner, warnings)
    return publish(results, file, options, histories)


def verification(
    file: ProjectFile,
    options: Options,
    runner: Runner,
    warnings: list[str],
    tuned: Sizing | None = None,
    of_tuning: Sequence[str] = (),
) -> tuple[Results, dict[str, Content]]:
    """The results and the history files. `tuned` stands in for the project's own sizing, and
    `of_tuning` holds the search's reservations."""
    project, warn = file.project, warnings.append
    analysis, dampers, safety_drift = project.analysis, project.dampers, project.checks.safety_drift

    # Building and modes
    building = build(project.building, warn)
    positions, mounts = place_dampers(dampers, project.building), project.building.mounts
    modes = find_modes(building, runner, warn)
    sways = sways_of(building, modes)
    simulator = simulator_for(building, modes, analysis, options.get("engine"), runner)

    # Motions
    site = site_of(project.spectrum, project.factors, project.modes.drift, warn)
    levels = hazard_levels(project.hazards, analysis, modes, file.folder, runner.store, warn)
    check_levels(levels, building.can_yield, warn)

    # Size and schedule
    capacities = push(project.pushover_asked, sways, safety_drift, simulator.engine, runner, warn)
    simulate = partial(simulator.device_peaks, levels[0])
    sizing = tuned or size_dampers(dampers, positions, sways, site, capacities, simulate, warn)
    designed = schedule_dampers(sizing, dampers, project.ordering, sways, site, mounts)

    # Run
    cases = plan_cases(levels, designed.layout, designed.bounds, designed.linear)
    keep_histories = options.get("histories", False) or project.output.histories
    ran = run_cases(simulator, cases, designed, keep_histories, warn)
    simulated = describe_outcomes(ran.outcomes)

    # Judge
    doubts = model_reservations(project.building, building, modes, analysis.accidental_eccentricity)
    doubts += [*design_doubts(designed, building, levels, simulated), *of_tuning]
    judged = reach_verdict(designed, ran, simulator, analysis.half_step, doubts, warn)

    # Hold the hand methods against the runs, and gather the results
    suite, final, compared = levels[0].spectra, simulated.final, simulated.by_intensity()
    estimates = estimate_response(project.estimates, designed, sways, site, warn, suite, final)
    pushed = describe_capacities(capacities, site, warn, dampers, designed.layout, compared)
    stated = describe_inputs(file.source(), building, modes, levels, simulator)
    parts = stated, simulated, judged, pushed
    results = results_of("verify", warnings, *parts, design=designed.design, estimates=estimates)
    histories = history_tables(ran.outcomes)
    return results, {f"histories/{safe_name(name)}.csv": table for name, table in histories}
