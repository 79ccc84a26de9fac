"""Suites of pairs, matched suites, and the commands that show and write them."""

from dataclasses import replace

import numpy as np
import pytest

from dashpot.pipeline import InputError, records, verify
from dashpot.pipeline.project.motions import RecordsTable
from dashpot.pipeline.stages.modes.sway import said_once
from dashpot.pipeline.stages.motions import fewest_motions, load_suite
from dashpot.pipeline.stages.motions.pairing import in_pairs
from dashpot.records import (
    ASCE7Spectrum,
    EC8Spectrum,
    G,
    RecordError,
    combined_spectrum,
    format_record,
    generate_records,
    read_records,
)
from tests.records import specimens
from tests.records.test_matching import shaking

from .test_suites import BUILDING, EC8 as EC8_TABLE

EC8 = EC8Spectrum(0.25, "C")
MCER = ASCE7Spectrum(0.5, 0.3, level="mcer")
NAMES = ["a-ns", "a-ew", "b_H1", "b_H2", "RSN7_X-ONE", "RSN7_X-TWO"]
SOLID = """[building]
type = "shear-3d"
height = [3.0]
mass = 100
plan = [10, 10]
lines = [
  { along = "x", at = 0, stiffness = 7896 }, { along = "x", at = 10, stiffness = 7896 },
  { along = "y", at = 0, stiffness = 3084 }, { along = "y", at = 10, stiffness = 3084 },
]
"""


@pytest.fixture
def pairs(tmp_path):
    (tmp_path / "set").mkdir()
    for seed, name in enumerate(NAMES):
        record = shaking(seed, size=800 + 50 * seed).scaled(0.7)
        (tmp_path / "set" / f"{name}.csv").write_text(format_record(record, "csv"))

    def load(spectrum=None, **keys):
        table = RecordsTable.model_validate(keys)
        return load_suite(table, spectrum, 0.8, tmp_path, components=2, shortest_period=0.5)

    return load


def test_a_stated_pair_is_x_then_y_on_one_length(pairs, tmp_path):
    suite = pairs(pairs=[["set/a-ns.csv", {"path": "set/a-ew.csv", "scale": -1}]], scale=2)
    (motion,) = suite.motions
    x, y = (read_records(tmp_path / f"set/a-{it}.csv")[0].acceleration for it in ("ns", "ew"))
    np.testing.assert_array_equal(
        motion.acceleration, 2 * np.column_stack([np.pad(x, (0, 50)), -y])
    )
    assert (motion.name, motion.dt, suite.warnings) == ("a-ns+ew", 0.02, [])
    assert [path.name for path in suite.files] == ["a-ns.csv", "a-ew.csv"]


def test_different_filters_do_not_shift_one_component_against_the_other(pairs):
    def lag(y):
        (motion,) = pairs(pairs=[["set/a-ns.csv", y]]).motions
        return np.diff(np.abs(motion.acceleration).argmax(axis=0))

    assert lag({"path": "set/a-ew.csv", "highpass": 0.1}) == lag("set/a-ew.csv")


def test_files_and_folders_pair_by_themselves(pairs, tmp_path):
    (tmp_path / "site.dat").write_text(specimens.cwa())
    motions = pairs(files=["set", "site.dat"]).motions
    assert [motion.name for motion in motions] == ["RSN7_X-ONE+TWO", "a-ew+ns", "b_H1+2", "site"]
    assert [record.component for record in motions[-1].components] == ["N", "E"]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"pairs": [["set/a-ns.csv", "set/a-ns.csv"]]}, r"records\.pairs\[1\].* are one record"),
        ({"pairs": [["set/a-ns.csv", {"path": "set/a-ns.csv", "scale": 0.3}]]}, "are one record"),
        ({"pairs": [["set/a-*.csv", "set/b_H1.csv"]]}, "gives 2 components where one is needed"),
        ({"files": ["set/a-ns.csv"]}, r"records\.files\[1\].* a-ns has no second component"),
        ({"files": ["set/*[s1].csv"]}, "has no second component"),
    ],
)
def test_what_is_no_pair_is_refused(pairs, keys, message):
    with pytest.raises(InputError, match=message):
        pairs(**keys)


def test_a_scaled_copy_of_a_record_is_no_partner_for_it(pairs, tmp_path):
    (x,) = read_records(tmp_path / "set" / "a-ns.csv")
    copy = replace(x, acceleration=-0.85 * x.acceleration)
    (tmp_path / "copy.csv").write_text(format_record(copy, "csv"))
    with pytest.raises(InputError, match="are one record"):
        pairs(pairs=[["set/a-ns.csv", "copy.csv"]])


@pytest.mark.parametrize(("factor", "reserved"), [(0.3, True), (1.0, False)])
def test_a_pass_names_a_direction_that_was_hardly_shaken(pairs, write_project, factor, reserved):
    pair = f'["set/a-ns.csv", {{ path = "set/a-ew.csv", scale = {factor} }}]'
    project = write_project(f"{SOLID}[records]\npairs = [{pair}]\n[checks]\ndrift_limit = 0.1")
    results = verify(project, engine="fast", jobs=1, report=False)
    assert results.passed
    assert ("along y only" in " ".join(results.reservations)) == reserved


