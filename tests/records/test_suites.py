"""Artificial motions, scaling to a rule, selection and the libraries."""

import sys

import numpy as np
import pytest

from dashpot.records import (
    BSLSpectrum,
    EC8Spectrum,
    G,
    Record,
    RecordError,
    check_rule,
    generate_records,
    load_library,
    response_spectrum,
    scale_to_rule,
    select_records,
)

from .test_spectra import ASCE, EC8, EVERY_CODE, GB, NTC

RULE = EC8.suite_rule(0.8)


def assert_matches(records, spectrum, period):
    rule = spectrum.suite_rule(period, artificial=True)
    periods = np.geomspace(rule.shortest, rule.longest, 500)
    mean = np.mean([response_spectrum(record, periods).psa for record in records], axis=0)
    assert 0.9 <= (mean / spectrum(periods)).min() <= (mean / spectrum(periods)).max() <= 1.15


@pytest.fixture(scope="module")
def matched():
    return generate_records(EC8, 3, period=0.8)


@pytest.fixture(scope="module")
def unmatched():
    """Smoothed noise, from weak and jagged to strong and slow."""
    noise = np.random.default_rng(5).normal(size=(5, 800))
    return [
        Record(f"noise-{n}", "", 0.01, np.convolve(row, np.hanning(3 + 9 * n)) / (3 + n))
        for n, row in enumerate(noise)
    ]


@pytest.mark.parametrize(
    ("spectrum", "period"),
    [*((it, 1) for it in EVERY_CODE), (EC8Spectrum(0.2, "A", 2), 0.1), (ASCE, 6), (NTC, 3)],
)
def test_even_one_motion_matches_the_target(spectrum, period):
    assert_matches(generate_records(spectrum, 1, period=period), spectrum, period)


@pytest.mark.long
@pytest.mark.parametrize("spectrum", [EC8, EC8Spectrum(0.2, "A", 2), NTC, ASCE, BSLSpectrum(3), GB])
@pytest.mark.parametrize("period", [0.1, 0.3, 2, 4, 6])
def test_every_motion_of_many_matches_the_target(spectrum, period):
    for record in generate_records(spectrum, 10, period=period, seed=7):
        assert_matches([record], spectrum, period)


def test_motions_are_enveloped_and_end_at_rest(matched):
    for record in matched:
        assert record.duration >= 25
        assert record.significant_duration >= 10
        assert np.abs(record.acceleration[[0, -1]]).max() == 0
        assert np.abs(record.acceleration[-200:]).max() < 0.25 * record.pga
        assert abs(record.velocity[-1]) < 1e-9 * record.pgv
        assert abs(record.displacement[-1]) < 1e-9 * record.pgd
        assert record.pgd < 2 * response_spectrum(record, 4).sd[0]
    assert not check_rule(matched, EC8, RULE).shortfalls


def test_the_seed_decides_the_motions_and_they_are_independent(matched):
    again, other = (generate_records(EC8, 1, period=0.9, seed=seed)[0] for seed in (1, 2))
    np.testing.assert_array_equal(again.acceleration, matched[0].acceleration)
    correlations = np.corrcoef([record.acceleration for record in (*matched, other)])
    assert np.abs(correlations - np.eye(4)).max() < 0.3


def scaled(records, factors):
    return [record.scaled(factor) for record, factor in zip(records, factors, strict=True)]


@pytest.mark.parametrize("options", [{}, {"same_factor": True}, {"cap": 3.2}])
def test_code_scaling_is_the_least_that_meets_the_rule(unmatched, options):
    factors = np.array(scale_to_rule(unmatched, EC8, RULE, **options))
    periods = np.geomspace(0.16, 1.6, 900)
    spectra = [response_spectrum(record, periods).psa for record in scaled(unmatched, factors)]
    assert (np.mean(spectra, axis=0) / EC8(periods)).min() == pytest.approx(0.9, abs=1e-3)
    assert not check_rule(scaled(unmatched, factors), EC8, RULE).shortfalls
    assert check_rule(scaled(unmatched, 0.997 * factors), EC8, RULE).shortfalls
    assert factors.max() <= options.get("cap", np.inf)


def test_the_mean_pga_can_govern():
    time = np.arange(3000) * 0.01
    sweep = Record("sweep", "", 0.01, np.sin(2 * np.pi * 3 * np.expm1(time / 10) + time))
    (factor,) = scale_to_rule([sweep], EC8, RULE)
    assert factor * sweep.pga == pytest.approx(0.3 * 1.15 * G)


def test_a_cap_that_is_too_low_is_refused(unmatched):
    with pytest.raises(RecordError, match="raise the cap"):
        scale_to_rule(unmatched, EC8, RULE, cap=0.5)


def test_selection_takes_the_best_shapes_within_the_cap(matched, unmatched):
    candidates = [*unmatched, *scaled(matched, [0.5, 0.01, 2])]
    assert select_records(candidates, EC8, RULE, 3) == [5, 6, 7]
    capped = select_records(candidates, EC8, RULE, 3, cap=4)
    assert 6 not in capped
    assert {5, 7} < set(capped)


def test_the_far_field_set_has_the_median_spectrum_of_fema_p695():
    pytest.importorskip("h5py")
    pytest.importorskip("hdf5plugin")
    records = load_library("p695-far-field")
    spectra = [response_spectrum(record, [0.25, 0.5, 1, 2, 3]).psa / G for record in records]
    assert len(records) == 44
    median = np.exp(np.log(spectra).mean(axis=0))
    np.testing.assert_allclose(median, [0.779, 0.736, 0.348, 0.148, 0.080], rtol=0.03)
    assert len(load_library("p695-near-field")) == 56


def test_without_the_extra_the_error_gives_the_install_command(monkeypatch):
    monkeypatch.setitem(sys.modules, "fema_p695", None)
    with pytest.raises(RecordError, match=r'pip install "dashpot\[p695\]"'):
        load_library("p695-far-field")
