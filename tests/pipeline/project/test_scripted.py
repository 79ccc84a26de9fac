"""Buildings from users' scripts, held against Dashpot's own model of the same building."""

import textwrap
import tomllib

import numpy as np
import pytest
import tomli_w
from scipy import linalg, signal

from dashpot.pipeline import InputError, export, init, modes, pushover, size, tune, verify

from ..conftest import write_motion

UNITS = {
    ("kN", "m"): (1, 1),
    ("kip", "in"): (1 / 4.4482216152605, 1 / 0.0254),
    ("N", "mm"): (1e3, 1e3),
}
PORTAL = """
from openseespy.opensees import *

F, L = {force}, {length}

def build():
    wipe()
    model("basic", "-ndm", 2, "-ndf", 3)
    geomTransf("Linear", 1)
    for floor in range(3):
        for line in range(2):
            node(10 * floor + line, 6.0 * line * L, 3.5 * floor * L)
    fix(0, 1, 1, 1)
    fix(1, 1, 1, 1)
    section_values = 0.25 * L**2, 3e7 * F / L**2, 0.005 * L**4, 1
    for floor in (10, 20):
        mass(floor, 100 * F / L, 0.0, 0.0)
        equalDOF(floor, floor + 1, 1)
        element("elasticBeamColumn", floor, floor - 10, floor, *section_values)
        element("elasticBeamColumn", floor + 1, floor - 9, floor + 1, *section_values)
        element("elasticBeamColumn", floor + 2, floor, floor + 1, *section_values)
"""
GIVEN = {"method": "given", "c": 300, "alpha": 0.4, "stiffness": 1e5}
TOP = GIVEN | {"nodes": [[10, 21]]}
BASEMENT = {"building": {"floors": [5, 10, 20]}}
SHAKEN = {"records": {"files": ["short.csv"]}, "checks": {"drift_limit": 0.02}}
OWN = {
    "building": {
        "type": "frame",
        "height": [3.5] * 2,
        "mass": 100,
        "bays": [6.0],
        "p_delta": False,
        "braces": "right",
        "columns": "S",
        "beams": "S",
    },
    "sections": {"S": {"shape": "general", "modulus": 30000, "area": 0.25, "inertia": 0.005}},
    "dampers": GIVEN,
}


@pytest.fixture
def scripted(tmp_path, write_project, short_record):
    def write(then="build()", units=("kN", "m"), text=PORTAL, building=(), **tables):
        force, length = UNITS[units]
        script = text.format(force=force, length=length) + textwrap.dedent(then)
        (tmp_path / "frame.py").write_text(script)
        keys = {"type": "opensees", "script": "frame.py", "floors": [0, 10, 20]}
        keys |= {"units": dict(zip(("force", "length"), units, strict=True)), **dict(building)}
        dampers = GIVEN | {"nodes": [[0, 11], [10, 21]]}
        return write_project(
            tomli_w.dumps({"building": keys, "dampers": dampers} | SHAKEN | tables)
        )

    return write


def peaks(results, model="nonlinear"):
    case = results.summary[model]
    return [
        *case.drift_ratio,
        *case.damper_force,
        *case.floor_acceleration,
        case.base_shear,
        case.frame_shear,
    ]


@pytest.mark.parametrize("units", UNITS)
def test_a_script_in_any_units_is_the_same_building(scripted, write_project, units):
    own = verify(write_project(tomli_w.dumps(OWN | SHAKEN), "own.toml"), jobs=1)
    results = verify(scripted(units=units), jobs=1)
    assert results.periods == pytest.approx(own.periods, rel=1e-4)
    assert peaks(results) == pytest.approx(peaks(own), rel=0.01)
    assert results.design.damping[0].total == pytest.approx(own.design.damping[0].total, rel=1e-3)
    assert results.verdict == "pass"
    assert "frame.py (Dashpot ran your code)" in results.building.readings[0]


HABITS = """
import matplotlib.pyplot as plt
from pathlib import Path
from helper import FACTOR

print("building", FACTOR, Path("factor.txt").read_text())
build()
eigen("-fullGenLapack", 1)
build()
recorder("Node", "-file", "roof.out", "-node", 20, "-dof", 1, "disp")
Path("left-behind.txt").write_text("by the script")
plt.plot([0, 1]); plt.show()
rayleigh(0.5, 0.0, 0.0, 0.0)
timeSeries("Linear", 7)
pattern("Plain", 7, 7)
load(20, 1e4, 0.0, 0.0)
try:
    integrator("DisplacementControl", 20, 1, 0.01)
    analysis("Static")
    analyze(100)
except BaseException:
    pass
wipe()
raise SystemExit("never reached")
"""


