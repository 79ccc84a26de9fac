"""What every kind of `[dampers]` table has: where the devices sit, and their bounds."""

import math
from collections.abc import Iterable
from dataclasses import replace
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    Field,
    ModelWrapValidatorHandler,
    PrivateAttr,
    Strict,
    ValidationError,
    ValidationInfo,
    model_validator,
)

from ...analytics.layout import Brace, Damper, Layout, Position
from ..errors import BadKey, suggestion
from ..messages import blame
from .quantities import Angle, Count, Force, In, Ratio, Stiffness, Stroke, at_most
from .table import PerStorey, Table

Bay = Annotated[int, Strict()]
MOST_GROUPS = 200


def _two_or_none(nodes: list[int]) -> list[int]:
    if len(nodes) not in (0, 2) or len(set(nodes)) == 1:
        raise ValueError("must be two different nodes, or [] for a storey without dampers.")
    return nodes


_Pair = Annotated[list[Annotated[int, Strict()]], AfterValidator(_two_or_none)]
_POSITIVE_BY_STOREY = {
    *("alpha", "stiffness", "brace_stiffness"),
    *("stroke_limit", "failure_force", "relief_force", "relief_ratio"),
}
_Slack = Annotated[float, Field(ge=0), at_most(0.05, "m", "mm"), In("m")]


class BoundsTable(Table):
    """Lower- and upper-bound factors on `c`: given whole, or as the product of their parts."""

    lower: Annotated[float, Field(gt=0, le=1), In("")] | None = Field(
        default=None, description="The factor on `c` of the lower bound."
    )
    upper: Annotated[float, Field(ge=1, le=5), In("")] | None = Field(
        default=None, description="The factor on `c` of the upper bound."
    )
    tolerance: Ratio | None = Field(default=None, description="± fraction for manufacture.")
    temperature: Ratio | None = Field(default=None, description="± fraction for temperature.")
    ageing: Ratio | None = Field(default=None, description="± fraction for ageing.")

    @model_validator(mode="after")
    def _whole_or_parts(self) -> Self:
        if not self.model_fields_set:
            raise BadKey("lower", "missing. Give lower and upper, or tolerance and the like.")
        for whole in ("lower", "upper"):
            for part in ("tolerance", "temperature", "ageing"):
                self.one_of(whole, part, required=False)
        return self

    @property
    def factors(self) -> dict[str, float]:
        parts = [part or 0.0 for part in (self.tolerance, self.temperature, self.ageing)]
        bounds = {
            "lower": self.lower or math.prod(1 - part for part in parts),
            "upper": self.upper or math.prod(1 + part for part in parts),
        }
        return {name: factor for name, factor in bounds.items() if factor != 1}


class PlacingKeys(Table):
    """Where devices sit, and on what."""

    along: Literal["x", "y"] | None = Field(
        default=None, description="3D: the direction of the line that they stand on."
    )
    at: Annotated[float, In("m")] | None = Field(
        default=None, description="3D: that line's y if it runs along x, and its x if along y."
    )
    per_storey: PerStorey[Annotated[Count, Field(le=1000)]] | None = Field(
        default=None, description="Devices in each storey; zeros are allowed (default: 1)."
    )
    angle: PerStorey[Angle] | None = Field(
        default=None, description="From the horizontal (default: 0)."
    )
    placement: PerStorey[Literal["inter-storey", "fixed-point"]] | None = Field(
        default=None,
        description="Across the storey (the default), "
        "or from the floor above it to the ground or a stiff core.",
    )
    bays: list[Bay] | list[list[Bay]] | None = Field(
        default=None,
        description="Frames: the bays that hold a device, from 1 at the left; "
        "one list for all storeys, or a list for each.",
    )
    places: list[Annotated[str, Field(max_length=200)]] | None = Field(
        default=None,
        min_length=1,
        max_length=1000,
        description="ETABS: the bays that hold a device, by the file's grid labels and storey "
        'names, as "A1-B1" or "A1-A2 @ Story1-Story3" (default: in every storey).',
    )
    nodes: list[_Pair] | None = Field(
        default=None,
        description="A script's model: the two nodes of the devices in each storey, "
        "the lower first; [] for none.",
    )
    brace: Brace | None = Field(
        default=None,
        description="How a device is mounted (default: diagonal). Chevrons are for frames.",
    )
    magnification: Annotated[float, Field(gt=0, le=10), In("")] | None = Field(
        default=None, description="Toggle and scissor braces: device stroke over storey drift."
    )
    brace_stiffness: PerStorey[Stiffness] | None = Field(
        default=None,
        description="Of each device's brace, along the device and in series with it "
        "(default: rigid).",
    )


