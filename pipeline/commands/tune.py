"""`dashpot tune`: the least dampers that meet the checks."""

import tempfile
from functools import partial
from pathlib import Path
from typing import Unpack

from ..errors import BadKey, Warn
from ..project.load import ProjectFile
from ..results.document import Results
from ..results.tuning import Tuning
from ..stages.levels import hazard_levels
from ..stages.modes.sway import sways_of
from ..stages.modes.undamped import build, find_modes
from ..stages.schedule.order import order_devices
from ..stages.sizing.size import place_dampers
from ..stages.sizing.sizing import Sizing
from ..stages.tuning.account import describe_tuning
from ..stages.tuning.objective import objective_of
from ..stages.tuning.project_file import tuned_project
from ..stages.tuning.proof import Prover
from ..stages.tuning.space import candidates, design_space, tuned_sizing
from ..stages.tuning.stage import best_design, check_tunable
from ..stages.tuning.unseen import check_unseen, try_unseen, unseen_reservations
from ..stages.verification.simulator import simulator_for
from ..views.names import TUNED
from ..workers.runner import Runner
from .design import design
from .execute import load, publish, working_on
from .options import Options
from .verify import verification


def tune(project: str | Path, **options: Unpack[Options]) -> Results:
    """Search for the least dampers on the fast engine, and verify the design found in OpenSees."""
    file, out = load("tune", project, options), options.get("out")
    engine = None if options.get("engine") == "fast" else options.get("engine")
    # The verification takes its runs from the store that the search has filled, so it needs one.
    with tempfile.TemporaryDirectory(prefix="dashpot-") as scratch:
        in_opensees: Options = {**options, "out": out or scratch, "engine": engine}
        with working_on(file, in_opensees) as (runner, warnings):
            if engine != options.get("engine"):
                warnings.append("--engine fast is ignored: tune takes its verdict from OpenSees.")
            tuned, tuning = _search(file, engine, runner, warnings.append)
            doubts = unseen_reservations(tuning.unseen)
            results, files = verification(file, in_opensees, runner, warnings, tuned, doubts)
    if results.passed:
        text_for = partial(tuned_project, file, tuned.layout, len(tuning.tuned.c))
        tuning = tuning.model_copy(update={"project_text": text_for(file.folder)})
        files |= {TUNED: text_for(Path(out))} if out else {}
    return publish(
        results.model_copy(update={"command": "tune", "tuning": tuning}), file, options, files
    )


def _search(
    file: ProjectFile, engine: str | None, runner: Runner, warn: Warn
) -> tuple[Sizing, Tuning]:
    project = file.project
    table, dampers, schedule = project.tune, project.dampers, project.schedule
    if dampers is None:
        raise BadKey("dampers", "missing. Add sized or given dampers for the search to start from.")
    building = build(project.building, warn)
    positions = place_dampers(dampers, project.building)
    modes = find_modes(building, runner, warn)
    simulator = simulator_for(building, modes, project.analysis, engine, runner)
    levels = hazard_levels(
        project.hazards, project.analysis, modes, file.folder, runner.store, warn
    )

    def of_the_start(text: str) -> None:
        warn(f"Before tuning: {text}")

    sized = design(project, building, modes, levels, simulator.engine, runner, of_the_start)
    places = candidates(table, dampers, positions)
    check_tunable(table, schedule, levels, places, sized.layout)
    unseen = None
    if table.unseen:
        own = [project.hazards[0].model_copy(update={"records": table.unseen})]
        unseen = hazard_levels(own, project.analysis, modes, file.folder, runner.store, warn)[0]
        check_unseen(levels[0], unseen)

    objective = objective_of(table, schedule)
    prover = Prover(simulator, levels, sized.bounds, objective, project.analysis.half_step)
    start = prover.prove(sized)
    sways = sways_of(building, modes)
    order = partial(order_devices, dampers=dampers, table=project.ordering, sways=sways)
    space = partial(design_space, table, dampers, schedule, places, sized.unbraced, order, sways)
    found = best_design(table, prover, start, modes, space)
    tried = try_unseen(prover, found.best, unseen) if unseen and found.best.passed else None
    tuning = describe_tuning(table.objective, building, start, found, tried)
    return tuned_sizing(found.best.designed.unbraced), tuning