def test_the_habits_of_real_scripts_change_nothing(scripted, tmp_path):
    plain = modes(scripted())
    (tmp_path / "helper.py").write_text("FACTOR = 1")
    (tmp_path / "factor.txt").write_text("1")
    results = modes(scripted(HABITS))
    assert results.periods == pytest.approx(plain.periods)
    assert "the script's own" in results.building.readings[0]
    assert {
        "file helper.py",
        "file factor.txt",
        "file frame.py",
    } <= results.provenance.inputs.keys()
    assert not list(tmp_path.glob("*.out")) + list(tmp_path.glob("left-behind*"))
    replaced = modes(scripted(HABITS, building={"damping": {"ratio": 0.05}}))
    assert "in place of the script's" in replaced.building.readings[0]


@pytest.mark.parametrize(
    ("then", "building"), [("", {"function": "build"}), ("build(); wipe()", {})]
)
def test_a_function_and_a_last_wipe_are_taken(scripted, then, building):
    assert len(size(scripted(then, building=building)).periods) == 2


def test_stored_runs_follow_the_files_that_the_script_reads(scripted, tmp_path):
    path = scripted('build(); mass(20, float(open("roof.txt").read()), 0.0, 0.0)')
    drifts = []
    for roof in ("100", "50"):
        (tmp_path / "roof.txt").write_text(roof)
        drifts.append(peaks(verify(path, out=tmp_path / "out", jobs=1, report=False)))
    assert drifts[0] != pytest.approx(drifts[1], rel=0.05)


@pytest.mark.parametrize(
    ("then", "changes", "message"),
    [
        ("build()\n1 / 0", {}, r"frame\.py, line 23: 1 / 0: ZeroDivisionError"),
        ("build()\nnode(0, 0.0, 0.0)", {}, r"line 23: node\(0, 0.0, 0.0\).*already exists"),
        ("build(", {}, r"not valid Python at frame\.py, line 22"),
        ("while True: pass", {"analysis": {"timeout": 3}}, "after 3 s"),
        ("", {}, "builds no model"),
        ("build()", {"building": {"floors": [0, 20, 10]}}, "do not rise"),
        ("build()", {"building": {"floors": [0, 10, 99]}}, "no node 99"),
        ("build(); node(5, 0, -3); fix(5, 1, 1, 1)", BASEMENT, "node 0 is held 3 m above"),
        ("build()", {"building": {"floors": [11, 20]}, "dampers": TOP}, "11 is free to move"),
        ("build()", {"dampers": GIVEN | {"nodes": [[10, 11], []]}}, "of storey 1's drift"),
        ("build()", {"dampers": GIVEN}, "needs 2 pairs"),
        ("build()", {"building": {"p_delta": True}}, "the script's to decide"),
        ("build()", {"building": {"units": {"force": "m", "length": "m"}}}, "units.force"),
    ],
)
def test_trouble_is_named_by_its_own_place(scripted, then, changes, message):
    with pytest.raises(InputError, match=message):
        size(scripted(then, **changes))


WEIGHED = """
build()
geomTransf("PDelta", 2)
element("elasticBeamColumn", 30, 0, 10, 25.0, 3e7, 1e-9, 2)
timeSeries("Linear", 1)
pattern("Plain", 1, 1)
load(10, {push}, -1961.33, 0.0)
"""


def test_gravity_is_kept_from_a_pattern_that_pushes_too(scripted):
    alone, pushed = (size(scripted(WEIGHED.format(push=push))) for push in (0.0, 500.0))
    assert pushed.periods == pytest.approx(alone.periods)
    assert "The script applies no gravity load." not in pushed.building.assumptions
    assert not alone.warnings


