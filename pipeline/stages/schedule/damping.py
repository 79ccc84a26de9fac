"""The ordered design with the damping that it really gives."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ....analytics.arrays import Array
from ....analytics.layout import Layout
from ....models.building import Building
from ....models.linear.damped import Motion
from ...project.dampers import DampersTable
from ...project.schedule import ScheduleTable
from ...results.design import Design, ModeDamping
from ..modes.sway import Sway
from ..modes.true_damping import Damped, damped_building
from ..site import Site
from ..sizing.sizing import Sizing
from ..sizing.target import design_shaking
from .order import Designed, Mounts, order_devices

MISS = 0.2
"""A true figure this share of its target away from it is a reservation."""
LITTLE_TORSION = 1 / 3
"""Of what the dampers add in sway."""
ENOUGH_TORSION = 0.10
"""Added damping that is not little, however much the sway gets."""
IDLE_STROKE, IDLE_SHARE = 0.001, 0.1
"""A device hardly moves under this stroke (m), and this share of the largest device's."""
FIRST_MODE_MARGIN = 2.0
"""For strokes of the first mode alone, to which the others add."""


def schedule_dampers(
    sizing: Sizing | None,
    dampers: DampersTable | None,
    table: ScheduleTable,
    sways: Sequence[Sway],
    site: Site,
    mounts: Mounts,
) -> Designed:
    """The devices as they will be ordered, with the damping that they really give."""
    designed = order_devices(sizing, dampers, table, sways, mounts)
    if not (designed.design and designed.layout):
        return designed
    building, bare = sways[0].building, sways[0].all_modes
    shaking = design_shaking(building, site, dampers, designed.aims)
    damped, linear = damped_building(designed.layout, bare, shaking), designed.linear
    as_linear = None
    if linear and damped.linear != designed.layout:
        as_linear = damped_building(linear, bare, shaking)
    design = _described(designed.design, damped, as_linear, building)
    return replace(designed, design=design, damped=damped)


def _described(
    design: Design, damped: Damped, as_linear: Damped | None, building: Building
) -> Design:
    """`as_linear` is the building with the design's equivalent linear dampers."""
    power_law = any(damper.alpha != 1 for damper in design.dampers)
    linear = as_linear if power_law else damped

    def added(along: Motion) -> dict[str, float | None]:
        return {
            "added_damping": linear.added(along) if linear else None,
            "added_damping_nonlinear": damped.added(along) if power_law else None,
        }

    directions = design.directions or {"x": design}
    aims = {along: each.target_added_damping for along, each in directions.items()}
    figures = [
        ModeDamping(
            motion=motion if building.plans else None,
            period=2 * np.pi / damped.modes[mode].omega,
            inherent=damped.own_inherent[motion],
            total=damped.modes[mode].damping,
            target=aim and aim + building.damping.ratio,
        )
        for motion, mode in damped.leading.items()
        for aim in [aims.get(motion)]
    ]
    own: list[Motion] = [along for along in building.directions if along in directions]
    by_direction = design.directions and {
        along: design.directions[along].model_copy(update=added(along)) for along in own
    }
    stated = {"damping": figures, "damping_basis": damped.basis, "directions": by_direction}
    return design.model_copy(update=added(own[0]) | stated)


def damping_doubts(designed: Designed) -> Iterator[str]:
    figures = designed.design.damping if designed.design else []
    calibrated = any(aim.calibrated for aim in designed.aims)
    for figure in figures:
        if figure.target and abs(figure.total - figure.target) > MISS * figure.target:
            where = f" along {figure.motion}" if figure.motion else ""
            advice = "See the schedule's rounding." if calibrated else "Try calibrate = true."
            yield (
                f"The design gives {100 * figure.total:.0f} % damping{where}, "
                f"where {100 * figure.target:.3g} % was asked. {advice}"
            )
    if any(damper.slack or damper.relief_force for damper in designed.layout):
        yield (
            "The sizing and the damping figure leave out slack and relief valves; "
            "only the time histories have them."
        )
    added = {figure.motion: figure.total - figure.inherent for figure in figures}
    twist = added.pop("rotation", None)
    if twist is not None and twist < min(LITTLE_TORSION * max(added.values()), ENOUGH_TORSION):
        yield (
            f"The dampers add only {100 * max(twist, 0):.1f} % damping in torsion. "
            "Place them nearer the edges of the plan."
        )


def idle_devices(
    layout: Layout, strokes: Array, building: Building, margin: float = 1.0
) -> Iterator[str]:
    """`strokes` (m) has one for each group, or none. Each direction has its own largest."""
    alongs = np.array([damper.along for damper in layout])
    idle = [
        (stroke, damper)
        for stroke, damper in zip(strokes.tolist(), layout, strict=False)
        if margin * stroke < min(IDLE_STROKE, IDLE_SHARE * strokes[alongs == damper.along].max())
    ]
    if idle:
        storeys = sorted({damper.storey for _, damper in idle})
        named = [building.storey_name(storey) for storey in storeys]
        where = " and ".join(named) if len(named) < 3 else f"{len(named)} storeys from {named[0]}"
        most = 1e3 * max(stroke for stroke, _ in idle)
        yield f"Devices in {where} hardly move: {most:.2g} mm of stroke."
