"""Ways to a PASS that is not deserved. Each must end in a reservation, or in no pass."""

import tomllib
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest
import tomli_w

from dashpot.pipeline import InputError, compare, init, size, verify
from dashpot.pipeline.results.runs import Check, Run
from dashpot.pipeline.results.verdict import decide, verdict
from dashpot.pipeline.workers.runner import Runner

from ..conftest import write_motion

INPUTS = Path(__file__).with_name("inputs")
EC8 = {"code": "ec8", "ag": 0.25, "ground": "C"}
SMALL = {
    "building": {"height": [3.3, 3.3], "mass": 400, "stiffness": 250e3},
    "dampers": {"method": "given", "c": 300, "alpha": 0.3, "stiffness": 2e5},
    "records": {"files": [str(INPUTS / "rec.csv")]},
    "checks": {"drift_limit": 0.005},
}


@pytest.fixture
def project(write_project):
    def write(base=SMALL, **changes):
        """A table's keys are changed one by one; None takes the table out."""
        tables = base | {
            name: keys if type(keys) is list else keys and base.get(name, {}) | keys
            for name, keys in changes.items()
        }
        return write_project(tomli_w.dumps({name: keys for name, keys in tables.items() if keys}))

    return write


@pytest.fixture
def school(tmp_path):
    tables = tomllib.loads(init("school-y", tmp_path / "example.toml").project_text)
    return tables | {"checks": {"drift_limit": 0.02}}


def fast(path):
    return verify(path, engine="fast", jobs=1)


def test_a_sound_design_passes_with_nothing_to_add(project, tmp_path):
    dampers = {"c": 1200, "stiffness": 2e6}
    assert fast(project(dampers=dampers)).reservations == [
        "The design level has one record, where codes ask for 3 or more."
    ]
    others = [str(write_motion(tmp_path / f"{seed}.csv", seed, 2.0)) for seed in (1, 2)]
    records = {"files": [*SMALL["records"]["files"], *others]}
    results = verify(project(dampers=dampers, records=records), jobs=1)
    assert (results.verdict, results.reservations, results.exit_status) == ("pass", [], 0)
    assert verdict(results).text.startswith("PASS. The check is met")


def test_step_5_takes_the_shear_of_the_frame_alone(project, school):
    """Expected: an independent integration of this building under these motions."""
    results = fast(project(school, checks={"target": True}))
    shears = [results.summary[model].frame_shear for model in ("bare", "linear", "nonlinear")]
    assert shears == pytest.approx([5183, 2422, 2323], rel=0.01)
    damped = results.summary["nonlinear"]
    assert (damped.eta_frame_shear, damped.eta_base_shear) == pytest.approx(
        (0.448, 0.661), abs=0.005
    )
    (target,) = (check for check in results.checks if check.name == "target")
    assert target.demand == damped.eta_frame_shear
    assert target.limit == pytest.approx(1.1 * (10 / 35) ** 0.5)
    assert results.verdict == "pass"


def test_the_target_starts_from_the_buildings_own_damping(project, school):
    """Bommer's η at 30 % over that at 2 % is √(7/35)."""
    results = size(project(school, building={"damping": {"ratio": 0.02}}))
    assert results.design.target_eta == pytest.approx((7 / 35) ** 0.5)


def test_a_yielding_building_is_held_to_its_target_by_drift(project, school):
    changes = {"building": {"yield_shear": 3000, "hardening": 0.05}, "records": {"generate": 1}}
    results = fast(project(school, **changes, checks={"target": True}))
    (target,) = (check for check in results.checks if check.name == "target")
    assert target.demand == results.summary["nonlinear"].eta_drift


def test_a_missed_target_is_a_reservation_and_on_request_a_failure(project, school):
    changes = {"dampers": {"per_storey": [0, 0, 4]}, "records": {"generate": 3}}
    results = fast(project(school, **changes))
    assert (results.verdict, results.exit_status) == ("pass", 0)
    assert any("sizing target is missed" in text for text in results.reservations)
    checked = fast(project(school, **changes, checks={"target": True}))
    assert (checked.verdict, checked.exit_status) == ("fail", 1)
    assert not any("sizing target is missed" in text for text in checked.reservations)


def test_the_redundancy_target_is_held_against_sri_beta(project, tmp_path):
    tables = tomllib.loads(init("hao12-shear", tmp_path / "example.toml").project_text)
    changes = {"records": {"generate": 1}, "checks": {"target": True}}
    results = fast(project(tables | {"analysis": {}}, **changes))
    (target,) = (check for check in results.checks if check.name == "target")
    assert target.demand == pytest.approx(results.summary["nonlinear"].sri_beta)
    assert (target.limit, target.minimum) == (tables["dampers"]["target_sri"], True)