class LimitKeys(Table):
    """What a real device does beyond its power law, in time histories."""

    stroke_limit: PerStorey[Stroke] | None = Field(
        default=None,
        description="The piston's travel each way to its end stop, where the device acts as its "
        "brace. Reaching it fails a check.",
    )
    failure_force: PerStorey[Force] | None = Field(
        default=None,
        description="At this force one device fails and carries no more, which fails a check.",
    )
    slack: PerStorey[_Slack] | None = Field(
        default=None, description="The whole free play of one device's pins."
    )
    relief_force: PerStorey[Force] | None = Field(
        default=None,
        description="Oil dampers, with alpha = 1: the force at which the relief valve opens.",
    )
    relief_ratio: PerStorey[Annotated[float, Field(gt=0, lt=1), In("")]] | None = Field(
        default=None, description="With `relief_force`: the slope once the valve is open, over `c`."
    )

    def limits_in(self, storey: int) -> dict[str, float]:
        listed = {key: getattr(self, key) for key in LimitKeys.model_fields}
        return {key: values[storey - 1] for key, values in listed.items() if values}


_Typed = float | str | list[float | str] | None
_AS_ABOVE = "As in `[dampers]`, where the method has this key."


class GroupTable(LimitKeys, PlacingKeys):
    """Devices with a line, bays, mounting or properties of their own. A group takes from
    `[dampers]` what it leaves out."""

    c: _Typed = Field(default=None, description=_AS_ABOVE)
    alpha: _Typed = Field(default=None, description=_AS_ABOVE)
    stiffness: _Typed = Field(default=None, description=_AS_ABOVE)
    weights: _Typed = Field(default=None, description=_AS_ABOVE)


