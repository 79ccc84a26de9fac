"""Up to `LANES` ground motions with one step, advanced together."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ...analytics.arrays import Array
from ...analytics.layout import Layout, incidence
from ...analytics.modes import Modes
from ..response import Histories, Peaks, Response, Settings
from ..shear import ShearBuilding
from .assembly import assemble
from .kernel import advance
from .state import ENERGIES, LANES

_STEPS_A_BEAT = 16384
_NEVER = math.inf
_MOST_HISTORY_ROWS = 50_000
_VECTOR = 8


@dataclass(frozen=True, eq=False)
class Ground:
    """Accelerations (m/s²) to the end of a run, `substeps` steps of `step` (s) apart."""

    samples: Array
    substeps: int
    step: float

    @property
    def steps(self) -> int:
        return (len(self.samples) - 1) * self.substeps


class Batch:
    """The grounds must share their step, and come longest first so that lanes end from the last."""

    def __init__(
        self,
        building: ShearBuilding,
        modes: Modes,
        dampers: Layout,
        grounds: Sequence[Ground],
        settings: Settings,
    ) -> None:
        self.building, self.dampers = building, dampers
        self.grounds, self.settings = grounds, settings
        self.step, self.substeps = grounds[0].step, grounds[0].substeps
        width = 1 if len(grounds) == 1 else LANES
        self.model = assemble(building, modes, dampers, self.step, width)
        self.heights = np.array(building.heights)
        self.samples = np.zeros((len(grounds[0].samples), width))
        for lane, ground in enumerate(grounds):
            self.samples[: len(ground.samples), lane] = ground.samples
        self.model.whole["ground_acceleration"] = self.samples[0]
        self.model.storeys["acceleration"] = -self.samples[0]
        self.model.whole["collapse_drift"] = _NEVER
        if building.can_yield:
            self.model.whole["collapse_drift"][0, : len(grounds)] = settings.collapse_drift

        period = max(1, round(modes.periods[0] / self.step))
        self.last_period = [max(ground.steps - period, 0) for ground in grounds]
        self.taken = 0
        self.running = list(range(len(grounds)))
        self.responses: dict[int, Response] = {}
        self.row_steps = [self._history_steps(ground) for ground in grounds]
        self.rows: list[list[Array]] = [[] for _ in grounds]

    def run(self, heartbeat: Callable[[], None] | None) -> list[Response]:
        """Advance between the steps at which some lane needs attention."""
        ends = [ground.steps for ground in self.grounds]
        stops = set(range(0, ends[0], _STEPS_A_BEAT)).union(ends, self.last_period, *self.row_steps)
        for stop in sorted(stops):
            while self.running and self.taken < stop:
                self._advance(stop)
            for lane in list(self.running):
                if stop == self.last_period[lane]:
                    self.model.storeys["drift_sum"][:, lane] = 0.0
                if stop in self.row_steps[lane]:
                    self.rows[lane].append(self._history_row(lane))
                if stop == ends[lane]:
                    self._end(lane, self._collapse(lane) or self._completed(lane))
            if heartbeat and stop % _STEPS_A_BEAT == 0:
                heartbeat()
        return [self.responses[lane] for lane in range(len(self.grounds))]

    def _advance(self, stop: int) -> None:
        lanes = self.running[-1] + 1
        if lanes % _VECTOR > 1:  # A whole vector costs less than two lanes left over.
            lanes += -lanes % _VECTOR
        arguments = self.model, self.samples, self.substeps, self.step
        self.taken = advance(*arguments, self.taken, stop, lanes)
        if self.taken < stop:
            for lane in list(self.running):
                if collapse := self._collapse(lane):
                    self._end(lane, collapse)

    def _end(self, lane: int, response: Response) -> None:
        self.responses[lane] = response
        self.running.remove(lane)
        self.model.whole["collapse_drift"][0, lane] = _NEVER

    def _collapse(self, lane: int) -> Response | None:
        drift, limit = self.model.storeys["peak_drift"][:, lane], self.settings.collapse_drift
        if not (self.building.can_yield and (drift > self.heights * limit).any()):
            return None
        storey, time = (drift / self.heights).argmax() + 1, self.taken * self.step
        return Response(
            status="collapsed",
            message=f"storey {storey} passed a drift of {100 * limit:.3g} % at {time:.1f} s",
            step=self.step,
            energy_error=self._energy_error(lane),
        )

    def _energy_error(self, lane: int) -> float:
        whole = self.model.whole[0]
        if not all(math.isfinite(whole[name][lane]) for name in ENERGIES):
            return math.inf
        return float(whole["peak_imbalance"][lane] / (whole["peak_input"][lane] or 1.0))

    def _completed(self, lane: int) -> Response:
        storeys, devices, whole = self.model.storeys, self.model.devices, self.model.whole[0]
        mean_drift = storeys["drift_sum"][:, lane] / max(self.taken - self.last_period[lane], 1)
        peaks = Peaks(
            displacement=storeys["peak_displacement"][:, lane].copy(),
            drift_ratio=storeys["peak_drift"][:, lane] / self.heights,
            storey_velocity=storeys["peak_drift_rate"][:, lane].copy(),
            floor_acceleration=storeys["peak_acceleration"][:, lane].copy(),
            storey_shear=storeys["peak_shear"][:, lane].copy(),
            base_shear=float(whole["peak_base_shear"][lane]),
            residual_drift=np.abs(mean_drift) / self.heights * self.building.can_yield,
            device_force=devices["peak_force"][:, lane].copy(),
            device_stroke=self._along_devices("peak_drift", "peak_displacement", lane),
            device_velocity=self._along_devices("peak_drift_rate", "peak_velocity", lane),
        )
        return Response(
            status="completed",
            step=self.step,
            peaks=peaks,
            energy={name: float(whole[name][lane]) for name in ENERGIES},
            energy_error=self._energy_error(lane),
            histories=self._histories(lane) if self.settings.keep_histories else None,
        )

    def _along_devices(self, of_storey: str, of_floor: str, lane: int) -> Array:
        """A device moves with its storey or, if it is tied to the ground, with its floor."""
        devices, floors = self.model.devices, self.model.floors
        storey, floor = (floors[name][devices["top"], lane] for name in (of_storey, of_floor))
        return devices["factor"] * np.where(devices["between_floors"], storey, floor)

    def _history_steps(self, ground: Ground) -> set[int]:
        if not self.settings.keep_histories:
            return set()
        stride = 1 + ground.steps // _MOST_HISTORY_ROWS
        return {*range(0, ground.steps, stride), ground.steps}

    def _history_row(self, lane: int) -> Array:
        storeys, whole = self.model.storeys, self.model.whole[0]
        return np.concatenate(
            [
                [self.taken * self.step, whole["ground_acceleration"][lane]],
                [whole[name][lane] for name in ENERGIES],
                storeys["displacement"][:, lane],
                storeys["acceleration"][:, lane],
                storeys["member_shear"][:, lane] + storeys["damper_shear"][:, lane],
                self.model.devices["force"][:, lane],
            ]
        )

    def _histories(self, lane: int) -> Histories:
        widths = [1, 1, len(ENERGIES), *3 * [self.building.storeys]]
        time, ground, energies, displacement, acceleration, shear, force = np.hsplit(
            np.array(self.rows[lane]), np.cumsum(widths)
        )
        return Histories(
            time=time[:, 0],
            ground_acceleration=ground[:, 0],
            displacement=displacement,
            floor_acceleration=acceleration + ground,
            storey_shear=shear,
            device_force=force,
            device_stroke=displacement @ incidence(self.dampers, self.building.storeys).T,
            energy=dict(zip(ENERGIES, energies.T, strict=True)),
        )
