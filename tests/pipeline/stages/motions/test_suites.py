"""`[spectrum]` and `[records]`, from the project file to a scaled suite."""

import numpy as np
import pytest

from dashpot.pipeline import InputError, records
from dashpot.pipeline.project.load import load_project
from dashpot.records import G
from tests.records import specimens

from ...conftest import write_motion

BUILDING = "format = 1\n[building]\nheight = [3.0]\nmass = 100\nperiod = 0.5\n"
EC8 = 'code = "ec8"\nag = 0.25\nground = "c"'
PLATEAU = 2.5 * 0.25 * 1.15 * G


@pytest.fixture
def suite(write_project, tmp_path):
    (tmp_path / "motions").mkdir()
    for seed, pga in enumerate((0.2, 0.3, 0.4, 0.02)):
        write_motion(tmp_path / "motions" / f"m{seed}.csv", seed=seed, pga=pga)

    def load(table, spectrum=EC8):
        site = f"[spectrum]\n{spectrum}\n" if spectrum else ""
        return records("info", write_project(f"{BUILDING}{site}[records]\n{table}\n"))

    return load


@pytest.mark.parametrize(
    ("table", "at_one_second"),
    [
        ('code = "EC8"\nag = "2.941995 m/s^2"\nground = "C"', 0.5175),
        ('code = "ec8"\nag = 0.3\nground = "C"\nimportance = 1.2\ntc = 0.5', 0.5175),
        ('code = "ntc"\nag = 0.25\nf0 = 2.4\ntc_star = 0.35\nground = "C"', 0.417802),
        ('code = "asce7"\nsds = 1.0\nsd1 = 0.6', 0.6),
        (f'code = "asce7"\nmcer = {[1.5] * 14 + [0.9] + [0.3] * 7}', 0.6),
        ('code = "bsl"\nground = "II"', 10.368 / G),
        ('code = "gb50011"\nintensity = 8\nlevel = "frequent"\nsite = "II"\ngroup = 2', 0.070141),
        ('code = "gb50011"\nalpha_max = 0.16\ntg = 0.4', 0.070141),
        ('code = "table"\nperiod = [0, 2]\nsa = [0.8, 0.2]', 0.5),
        ("code = \"table\"\nfile = '.\\site.csv'", 0.5),
    ],
)
def test_each_code_s_keys_make_its_spectrum(write_project, table, at_one_second):
    write_project("T (s);Sa (g)\n0;0,8\n2;0,2\n", "site.csv")
    project = load_project(write_project(f"{BUILDING}[spectrum]\n{table}")).project
    assert project.spectrum.build()(1.0) / G == pytest.approx(at_one_second, rel=1e-5)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ('code = "ec8"\nag = 2.45\nground = "C"', r"spectrum\.ag = 2\.45: .* in g"),
        ('code = "asce7"\nsds = 1.0', r"spectrum\.sd1: missing"),
        ('code = "gb50011"\nintensity = 8\ntg = 0.4', r"spectrum\.level: missing"),
        ('code = "table"\nperiod = [0, 2, 3]\nsa = [0.8, 0.2]', "3 periods and 2 ordinates"),
        ('code = "table"\nfile = "none.csv"', r'spectrum\.file = "none\.csv": .*no such file'),
    ],
)
def test_a_bad_spectrum_names_its_key(write_project, table, message):
    with pytest.raises(InputError, match=message):
        load_project(write_project(f"{BUILDING}[spectrum]\n{table}"))


@pytest.mark.parametrize(
    ("keys", "measure", "target"),
    [
        ('scaling = "pga"', "pga", 0.25 * 1.15 * G),
        ('scaling = "PGA"\npga = "350 gal"\nscale = 2', "pga", 7),
        ('scaling = "pgv"\npgv = "50 cm/s"', "pgv", 0.5),
    ],
)
def test_scaling_to_a_peak(suite, keys, measure, target):
    infos = suite(f'files = ["motions/*.CSV"]\n{keys}').records
    assert [getattr(info, measure) * info.scale for info in infos] == pytest.approx([target] * 4)


