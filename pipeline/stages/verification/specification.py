"""What a maker must know of a type of device, beyond its row of the schedule."""

import math
from collections.abc import Mapping, Sequence

from ...results.design import DeviceType, LevelDemand
from ..levels import Level
from ..schedule.order import Designed
from .cases import Outcome, RunOf, worst_of


def specified(
    device: DeviceType, designed: Designed, by_level: Mapping[Level, Sequence[Outcome]]
) -> DeviceType:
    """`by_level` holds complete outcomes, one for each bound."""
    own = [index for index, each in enumerate(designed.devices) if each.type == device.name]
    peaks = ("force", "stroke", "velocity")
    levels = [
        LevelDemand(
            level=level.name,
            **{name: float(worst_of(bounds, f"device_{name}")[own].max()) for name in peaks},
        )
        for level, bounds in by_level.items()
    ]
    outcomes = [outcome for bounds in by_level.values() for outcome in bounds]
    energy, record = max(
        (float(absorbed), RunOf(outcome, run).record)
        for outcome in outcomes
        for run, absorbed in enumerate(outcome.each("device_energy")[:, own].max(axis=1))
    )
    power = max(
        force * outcome.case.layout[index].velocity_at(force)
        for outcome in outcomes
        for index, force in zip(own, outcome.each("device_force")[:, own].max(axis=0), strict=True)
    )
    found = {"levels": levels, "energy": energy, "energy_record": record, "power": float(power)}
    return device.model_copy(
        update=found | {"end_rotation": _end_rotation(own, designed, outcomes)}
    )


def _end_rotation(own: list[int], designed: Designed, outcomes: Sequence[Outcome]) -> float | None:
    """A diagonal turns by no more than its storey's drift ratio, in its plane or out of it.

    The ends of a linkage, or of a device to a fixed point, turn as its own geometry says.
    """
    devices = [designed.devices[index] for index in own]
    if any(d.damper.magnification or d.damper.placement == "fixed-point" for d in devices):
        return None
    drift = worst_of(outcomes, "drift_ratio")
    return max(
        max(math.degrees(drift[d.damper.storey - 1]) * d.margins.stroke, d.margins.end_rotation)
        for d in devices
    )
