"""Irregular frames and 3D buildings, as a user types them."""

from importlib.resources import files

import numpy as np
import pytest

from dashpot.pipeline import size
from dashpot.pipeline.errors import InputError
from dashpot.pipeline.project.load import load_project

SECTIONS = """
[sections]
C = { shape = "rc", width = 0.35, depth = 0.5, bars = "8-18mm" }
D = { shape = "rc", width = 0.4, depth = 0.6, bars = "8-20mm", model = "fiber" }
B = { shape = "rc", width = 0.3, depth = 0.55, top = "4-18mm", bottom = "3-16mm" }
W = { shape = "rc", width = 0.2, depth = 3.2, top = "4-16mm", bottom = "4-16mm", side = "20-10mm" }
M = { shape = "masonry", thickness = 0.12, strength = 2.5 }
"""
PLANAR = """
[building]
type = "frame"
height = [3.8, 3.1, 3.1]
mass = [150, 140, 60]
bays = [5.5, 3.2, 6.0]
members = "trilinear"
fc = 20
fy = 375
beam_load = 20
setbacks = ["C-D @ 3"]
walls = { "B-C @ 1-2" = "W" }
infills = { "C-D @ 2" = "M" }
bracing = { "A-B @ 1" = { section = "HSS6x6x3/8", form = "chevron" } }
beams = "B"
columns = { 1-2 = "C", 3 = ["C", "C", "C"], "A @ 1" = "D" }
"""
SPATIAL = """
[building]
type = "frame-3d"
height = [3.5, 3.5]
mass = 200
grid = { x = [0, 6, 12], y = [0, 3.2, 8] }
fc = 20
fy = 375
setbacks = ["B2-C3 @ 2"]
turned = ["1"]
columns = { 1-2 = "C", "B2" = "none" }
beams = { x = "B", y = { 1 = "B", 2 = "C" } }
"""
LINES = """
[building]
type = "shear-3d"
height = [4.0, 3.3]
mass = [420, 310]
plan = [30, 18]
centre = [16.5, 9]
lines = [
  { along = "x", at = 0, stiffness = [150e3, 120e3] },
  { along = "x", at = 18, stiffness = [150e3, 0], yield_shear = [900, 0] },
  { along = "y", at = 0, stiffness = 100e3 },
  { along = "y", at = 30, stiffness = 200e3 },
]
"""


@pytest.fixture
def table(write_project):
    def read(text, old="", new=""):
        text += "" if text is LINES else SECTIONS
        assert old in text
        return load_project(write_project(text.replace(old, new, 1))).project.building

    return read


def places(table, kind):
    return [member.place for member in table.build().skeleton.members if member.kind == kind]


def test_every_part_stands_in_its_place(table):
    planar = table(PLANAR)
    assert places(planar, "wall") == ["storey 1, bay 2", "storey 2, bay 2"]
    assert places(planar, "infill") == ["storey 2, bay 3"] * 2
    assert places(planar, "column")[-1] == "storey 3, line 3"
    models = {(m.kind, m.model) for m in planar.build().skeleton.members if m.storey == 1}
    assert models >= {("column", "fiber"), ("column", "trilinear"), ("brace", "strut")}
    drawn = planar.describe().geometry
    assert [panel.kind for panel in drawn.panels] == ["wall", "wall", "infill"]
    assert drawn.panels[0].corners[0] == pytest.approx((8.7, 0, 0))


def test_a_3d_frame_takes_its_plan_from_the_setbacks(table):
    spatial = table(SPATIAL)
    frame = spatial.build()
    assert not {"storey 1, B2", "storey 2, C3"} & set(places(spatial, "column"))
    lower, upper = frame.plans
    assert (*lower.centre, lower.rotary_inertia) == pytest.approx((6, 4, 200 * 208 / 12))
    assert upper.centre == pytest.approx((33 / 7, 116 / 35))
    across = {m.place: m.depth_axis for m in frame.skeleton.members if m.kind == "column"}
    assert (across["storey 1, C1"], across["storey 1, C2"]) == ((0, -1, 0), (-1, 0, 0))