def test_scaling_to_the_first_period_each_or_by_the_median(suite):
    def at_first_period(keys):
        (info,) = suite(f'files = "motions"\nscaling = "sa-t1"\n{keys}').suites
        return [np.interp(0.5, info.periods, spectrum) for spectrum in info.spectra.values()]

    assert at_first_period("") == pytest.approx([PLATEAU] * 4)
    together = at_first_period("same_factor = true")
    assert np.median(together) == pytest.approx(PLATEAU)
    assert min(together) < 0.2 * PLATEAU


def test_code_scaling_states_its_rule_and_margin(suite):
    results = suite('files = "motions"\nscaling = "code"')
    (info,) = results.suites
    assert info.period_range == pytest.approx((0.1, 1.0))
    assert info.rule.compliant
    assert info.rule.margin == pytest.approx(0, abs=3e-3)
    assert "Factors above 4" in " ".join(results.warnings)


@pytest.mark.parametrize(
    ("rule", "spectrum"),
    [("rule = { ratio = 1.0, period_range = [0.2, 0.8] }", EC8), ("", 'code = "bsl"\nground = 1')],
)
def test_a_default_or_overridden_rule_is_never_compliance(suite, rule, spectrum):
    (info,) = suite(f'files = "motions"\nscaling = "code"\n{rule}', spectrum).suites
    assert info.rule.met
    assert info.rule.compliant is None
    assert info.rule.least_ratio == pytest.approx(1.0 if rule else 0.9, abs=3e-3)


def test_too_few_records_do_not_comply(suite):
    results = suite('files = "motions/m1.csv"\nscaling = "code"')
    assert results.suites[0].rule.compliant is False
    assert "1 of the 3 records" in " ".join(results.warnings)


@pytest.mark.parametrize("scaling", ["code", "pga"])
def test_selection_leaves_out_what_needs_too_large_a_factor(suite, scaling):
    infos = suite(f'files = "motions"\nselect = 3\nscaling = "{scaling}"').records
    assert [info.name for info in infos] == ["m0", "m1", "m2"]
    assert max(info.scale for info in infos) <= 4


def test_a_folder_gives_its_horizontal_components_and_says_what_it_left(suite, tmp_path):
    (tmp_path / "motions" / "site.V2").write_text(specimens.csmip())
    results = suite('files = ["motions", { path = "motions/site.V2", component = 90, scale = -2 }]')
    assert [(info.name, info.scale) for info in results.records[4:]] == [
        ("site Chan 1: 90 Deg", 1),
        ("site Chan 3: 360 Deg", 1),
        ("site Chan 1: 90 Deg (2)", -2),
    ]
    assert "vertical components are left out: site Chan 2: Up" in " ".join(results.warnings)


def test_untitled_columns_in_a_folder_must_be_chosen(suite, tmp_path):
    columns = [np.arange(200) / 100, specimens.MOTION / G, specimens.OTHER / G]
    np.savetxt(tmp_path / "motions" / "three.txt", np.transpose(columns))
    with pytest.raises(InputError, match=r"three\.txt: holds 2 components that do not name"):
        suite('files = "motions"\nunits = "g"')


def test_processing_happens_only_when_asked(suite, tmp_path):
    np.savetxt(tmp_path / "offset.txt", specimens.MOTION + 1)
    table = 'files = ["offset.txt", { path = "offset.txt", baseline = "mean" }]'
    raw, corrected = suite(f'{table}\ndt = 0.01\nunits = "m/s2"', None).records
    assert raw.pga == pytest.approx(np.abs(specimens.MOTION + 1).max())
    assert corrected.pga == pytest.approx(specimens.PGA)