@pytest.mark.parametrize(
    ("spectrum", "rule", "combination"),
    [(EC8, {}, "mean"), (MCER, {}, "rotd100"), (MCER, {"combination": "srss"}, "srss")],
)
def test_one_factor_a_pair_brings_the_code_s_spectrum_to_its_rule(
    pairs, spectrum, rule, combination
):
    suite = pairs(spectrum, files="set", scaling="code", rule=rule)
    info, periods = suite.describe("design"), np.geomspace(0.1, 1.6, 600)
    assert (info.combination, info.period_range) == (combination, pytest.approx((0.1, 1.6)))
    each = [combined_spectrum(it.scaled_components, periods, combination) for it in suite.motions]
    assert min(np.mean(each, axis=0) / spectrum(periods)) == pytest.approx(0.9, abs=3e-3)
    assert all(x.scale == y.scale for x, y in (it.components for it in suite.infos("design")))


def test_a_generated_pair_is_the_planar_motion_and_an_independent_one(pairs):
    (motion,) = pairs(EC8, generate=1).motions
    x, y = motion.acceleration.T
    np.testing.assert_array_equal(x, generate_records(EC8, 1, period=0.8)[0].acceleration)
    assert abs(np.corrcoef(x, y)[0, 1]) < 0.3


@pytest.mark.parametrize("library", ["p695-far-field", "p695-near-field"])
def test_a_library_is_counted_unread_and_pairs_by_station(pairs, library):
    pytest.importorskip("h5py")
    motions = pairs(library=library).motions
    table = RecordsTable(library=library)
    assert (fewest_motions(table, 2), fewest_motions(table)) == (len(motions), 2 * len(motions))
    assert {tuple(record.component for record in it.components) for it in motions} == {("a", "b")}


def test_the_spectra_of_two_files_as_a_pair(pairs, tmp_path):
    files = [tmp_path / "set" / name for name in ("a-ns.csv", "b_H1.csv")]
    x, y = records("spectrum", *files, pairs=True, periods=[0.5], out=tmp_path / "out").spectra
    assert (x.direction, y.direction) == ("x", "y")
    assert max(x.psa[0], y.psa[0]) < x.rotd100[0] < x.srss[0]
    assert "RotD100" in (tmp_path / "out" / "spectra.csv").read_text(encoding="utf-8-sig")


@pytest.mark.parametrize(("building", "count"), [(BUILDING, 6), (SOLID, 3)], ids=["planar", "3d"])
def test_matched_records_are_written_fit_and_are_kept(
    pairs, write_project, tmp_path, monkeypatch, building, count
):
    project = write_project(f'{building}[spectrum]\n{EC8_TABLE}\n[records]\nfiles = "set"')
    results = records("match", project, out=tmp_path / "out", report=False)
    (suite,) = results.suites
    assert (len(suite.matches), suite.rule.compliant) == (count, True)
    periods = np.geomspace(*suite.period_range, 200)
    written = read_records(tmp_path / "out")
    assert len(written) == 6
    for record in written:
        assert np.abs(combined_spectrum(record, periods) / EC8(periods) - 1).max() < 0.1
        assert abs(record.displacement[-1]) < 0.01 * record.pgd
    assert np.mean([record.pga for record in written]) > 0.999 * 0.25 * 1.15 * G
    monkeypatch.setattr("dashpot.records.matching.match_record", None)
    assert records("match", project, out=tmp_path / "out", report=False).suites == results.suites


@pytest.mark.parametrize(
    ("factor", "warning"), [(0.5, "along y is only 67%"), (0.01, "hardly shake")]
)
def test_a_direction_that_is_short_of_shaking_is_named(pairs, tmp_path, factor, warning):
    """y is x, later and weaker, so its share of their mean is 2·factor / (1 + factor)."""
    (x,) = read_records(tmp_path / "set" / "a-ns.csv")
    y = replace(x, acceleration=factor * np.pad(x.acceleration, (50, 0)))
    (tmp_path / "weak.csv").write_text(format_record(y, "csv"))
    suite = pairs(EC8, pairs=[["set/a-ns.csv", "weak.csv"]], scaling="code")
    assert warning in " ".join(suite.warnings)


@pytest.mark.parametrize(
    "names",
    [
        ("IT.AQK..HNE.D.20090406.C.ACC", "IT.AQK..HNN.D.20090406.C.ACC"),
        ("AOM0051801241951.EW", "AOM0051801241951.NS"),
        ("KMMH161604160125.EW2", "KMMH161604160125.NS2"),
        ("I-ELC180", "I-ELC270"),
        ("20230206_0131_ap_Acc_E", "20230206_0131_ap_Acc_N"),
        ("kobeEW", "kobeNS"),
    ],
)
def test_the_names_under_which_services_hand_out_a_pair(names):
    records = [replace(shaking(0), name=name, component=name[-3:], source=name) for name in names]
    assert in_pairs(records) == [tuple(records)]
    with pytest.raises(RecordError, match="no second component"):
        in_pairs([records[0], replace(records[1], name=f"other{names[1]}")])


@pytest.mark.parametrize(("lines", "reserved"), [([0], True), ([0, 10], False)])
def test_dampers_on_one_side_that_twist_the_building_are_named(
    pairs, write_project, lines, reserved
):
    groups = ", ".join(f'{{ along = "x", at = {at} }}' for at in lines)
    project = write_project(
        f'{SOLID}[records]\npairs = [["set/a-ns.csv", "set/a-ew.csv"]]\n[checks]\ndrift_limit = 0.1'
        f'\n[dampers]\nmethod = "given"\nc = 1500\nalpha = 1\ngroups = [{groups}]'
    )
    results = verify(project, engine="fast", jobs=1, report=False)
    assert ("twist the building" in " ".join(results.reservations)) == reserved


def test_what_holds_along_both_axes_is_said_once():
    warnings = ["Along x: Both.", "Along x: One.", "Along y: Both.", "Plain.", "Plain."]
    assert said_once(warnings) == ["Both.", "Along x: One.", "Plain."]
