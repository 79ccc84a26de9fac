"""G-SDOF sizing and `modes`, on the five storeys of Palermo et al. (2022)."""

import json

import pytest

from dashpot.pipeline import InputError, init, modes, size

BUILDING = """
[building]
storeys = 5
height = 3
mass = 100
stiffness = 1e5
damping = {{ ratio = {inherent}, model = "modal" }}
"""
SPECTRUM = '[spectrum]\ncode = "ec8"\nag = 0.25\nground = "B"\ntype = 1\n'
FIXED = 'placement = "fixed-point"\n'


def only_in(storey):
    return f"per_storey = {[int(each == storey) for each in range(1, 6)]}\n"


@pytest.fixture
def project(write_project):
    def write(keys, inherent=0.01, more="", method="gsdof"):
        dampers = f'[dampers]\nmethod = "{method}"\n{keys}\n'
        return write_project(BUILDING.format(inherent=inherent) + dampers + more)

    return write


def warned(results, words):
    return any(words in warning for warning in results.warnings)


@pytest.mark.parametrize(
    ("keys", "target", "c_tot", "gro", "gto", "snap_back"),
    [("", 0.1, 9905, 0.09, 0.08, 0.10), (FIXED, 0.2, 1800, 0.19, 0.22, 0.21)],
)
def test_table_3(project, keys, target, c_tot, gro, gto, snap_back):
    results = modes(project(f"added_damping = {target}\nangle = 30\n{keys}"), snap_back=True)
    assert sum(0.75 * each.c for each in results.design.dampers) == pytest.approx(c_tot, 1e-3)
    assert (results.gsdof.gro.damping, results.gsdof.gto.damping) == pytest.approx(
        (gro, gto), abs=0.005
    )
    assert results.snap_back.damping == pytest.approx([snap_back] * 5, abs=0.005)
    assert results.complex_modes[0].damping == pytest.approx(snap_back, abs=0.005)
    assert not results.warnings


def test_table_5_and_both_warnings(project):
    results = modes(project("added_damping = 0.3\n" + only_in(3), inherent=0), snap_back=True)
    assert results.snap_back.damping == pytest.approx([0.03, 0.03, 0.07, 0.07, 0.06], abs=0.01)
    assert results.complex_modes[0].damping == pytest.approx(0.04, abs=0.005)
    assert results.gsdof.damping_arm is None
    assert sum("more than 20 % off" in warning for warning in results.warnings) == 1
    assert warned(results, "More damper gives less damping")


def test_an_overdamped_first_mode_has_no_decrement(project):
    results = modes(project(f"c = 2700\nalpha = 1\n{FIXED}", 0, method="given"), snap_back=True)
    assert results.complex_modes[0].overdamped
    assert results.complex_modes[0].damping == pytest.approx(2700 / (200 * 9.0008), 1e-4)
    assert results.snap_back.damping == [None] * 5


MIXED = f"placement = {['inter-storey'] * 4 + ['fixed-point']}\nweights = [9, 9, 9, 0, 1]\n"


@pytest.mark.parametrize(
    ("keys", "reached"),
    [
        ('frequency = "oscillator"', lambda results: results.gsdof.gro.damping),
        ('oscillator = "gto"\nfrequency = "oscillator"', lambda results: results.gsdof.gto.damping),
        ('oscillator = "rayleigh"', lambda results: results.complex_modes[0].energy_damping - 0.01),
        (
            'oscillator = "complex"\nbrace_stiffness = 1e5',
            lambda results: results.complex_modes[0].damping - 0.01,
        ),
    ],
)
def test_a_mixed_layout_reaches_the_target_by_each_measure(project, keys, reached):
    results = modes(project(f"total_damping = 0.16\n{MIXED}{keys}"))
    assert reached(results) == pytest.approx(0.15, 1e-3)
    dampers = results.design.dampers
    assert [each.storey for each in dampers] == [1, 2, 3, 5]
    assert dampers[0].c == pytest.approx(9 * dampers[-1].c)


@pytest.mark.parametrize("placement", ["inter-storey", "fixed-point"])
def test_proportional_dampers_are_classical_in_an_irregular_building(write_project, placement):
    results = modes(
        write_project(
            "[building]\nheight = [5, 3, 3]\nmass = [300, 200, 90]\nstiffness = [9e4, 2e5, 5e4]\n"
            '[dampers]\nmethod = "gsdof"\nadded_damping = 0.2\ndistribution = "proportional"\n'
            f'per_storey = [4, 2, 1]\nangle = [45, 30, 0]\nplacement = "{placement}"\n'
        )
    )
    for mode in results.complex_modes:
        assert mode.damping == pytest.approx(mode.energy_damping)


