"""A building is drawn where the model has it, whatever its geometry."""

import re
from dataclasses import replace
from itertools import pairwise

import pytest
from hypothesis import given, settings, strategies as st

from dashpot.models.response import MemberPeak
from dashpot.pipeline import modes
from dashpot.pipeline.results.design import DesignedDamper
from dashpot.pipeline.results.display import Units
from dashpot.pipeline.results.geometry import Bar, Floor, Geometry, Mount
from dashpot.pipeline.results.inputs import BuildingInfo
from dashpot.pipeline.results.pens import BLUE
from dashpot.pipeline.views.report.drawing.axonometric import axonometric
from dashpot.pipeline.views.report.drawing.elevation import elevation
from dashpot.pipeline.views.report.drawing.plan import mode_in_plan, plan
from dashpot.pipeline.views.report.drawing.scene import Plane, scene_of
from dashpot.pipeline.views.report.drawing.sketch import LINE, PENS, Device, Dot, Shape
from dashpot.pipeline.views.report.sections import model

from .report_examples import IRREGULAR

SI = Units()


def damper(storey, **others):
    fixed = {"count": 1, "angle": 30, "type": "D1", "c": 1, "c_sized": 1, "alpha": 1}
    return DesignedDamper(storey=storey, stiffness=None, **(fixed | others))


def building(heights, **geometry):
    drawn = Geometry(**geometry) if geometry else None
    return BuildingInfo(type="any", heights=heights, masses=heights, geometry=drawn)


def points(shape):
    return [(float(x), float(y)) for x, y in re.findall(r"[ML](\S+) ([-\d.]+)", shape.outline)]


def marks(sketch, kind, colour=None):
    found = [mark for mark in sketch.marks if isinstance(mark, kind)]
    return [mark for mark in found if colour is None or mark.pen.colour == colour]


def inside(sketch):
    every = [point for shape in marks(sketch, Shape) for point in points(shape)]
    every += [(label.x, label.y) for label in sketch.labels if label.text]
    return all(0 <= x <= sketch.width and 0 <= y <= sketch.height for x, y in every)


@given(
    st.lists(st.floats(2.5, 8), min_size=1, max_size=60),
    st.sampled_from(["inter-storey", "fixed-point"]),
)
@settings(max_examples=25)
def test_an_elevation_fits_its_box_and_its_labels_keep_apart(heights, placement):
    dampers = [damper(n, type=f"D{n}", placement=placement) for n in range(1, len(heights) + 1)]
    sketch = elevation(scene_of(building(heights), dampers), SI, size=(185, 200))
    assert inside(sketch)
    assert len(marks(sketch, Device)) == len(dampers)
    middles = [label.y for label in sketch.labels if label.colour == BLUE]
    assert all(low - high > LINE / 2 for low, high in pairwise(middles))


PLACES = st.tuples(st.floats(-80, 80), st.floats(-80, 80))


@given(
    st.lists(PLACES, min_size=3, max_size=6, unique_by=(lambda p: p[0] // 2, lambda p: p[1] // 2))
)
@settings(max_examples=25)
def test_a_skew_building_anywhere_in_plan_fits_every_view(corners):
    bars = [Bar(kind="column", start=(*at, -3), end=(*at, 4)) for at in corners]
    bars += [Bar(kind="beam", start=(*a, 4), end=(*b, 4)) for a, b in pairwise(corners)]
    floor = Floor(outline=corners, centre=corners[0], centre_of_stiffness=(100, 100))
    scene = scene_of(building([4.0], bars=bars, floors=[floor]))
    assert inside(axonometric(scene, (175, 120)))
    assert inside(plan(scene, [1], SI, "Storey 1", (250, 200)))
    assert inside(mode_in_plan(scene, [1, -1, 0.1], "Mode 1", (166, 120)))


def test_a_damper_and_a_hinge_lie_at_their_joints():
    posts = [Bar(kind="column", start=(x, 0, 0), end=(x, 0, 4)) for x in (0, 6)]
    mounted = damper(1, mounts=[Mount(start=(6, 0, 0), end=(0, 0, 4))])
    end = MemberPeak(kind="column", storey=1, line=2, end="top", state="yielded")
    hinge = replace(end, at=(6, 0, 4), towards=(6, 0, 0))
    sketch = elevation(scene_of(building([4.0], bars=posts), [mounted]).with_hinges([hinge]), SI)
    (columns,) = (shape for shape in marks(sketch, Shape) if shape.outline.count("M") == 2)
    _, left_top, right_foot, right_top = points(columns)
    assert points(marks(sketch, Shape, BLUE)[0]) == [right_foot, left_top]
    (dot,) = marks(sketch, Dot)
    assert dot.x == pytest.approx(right_top[0], abs=0.1)
    assert 0 < dot.y - right_top[1] < 5


def test_a_plan_has_x_to_the_right_and_y_up_and_a_mode_turns_anticlockwise():
    floor = Floor(outline=[(0, 0), (20, 0), (20, 10), (0, 10)], centre=(15, 8))
    scene = scene_of(building([4.0], floors=[floor]))
    sketch = plan(scene, [1], SI, "", (250, 200))
    (left, bottom), _, (right, top), _ = points(sketch.marks[0])
    (mass,) = marks(sketch, Dot, PENS["Centre of mass"].colour)
    shares = (mass.x - left) / (right - left), (bottom - mass.y) / (bottom - top)
    assert shares == pytest.approx((15 / 20, 8 / 10), abs=0.002)
    rest, turned = map(points, mode_in_plan(scene, [0, 0, 1], "", (166, 120)).marks)
    assert turned[0][0] > rest[0][0] and turned[0][1] > rest[0][1]  # its origin goes right and down


def test_each_feature_of_an_irregular_building_shows_on_its_own_line(write_project):
    results = modes(write_project(IRREGULAR))
    scene = scene_of(results.building, results.design.dampers)
    for plane, keys, devices in (
        (Plane("x", 0), {"Fixed", "Pinned"}, 2),
        (Plane("x", 6), {"Fixed", "Infill", "Release"}, 0),
        (Plane("y", 0), {"Fixed", "Wall"}, 0),
        (Plane("y", 6), {"Fixed", "Pinned"}, 2),
        (Plane("y", 12), {"Fixed", "Brace"}, 0),
    ):
        sketch = elevation(scene, SI, plane)
        assert (set(sketch.keys), len(marks(sketch, Device))) == (keys, devices), plane
    assert "toggle × 2.5" in [label.text for label in elevation(scene, SI, Plane("x", 0)).labels]
    plans, elevations, shapes = model.blocks(results)
    assert [each.description for each in plans.panels] == ["Plan of Storey 1", "Plan of Storey 2"]
    damped = [each.description for each in elevations.panels[:2]]
    assert damped == ["Elevation y = 0 m", "Elevation x = 6 m"]
    assert (len(elevations.panels), len(shapes.panels)) == (5, 3)
