"""From a sizing to the dampers that are analysed: rounded, and on their braces."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from ....analytics.layout import Damper, Layout, Position
from ....analytics.plan import centres_of_stiffness
from ...project.dampers import DampersTable
from ...project.schedule import ScheduleTable
from ...results.design import Design, DesignedDamper, DirectionDesign
from ...results.geometry import Mount
from ..modes.sway import Sway
from ..modes.true_damping import Damped
from ..sizing.sizing import Aim, Sizing
from .margins import describe_margins, margins_for
from .rounding import Device, by_valve, choose_devices

Mounts = Callable[[Position], list[Mount]]
"""Where a group's devices lie in the frame."""


@dataclass(frozen=True, kw_only=True)
class Designed:
    """The dampers as they will be ordered. With no argument it is the bare building."""

    layout: Layout = ()
    """What is verified."""
    linear: Layout | None = None
    """The equivalent linear dampers, where the method has them."""
    devices: tuple[Device, ...] = ()
    """One for each group of the layout."""
    bounds: dict[str, float] = field(default_factory=dict)
    aims: tuple[Aim, ...] = ()
    cautions: tuple[str, ...] = ()
    margins: str = ""
    force_classes: tuple[float, ...] = ()
    design: Design | None = None
    damped: Damped | None = None

    @property
    def unbraced(self) -> Layout:
        return tuple(device.damper for device in self.devices)


def order_devices(
    sizing: Sizing | None,
    dampers: DampersTable | None,
    table: ScheduleTable,
    sways: Sequence[Sway],
    mounts: Mounts = lambda position: [],
) -> Designed:
    if sizing is None or dampers is None or not (sizing.layout or sizing.notes):
        return Designed()
    centres, whole = sways[0].building.centres, sways[0].whole
    centres = (
        None if centres is None or not whole else centres_of_stiffness(centres, whole.stiffness)
    )
    margins = margins_for(table, sizing.layout, centres)
    devices = choose_devices(table, sizing, margins)
    layout = dampers.installed(device.damper for device in devices)
    devices = by_valve(devices, layout)
    linear = dampers.braced(
        device.damper.fitted(c=device.prediction.c_linear)
        for device in devices
        if device.prediction.c_linear is not None
    )
    linear = linear if linear and len(linear) == len(layout) else None
    directions = {
        sway.along: _direction(sway, sizing.aims)
        for sway in sways
        if sway.own(layout) or not layout
    }
    design = Design(
        method=sizing.method,
        title=sizing.title,
        dampers=[
            _describe(damper, device, mounts(damper))
            for damper, device in zip(layout, devices, strict=True)
        ],
        **next(iter(directions.values())).model_dump(exclude={"period"}),
        directions={axis: values for axis, values in directions.items() if axis} or None,
        bounds=dampers.bound_factors,
        steps=sizing.steps,
        tables=sizing.tables,
        notes=[*sizing.notes, *sizing.cautions],
    )
    return Designed(
        layout=layout,
        linear=linear,
        devices=devices,
        bounds=dampers.bound_factors,
        aims=sizing.aims,
        cautions=tuple(sizing.cautions),
        margins=describe_margins(table, margins, layout),
        force_classes=tuple(table.force_classes or ()),
        design=design,
    )


def _describe(damper: Damper, device: Device, mounts: list[Mount]) -> DesignedDamper:
    shown = {
        key: value for key, value in vars(damper).items() if key in DesignedDamper.model_fields
    }
    return DesignedDamper(
        **shown, **vars(device.prediction), mounts=mounts, type=device.type, c_sized=device.c_sized
    )


def _direction(sway: Sway, aims: Sequence[Aim]) -> DirectionDesign:
    aim = next((aim for aim in aims if aim.along == sway.along), Aim())
    return DirectionDesign(
        period=sway.period, target_added_damping=aim.added_damping, target_eta=aim.eta
    )