def test_layouts_are_compared_at_equal_total_size(project):
    (table,) = size(project("added_damping = 0.1\nangle = 45\nper_storey = 2")).design.tables
    columns = {column.title: column.values for column in table.columns}
    assert columns["Total c"] == pytest.approx([9900.9] * 5, 1e-4)
    # Table 4: the mass-proportional system is (N + 1)(2N + 1)/6 times as effective.
    assert columns["GRO"][2] / columns["GRO"][0] == pytest.approx(11)


def test_power_law_devices_lose_what_the_linear_ones_would(project):
    path = project('added_damping = 0.2\nalpha = 0.3\noscillator = "rayleigh"', more=SPECTRUM)
    design = size(path).design
    assert design.added_damping_nonlinear == pytest.approx(0.2, 0.01)
    assert design.dampers[0].stiffness == pytest.approx(
        10 * design.dampers[0].c_linear * 9.0008, 1e-4
    )


def test_given_power_law_dampers_are_made_linear_at_a_stated_drift(project):
    keys = "c = 900\nalpha = 0.5\nstiffness = 1e7"
    usual = modes(project(keys, method="given"))
    assert "an assumed drift of 1 %" in usual.design.damping_basis
    stated = modes(
        project(keys, method="given", more="[modes]\ndrift = 0.04\nshape = [1, 2, 3, 4, 5]")
    )
    # The damped mode's shape, and so each stroke, changes a little with the amplitude.
    assert stated.gsdof.gro.damping == pytest.approx(usual.gsdof.gro.damping / 2, rel=0.01)
    assert stated.gsdof_given.gro.damping == pytest.approx(stated.gsdof.gro.damping)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ('added_damping = 0.1\noscillator = "gto"\n' + only_in(3), "dampers.oscillator"),
        ('added_damping = 0.2\noscillator = "complex"\n' + only_in(1), "at most 11.3 %"),
        ("added_damping = 0.1\nalpha = 0.3", "spectrum"),
        ("total_damping = 0", "adds nothing"),
        ("added_damping = 0.1\nweights = 0", "dampers.weights"),
        ("added_damping = 0.1\nshape = [1, 1, 1, 1, 0]", "no first mode"),
        ('added_damping = 0.1\nshape = [0, 0, 0, 0, 1]\noscillator = "gto"', "no stiffness"),
    ],
)
def test_what_cannot_be_sized_is_refused(project, keys, message):
    with pytest.raises(InputError, match=message):
        size(project(keys, inherent=0))


def test_a_bare_building_has_its_inherent_damping(write_project):
    results = modes(write_project(BUILDING.format(inherent=0.03)))
    assert [mode.damping for mode in results.complex_modes] == pytest.approx([0.03] * 5)
    assert results.gsdof.gro.damping == 0


def test_the_example_on_the_command_line(cli, tmp_path):
    init("gsdof5", tmp_path / "p.toml")
    shown = cli("modes", "p.toml", "--no-report", "--out", "out")
    assert shown.returncode == 0, shown.stderr
    assert "Rotational (GRO)" in shown.stdout
    document = json.loads((tmp_path / "out" / "results.json").read_text(encoding="utf-8"))
    assert document["gsdof"]["gto"]["omega"] == pytest.approx(8.17, abs=0.006)


FRAME = """
[building]
type = "frame"
height = [4, 3]
mass = 60
bays = [6, 8]
columns = "box"
beams = "box"
fy = 355
[sections.box]
shape = "box"
depth = 0.3
width = 0.3
flange = 0.02
[dampers]
method = "gsdof"
total_damping = 0.2
oscillator = "complex"
bays = [1, 2]
placement = ["inter-storey", "fixed-point"]
"""


def test_a_squat_frame_gives_its_dampers_nearly_all_the_drift(write_project):
    results = modes(write_project(FRAME), snap_back=True)
    first = results.complex_modes[0].damping
    assert first == pytest.approx(0.20, abs=0.002)
    assert results.snap_back.damping == pytest.approx([first] * 2, abs=0.005)
