"""`dashpot pushover`: the curve, its points and SRI-α."""

import json
import re
from importlib import resources

import numpy as np
import pytest

from dashpot.pipeline import AnalysisError, InputError, pushover, size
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