def test_lines_of_springs_have_their_centres_of_stiffness(table):
    lower, _ = table(LINES).describe().geometry.floors
    assert (*lower.centre, *lower.centre_of_stiffness) == pytest.approx((16.5, 9, 20, 9))


def test_a_floor_without_rotary_inertia_has_no_mode_of_its_own(table):
    building = table(LINES, "plan =", "rotary_inertia = 0\nplan =").build()
    modes = building.modes(building.stiffness_matrix())
    assert modes.mass_ratios.sum(axis=0) == pytest.approx([1, 1, 0])
    assert modes.shapes @ modes.stiffness == pytest.approx(
        modes.omega[:, None] ** 2 * modes.shapes * modes.mass, abs=1e-6
    )


def test_the_mass_shifts_by_a_share_of_the_plan(table):
    building = table(LINES).build().shifted(0.05, -0.05)
    assert building.centres == pytest.approx(np.array([[18, 8.1]] * 2))


def test_a_missed_period_is_told(table):
    building = table(LINES, "plan =", "expected_periods = [0.5, 0.4]\nplan =")
    assert building.period_misses([0.52, 0.39, 0.1]) == []
    assert "mode 2 has 0.37 s for 0.4 s" in building.period_misses([0.52, 0.37])[0]


def test_a_value_that_no_member_reads_is_told(table):
    building = table(SPATIAL, '"8-18mm"', '"8-18mm", hinge_length = 0.3').build()
    assert 'Section "C" gives hinge_length' in building.warnings()[0]


@pytest.mark.parametrize(
    ("text", "old", "new", "problem"),
    [
        (PLANAR, 'setbacks = ["C-D @ 3"]', "", "has 3 names.* add setbacks"),
        (PLANAR, "C-D @ 3", "C-F @ 3", 'setbacks.*"F" is not on the grid. .* A to D'),
        (PLANAR, "C-D @ 3", "C-D @ 4", "within 1-3"),
        (PLANAR, "C-D @ 3", "@ 3", "storey 3 no floor"),
        (PLANAR, "C-D @ 2", "C-D @ 3", 'infills names "C-D @ 3", which holds no bay'),
        (PLANAR, '= "M"', '= "W"', "is not masonry"),
        (PLANAR, 'beams = "B"', 'beams = "M"', "is masonry"),
        (PLANAR, "6x6x3/8", "6x6x3/7", "The nearest are .*HSS6X6X3/8"),
        (SPATIAL, '"B2" =', '"B4" =', "from 1 to 3 along y"),
        (SPATIAL, '"B2" =', '"C3 @ 2" =', "holds no columns"),
        (SPATIAL, '"B2" =', '"@ 1" =', "storey 1 is given twice"),
        (SPATIAL, '"B2" =', '"A1-C3 @ 1" =', "column of storey 2, A1 floats"),
        (SPATIAL, ', 2 = "C" }', " }", "no section for A1-A2 in storey 2"),
        (SPATIAL, 'x = "B"', 'x = ["B", "B"]', "only a planar frame"),
        (SPATIAL, "[0, 6, 12]", "[6, 6, 6]", "must rise"),
        (SPATIAL, "fc =", "centre = [6, 9]\nfc =", "centre.* outside floor 1"),
        (SPATIAL, "fc =", "rotary_inertia = 4e6\nfc =", "spread evenly it has 3466.7"),
        (SPATIAL, "fc =", 'releases = { "@ 2" = "top-and-bottom" }\nfc =', "storey 2 has no stiff"),
        (
            SPATIAL,
            "[0, 6, 12], y = [0, 3.2, 8]",
            "{0}, y = {0}".format([*range(61)]) + " }\nbasement = [3, 3, 3, 3]\n#",
            "26,047 joints",
        ),
        (LINES, "[150e3, 120e3]", "[150e3, 0]", "storey 2 has no stiffness along x"),
        (LINES, "at = 30", "at = 300", r"lines\[4\].at.* outside the plan"),
        (LINES, "[16.5, 9]", "[[1, 1], [1, 1], [1, 1]]", "3 pairs for 2 floors"),
        (LINES, "[900, 0]", "[0, 0]", r"lines\[2\].yield_shear"),
    ],
    ids=lambda value: "" if "\n[" in value else value[:30],
)
def test_a_building_that_cannot_be_is_refused_by_its_place(table, text, old, new, problem):
    with pytest.raises(InputError, match=problem):
        table(text, old, new)


