"""`dashpot pushover` and `export`, and the safety-redundancy method from sizing to verdict."""

import json
import math
import re
import subprocess
import sys
from importlib import resources

import numpy as np
import pytest

from dashpot.pipeline import AnalysisError, InputError, export, pushover, size, verify
from dashpot.pipeline.stages.capacity import analysis

HAO = (resources.files("dashpot.pipeline.examples") / "hao12-shear.toml").read_text("utf-8")

ONE_STOREY = """
format = 1
[building]
height = [4.0]
mass = 100
stiffness = 10000
yield_shear = 200
[spectrum]
code = "bsl"
ground = 2
"""
METHOD = '[dampers]\nmethod = "safety-redundancy"\nalpha = 0.5\ntarget_sri = 0.5\n'


def hao(**keys):
    """The example with these keys of [dampers] set."""
    text = HAO
    for key, value in keys.items():
        text = re.sub(rf"^{key} = .*\n", "", text, flags=re.MULTILINE)
        text = text.replace("[dampers]\n", f"[dampers]\n{key} = {json.dumps(value)}\n")
    return text


def storey_forces(results):
    return [d.count * d.force * math.cos(math.radians(d.angle)) for d in results.design.dampers]


def test_the_example_gives_the_papers_assessment_from_opensees(write_project, cli):
    done = cli("pushover", write_project(HAO), "--json", "--no-report")
    found = json.loads(done.stdout)["pushover"]
    assert (done.returncode, done.stderr, found["engine"]) == (0, "", "opensees")
    assert found["sri_alpha"] == pytest.approx(0.76, abs=0.005)
    for point, published in (("yield_point", (0.092, 1.178)), ("limit_point", (0.4034, 1.481))):
        assert (found[point]["sd"], found[point]["sa"]) == pytest.approx(published, rel=0.005)
    assert max(found["limit_drift_ratio"]) == pytest.approx(0.02)
    assert np.max(found["storey_drift_ratio"]) >= 0.04


@pytest.mark.parametrize("engine", ["opensees", "fast"])
def test_one_storey_by_hand(write_project, engine):
    """Yield at 0.02 m and 2 m/s², limit at 0.08 m: μ = 4, ξ = 0.15, D_h = 0.6, T = 0.4π s."""
    found = pushover(write_project(ONE_STOREY), engine=engine).pushover
    assert (found.yield_point.sd, found.yield_point.base_shear) == pytest.approx((0.02, 200))
    assert (found.ductility, found.damping, found.period) == pytest.approx((4, 0.15, 0.4 * np.pi))
    assert found.sri_alpha == pytest.approx(2 / (0.6 * 10.368 / (0.4 * np.pi)))
    assert found.demand.at_limit.sd == pytest.approx(0.08 / found.sri_alpha)
    # T* = 0.2π s on the plateau of 12 m/s², which ends at 0.864 s; q_u = 6.
    assert found.n2.roof_displacement == pytest.approx(0.12 / 6 * (1 + 5 * 0.864 / (0.2 * np.pi)))


def test_alpha_is_one_when_the_limit_is_the_response_point(write_project):
    first = pushover(write_project(HAO), engine="fast").pushover
    roof = first.demand.response_point.roof_displacement
    drift = max(np.interp(roof, first.roof_displacement, each) for each in first.storey_drift_ratio)
    moved = write_project(HAO.replace("drift_limit = 0.02", f"drift_limit = {drift}"))
    assert pushover(moved, engine="fast").pushover.sri_alpha == pytest.approx(1, abs=0.005)


def test_an_elastic_building_with_no_spectrum(write_project, cli):
    text = ONE_STOREY.replace("yield_shear = 200\n", "").split("[spectrum]")[0]
    found = pushover(write_project(text), engine="fast").pushover
    assert (found.first_yield, found.sri_alpha, found.n2, found.ductility) == (None, None, None, 1)
    shown = cli("pushover", write_project(text), "--no-report", "--engine", "fast").stdout
    assert "Add a [spectrum] table" in shown


@pytest.mark.parametrize(
    ("pattern", "shares"),
    [
        ('"uniform"', [1 / 2, 1 / 2]),
        ('"Triangular"', [1 / 3, 2 / 3]),
        ('"mode"', [0.381966, 0.618034]),  # the golden section
        ("[3, 1]", [3 / 4, 1 / 4]),
    ],
)
def test_patterns(write_project, pattern, shares):
    text = ONE_STOREY.replace("[4.0]", "[4.0, 4.0]") + f"[pushover]\npattern = {pattern}"
    assert pushover(write_project(text), engine="fast").pushover.floor_forces == pytest.approx(
        shares
    )


def test_strength_spent_before_the_limit_makes_the_peak_the_limit(write_project):
    text = ONE_STOREY.replace("yield_shear = 200", "yield_shear = 15\np_delta = true")
    results = pushover(write_project(text))
    assert results.pushover.limit_point.roof_displacement == pytest.approx(0.0015)
    assert any("strength is spent" in warning for warning in results.warnings)


@pytest.mark.parametrize(
    ("keys", "shear", "above"),
    [
        # The area to 80 mm is 13 800 kN·mm, and the slope to first yield is 200 kN in 28 mm.
        ("crack_shear = 150\nyield_displacement = 0.028", 223.1, "the curve's peak"),
        ("p_delta = true", 195.1, "the strength at the safety limit"),
        ("", 200, None),
    ],
)
def test_a_yield_point_above_the_curve_is_noted_in_its_step(write_project, keys, shear, above):
    results = pushover(write_project(ONE_STOREY.replace("[spectrum]", f"{keys}\n[spectrum]")))
    assert results.pushover.yield_point.base_shear == pytest.approx(shear, rel=1e-3)
    (title,) = [step.title for step in results.pushover.steps if "equal-area" in step.title]
    assert title.endswith(f"it lies above {above})" if above else "yield point")
    assert not any("equal-area" in warning for warning in results.warnings)


def test_a_pushover_that_stops_short_gives_no_indicator(write_project, monkeypatch):
    whole = analysis.shear_pushover

    def stopping(building, forces, reach):
        curve = whole(building, forces, 0.01)
        return type(curve)(**vars(curve) | {"status": "not-converged", "message": "it stopped"})

    monkeypatch.setattr(analysis, "shear_pushover", stopping)
    with pytest.raises(AnalysisError, match="not reached: it stopped"):
        pushover(write_project(ONE_STOREY), engine="fast")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (
            ONE_STOREY + '[pushover]\npattern = "triangle"' + "\n" + METHOD,
            "pushover.pattern.*triangular",
        ),
        (ONE_STOREY + "[pushover]\npattern = [1, 2]\n" + METHOD, r"pushover.pattern = \[1, 2\]"),
        (ONE_STOREY + "[pushover]\npattern = [0]\n" + METHOD, "holds no force"),
        (ONE_STOREY + "[pushover]\nmax_drift = 0.01\n" + METHOD, "max_drift = 0.01.*safety limit"),
        (ONE_STOREY.split("[spectrum]")[0] + METHOD, "spectrum"),
        (hao(gamma_u=3), r"gamma_u = 3.*1\.60"),
        (hao(target_sri=5), r"target_sri = 5.*critical damping gives only 3\.43"),
        (hao(placement="fixed-point"), "inter-storey"),
    ],
    ids=lambda value: value[-25:],
)
def test_bad_input_is_refused_by_its_key(write_project, text, words):
    with pytest.raises(InputError, match=words):
        size(write_project(text), engine="fast")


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