@pytest.mark.parametrize(
    ("table", "spectrum", "message"),
    [
        ("files = []", EC8, r"records\.files = \[\]: missing or empty"),
        ('files = ["motions", "none.AT2"]', EC8, r'files\[2\] = "none\.AT2": .*no such file'),
        ('files = ["*.AT2"]', EC8, "no file fits"),
        ('files = [{ path = "motions", unit = "g" }]', EC8, 'Did you mean "units"'),
        ("generate = 3", None, r"records\.generate: needs a target"),
        ('files = "motions"\nscaling = "code"', None, "needs a target"),
        ('files = "motions"\nscaling = "pgv"', EC8, r"records\.pgv: missing"),
        ('files = "motions"\nscaling = "pgv"\npgv = 50', EC8, "50 cm/s"),
        ('files = "motions"\npga = 0.3', EC8, "has no effect"),
        ('files = "motions"\nscaling = "pga"\nmax_scale = 3', EC8, "needed for m3"),
        ('files = "motions"\nselect = 5', EC8, "cannot select 5 of 4"),
        ('files = "motions"\nscaling = "match"', None, "needs a target"),
        ('files = "motions"\nscaling = "match"\nsame_factor = true', EC8, "has no effect"),
        ('pairs = [["motions/m0.csv", "motions/m1.csv"]]', EC8, r"records\.pairs: .* planar"),
        ('pairs = [["motions/m0.csv"]]', EC8, r"records\.pairs\[1\].*must be two records"),
        ('pairs = ["motions/m0.csv", "motions/m1.csv"]', EC8, "must be two records"),
        ('files = "motions"\nrule = { combination = "srss" }', EC8, "is for pairs"),
        ('files = "motions"\nscale = 1e-9', None, r"peak below 0\.001 g.*m0 \(2e-10 g\)"),
        ('files = "motions"\nscaling = "pga"\npga = 1e-4', None, r"peak below 0\.001 g"),
        ('files = "motions"\nlowpass = 0.1\nscaling = "pga"', EC8, "lowpass = 0.1 Hz leaves 0%"),
        ('files = [{ path = "motions", highpass = 10 }]', None, "highpass = 10 Hz leaves 0%"),
        ("generate = 1", 'code = "table"\nperiod = [0, 0.4]\nsa = [1, 1]', "extend the table"),
    ],
)
def test_bad_records_name_their_key(suite, table, spectrum, message):
    with pytest.raises(InputError, match=message):
        suite(table, spectrum)


def test_a_motion_is_judged_as_it_is_used_whatever_its_format(suite, tmp_path):
    (tmp_path / "tiny.AT2").write_text(specimens.peer(motion=1e-4 * specimens.MOTION))
    with pytest.raises(InputError, match=r"peak below 0\.001 g"):
        suite('files = "tiny.AT2"', None)
    assert "too weak" in suite('files = "tiny.AT2"\nscale = 100', None).warnings[0]
    assert "stronger than" in suite('files = "motions/m2.csv"\nscale = 9.81', None).warnings[0]
    assert not suite('files = "motions"\nhighpass = 0.1\nlowpass = 20', None).warnings


@pytest.mark.parametrize(
    "spectrum",
    [
        'code = "table"\nfile = "site.csv"',
        'code = "table"\nperiod = [0, 0.2, 4]\nsa = [2.84, 7.06, 0.53]',
        'code = "asce7"\nsds = 7.06\nsd1 = 4',
    ],
)
def test_a_spectrum_in_the_wrong_unit_is_named_by_any_route(suite, write_project, spectrum):
    write_project("Period (s),Sa (g)\n0,2.84\n0.2,7.06\n4,0.53\n", "site.csv")
    assert (
        "in m/s², say so: the peak is then 0.7" in suite('files = "motions"', spectrum).warnings[0]
    )


@pytest.mark.parametrize(
    ("pattern", "count"), [("set [2024]/*.CSV", 4), ("set [2024]/m[01].csv", 2), ("s*/m[0].csv", 1)]
)
def test_brackets_are_part_of_a_name_before_they_are_a_pattern(suite, tmp_path, pattern, count):
    (tmp_path / "motions").rename(tmp_path / "set [2024]")
    assert len(suite(f"files = '{pattern}'").records) == count


def test_a_vertical_component_enters_by_its_name_only(suite, tmp_path):
    (tmp_path / "site.dat").write_text(specimens.cwa())
    infos = suite('files = "site.dat"\ncomponent = "horizontal"').records
    assert [info.component for info in infos] == ["N", "E"]
    assert suite('files = "site.dat"\ncomponent = "U"').records[0].vertical
    with pytest.raises(InputError, match='component 2 is the vertical one, "U"'):
        suite('files = "site.dat"\ncomponent = 2')
