"""Regression, not validation: each example against its own stored results.

After a change that is meant to move them:
DASHPOT_UPDATE_BASELINES=1 pytest tests/pipeline/test_examples.py -m ""
"""

from pathlib import Path

import pytest

from dashpot.pipeline import assert_matches_baseline, init

BASELINES = Path(__file__).with_name("baselines")
SLOW = {
    "hao12-shear",
    "rc12-trilinear",
    "rc12-fiber",
    "steel3-fiber",
    "office-etabs",
    "school",
    "retrofit",
    "la9",
    "script3",
}
MEANT_TO_FAIL = {"hao12-shear", "rc12-fiber"}
MEANT_TO_WARN = {*MEANT_TO_FAIL, "rc12-trilinear"}  # its paper's target takes over 50 % damping


@pytest.mark.parametrize(
    "name",
    [
        pytest.param(name, marks=[pytest.mark.long] if name in SLOW else [])
        for name in init().examples
    ],
)
def test_example_runs_to_a_report_and_has_not_moved(name, tmp_path):
    project = tmp_path / f"{name}.toml"
    init(name, project)
    results = assert_matches_baseline(project, BASELINES / f"{name}.json", out=tmp_path / "out")
    assert results.passed == (name not in MEANT_TO_FAIL)
    assert name in MEANT_TO_WARN or results.warnings == []
    if results.building.type != "opensees":  # a user's script has no energy balance
        assert max(run.energy_error for run in results.runs) < 0.01
    assert results.title in (tmp_path / "out/report.html").read_text("utf-8")