def test_what_follows_its_ground_motion_is_part_of_the_model(scripted):
    then = """
    build()
    timeSeries("Path", 5, "-dt", 0.01, "-values", 0.0, 50.0, 0.0)
    pattern("UniformExcitation", 5, 1, "-accel", 5)
    mass(20, 50.0, 0.0, 0.0)
    rayleigh(9.0, 0.0, 0.0, 0.0)
    rayleigh(0.5, 0.0, 0.0, 0.0)
    integrator("Newmark", 0.5, 0.25)
    analysis("Transient")
    analyze(10, 0.01)
    """
    late = verify(scripted(then), jobs=1)
    plain = verify(scripted("build(); mass(20, 50.0, 0, 0); rayleigh(0.5, 0, 0, 0)"), jobs=1)
    assert late.building.readings == plain.building.readings
    assert peaks(late) == pytest.approx(peaks(plain))


@pytest.mark.parametrize(
    ("then", "floors", "message"),
    [
        ("build(); mass(20, 6.0, 0, 0)", [0, 10], "6 t of the script's mass"),
        ("build()", [0, 20], "at node 10, 3.5 m above"),
        (WEIGHED.format(push=0).replace("1961", "19613"), [0, 10], "is 10 times"),
    ],
)
def test_a_missing_floor_or_missing_mass_is_a_reservation(scripted, then, floors, message):
    dampers = GIVEN | {"nodes": [[0, floors[1] + 1]]}
    results = size(scripted(then, building={"floors": floors}, dampers=dampers))
    assert any(message in warning for warning in results.warnings)


def test_its_dampers_are_exported_in_its_own_units(scripted):
    text = export(scripted(units=("N", "mm")), to="sap2000").script
    assert 'CurrUnits="N, mm, C"' in text
    assert "XorR=6000   Y=0   Z=7000" in text
    assert f"TransK=100000   TransC={300e3 / 1e3**0.4:.8g}" in text


SPATIAL = """
from openseespy.opensees import *

def build(along_y=80.0):
    wipe()
    model("basic", "-ndm", 3, "-ndf", 6)
    geomTransf("Linear", 1, 1, 0, 0)
    for tag, (x, y) in enumerate([(10.0, 20.0), (18.0, 20.0), (18.0, 26.0), (10.0, 26.0)], 1):
        node(tag, x, y, 0.0)
        node(10 + tag, x, y, 3.5)
        fix(tag, 1, 1, 1, 1, 1, 1)
        element("elasticBeamColumn", tag, tag, 10 + tag, 0.16, 3e7, 1e7, 1e-9, 4e-3, 3e-3, 1)
    node(19, 15.0, 23.5, 3.5)
    fix(19, 0, 0, 1, 1, 1, 0)
    mass(19, 80.0, along_y, 0.0, 0.0, 0.0, 700.0)
    rigidDiaphragm(3, 19, 11, 12, 13, 14)
    rayleigh(0.8, 0.0, 0.0, 0.0)
"""


def test_a_script_in_3d_moves_as_its_equations_say(scripted, tmp_path):
    """Four cantilevers of 3EI/h³ under an eccentric floor, and a linear dashpot, by SciPy."""
    time = np.arange(0, 1.5, 0.005)
    ground = np.sin(np.pi * time / 1.5)[:, None] * np.sin(np.outer(time, [14.0, 19.0]))
    for name, column in zip("xy", ground.T, strict=True):
        np.savetxt(tmp_path / f"{name}.txt", column)
    tables = {
        "building": {"floors": [1, 13]},
        "dampers": {"method": "given", "c": 300, "alpha": 1, "nodes": [[1, 12]]},
        "records": {"pairs": [["x.txt", "y.txt"]], "dt": 0.005, "units": "m/s2"},
    }
    results = verify(scripted(text=SPATIAL, **tables), jobs=1)

    arms = np.array([(-5, -3.5), (3, -3.5), (3, 2.5), (-5, 2.5)])
    along_x, along_y = (
        np.array([(1, 0, -y) for _, y in arms]),
        np.array([(0, 1, x) for x, _ in arms]),
    )
    stiffness = 3 * 3e7 / 3.5**3 * (4e-3 * along_x.T @ along_x + 3e-3 * along_y.T @ along_y)
    mass, stroke = np.diag([80.0, 80.0, 700.0]), along_x[1] * 8 / np.hypot(8, 3.5)
    omega = np.sqrt(linalg.eigvalsh(stiffness, mass))
    assert results.periods == pytest.approx(2 * np.pi / omega, rel=1e-4)
    forces = np.hstack([stiffness, 0.8 * mass + 300 * np.outer(stroke, stroke)])
    rates = np.vstack([np.eye(3, 6, 3), -np.linalg.solve(mass, forces)])
    _, state, _ = signal.lsim((rates, -np.eye(6, 2, -3), np.eye(6), np.zeros((6, 2))), ground, time)
    (run,) = (run for run in results.runs if run.model != "bare")
    for name, edges in (("x", along_x), ("y", along_y)):
        drift = np.abs(state[:, :3] @ edges.T).max() / 3.5
        assert run.directions[name].edge_drift_ratio == pytest.approx([drift], rel=0.01)
    force = 300 * np.abs(state[:, 3:] @ stroke).max()
    assert run.damper_force == pytest.approx([force], rel=0.01)

    with pytest.raises(InputError, match="80 along x and 0 along y"):
        size(scripted("build(0.0)", text=SPATIAL, **tables))