class DampersTable(LimitKeys, PlacingKeys):
    """A sizing method adds its keys."""

    bounds: BoundsTable | None = None
    groups: list[GroupTable] = Field(default=[], max_length=MOST_GROUPS)
    _whole_groups: tuple[Self, ...] = PrivateAttr(default=())

    @model_validator(mode="wrap")
    @classmethod
    def _groups_made_whole(
        cls, data: Any, handler: ModelWrapValidatorHandler[Self], info: ValidationInfo
    ) -> Self:
        """Each group is validated as a whole table of this method, and the first stands for all
        in the keys that they share."""
        if not isinstance(data, dict) or "groups" not in data:
            return handler(data)
        shared, typed = {key: data[key] for key in data if key != "groups"}, data["groups"]
        tables = isinstance(typed, list) and all(isinstance(group, dict) for group in typed)
        if not (tables and 1 <= len(typed) <= MOST_GROUPS):
            raise BadKey("groups", f"must be 1 to {MOST_GROUPS} tables, each [[dampers.groups]].")
        whole = tuple(
            cls._whole_group(shared, group, f"groups[{number}]", info.context)
            for number, group in enumerate(typed, start=1)
        )
        table = whole[0].model_copy()
        table._whole_groups = whole
        return table

    @classmethod
    def _whole_group(
        cls, shared: dict[str, Any], group: dict[str, Any], where: str, context: Any
    ) -> Self:
        known = [key for key in GroupTable.model_fields if key in cls.model_fields]
        for key in group.keys() - known:
            if key in cls.model_fields:
                raise BadKey(f"{where}.{key}", "is one for all groups. Move it to [dampers].")
            raise BadKey(f"{where}.{key}", f"unknown key. {suggestion(key, known)}")
        try:
            return cls.model_validate(shared | group, context=context)
        except ValidationError as error:
            (key, *steps), problem = blame(error.errors()[0])
            inner = "".join(f"[{s + 1}]" if isinstance(s, int) else f".{s}" for s in steps)
            own = key in group or (key in known and key not in shared)
            raise BadKey(f"{where}.{key}{inner}" if own else f"{key}{inner}", problem) from None

    @property
    def each_group(self) -> tuple[Self, ...]:
        """As whole tables. Without `groups`, this table is the one group."""
        return self._whole_groups or (self,)

    @property
    def has_groups(self) -> bool:
        return bool(self._whole_groups)

    def of(self, position: Position) -> Self:
        return self.each_group[position.group]

    def key(self, group: int, name: str) -> str:
        """The path of a group's key, for a message."""
        return f"dampers.groups[{group + 1}].{name}" if self._whole_groups else f"dampers.{name}"

    @model_validator(mode="before")
    @classmethod
    def _zeros_where_no_device_is(cls, data: Any) -> Any:
        """Such a 0 only holds a place in its list, so it takes the nearest value that is set."""
        if not isinstance(data, dict):
            return data
        lists = {key: value for key, value in data.items() if isinstance(value, list)}
        counts = (lists.get("per_storey", ()), lists.get("c", ()))
        empty = {at for listed in counts for at, count in enumerate(listed) if count == 0}
        filled = {}
        for key in lists.keys() & _POSITIVE_BY_STOREY:
            values = lists[key]
            if places := [at for at, value in enumerate(values) if value != 0]:
                filled[key] = [
                    values[min(places, key=lambda p: abs(p - at))] if at in empty else value
                    for at, value in enumerate(values)
                ]
        return data | filled

    @model_validator(mode="after")
    def _whole_valve(self) -> Self:
        if self.relief_force and not self.relief_ratio:
            raise BadKey("relief_ratio", "missing. Give the slope with the valve open, over c.")
        if self.relief_ratio and not self.relief_force:
            raise BadKey("relief_ratio", "has no effect without relief_force. Give both.")
        return self

    @property
    def has_target(self) -> bool:
        return False

    @property
    def needs_pushover(self) -> bool:
        return False

    @property
    def needs_records(self) -> bool:
        """Whether the sizing itself runs time histories."""
        return False

    @property
    def bound_factors(self) -> dict[str, float]:
        return self.bounds.factors if self.bounds else {}

    def counted_positions(self, storeys: int) -> tuple[Position, ...]:
        """The positions that the keys describe without a line or bays."""
        counts = self.per_storey or [1] * storeys
        if not any(counts):
            raise BadKey("per_storey", "holds no device. For a bare building leave [dampers] out.")
        return tuple(
            Position(
                storey=index + 1,
                count=count,
                angle=self.angle[index] if self.angle else 0.0,
                placement=self.placement[index] if self.placement else "inter-storey",
                brace=self.brace or "diagonal",
                magnification=self.magnification,
            )
            for index, count in enumerate(counts)
            if count
        )

    def braced(self, devices: Iterable[Damper]) -> Layout:
        """The devices with their braces' flexibility added to their own."""
        return tuple(self._braced(device) for device in devices)

    def installed(self, devices: Iterable[Damper]) -> Layout:
        """The devices on their braces and with their limits, as time histories take them."""
        return tuple(self._limited(device) for device in self.braced(devices))

    def _limited(self, device: Damper) -> Damper:
        limits = self.of(device).limits_in(device.storey)
        if "relief_force" in limits and device.alpha != 1:
            raise BadKey(
                self.key(device.group, "relief_force"),
                f"is for linear oil dampers, but alpha = {device.alpha:g}. Set alpha = 1.",
            )
        if device.stiffness is None and any(limits.values()):
            raise BadKey(
                self.key(device.group, next(key for key in limits if limits[key])),
                "needs the stiffness of device and brace, which are rigid here. "
                "Give brace_stiffness.",
            )
        return replace(device, **limits)

    def _braced(self, device: Damper) -> Damper:
        braces = self.of(device).brace_stiffness
        if braces is None:
            return device
        brace = braces[device.storey - 1]
        both = brace if device.stiffness is None else 1 / (1 / brace + 1 / device.stiffness)
        return replace(device, stiffness=both)