def test_weak_records_are_a_reservation_and_on_request_a_failure(project):
    weak = {"spectrum": EC8, "dampers": None, "records": {"files": [str(INPUTS / "weak.csv")]}}
    text = verdict(fast(project(**weak))).text
    assert text.startswith("PASS, but the records reach 2 % of the design spectrum")
    assert fast(project(**weak, checks={"suite_rule": True})).verdict == "fail"


def test_a_levels_scale_counts_against_its_own_spectrum(project, school):
    level = {"name": "rare", "scale": 0.5, "spectrum": EC8, "checks": {"drift_limit": 0.02}}
    results = fast(project(school, records={"generate": 3}, levels=[level]))
    assert any("of the rare spectrum" in text for text in results.reservations)


@pytest.mark.parametrize(
    ("checks", "schedule"),
    [
        (None, None),
        (None, {"force_classes": True}),
        ({"residual_drift_limit": 0.001}, None),
    ],
)
def test_a_check_that_cannot_fail_is_no_check(project, checks, schedule):
    path = project(SMALL | {"checks": {}}, checks=checks, schedule=schedule, records={"scale": 12})
    results = fast(path)
    assert (results.verdict, results.checks, results.exit_status) == ("no-limits", [], 0)
    assert any("with no limit on it" in text for text in results.reservations)


def test_a_force_beyond_every_class_still_fails(project):
    assert fast(project(schedule={"force_classes": [50]})).verdict == "fail"


def test_a_pass_that_half_the_step_undoes_is_withdrawn(project):
    path = project(checks={"drift_limit": 0.00335}, analysis={"step": 0.02})
    results = verify(path, jobs=1)
    assert all(check.passed for check in results.checks)
    assert (results.verdict, results.passed, results.exit_status) == ("not-verified", False, 3)
    assert "At half the step" in results.verdict_reason


def test_a_collapse_at_half_the_step_withdraws_it_too(project):
    changes = {
        "building": {"yield_shear": 1e5},
        "analysis": {"step": 0.02, "collapse_drift": 0.00335},
    }
    results = verify(project(**changes), jobs=1)
    assert results.verdict == "not-verified"
    assert "ended as collapsed" in results.verdict_reason


def test_so_does_a_second_engine_that_fails_a_check(project, monkeypatch):
    run = Runner.run

    def doubled(response):
        return replace(
            response, peaks=replace(response.peaks, drift_ratio=2 * response.peaks.drift_ratio)
        )

    def disagreeing(self, jobs, *rest):
        answers = run(self, jobs, *rest)
        return [
            [[doubled(each) for each in suite] for suite in answer]
            if type(answer) is list
            else answer
            for answer in answers
        ]

    monkeypatch.setattr(Runner, "run", disagreeing)
    results = verify(project(), jobs=1)
    assert results.verdict == "not-verified"
    assert 'In the fast engine "Storey drift"' in results.verdict_reason


def test_a_step_of_ones_own_that_nothing_tests_is_a_reservation(project):
    results = fast(project(analysis={"step": 0.02, "half_step": False}))
    assert any("no run was halved" in text for text in results.reservations)


def test_a_collapse_at_an_extra_intensity_and_a_worse_response_are_reservations(project):
    results = fast(
        project(
            building={"yield_shear": 300, "p_delta": True},
            records={"scale": 0.3},
            analysis={"intensities": [20], "collapse_drift": 0.03},
        )
    )
    assert (results.verdict, results.exit_status) == ("pass", 0)
    text = verdict(results).text
    assert text.startswith("PASS, but the building collapses in 1 of 1 runs at 20 times")
    assert "The dampers raise the largest drift" in text


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"checks": {"target": True}}, "checks.target"),
        ({"checks": {"suite_rule": True}}, "checks.suite_rule"),
        ({"levels": [{"name": "a", "checks": {"suite_rule": True}}]}, r"levels\[1\].checks"),
    ],
)
def test_a_check_with_nothing_to_hold_is_refused(project, changes, key):
    with pytest.raises(InputError, match=key):
        verify(project(**changes))


def test_too_many_runs_are_refused_before_a_motion_is_made(project, monkeypatch):
    monkeypatch.setattr("dashpot.pipeline.stages.motions.suite_for", None)
    many = {"records": {"generate": 1000}, "analysis": {"intensities": [*range(1, 21), 0.5]}}
    with pytest.raises(InputError, match="21000 runs"):
        fast(project(SMALL | {"records": {}}, spectrum=EC8, **many))


def test_results_that_prove_nothing_are_not_the_same_as_themselves(project, tmp_path):
    crashed = verify(project(analysis={"timeout": 0.001}), jobs=1)
    comparison = compare(crashed, crashed, junit=tmp_path / "junit.xml")
    assert (comparison.verdict, comparison.exit_status) == ("not-verified", 3)
    failure = ElementTree.parse(tmp_path / "junit.xml").find(".//testcase[@name='verdict']/failure")
    assert failure.text == verdict(crashed).text


