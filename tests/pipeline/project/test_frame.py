import math
from importlib.resources import files

import numpy as np
import pytest

from dashpot.pipeline import size, verify
from dashpot.pipeline.errors import InputError
from dashpot.pipeline.project.load import load_project

FRAME = """
format = 1

[building]
type = "frame"
height = [4.0, 3.5]
mass = 90
bays = [6.0, 4.0]
members = "trilinear"
fc = 30
fy = 390
beams = "G"

[building.columns]
1 = ["C", "D", "C"]
2 = "C"

[sections]
C = { shape = "rc", width = 0.6, depth = 0.6, bars = "12-D25", hoops = "4-D13@100" }
D = { shape = "rc", width = 0.7, depth = "700 mm", bars = "8-28mm", fc = "6000 psi" }
G = { shape = "rc", width = 0.4, depth = 0.7, top = "5-D25", bottom = "4-D25" }

[dampers]
method = "given"
bays = [1, 2]
c = 200
alpha = 0.3
stiffness = 1e5
"""
BEAM = 'G = { shape = "rc", width = 0.4, depth = 0.7, top = "5-D25", bottom = "4-D25" }'
EXAMPLES = ["rc12-trilinear", "rc12-fiber", "steel3-fiber"]


@pytest.fixture
def project(write_project):
    def changed(old="", new="", more=""):
        assert old in FRAME
        return write_project(FRAME.replace(old, new, 1) + more)

    return changed


def built(path):
    return load_project(path).project.building.build()


def placed(path):
    return [(d.storey, d.count, d.bays, round(d.angle, 2)) for d in size(path).design.dampers]


def test_sections_stand_where_they_are_named_in_kilonewtons_and_metres(project):
    frame = built(project())
    assert [[section.name for section in row] for row in frame.columns] == [
        ["C", "D", "C"],
        ["C", "C", "C"],
    ]
    outer, inner, _ = frame.columns[0]
    assert (outer.fc, outer.fy, outer.modulus) == pytest.approx((30e3, 390e3, 4700e3 * 30**0.5))
    assert (inner.depth, inner.fc) == pytest.approx((0.7, 41369), rel=1e-4)
    assert [bars.count for _, bars in outer.bar_rows()] == [4, 2, 2, 4]
    assert frame.p_delta


def test_columns_and_beams_may_differ_in_model(project):
    frame = built(project('"trilinear"', '{ columns = "elastic", beams = "Fiber" }'))
    assert (frame.column_model, frame.beam_model) == ("elastic", "fiber")


def test_typed_hinges_reach_the_report(project):
    hinge = (
        'hinge = { crack_moment = 90, yield_moment = [300, "400 kN*m"], yield_rotation = 0.006 }'
    )
    general = f'G = {{ shape = "general", modulus = 25e3, area = 0.3, inertia = 0.01, {hinge} }}'
    table = next(t for t in size(project(BEAM, general)).building.tables if t.title == "Hinges")
    rows = list(zip(*(column.values for column in table.columns), strict=True))
    assert rows[-2:] == [
        ("beam", "1 to 2", "G", "sagging", 0, 90, 300, 0.006),
        ("beam", "1 to 2", "G", "hogging", 0, 90, 400, 0.006),
    ]


def test_hinges_derived_outside_their_range_warn(project):
    assert any("Sugano" in text for text in size(project("[6.0, 4.0]", "[9.0, 4.0]")).warnings)


