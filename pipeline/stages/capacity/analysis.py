"""Pushing the project's building, and finding the points of its capacity spectrum."""

from collections.abc import Sequence
from typing import cast

import numpy as np

from ....analytics import capacity, load_patterns, safety_redundancy as redundancy
from ....analytics.arrays import Array
from ....analytics.capacity import Point, first_reach, up_to, value_at
from ....analytics.plan import Direction
from ....models.building import Building
from ....models.response import PushoverCurve
from ....models.shear import ShearBuilding
from ....models.shear_pushover import shear_pushover
from ...errors import AnalysisError, BadKey, Warn
from ...project.pushover import PushoverTable
from ...workers.job import Heartbeat, Job
from ...workers.runner import Runner
from ..modes.sway import Sway

PAST_THE_LIMIT = 2.0
WEAKENED = 0.8


class Capacity:
    """A pushover, one row a step. `sense` is 1, or −1 for a push against the axis."""

    def __init__(
        self,
        table: PushoverTable,
        sway: Sway,
        sense: int,
        engine: str,
        curve: PushoverCurve,
        safety_drift: float,
        warn: Warn,
    ) -> None:
        self.table, self.sway, self.sense = table, sway, sense
        self.engine, self.curve = engine, curve
        self.floor_forces, self.shape = _pattern(table, sway)
        self.roof, self.base_shear = curve.displacement[:, -1], curve.storey_shear[:, 0]
        drift_ratio = curve.edge_drift_ratio
        if drift_ratio is None:
            drift_ratio = np.diff(curve.displacement, axis=1, prepend=0.0) / sway.building.heights
        self.drift_ratio = drift_ratio
        self.sd, self.sa = capacity.capacity_spectrum(
            self.roof, self.base_shear, sway.building.masses, sway.modes.shapes[0]
        )
        self.limit = _safety_limit(curve, drift_ratio, safety_drift, warn)
        """The safety limit's place: a fractional row."""
        self.limit_point = self.point(self.limit)
        self.limit_drift = np.diff(value_at(curve.displacement, self.limit), prepend=0.0)
        """Storey displacements (m)."""
        self.limit_shear = value_at(curve.storey_shear, self.limit)
        self.first_yield, self.yield_point = self._yield_points(warn)
        self.limit_damping = self.damping(self.limit_point)

    def _yield_points(self, warn: Warn) -> tuple[Point | None, Point]:
        """First yield, and the corner of the bilinear fit."""
        roof = self.curve.first_yield
        place = None if roof is None else first_reach(self.roof, roof)
        if place is None:
            return None, self.limit_point
        if place == 0:
            warn("A member yields under gravity alone; the bilinear fit starts elastically.")
            place = 1.0
        first = self.point(place)
        if place >= self.limit:
            return first, self.limit_point
        sd, sa = up_to(self.sd, self.limit), up_to(self.sa, self.limit)
        return first, capacity.equal_area_yield(sd, sa, first)

    def point(self, place: float) -> Point:
        return Point(float(value_at(self.sd, place)), float(value_at(self.sa, place)))

    def ductility(self, point: Point) -> float:
        return redundancy.ductility(point, self.yield_point)

    def damping(self, point: Point) -> float:
        return redundancy.structural_damping(
            self.sway.building.damping.ratio, self.ductility(point)
        )


def push(
    table: PushoverTable | None,
    sways: Sequence[Sway],
    safety_drift: float,
    engine: str | None,
    runner: Runner,
    warn: Warn,
) -> list[Capacity]:
    """The bare building's pushovers, if a table asks for any: in 3D, each way on each axis."""
    if table is None:
        return []
    if table.max_drift is not None and table.max_drift < safety_drift:
        raise BadKey(
            "pushover.max_drift", f"stops short of the safety limit. Give {safety_drift:g} or more."
        )
    # A hair further, so that rounding cannot stop the curve just short of the limit.
    reach = (table.max_drift or PAST_THE_LIMIT * safety_drift) * (1 + 1e-9)
    ways = [(sway, sense) for sway in sways for sense in ((1, -1) if sway.along else (1,))]
    building, forces = sways[0].building, [_pattern(table, sway)[0] for sway, _ in ways]
    if engine == "fast" and not building.has_members and len(ways) == 1:
        curves = [shear_pushover(cast(ShearBuilding, building), forces[0], reach)]
    else:
        jobs = [
            Job("Pushover", pushed, (building, shares, reach, sway.along or "x", sense))
            for (sway, sense), shares in zip(ways, forces, strict=True)
        ]
        engine, curves = "opensees", runner.needed(jobs)
    return [
        Capacity(table, sway, sense, engine, curve, safety_drift, sway.saying(warn))
        for (sway, sense), curve in zip(ways, curves, strict=True)
    ]


def pushed(
    building: Building,
    forces: Array,
    reach: float,
    along: Direction,
    sense: int,
    heartbeat: Heartbeat,
) -> PushoverCurve:
    from ....models.opensees import pushover

    return pushover(building, forces, reach, heartbeat, along, sense)


def _pattern(table: PushoverTable, sway: Sway) -> tuple[Array, Array]:
    """The floors' shares of the base shear, and their shape: the first mode if they imply none."""
    building, period, mode = sway.building, sway.period, sway.modes.shapes[0]
    if not isinstance(table.pattern, str):
        return np.array(table.pattern) / sum(table.pattern), mode
    if table.pattern == "ai":
        return load_patterns.ai_pattern(building.masses, period), mode
    shape = mode
    if table.pattern != "mode":
        exponents = {"uniform": 0, "triangular": 1, "power": load_patterns.power_exponent(period)}
        shape = load_patterns.power_shape(building.heights, exponents[table.pattern])
    return load_patterns.shaped_pattern(building.masses, shape), shape


def _safety_limit(
    curve: PushoverCurve, drift_ratio: Array, safety_drift: float, warn: Warn
) -> float:
    base_shear = curve.storey_shear[:, 0]
    limit = first_reach(drift_ratio, safety_drift)
    if curve.status != "completed":
        if limit is None:
            raise AnalysisError(f"The safety limit was not reached: {curve.message}")
        warn(f"The capacity curve ends early, past the safety limit: {curve.message}")
    if limit is None and curve.failed_member:
        warn(
            f"The pushover ends at a drift of {100 * drift_ratio.max():.2f} %, short of the limit "
            f"of {100 * safety_drift:g} %, and that is taken as the safety limit. {curve.message}"
        )
        return float(len(base_shear) - 1)
    if limit is None:
        warn(
            f"The building's strength is spent at a drift of {100 * drift_ratio.max():.2f} %, "
            f"short of the limit of {100 * safety_drift:g} %. Its peak strength is taken as the "
            "safety limit."
        )
        return float(base_shear.argmax())
    left = float(value_at(base_shear, limit)) / up_to(base_shear, limit).max()
    if left < WEAKENED:
        warn(
            f"At the safety limit the building has only {100 * left:.0f} % of its strength left, "
            "and an equivalent elastic oscillator describes it poorly. Lower checks.drift_limit."
        )
    return limit
