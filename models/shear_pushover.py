"""The pushover of a shear building by statics alone, for use without OpenSees."""

import numpy as np
from numpy.typing import ArrayLike

from ..analytics.arrays import Array
from ..analytics.load_patterns import storey_shears
from .response import PushoverCurve
from .shear import Elastic, ShearBuilding, Trilinear

STEPS = 100
SPENT = 0.05
"""The share of the peak base shear at which a pushover's strength is spent."""


def shear_pushover(
    building: ShearBuilding, floor_forces: ArrayLike, max_drift_ratio: float
) -> PushoverCurve:
    """The loads fix every storey's shear, and its backbone then gives its drift.

    Past the peak, the weakest storey goes on while the others hold or unload.
    """
    shares = storey_shears(floor_forces) / np.asarray(floor_forces, dtype=float).sum()
    geometric = building.geometric_stiffness()
    ends = max_drift_ratio * np.array(building.heights)
    # Each storey's corners: its drift, and the base shear that takes it there.
    drifts = [_corners(spring, end) for spring, end in zip(building.springs, ends, strict=True)]
    loads = [
        (spring.backbone(drift) - p_over_h * drift) / max(share, 1e-12)
        for spring, drift, p_over_h, share in zip(
            building.springs, drifts, geometric, shares, strict=True
        )
    ]
    tops = [int(load.argmax()) for load in loads]
    weakest = int(np.argmin([load.max() for load in loads]))
    peak = loads[weakest].max()

    corners = np.concatenate([load[: top + 1] for load, top in zip(loads, tops, strict=True)])
    base_shear = np.union1d(np.linspace(0, peak, STEPS), corners[corners < peak])
    drift = np.column_stack(
        [
            np.interp(base_shear, load[: top + 1], own[: top + 1])
            for load, own, top in zip(loads, drifts, tops, strict=True)
        ]
    )
    yield_drifts = np.array([spring.yield_drift for spring in building.springs])
    if tops[weakest] < len(drifts[weakest]) - 1:
        onward, falling = _past_the_peak(drifts[weakest], loads[weakest], tops[weakest])
        reached = zip(building.springs, drift[-1], strict=True)
        unloading = np.array([_unloading_stiffness(*each) for each in reached]) - geometric
        after = drift[-1] + np.outer(falling - peak, shares / unloading)
        after[:, weakest] = onward
        base_shear, drift = np.append(base_shear, falling), np.vstack([drift, after])

    displacement = drift.cumsum(axis=1)
    yielded = (drift >= yield_drifts * (1 - 1e-9)).any(axis=1)
    return PushoverCurve(
        status="completed",
        displacement=displacement,
        storey_shear=np.outer(base_shear, shares),
        first_yield=float(displacement[yielded.argmax(), -1]) if yielded.any() else None,
    )


def _corners(spring: Elastic, end: float) -> Array:
    kinks = np.array([getattr(spring, "crack_displacement", end), spring.yield_drift])
    return np.union1d([0.0, end], kinks[kinks < end])


def _past_the_peak(drift: Array, load: Array, top: int) -> tuple[Array, Array]:
    """The weakest storey's further drifts and the base shears, until the strength is spent."""
    onward = np.union1d(np.linspace(drift[top], drift[-1], STEPS), drift[top:])[1:]
    falling = np.interp(onward, drift, load)
    kept = np.count_nonzero(falling >= SPENT * load[top])
    return onward[:kept], falling[:kept]


def _unloading_stiffness(spring: Elastic, drift: float) -> float:
    if isinstance(spring, Trilinear):
        return spring.stiffness * max(1.0, drift / spring.crack_displacement) ** -spring.unloading
    return spring.stiffness
