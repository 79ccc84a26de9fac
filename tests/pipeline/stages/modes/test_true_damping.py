"""The one damping figure of a design, its calibration, and the doubts that come of it."""

import pytest

from dashpot.pipeline import InputError, modes, size, verify

from ...samples import office

SLENDER = """
[building]
type = "frame"
storeys = 16
height = 3.6
mass = 60
bays = [6.0, 6.0]
columns = "C"
beams = "G"
damping = { ratio = 0.02 }
[sections]
C = { shape = "box", width = 0.5, depth = 0.5, flange = 0.02, fy = 355 }
G = { shape = "i", width = 0.25, depth = 0.65, flange = 0.022, web = 0.012, fy = 355 }
[dampers]
method = "gsdof"
oscillator = "complex"
total_damping = 0.25
bays = [1]
"""
PODIUM = {
    "building__height": [4.5, 4.5, 3.2, 3.2, 3.2, 3.2],
    "building__mass": [1500, 1500, 450, 450, 450, 400],
    "building__stiffness": [2.5e6, 2.2e6, 4e5, 3.8e5, 3.3e5, 2.8e5],
    "dampers__total_damping": 0.3,
    "dampers__alpha": 0.15,
}


def in_plan(at):
    """Dampers on lines so far from the middle of a square plan of 20 m."""
    lines = [{"along": d, "at": a, "stiffness": 125e3} for d in "xy" for a in (0, 20)]
    building = {"type": "shear-3d", "height": [4, 3.3, 3.3], "mass": 400, "plan": [20, 20]}
    groups = [{"along": d, "at": 10 + side * at} for d in "xy" for side in (-1, 1)]
    return {"building": building | {"lines": lines, "centre": [11, 10]}, "dampers__groups": groups}


def said(sentences, words):
    return any(words in sentence for sentence in sentences)


def test_a_slender_frame_falls_short_as_in_free_vibration(write_project):
    results = modes(write_project(SLENDER), snap_back=True)
    (figure,) = results.design.damping
    assert figure.total == pytest.approx(results.snap_back.damping[-1], rel=0.05)
    assert figure.total == pytest.approx(results.complex_modes[0].damping)
    assert results.design.added_damping == pytest.approx(figure.total - 0.02)
    assert said(results.warnings, "gives 16 % damping, where 25 % was asked")


def test_calibration_meets_the_target_in_free_vibration(write_project):
    results = modes(write_project(SLENDER + "calibrate = true"), snap_back=True)
    assert results.snap_back.damping[-1] == pytest.approx(0.25, rel=0.05)
    assert not said(results.warnings, "was asked")


def test_a_target_out_of_reach_is_refused(write_project):
    with pytest.raises(InputError, match=r"dampers\.calibrate.*at most about"):
        size(write_project(office(dampers__calibrate=True, dampers__brace_stiffness=5e4)))


def test_heavy_dampers_leave_a_podium_to_sway(write_project):
    """The energy formula gives these linear dampers 87.5 %."""
    results = modes(write_project(office(**PODIUM)), snap_back=True)
    assert results.design.added_damping < 0.55
    assert results.design.damping[0].total == pytest.approx(results.snap_back.damping[1], rel=0.05)


def test_a_miss_and_an_idle_device_are_reservations(write_project, short_record):
    results = verify(write_project(office(**PODIUM)), engine="fast")
    assert said(results.reservations, "where 30 % was asked")
    assert said(results.reservations, "storey 6 hardly move")


def test_each_direction_is_calibrated_and_torsion_is_shown(write_project):
    results = size(write_project(office(**in_plan(10), dampers__calibrate=True)))
    x, y, rotation = results.design.damping
    assert [x.total, y.total] == pytest.approx([0.25, 0.25], rel=0.005)
    assert (rotation.motion, rotation.target) == ("rotation", None)
    assert not said(results.warnings, "torsion")


def test_dampers_near_the_middle_leave_torsion_undamped(write_project):
    assert said(size(write_project(office(**in_plan(1)))).warnings, "damping in torsion")
