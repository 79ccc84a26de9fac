"""Sizing by the project's method."""

from collections.abc import Sequence
from dataclasses import replace

from ....analytics.layout import Position
from ...errors import BadKey, Warn
from ...project.building import BuildingTable
from ...project.dampers import DampersTable
from ...project.methods import FiveStepTable, GivenTable, GsdofTable, SafetyRedundancyTable
from ...project.methods.target import TargetTable
from ...results.tables.shaping import joined_notes
from ..capacity.analysis import Capacity
from ..capacity.demand import weakest
from ..modes.sway import Sway
from ..site import Site
from .calibration import calibrated
from .five_step import DevicePeaks, size_five_step
from .given import given_dampers
from .gsdof import size_gsdof
from .safety_redundancy import size_for_redundancy
from .sizing import Sizing
from .target import design_shaking


def place_dampers(table: DampersTable | None, building: BuildingTable) -> tuple[Position, ...]:
    """Bottom to top, and within a storey in the order of the groups."""
    if table is None:
        return ()
    positions: list[Position] = []
    for number, group in enumerate(table.each_group):
        try:
            positions += [replace(each, group=number) for each in building.positions(group)]
        except BadKey as error:
            raise BadKey(table.key(number, error.key), str(error)) from None
    return tuple(sorted(positions, key=lambda position: position.storey))


def size_dampers(
    table: DampersTable | None,
    positions: Sequence[Position],
    sways: Sequence[Sway],
    site: Site,
    capacities: Sequence[Capacity],
    simulate: DevicePeaks,
    warn: Warn,
) -> Sizing | None:
    """The devices as the method sizes them, before their braces and any rounding.

    Each direction that has dampers is sized as a planar building.
    """

    def along(sway: Sway) -> Sizing:
        own, say = sway.own(positions), sway.saying(warn)
        match table:
            case FiveStepTable():
                return size_five_step(table, own, sway, site, simulate, say)
            case GsdofTable():
                return size_gsdof(table, own, sway, site, say)
            case SafetyRedundancyTable():
                capacity = weakest(
                    [each for each in capacities if each.sway.along == sway.along], site
                )
                return size_for_redundancy(table, own, sway, site, capacity, say)
        raise NotImplementedError(type(table))

    if table is None:
        return None
    if isinstance(table, GivenTable):
        return given_dampers(table, positions)
    sizing = _joined([(sway, along(sway)) for sway in sways if sway.own(positions)])
    if isinstance(table, TargetTable) and table.calibrate:
        shaking = design_shaking(sways[0].building, site, table, sizing.aims)
        return calibrated(sizing, table, sways[0].all_modes, shaking)
    return sizing


def _joined(parts: list[tuple[Sway, Sizing]]) -> Sizing:
    groups = [pair for _, part in parts for pair in zip(part.layout, part.predictions, strict=True)]
    groups.sort(key=lambda pair: (pair[0].storey, pair[0].group))
    return replace(
        parts[0][1],
        layout=tuple(damper for damper, _ in groups),
        predictions=tuple(prediction for _, prediction in groups),
        aims=tuple(replace(aim, along=sway.along) for sway, part in parts for aim in part.aims),
        steps=[
            step.model_copy(update={"group": sway.said(step.group)})
            for sway, part in parts
            for step in part.steps
        ],
        tables=[
            table.model_copy(update={"title": sway.said(table.title)})
            for sway, part in parts
            for table in part.tables
        ],
        notes=joined_notes({sway.along or "": part.notes for sway, part in parts}),
        cautions=joined_notes({sway.along or "": part.cautions for sway, part in parts}),
    )
