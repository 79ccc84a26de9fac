"""Running time histories of one building, on the engine that was asked for."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from ....analytics.arrays import Array
from ....analytics.layout import Layout
from ....analytics.modes import Modes
from ....models.building import Building
from ....models.linear import beyond_reach
from ....models.response import Response, Settings
from ...errors import AnalysisError, BadKey
from ...project.options import AnalysisTable
from ...workers.job import Crash, Heartbeat, Job
from ...workers.runner import Runner, require_opensees
from ..levels import Level, Shift, check_run_count
from .cases import Case, Outcome

FREE_PERIODS = 5
"""How long a yielding building rings on after a record, so that its residual drift shows."""


# Each engine is imported by the process that runs it.
def opensees_history(*arguments: Any, heartbeat: Heartbeat) -> Response:
    from ....models.opensees import time_history

    return time_history(*arguments, heartbeat=heartbeat)


def fast_history(*arguments: Any, heartbeat: Heartbeat) -> Response:
    from ....models.fast import time_history

    return time_history(*arguments, heartbeat=heartbeat)


def fast_suites(suites: list[tuple[Any, ...]], heartbeat: Heartbeat) -> list[list[Response]]:
    from ....models.fast import time_histories

    return [time_histories(*arguments, heartbeat=heartbeat) for arguments in suites]


def run_settings(table: AnalysisTable, building: Building, modes: Modes) -> Settings:
    usual = round(FREE_PERIODS * float(modes.periods[0]), 2) if building.can_yield else 0.0
    return Settings(
        step=table.step,
        collapse_drift=table.collapse_drift,
        free_vibration=usual if table.free_vibration is None else table.free_vibration,
        forces=True,
    )


def as_response(answer: Response | Crash) -> Response:
    if isinstance(answer, Crash):
        return Response(status="crashed", message=answer.message)
    return answer


@dataclass(frozen=True)
class Simulator:
    building: Building
    settings: Settings
    engine: str
    runner: Runner
    _shifted: dict[Shift | None, Building] = field(default_factory=dict, init=False)

    def __post_init__(self) -> None:
        if self.engine != "opensees" and (reason := beyond_reach(self.building)):
            raise BadKey(
                "building.type",
                f"the fast engine cannot take this building, as {reason}. Use --engine opensees.",
            )
        if self.engine != "fast":
            require_opensees()

    def shifted(self, shift: Shift | None) -> Building:
        if shift not in self._shifted:
            self._shifted[shift] = self.building.shifted(*shift) if shift else self.building
        return self._shifted[shift]

    def job(self, case: Case, run: int, settings: Settings, engine: str | None = None) -> Job:
        """Screening starts on the fast engine, so its OpenSees jobs must name that `engine`."""
        motion, shift = case.level.runs[run]
        shaking = (case.level.acceleration(motion), motion.dt)
        slow = (engine or self.engine) == "opensees"
        # Forces take far longer than the fast engine's run, so it finds only those that are used.
        if not slow and (case.model == "linear" or not case.level.checked):
            settings = replace(settings, forces=False)
        arguments = (self.shifted(shift), case.layout, *shaking, settings)
        history = opensees_history if slow else fast_history
        return Job(f"{motion.name} ({case})", history, arguments, isolated=slow)

    def run(
        self, cases: Sequence[Case], keep_histories: bool = False, title: str = "Time histories"
    ) -> list[Outcome]:
        counts = [len(case.level.runs) for case in cases]
        check_run_count(sum(counts))
        settings = replace(self.settings, keep_histories=keep_histories)
        jobs = [
            self.job(case, record, settings)
            for case, count in zip(cases, counts, strict=True)
            for record in range(count)
        ]
        # Damped runs come later and take longer; started first, they leave no idle tail.
        answers = reversed(self.runner.run(jobs[::-1], title))
        return [
            Outcome(case, [as_response(next(answers)) for _ in range(count)], None, self.building)
            for case, count in zip(cases, counts, strict=True)
        ]

    def device_peaks(self, level: Level, linear: Layout) -> tuple[Array, Array]:
        """Each group's velocity and stroke, for a method that sizes from linear time histories."""
        (outcome,) = self.run([Case(level, "linear", layout=linear)])
        for (motion, _), response in zip(level.runs, outcome.responses, strict=True):
            if response.status != "completed":
                raise AnalysisError(
                    f"Step 3 has no velocities: the linear run of {motion.name} ended as "
                    f"{response.status}. {response.message}".strip()
                )
        return outcome.suite("device_velocity"), outcome.suite("device_stroke")


def simulator_for(
    building: Building, modes: Modes, table: AnalysisTable, engine: str | None, runner: Runner
) -> Simulator:
    """With no `engine`, elastic 3D frames are screened and the rest run in OpenSees."""
    screened = building.plans and building.has_members and not beyond_reach(building)
    usual = "screened" if screened else "opensees"
    return Simulator(building, run_settings(table, building, modes), engine or usual, runner)
