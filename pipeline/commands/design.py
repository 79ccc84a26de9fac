"""The way to a design, for the commands that need one and do not verify it."""

from collections.abc import Sequence

from ...analytics.arrays import Array
from ...analytics.layout import Layout
from ...analytics.modes import Modes
from ...models.building import Building
from ..errors import Warn
from ..project.load import ProjectFile
from ..project.project import Project
from ..stages.capacity.analysis import Capacity, push
from ..stages.levels import Level, hazard_levels
from ..stages.modes.sway import sways_of
from ..stages.schedule.damping import (
    FIRST_MODE_MARGIN,
    damping_doubts,
    idle_devices,
    schedule_dampers,
)
from ..stages.schedule.order import Designed
from ..stages.site import site_of
from ..stages.sizing.size import place_dampers, size_dampers
from ..stages.verification.simulator import simulator_for
from ..workers.runner import Runner


def sizing_levels(
    file: ProjectFile, modes: Modes, runner: Runner, warn: Warn, wanted: bool = False
) -> list[Level]:
    """The design level, if its records are wanted or the sizing needs them; else none."""
    project = file.project
    if not (wanted or (project.dampers and project.dampers.needs_records)):
        return []
    own = project.hazards[:1]
    return hazard_levels(own, project.analysis, modes, file.folder, runner.store, warn)[:1]


def design(
    project: Project,
    building: Building,
    modes: Modes,
    levels: Sequence[Level],
    engine: str | None,
    runner: Runner,
    warn: Warn,
    capacities: Sequence[Capacity] = (),
) -> Designed:
    """The building is pushed only if the sizing method needs that."""
    table, sways = project.dampers, sways_of(building, modes)
    site = site_of(project.spectrum, project.factors, project.modes.drift, warn)
    positions, mounts = place_dampers(table, project.building), project.building.mounts
    if table and table.needs_pushover and not capacities:
        limit = project.checks.safety_drift
        capacities = push(project.pushover_asked, sways, limit, engine, runner, warn)

    def simulate(linear: Layout) -> tuple[Array, Array]:
        simulator = simulator_for(building, modes, project.analysis, engine, runner)
        return simulator.device_peaks(levels[0], linear)

    sizing = size_dampers(table, positions, sways, site, capacities, simulate, warn)
    designed = schedule_dampers(sizing, table, project.ordering, sways, site, mounts)
    for doubt in (*designed.cautions, *damping_doubts(designed)):
        warn(doubt)
    if designed.damped and site.stated:
        strokes = designed.damped.strokes
        for doubt in idle_devices(designed.layout, strokes, building, FIRST_MODE_MARGIN):
            warn(doubt)
    return designed
