"""Up to `LANES` ground motions with one step, advanced together."""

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

_STEPS_A_LOOK = 4096
"""How often collapse is looked for, and a heartbeat sent."""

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
        self.model = assemble(building, modes, dampers, self.step)
        self.heights = np.array(building.heights)
        self.samples = np.zeros((len(grounds[0].samples), LANES))
        for lane, ground in enumerate(grounds):
            self.samples[: len(ground.samples), lane] = ground.samples
        self.model.whole["ground_acceleration"] = self.samples[0]
        self.model.storeys["acceleration"] = -self.samples[0]

        period = max(1, round(modes.periods[0] / self.step))
        self.last_period = [max(ground.steps - period, 0) for ground in grounds]
        self.taken = 0
        self.rows: list[list[Array]] = [[] for _ in grounds]

    def run(self, heartbeat: Callable[[], None] | None) -> list[Response]:
        responses: dict[int, Response] = {}
        rows = [self._history_steps(ground) for ground in self.grounds]
        ends = [ground.steps for ground in self.grounds]
        stops = set(range(0, ends[0], _STEPS_A_LOOK)).union(ends, self.last_period, *rows)
        running = list(range(len(self.grounds)))
        for stop in sorted(stops):
            self._advance(stop, running[-1] + 1)
            look = stop % _STEPS_A_LOOK == 0
            for lane in running:
                if stop == self.last_period[lane]:
                    self.model.storeys["drift_sum"][:, lane] = 0.0
                if stop in rows[lane]:
                    self.rows[lane].append(self._history_row(lane))
                if (look or stop == ends[lane]) and (collapse := self._collapse(lane)):
                    responses[lane] = collapse
                elif stop == ends[lane]:
                    responses[lane] = self._completed(lane)
            running = [lane for lane in running if lane not in responses]
            if look and heartbeat:
                heartbeat()
            if not running:
                break
        return [responses[lane] for lane in range(len(self.grounds))]

    def _advance(self, stop: int, lanes: int) -> None:
        # A whole vector costs about as much as two lanes left over.
        if lanes % _VECTOR > 1:
            lanes += -lanes % _VECTOR
        model = self.model
        advance(
            model.floors,
            model.devices,
            model.whole,
            model.laws,
            model.modal_damping,
            self.samples,
            self.substeps,
            self.step,
            self.taken,
            stop,
            lanes,
        )
        self.taken = stop

    def _collapse(self, lane: int) -> Response | None:
        drift = self.model.storeys["peak_drift"][:, lane] / self.heights
        limit = self.settings.collapse_drift
        if not self.building.can_yield or drift.max() <= limit:
            return None
        message = (
            f"storey {drift.argmax() + 1} passed a drift of {100 * limit:.3g} % "
            f"within {self.taken * self.step:.3g} s"
        )
        return Response(status="collapsed", message=message, step=self.step)

    def _completed(self, lane: int) -> Response:
        storeys, devices, whole = self.model.storeys, self.model.devices, self.model.whole[0]
        mean_drift = storeys["drift_sum"][:, lane] / max(self.taken - self.last_period[lane], 1)
        peaks = Peaks(
            displacement=storeys["peak_displacement"][:, lane].copy(),
            drift_ratio=storeys["peak_drift"][:, lane] / self.heights,
            storey_velocity=storeys["peak_velocity"][:, lane].copy(),
            floor_acceleration=storeys["peak_acceleration"][:, lane].copy(),
            storey_shear=storeys["peak_shear"][:, lane].copy(),
            base_shear=float(whole["peak_base_shear"][lane]),
            residual_drift=np.abs(mean_drift) / self.heights,
            device_force=devices["peak_force"][:, lane].copy(),
            device_stroke=devices["peak_stroke"][:, lane].copy(),
            device_velocity=devices["peak_velocity"][:, lane].copy(),
        )
        return Response(
            status="completed",
            step=self.step,
            peaks=peaks,
            energy={name: float(whole[name][lane]) for name in ENERGIES},
            energy_error=float(whole["peak_imbalance"][lane] / (whole["peak_input"][lane] or 1.0)),
            histories=self._histories(lane) if self.settings.keep_histories else None,
        )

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