def test_member_checks_of_a_script_never_pass(scripted):
    try:
        results = verify(scripted(checks={"drift_limit": 0.02, "members": True}), jobs=1)
    except InputError as refusal:
        assert "members" in str(refusal)
    else:
        assert not results.passed


def read_back(tmp_path, project, results):
    """A project on the script that `export` writes, with the first of its own records."""
    script = export(project, jobs=1).script
    (tmp_path / "exported.py").write_text(script, encoding="utf-8")
    names, tables = {"__name__": "exported"}, tomllib.loads(project.read_text("utf-8"))
    exec(script, names)
    model, flat = names["MODEL"], results.building.type in ("shear", "shear-3d")
    # Over a basement, the ground is the second support of the first column line.
    ground = model["supports"][0][int("basement" in tables["building"])]
    floors = [ground, *(row[0] for row in model["floors"])]
    building = {"type": "opensees", "script": "exported.py", "floors": floors}
    building |= {"units": {"force": "kN", "length": "m"}}
    building |= {"height": model["heights"]} if flat and not model["plans"] else {}
    kept = {"records": tables["records"], "analysis": tables["analysis"]}
    back = tmp_path / "back.toml"
    back.write_text(tomli_w.dumps({"building": building} | kept))
    return verify(back, jobs=1)


QUICK = ("fema274", "school-y", "steel3-fiber")


@pytest.mark.parametrize(
    "name",
    [
        pytest.param(name, marks=[] if name in QUICK else [pytest.mark.long])
        for name in init().examples
        if name != "script3"
    ],
)
def test_an_exported_example_reads_back_with_the_same_peaks(name, tmp_path):
    project = tmp_path / f"{name}.toml"
    tables = tomllib.loads(init(name, project).project_text)
    for seed in range(2):
        write_motion(tmp_path / f"{seed}.csv", seed, seconds=2.0)
    spatial = size(project).mass_ratios_by_direction is not None
    records = {"pairs": [["0.csv", "1.csv"]]} if spatial else {"files": ["0.csv"]}
    tables |= {"records": records, "checks": {}, "levels": []}
    tables["analysis"] = {"half_step": False, "step": 0.002, "free_vibration": 0}
    tables["dampers"].pop("bounds", None)
    project.write_text(tomli_w.dumps(tables))
    results = verify(project, jobs=1, engine="opensees")
    own, back = results.summary["nonlinear"], read_back(tmp_path, project, results).summary["bare"]
    for peak in ("displacement", "drift_ratio", "floor_acceleration"):
        expected = np.array(getattr(own, peak))
        assert getattr(back, peak) == pytest.approx(expected, abs=0.01 * expected.max())


def test_the_example_is_pushed_and_tuned(tmp_path):
    project = tmp_path / "script3.toml"
    tables = tomllib.loads(init("script3", project).project_text)
    curve = pushover(project, jobs=1).pushover
    yielding, elastic = curve.first_yield, curve.base_shear[1] / curve.roof_displacement[1]
    assert yielding.base_shear / yielding.roof_displacement == pytest.approx(
        elastic / 1.05, rel=0.005
    )
    write_motion(tmp_path / "short.csv", seconds=2.0, pga=0.5)
    tables |= {"records": {"files": ["short.csv"]}, "checks": {"eta_drift_limit": 0.8}}
    project.write_text(tomli_w.dumps(tables | {"tune": {"rounds": 3, "trade": False}}))
    results = tune(project, jobs=1, out=tmp_path / "out")
    assert results.passed
    assert size(tmp_path / "out" / "tuned.toml").design.dampers