@pytest.mark.parametrize(
    ("bays", "expected"),
    [
        ("[1, 2]", [(1, 1, [1], 33.69), (1, 1, [2], 45), (2, 1, [1], 30.26), (2, 1, [2], 41.19)]),
        ('[1, 2]\nbrace = "chevron"', [(1, 2, [1, 2], 0), (2, 2, [1, 2], 0)]),
        ("[[], [2]]", [(2, 1, [2], 41.19)]),
        ("[2]\nper_storey = [2, 0]", [(1, 2, [2], 45)]),
        ('[1]\nplacement = "fixed-point"\nangle = 20', [(1, 1, [1], 20), (2, 1, [1], 20)]),
    ],
)
def test_angle_and_count_follow_from_the_geometry(project, bays, expected):
    assert placed(project("bays = [1, 2]", f"bays = {bays}")) == expected


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("bays = [1, 2]", "bays = [1, 3]", r"dampers.bays = \[1, 3\]: .*bay 3, which does not"),
        ("bays = [1, 2]", "bays = [1, 1]", "dampers.bays.*twice"),
        ("bays = [1, 2]", "bays = [[1]]", "dampers.bays.*2 storeys"),
        ("bays = [1, 2]", "bays = []", "dampers.bays.*bare"),
        ("bays = [1, 2]", "", "dampers.bays: missing"),
        ("c = 200", "c = 200\nper_storey = 3", "dampers.per_storey = 3: .*3 devices for 2 bays"),
        ("c = 200", "c = 200\nangle = 30", "dampers.angle = 30: follows from"),
        ("c = 200", "c = 200\nangle = 0", "dampers.angle = 0: follows from"),
        ('beams = "G"', 'beams = "g"', 'building.beams = "g": .*Did you mean "G"'),
        ('beams = "G"', 'beams = ["G"]', "building.beams.*2 across"),
        ('beams = "G"', "beams = 3", "building.beams = 3: must name sections"),
        ('2 = "C"', "", "building.columns: gives no section for storey 2"),
        ('2 = "C"', '1-2 = "C"', "building.columns.1-2.*storey 1 is given twice"),
        ('2 = "C"', '2-3 = "C"', "building.columns.2-3.*within 1-2"),
        ("fy = 390", "", "sections.C.fy: missing.*building.fy"),
        ("fc = 30", "fc = 30000", "building.fc = 30000: .*MPa"),
        ("fc = 30", "fc = 30\nbeam_load = 500", "floor 1 has 5000 kN"),
        ("fc = 30", "fc = 30\njoint_shares = [1, 1]", "joint_shares.*3 column lines"),
        ("[6.0, 4.0]", "[6000, 4000]", r"building.bays\[1\] = 6000: .*6000 mm"),
        ("width = 0.4", "width = 400", "sections.G.width = 400: .*400 mm"),
        ("width = 0.4", "width = 0.15", 'sections.G: section "G" needs .* in a width'),
        ("width = 0.4", "widht = 0.4", 'sections.G.widht.*Did you mean "width"'),
        ('"12-D25"', '"10-D25"', "sections.C.bars.*four faces"),
        ('"12-D25"', '"0-D25"', "sections.C.bars.*four faces"),
        ('"12-D25"', '"12-D24"', 'sections.C.bars = "12-D24": D24 is not a JIS bar'),
        ("4-D13@100", "D13/100", "sections.C.hoops.*cannot read"),
        (', bottom = "4-D25"', "", "sections.G.bottom: missing"),
        ('"4-D25"', '"4-D25", hinge = { crack_moment = 900 }', '"G", as the beam.*not below'),
        ('type = "frame"', 'type = "shear"', "building.bays.*unknown key"),
    ],
)
def test_bad_frames_are_refused_by_key(project, old, new, message):
    with pytest.raises(InputError, match=message):
        size(project(old, new))


def test_a_shear_building_takes_no_sections(write_project):
    text = f"[building]\nheight = 3\nmass = 100\nperiod = 0.3\n[sections]\n{BEAM}"
    with pytest.raises(InputError, match="sections: are for frames"):
        load_project(write_project(text))


def test_verify_reports_members_and_column_forces(project, short_record):
    results = verify(project(more=f'[records]\nfiles = ["{short_record.name}"]'), jobs=1)
    damped = results.summary["nonlinear"]
    assert len(damped.members) == 2 * (6 + 4)
    assert {"cracked"} <= {member.state for member in damped.members}
    assert np.shape(damped.column_axial) == np.shape(damped.damper_axial) == (2, 3)
    assert np.max(damped.damper_axial) > 0 == np.max(results.summary["bare"].damper_axial)
    assert max(run.energy_error for run in results.runs) < 0.01


@pytest.mark.parametrize("example", EXAMPLES[:2])
def test_the_concrete_examples_have_the_papers_weight_and_height(example):
    frame = built(files("dashpot.pipeline.examples") / f"{example}.toml")
    # Hao and Zhang (2016), Table 1: the sum of its floor weights.
    assert 9.80665 * sum(frame.masses) == pytest.approx(24943)
    assert math.fsum(frame.heights) == pytest.approx(42.7)
    assert frame.warnings() == []