def test_an_inertia_factor_that_fibers_ignore_is_told(write_project):
    factored = SECTIONS.replace("model", "inertia_factor = 2, model")
    assert load_project(write_project(PLANAR + factored)).warnings() == []
    fibers = PLANAR.replace("fc =", 'integration = "distributed"\nfc =')
    plain, file = (load_project(write_project(fibers + text)) for text in (SECTIONS, factored))
    assert file.warnings() == [
        'sections.D.inertia_factor has no effect without integration = "hinge". Take it out.'
    ]
    stiffnesses = [each.project.building.build().uncracked_stiffness() for each in (plain, file)]
    assert stiffnesses[0] == pytest.approx(stiffnesses[1])


def sized(write_project, building, group):
    building = building if building is LINES else building.replace(', "A @ 1" = "D"', "")
    dampers = f'[dampers]\nmethod = "given"\nc = 300\nalpha = 1\ngroups = [{{ {group} }}]\n'
    return size(write_project(building + ("" if building is LINES else SECTIONS) + dampers))


def test_a_toggle_stands_on_its_line_with_its_factor(write_project):
    group = 'along = "y", at = 12, bays = [1], brace = "toggle", magnification = 2.5'
    upper = sized(write_project, SPATIAL, group).design.dampers[-1]
    assert (upper.storey, upper.along, upper.at, upper.magnification) == (2, "y", 12, 2.5)
    assert (upper.mounts[0].start, upper.mounts[0].end) == ((12, 1.6, 7), (12, 3.2, 7))


@pytest.mark.parametrize(
    ("building", "group", "problem"),
    [
        (SPATIAL, 'along = "y", at = 12, bays = [2]', "storey 2 .* bay 2 .* at 12 m, which is not"),
        (SPATIAL, 'along = "y", at = 12, bays = [3]', "bay 3 .* which does not exist"),
        (SPATIAL, 'along = "y", at = 8, bays = [1]', "Give one of: 0, 6, 12"),
        (SPATIAL, "bays = [1]", "along.* missing"),
        (PLANAR, "bays = [3]", "storey 3 has a damper in bay 3, which is not there"),
        (PLANAR, 'bays = [1], along = "y", at = 0', "is for 3D buildings"),
        (PLANAR, 'bays = [1], brace = "scissor"', "magnification.* missing"),
        (LINES, 'along = "x", at = 30', "outside the plan. Give from 0 to 18"),
    ],
    ids=lambda value: "" if "\n[" in value else value[:30],
)
def test_a_damper_where_there_is_no_room_is_refused(write_project, building, group, problem):
    with pytest.raises(InputError, match=problem):
        sized(write_project, building, group)


def test_the_school_has_the_paper_s_weight_periods_and_dampers():
    # Palermo et al. (2016), Section 5 and Table 1. The sections were chosen for these periods.
    results = size(files("dashpot.pipeline.examples") / "school.toml")
    assert 9.80665 * sum(results.building.masses) == pytest.approx(11900, rel=1e-5)
    assert results.periods[:3] == pytest.approx([0.80, 0.52, 0.45], rel=0.05)
    dampers = results.design.dampers
    assert sum(damper.count for damper in dampers) == 24
    assert {d.along: d.c for d in dampers} == pytest.approx({"x": 831, "y": 511}, rel=0.03)
