"""The main job's stages, each called with plain values: no project file, folder or command."""

import math
from pathlib import Path

import numpy as np
import pytest
from scipy.signal import lsim

from dashpot.analytics.layout import Position
from dashpot.models.shear import Elastic, ShearBuilding
from dashpot.pipeline.project.checks import ChecksTable
from dashpot.pipeline.project.methods import FiveStepTable
from dashpot.pipeline.project.options import AnalysisTable
from dashpot.pipeline.project.schedule import ScheduleTable
from dashpot.pipeline.project.table import Inputs, Reading
from dashpot.pipeline.stages.levels import Level
from dashpot.pipeline.stages.modes.sway import sways_of
from dashpot.pipeline.stages.modes.undamped import find_modes
from dashpot.pipeline.stages.motions import Motion, Suite
from dashpot.pipeline.stages.schedule.damping import schedule_dampers
from dashpot.pipeline.stages.site import Site
from dashpot.pipeline.stages.sizing.size import size_dampers
from dashpot.pipeline.stages.verification.cases import plan_cases
from dashpot.pipeline.stages.verification.screening import run_cases
from dashpot.pipeline.stages.verification.simulator import simulator_for
from dashpot.pipeline.stages.verification.verdict import reach_verdict
from dashpot.pipeline.workers.runner import Runner
from dashpot.records import EC8Spectrum, Record

HEIGHT, MASS, OMEGA, INHERENT, ADDED = 3.0, 100.0, 10.0, 0.05, 0.20
TIME = np.arange(601) * 0.005
GROUND = 3 * np.sin(8 * TIME) * np.sin(np.pi * TIME / TIME[-1]) ** 2


@pytest.fixture(scope="module")
def runner(tmp_path_factory):
    runner = Runner(jobs=1, store=tmp_path_factory.mktemp("runs"))
    yield runner
    runner.close()


def exact_drift(c, spring):
    """The oscillator with a Maxwell damper, whose states are u, v and the damper's force."""
    a = [[0, 1, 0], [-(OMEGA**2), -2 * INHERENT * OMEGA, -1 / MASS], [0, spring, -spring / c]]
    _, u, _ = lsim((a, [[0], [-1], [0]], [[1, 0, 0]], [[0]]), GROUND, TIME)
    return np.abs(u).max() / HEIGHT


@pytest.mark.parametrize(("room", "verdict"), [(1.02, "pass"), (0.98, "fail")])
def test_an_oscillator_goes_from_its_target_to_the_verdict(room, verdict, runner):
    said = []
    springs = (Elastic(stiffness=MASS * OMEGA**2),)
    building = ShearBuilding(heights=(HEIGHT,), masses=(MASS,), springs=springs)
    modes = find_modes(building, runner, said.append)
    sways, site = sways_of(building, modes), Site(EC8Spectrum(ag=0.25, ground="B"))
    assert modes.periods[0] == pytest.approx(2 * math.pi / OMEGA)

    reading = Reading(Inputs(Path()), storeys=1, storeys_from="")
    table = FiveStepTable.model_validate({"added_damping": ADDED, "alpha": 1}, context=reading)
    sizing = size_dampers(table, [Position(storey=1)], sways, site, [], None, said.append)
    designed = schedule_dampers(sizing, table, ScheduleTable(), sways, site, lambda position: [])
    (damper,) = designed.layout
    assert damper.c == pytest.approx(2 * ADDED * MASS * OMEGA)  # Palermo et al. (2016), Eq. 17

    drift = exact_drift(damper.c, damper.stiffness)
    motion = Motion("pulse", (Record("pulse", "x", 0.005, GROUND),))
    suite = Suite((motion,), [], "", float(modes.periods[0]), None, None)
    level = Level("design", 1.0, suite, ChecksTable(drift_limit=room * drift))
    simulator = simulator_for(building, modes, AnalysisTable(), None, runner)
    cases = plan_cases([level], designed.layout, designed.bounds, designed.linear)
    ran = run_cases(simulator, cases, designed, False, said.append)
    judged = reach_verdict(designed, ran, simulator, True, [], said.append)

    (check,) = judged.checks
    assert check.demand == pytest.approx(drift, rel=0.005)
    assert (judged.verdict, said) == (verdict, [])
