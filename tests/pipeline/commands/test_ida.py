"""`dashpot ida`."""

from functools import partial

import numpy as np
import pytest
from scipy import stats

from dashpot.analytics.fragility import annual_rate, fit_lognormal, log_margin, power_law_hazard
from dashpot.analytics.layout import Damper
from dashpot.models import fast
from dashpot.models.response import Response, Settings
from dashpot.pipeline import InputError, ida, load_results
from dashpot.pipeline.project.load import load_project
from dashpot.pipeline.stages.ida import shots
from dashpot.pipeline.stages.ida.paired import paired_margin
from dashpot.records import G, read_record, response_spectrum

from .conftest import DAMPER

LINES = [
    {"along": along, "at": at, "stiffness": 6e3, "yield_shear": 80}
    for along, at in (("x", 0), ("x", 8), ("y", 0), ("y", 10))
]


def test_an_oscillators_collapse_factors_agree_with_a_fine_sweep(oscillator):
    path = oscillator(4)
    results = ida(path, engine="fast")
    building = load_project(path).project.building.build()
    settings = Settings(free_vibration=results.provenance.settings["free_vibration"])
    layouts = {"bare": (), "nonlinear": (Damper(storey=1, c=250, alpha=0.5, stiffness=5e4),)}
    scales = np.geomspace(1, 60, 410)  # in steps of 1 %
    for name, layout in layouts.items():
        model, intensities = results.ida[name], []
        for found in model.records:
            record = read_record(path.with_name(f"{found.name}.csv"))
            motions = [
                (scale * record.acceleration, record.dt)
                for scale in scales[scales < 1.1 * found.scale]
            ]
            ended = [run.status for run in fast.time_histories(building, layout, motions, settings)]
            assert found.scale == pytest.approx(scales[ended.index("collapsed")], rel=0.03)
            intensities.append(found.scale * response_spectrum(record, results.periods).psa[0])
        assert model.median == pytest.approx(np.exp(np.log(intensities).mean()), rel=1e-3)
        assert model.dispersion == pytest.approx(np.log(intensities).std(), rel=1e-3)
        assert model.runs_a_record <= 12


def test_rates_and_margins_follow_from_the_fits(oscillator):
    hazard = {"sa": ["0.5 g", "5 g"], "annual_rate": [1e-2, 1e-4]}
    results = ida(oscillator(ida={"hazard": hazard, "mce": "0.9 g"}), engine="fast")
    rates = []
    for model in results.ida.values():
        rates.append(1e-2 * (model.median / (0.5 * G)) ** -2 * np.exp(2 * model.dispersion**2))
        assert model.fragilities[0].annual_rate == pytest.approx(rates[-1])
        assert model.fragilities[0].probability_50_years == pytest.approx(
            1 - np.exp(-50 * rates[-1])
        )
        assert model.margin.cmr == pytest.approx(model.median / (0.9 * G))
    assert results.collapse.times_less_likely == pytest.approx(rates[0] / rates[1])
    assert "lose no strength with cycles" in results.warnings[0]


@pytest.mark.parametrize("correlation", [-0.6, 0.0, 0.9])
def test_the_range_of_a_ratio_of_medians_is_that_of_a_paired_t_test(correlation):
    covariance = [[0.16, 0.12 * correlation], [0.12 * correlation, 0.09]]
    logs = np.random.default_rng(1).multivariate_normal([0, 0.5], covariance, 9).T
    low, high = stats.ttest_rel(*logs).confidence_interval(0.9)
    margin = paired_margin(*(np.exp([each, each]) for each in logs), lambda fit: fit.median)
    assert margin == pytest.approx((high - low) / 2, rel=1e-4)


@pytest.mark.parametrize(
    "damped", [[[2, 3], [2, 3]], [[2, 3, 3], [2, np.inf, np.inf]]], ids=["records", "collapses"]
)
def test_with_too_few_to_leave_one_out_the_errors_are_taken_as_unrelated(damped):
    damped = np.array(damped, dtype=float)
    bare = np.tile([1.0, 1.4, 1.6][: damped.shape[1]], (2, 1))
    own = [log_margin(fit_lognormal(*each), lambda fit: fit.median) for each in (bare, damped)]
    assert paired_margin(bare, damped, lambda fit: fit.median) == pytest.approx(np.hypot(*own))


def test_what_the_records_do_to_both_buildings_alike_does_not_widen_the_range(oscillator):
    results = ida(oscillator(5, dampers=DAMPER | {"c": 10}), engine="fast")
    low, high = results.collapse.times_range
    rate = partial(annual_rate, hazard=power_law_hazard(1.0, 3.0))
    found = [[it.sa * it.scale for it in model.records] for model in results.ida.values()]
    unrelated = np.hypot(*(log_margin(fit_lognormal(each, each), rate) for each in found))
    assert low < results.collapse.times_less_likely < high
    assert np.log(high / low) / 2 < unrelated / 3