def test_the_verdict_needs_no_project():
    run = Run(model="bare", record="a", scale=1, status="completed")
    drift = Check(name="drift", title="Drift", demand=1, limit=2, ratio=0.5, passed=True)
    rule = drift.model_copy(update={"name": "suite_rule"})
    failed = drift.model_copy(update={"passed": False})
    lost = run.model_copy(update={"status": "crashed"})
    assert decide([drift], [run], "opensees").name == "pass"
    assert decide([rule], [run], "opensees").name == "no-limits"
    assert decide([drift], [run], "opensees", ["It collapses."]).name == "not-verified"
    assert decide([failed], [run], "opensees", ["It collapses."]).name == "fail"
    assert decide([failed], [run, lost], "opensees").name == "not-verified"


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"building": {"damping": {"ratio": 0.3}}}, "30 % inherent damping"),
        ({"records": {"files": [str(INPUTS / "rec.csv"), "copy.csv"]}}, "include repeats"),
        (
            {
                "records": {"files": [str(INPUTS / "rec.csv"), {"path": "copy.csv", "scale": 0.2}]},
                "analysis": {"statistic": "mean"},
            },
            "mean of fewer than 7",
        ),
        (
            {"spectrum": EC8, "records": {"rule": {"ratio": 0.1, "min_records": 1}}},
            "only the project's rule",
        ),
    ],
)
def test_a_lenient_project_gets_no_plain_pass(project, changes, words):
    path = project(**changes)
    path.with_name("copy.csv").write_bytes((INPUTS / "rec.csv").read_bytes())
    text = verdict(fast(path)).text
    assert text.startswith("PASS, but")
    assert words in text


def test_a_failed_suite_rule_says_which_part_is_missed(project):
    records = {"scaling": "code"}
    results = fast(project(spectrum=EC8, records=records, checks={"suite_rule": True}))
    assert "1 of the 3 records" in results.verdict_reason


@pytest.mark.parametrize(
    ("what", "keys"),
    [
        ("stroke", lambda most: {"checks": {"damper_stroke_limit": most}}),
        ("force", lambda most: {"checks": {"damper_force_limit": most}}),
        (
            "stroke",
            lambda most: {
                "schedule": {"catalogue": [{"name": "D1", "alpha": 0.3, "c": 300, "stroke": most}]}
            },
        ),
    ],
)
def test_a_mean_does_not_hide_the_record_that_overloads_a_device(project, tmp_path, what, keys):
    files = [write_motion(tmp_path / f"{n}.csv", n, 2.0, pga=0.05) for n in range(6)]
    files.append(write_motion(tmp_path / "strong.csv", 6, 2.0, pga=0.6))
    suite = {"records": {"files": list(map(str, files))}}
    runs = [run for run in fast(project(**suite)).runs if run.model == "nonlinear"]
    most = max(max(getattr(run, f"damper_{what}")) for run in runs)
    for share, said in ((1.5, True), (1.05, False)):
        results = fast(project(**suite, **keys(most / share)))
        words = f"Under strong, D1 takes {share} times its {what} capacity"
        assert results.verdict == "pass"
        assert [text[: len(words)] for text in results.reservations if "capacity" in text] == (
            [words] * said
        )


def test_a_limit_that_was_not_checked_stands_beside_the_pass(project):
    results = fast(project(checks={"residual_drift_limit": 1e-5}))
    assert "residual_drift_limit is not checked" in verdict(results).text


def test_the_workbook_carries_the_verdict_and_its_engine(project, tmp_path):
    path = project(checks={"drift_limit": 1e-4})
    results = verify(path, engine="fast", out=tmp_path / "out", report=False)
    assert verdict(results).text.startswith("FAIL") and "fast engine" in results.verdict_reason
    for sheet in openpyxl.load_workbook(tmp_path / "out/schedule.xlsx"):
        assert verdict(results).text in {cell.value for cell in sheet["A"]}


def test_a_peak_made_worse_at_many_levels_is_named_once(project):
    levels = [{"name": f"L{n}", "scale": 1 + n / 10} for n in range(1, 5)]
    # Strong dampers on a building of little strength carry most of the base shear.
    weak, dampers = {"yield_shear": 300, "hardening": 0.02}, {"c": 3000, "stiffness": 2e6}
    results = fast(project(building=weak, dampers=dampers, levels=levels))
    shears = {(case.level, case.model): case.base_shear for case in results.cases}
    gains = {level: shears[level, "nonlinear"] / shears[level, "bare"] for level, _ in shears}
    (said,) = (text for text in results.reservations if "the total base shear" in text)
    assert min(gains.values()) > 1.1
    assert f"base shear by {100 * (max(gains.values()) - 1):.0f} %" in said
    assert f"at the {max(gains, key=gains.get)} level" in said
