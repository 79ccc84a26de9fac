"""The safety-redundancy method, from sizing to verdict and the exported script."""

import json
import math
import subprocess
import sys

import pytest

from dashpot.pipeline import InputError, export, size, verify

from ..test_capacity import HAO, METHOD, ONE_STOREY, hao


def storey_forces(results):
    return [d.count * d.force * math.cos(math.radians(d.angle)) for d in results.design.dampers]


def test_the_papers_arithmetic_gives_its_table_3_and_falls_short(write_project):
    results = size(write_project(hao(arithmetic="paper")), engine="fast")
    assert [damper.storey for damper in results.design.dampers] == [2, 3, 4, 5, 6, 7]
    assert storey_forces(results) == pytest.approx([1067, 1233, 1334, 1338, 1244, 1077], rel=0.005)
    assert results.redundancy.sri_alpha == pytest.approx(1.43, abs=0.005)
    assert "paper's own arithmetic" in results.design.notes[0]


def test_the_default_arithmetic_gives_the_recomputed_forces(write_project):
    results = size(write_project(HAO), engine="fast")
    expected = [1497.2, 1730.2, 1872.1, 1877.5, 1743.6, 1510.5]
    assert storey_forces(results) == pytest.approx(expected, rel=0.005)


@pytest.mark.parametrize(
    "keys",
    [{}, {"alpha": 1.0, "angle": 35}, {"brace_ratio": 0.2, "gamma_u": 0.5, "per_storey": 3}],
)
@pytest.mark.parametrize("reduction", ["", 'reduction = "bommer"\n'])
def test_the_sized_devices_reach_the_target(write_project, keys, reduction):
    text = hao(target_sri=1.2, **keys).replace("[pushover]\n", f"[pushover]\n{reduction}")
    assert size(write_project(text), engine="fast").redundancy.sri_alpha == pytest.approx(1.2)


def test_the_brace_ratio_sets_the_stiffness_and_a_softer_brace_warns(write_project):
    results = size(write_project(hao(brace_ratio=0.2)), engine="fast")
    for damper in results.design.dampers:
        assert damper.force / damper.stiffness == pytest.approx(0.2 * damper.stroke)
    assert not any("brace_ratio" in warning for warning in results.warnings)
    soft = size(write_project(hao(brace_stiffness=6e4)), engine="fast")
    assert any("brace_ratio" in warning for warning in soft.warnings)
    with pytest.raises(InputError, match=r"brace_stiffness.*is too soft"):
        size(write_project(hao(brace_stiffness=5e3)), engine="fast")


def test_every_worked_step_is_true_arithmetic(write_project):
    results = size(write_project(hao(angle=30, brace_ratio=0.1)), engine="fast")
    steps = [step for step in results.pushover.steps + results.design.steps if step.numbers]
    for step in (step for step in steps if not step.numbers.startswith("S_a")):
        text = step.numbers.format(**{name: f"({term.value})" for name, term in step.terms.items()})
        for written, meant in {"2π": "2*π", "×": "*", "−": "-", "^": "**", "√": "sqrt"}.items():
            text = text.replace(written, meant)
        assert eval(text, {"sqrt": math.sqrt, "π": math.pi}) == pytest.approx(step.result.value)
    assert len(steps) == 14


def test_plain_words_for_no_dampers_too_much_damping_and_no_place(write_project, cli):
    done = cli("size", write_project(hao(target_sri=0.7)), "--no-report", "--engine", "fast")
    assert done.returncode == 0
    assert "No dampers are needed" in done.stdout
    text = hao(target_sri=2.5, per_storey=[2, 2, 0, *[2] * 9])
    warnings = " ".join(size(write_project(text), engine="fast").warnings)
    assert "70 %, which is unreasonable" in warnings
    assert "Storey 3 drifts enough" in warnings


def test_one_storey_is_damped_although_it_is_its_own_mean(write_project):
    results = size(write_project(ONE_STOREY + METHOD), engine="fast")
    assert results.redundancy.sri_alpha == pytest.approx(0.5)


def test_verify_sets_alpha_against_beta_at_each_intensity(write_project, short_record):
    text = HAO.replace("generate = 7\nseed = 1", f'files = ["{short_record.name}"]')
    results = verify(write_project(text), engine="fast")
    rows = results.redundancy.indicators
    assert [(row.intensity, row.model) for row in rows] == [
        (intensity, model) for intensity in (0.9, 1.0, 1.1) for model in ("bare", "nonlinear")
    ]
    for row in rows:
        (run,) = (run for run in results.runs if (run.level, run.model) == (row.level, row.model))
        assert row.sri_beta == pytest.approx(0.02 / max(run.drift_ratio))
        alpha = 0.76 if row.model == "bare" else 1.7
        assert row.sri_alpha * row.intensity == pytest.approx(alpha, abs=0.005)
    assert [max(profile.shape) for profile in results.redundancy.profiles] == [1.0] * 4
    assert len(results.tables()["sri"]) == 6


def test_verify_runs_the_bare_building_when_no_dampers_are_needed(write_project, short_record):
    text = hao(target_sri=0.7).replace("generate = 7\nseed = 1", f'files = ["{short_record.name}"]')
    results = verify(write_project(text), engine="fast")
    assert {run.model for run in results.runs} == {"bare"}
    assert results.redundancy.sri_alpha == results.pushover.sri_alpha


FRAME = """
format = 1
[building]
type = "frame"
height = [4.0, 3.5]
mass = 60
bays = [5.0, 7.0]
members = "trilinear"
fc = 30
fy = 400
columns = "C"
beams = "B"
[sections]
C = { shape = "rc", width = 0.5, depth = 0.5, bars = "8-D22", hoops = "2-D10@100" }
B = { shape = "rc", width = 0.3, depth = 0.6, top = "3-D22", bottom = "3-D22", hoops = "2-D10@150" }
[spectrum]
code = "bsl"
ground = 2
[dampers]
method = "safety-redundancy"
target_sri = 1.5
alpha = 0.3
bays = [1, 2]
"""


def test_a_frame_with_unequal_bays_reaches_the_target(write_project):
    results = size(write_project(FRAME))
    assert results.redundancy.sri_alpha == pytest.approx(1.5)
    assert len({damper.angle for damper in results.design.dampers}) > 1
    assert "yielded" in {member.state for member in results.pushover.members}


@pytest.mark.parametrize("project", [ONE_STOREY + METHOD, FRAME], ids=["shear", "frame"])
def test_the_exported_script_gives_the_peaks_of_verify(
    write_project, short_record, tmp_path, project
):
    records = f'[records]\nfiles = [{{ path = "{short_record.name}", scale = 1.5 }}]\n'
    path = write_project(project + records + "[analysis]\nhalf_step = false\nfree_vibration = 0")
    export(path, out=tmp_path / "out")
    command = [sys.executable, str(tmp_path / "out" / "model.py")]
    printed = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    (run,) = (run for run in verify(path, jobs=1).runs if run.model == "nonlinear")
    assert (printed.pop("record"), printed.pop("status")) == (run.record, "completed")
    for key, value in printed.items():
        assert value == pytest.approx(getattr(run, key), rel=1e-4), key
