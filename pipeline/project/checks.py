"""`[checks]`: the limits that the verdict rests on."""

from typing import Annotated, Literal

from pydantic import Field

from .quantities import Acceleration, DriftRatio, Flag, Force, In, Positive, Stroke
from .table import PerStorey, Table

DEFAULT_SAFETY_DRIFT = 0.02

Eta = Annotated[float, Field(gt=0, le=2), In("")]
Performance = Literal[
    "immediate-occupancy", "life-safety", "collapse-prevention",
    "damage-limitation", "significant-damage", "near-collapse",
]  # fmt: skip
"""ASCE 41's three levels, and then EN 1998-3's names for them."""


def is_of_dampers(key: str) -> bool:
    """Whether this key of `[checks]` means nothing for a bare building."""
    return key.startswith(("damper_", "eta_"))


class ChecksTable(Table):
    """Limits on the suite's statistic. Only those that are given are checked."""

    drift_limit: DriftRatio | None = Field(
        default=None,
        description="Storey drift ratio. Also the safety limit of SRI-α and SRI-β, "
        "which is 0.02 where this is left out.",
    )
    residual_drift_limit: DriftRatio | None = Field(
        default=None, description="Storey drift ratio left after the motion."
    )
    floor_acceleration_limit: Acceleration | None = Field(
        default=None, description='Absolute floor acceleration; write "0.5 g" for g.'
    )
    base_shear_limit: Force | None = Field(default=None, description="Members plus dampers.")
    eta_limit: Eta | None = Field(default=None, description="Base shear, damped over bare.")
    eta_drift_limit: Eta | None = Field(default=None, description="Peak drift, damped over bare.")
    sri_beta_limit: Positive | None = Field(default=None, description="The least SRI-β.")
    damper_force_limit: PerStorey[Force] | None = Field(
        default=None, description="Axial force capacity of one device."
    )
    damper_stroke_limit: PerStorey[Stroke] | None = Field(
        default=None, description="Stroke capacity of one device, each way."
    )
    target: Flag = Field(
        default=False,
        description="Whether missing the sizing target fails the design; "
        "otherwise that is a reservation. For the design level.",
    )
    suite_rule: Flag = Field(
        default=False,
        description="Whether records that miss their rule against the spectrum fail it; "
        "otherwise that is a reservation.",
    )
    members: Flag = Field(
        default=False,
        description="Whether to check each member's rotation, shear, and axial force with bending.",
    )
    performance: Performance = Field(
        default="life-safety", description="The level at which members' rotations are checked."
    )
    confidence_factor: Annotated[float, Field(ge=1, le=2), In("")] = Field(
        default=1.0, description="What the strengths are divided by in derived capacities."
    )

    @property
    def sets_limits(self) -> bool:
        limits = (value for key, value in self if key.endswith("_limit"))
        return self.target or self.members or any(limits)

    @property
    def safety_drift(self) -> float:
        return self.drift_limit or DEFAULT_SAFETY_DRIFT