def test_it_is_stored_and_reported(oscillator, tmp_path):
    path, out, seen = oscillator(dampers=DAMPER | {"stroke_limit": "60 mm"}), tmp_path / "out", []
    first = ida(path, engine="fast", out=out, report=False)
    again = ida(path, engine="fast", out=out, progress=seen.append)
    assert again.ida == first.ida == load_results(out).ida
    assert all(each.reused == each.total for each in seen)
    assert "given stops at ±60.0 mm" in (out / "report.html").read_text("utf-8")
    for record in again.ida["nonlinear"].records:
        before = max(run.scale for run in record.runs if not run.limits)
        assert before < record.stop_scale <= 1.03 * before < record.scale
    endings = again.tables()["collapse-by-record"].what_ended_it
    assert "drift" in endings.iloc[0] and "in storey 1 reached its stop" in endings.iloc[-1]


def test_screening_confirms_each_collapse_in_opensees(oscillator):
    results = ida(oscillator(1, dampers=None), engine="screened", jobs=1)
    (record,) = results.ida["bare"].records
    confirmed = {run.scale: run.status for run in record.runs if run.engine == "opensees"}
    assert confirmed == {record.standing: "completed", record.scale: "collapsed"}


@pytest.mark.parametrize(
    ("strength", "engine", "warned"),
    [(120, "fast", True), (5000, "fast", False), (120, "screened", False)],
)
def test_a_fast_collapse_after_a_device_fails_is_doubted(
    oscillator, tmp_path, strength, engine, warned
):
    path = oscillator(1, dampers=DAMPER | {"failure_force": strength})
    results = ida(path, engine=engine, jobs=1, out=tmp_path / "out")
    (record,) = results.ida["nonlinear"].records
    assert any("failed" in run.limits for run in record.runs) == (strength == 120)
    words = f"A device fails under {record.name}. After a failure"
    assert any(words in warning for warning in results.warnings) == warned
    assert (words in (tmp_path / "out/report.html").read_text("utf-8")) == warned


def test_a_3d_building_takes_the_worst_place_of_its_masses(oscillator):
    building = {"type": "shear-3d", "height": [3.0], "mass": 100, "plan": [10, 8], "lines": LINES}
    tables = {"building": building, "dampers": None, "records": {"pairs": [["0.csv", "1.csv"]]}}
    centred, shifted = (
        ida(oscillator(2, **tables, analysis={"accidental_eccentricity": share}), engine="fast")
        for share in (0, 0.2)
    )
    assert shifted.ida["bare"].median < centred.ida["bare"].median


def test_records_that_never_collapse_are_censored(oscillator):
    scales = sorted(it.scale for it in ida(oscillator(), engine="fast").ida["nonlinear"].records)
    some = ida(oscillator(ida={"largest_scale": 0.96 * scales[-1]}), engine="fast").ida["nonlinear"]
    assert some.fragilities[0].censored >= 1 and some.median
    none = ida(oscillator(ida={"largest_scale": 0.1}), engine="fast")
    assert (none.ida["bare"].median, none.collapse.times_less_likely) == (None, None)


@pytest.mark.parametrize("cured", [True, False])
def test_a_run_that_does_not_converge_is_retried_and_bounded(
    oscillator, monkeypatch, tmp_path, cured
):
    sound = ida(oscillator(), engine="fast").ida["bare"]
    near = 0.3 * G * sound.records[0].scale
    real = fast.time_histories

    def troubled(building, layout, motions, settings, heartbeat):
        found = real(building, layout, motions, settings, heartbeat)
        lost = [0.8 < np.abs(ground).max() / near < 1.2 for ground, _ in motions]
        lost = [each and not (cured and settings.refine > 1) for each in lost]
        return [
            Response(status="not-converged") if a else b for a, b in zip(lost, found, strict=True)
        ]

    monkeypatch.setattr(fast, "time_histories", troubled)
    results = ida(oscillator(), engine="fast", out=None if cured else tmp_path / "out")
    bare = results.ida["bare"]
    assert max(run.retries for run in bare.records[0].runs) == (1 if cured else shots.RETRIES)
    assert results.exit_status == (0 if cured else 3)
    if cured:
        assert bare.median == pytest.approx(sound.median, rel=0.03)
    else:
        least, most = bare.fragilities[0].median_bounds
        assert least < sound.median * 1.03 and sound.median < most and least < most
        assert any("did not converge" in warning for warning in results.warnings)


def test_an_elastic_building_is_refused(oscillator):
    with pytest.raises(InputError, match="is elastic, so no shaking can collapse it"):
        ida(oscillator(building={"height": [3.0], "mass": 100, "period": 0.6}))


def test_plain_ordinates_are_in_g_as_a_spectrums_are(oscillator):
    def found(sa, mce):
        table = {"hazard": {"sa": sa, "annual_rate": [1e-2, 1e-4]}, "mce": mce}
        results = ida(oscillator(1, ida=table), engine="fast")
        return results.ida["bare"].fragilities[0].annual_rate, results.collapse.mce

    assert found([0.5, 5], 0.9) == pytest.approx(found(["0.5 g", "5 g"], "0.9 g"))


def test_a_hazard_curve_that_starts_as_a_cliff_is_refused(oscillator):
    with pytest.raises(InputError, match="steeper than any site"):
        ida(oscillator(1, ida={"hazard": {"sa": [0.1, 0.101], "return_period": [72, 2475]}}))
