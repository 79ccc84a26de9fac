"""`--engine screened`: which runs OpenSees repeats, and that no pass rests on the others' error."""

from dataclasses import replace

import pytest

from dashpot.models import fast
from dashpot.pipeline import InputError, verify

from ...conftest import write_motion
from ...samples import GIVEN, office

RECORDS = 7


@pytest.fixture
def screened(write_project, tmp_path):
    names = [f"r{seed}.csv" for seed in range(RECORDS)]
    for seed, name in enumerate(names):
        write_motion(tmp_path / name, seed, seconds=1.5)

    def run(engine="screened", **changes):
        text = office(dampers=GIVEN, spectrum=None, records__files=names, **changes)
        return verify(write_project(text), engine=engine, out=tmp_path / "out", report=False)

    return run


@pytest.fixture
def understating(monkeypatch):
    """Makes the fast engine's drifts too small by a factor."""

    def by(factor):
        honest = fast.time_history

        def biased(*arguments, **keys):
            response = honest(*arguments, **keys)
            drift = factor * response.peaks.drift_ratio
            return replace(response, peaks=replace(response.peaks, drift_ratio=drift))

        monkeypatch.setattr(fast, "time_history", biased)

    return by


def repeated(results):
    return [(run.model, run.record) for run in results.runs if run.engine == "opensees"]


def test_each_checks_governing_run_is_repeated_and_counted(screened):
    results = screened(checks={"drift_limit": 0.02, "floor_acceleration_limit": 20, "eta_limit": 2})
    assert results.verdict == "pass"
    governing = {check.record for check in results.checks}
    assert governing <= {record for model, record in repeated(results) if model == "nonlinear"}
    assert sum(model == "bare" for model, _ in repeated(results)) == 1
    count = len(repeated(results))
    assert results.engine_agreement.runs == count <= 5
    assert f"14 runs in the fast engine and {count} of them again in OpenSees" in (
        results.verdict_reason
    )


def test_a_disagreement_beyond_the_promise_withdraws_a_pass(screened, understating):
    understating(0.97)
    results = screened()
    assert results.verdict == "not-verified"
    assert "the engines differ in the drift ratio" in results.verdict_reason


def test_an_error_within_the_promise_cannot_carry_a_mean_under_its_limit(screened, understating):
    true = screened("opensees").checks[0].demand
    understating(0.995)
    results = screened(checks={"drift_limit": 0.998 * true})
    assert results.verdict == "fail"
    assert len(repeated(results)) == RECORDS
    assert results.checks[0].demand == pytest.approx(true)


def test_a_building_beyond_the_fast_engine_is_refused(screened):
    lines = [
        {"along": along, "at": at, "stiffness": 1e5, "yield_shear": 900}
        for along in "xy"
        for at in (0, 9)
    ]
    keys = {"height": [3, 3, 3], "mass": 100, "plan": [9, 9], "rotary_inertia": 0, "lines": lines}
    with pytest.raises(InputError, match=r"no rotary inertia\. Use --engine opensees"):
        screened(building={"type": "shear-3d", **keys}, dampers__along="x", dampers__at=0)
