from dataclasses import replace

import numpy as np
import pytest

from dashpot.models.frame import HingeData, parse_bars
from dashpot.models.opensees import pushover

from .specimens import concrete, concrete_beam, frame, general, steel

HEIGHT = 3.5


def portal(model, **changes):
    return frame(model, storeys=1, bays=(6.0,), **({"gravity_loads": (0.0,)} | changes))


def hinged(sagging, hogging=None):
    strengths = (sagging, hogging or sagging)
    return general(crack_moment=(60.0, 60.0), yield_moment=strengths, yield_secant=0.4)


def push(building, drift=0.02):
    curve = pushover(building, np.ones(building.storeys), drift)
    assert curve.status == "completed", curve.message
    return curve


def strength(building, drift=0.02):
    return push(building, drift).storey_shear[:, 0].max()


def yielded(curve):
    return {(e.kind, e.end) for _, e in curve.member_events if e.state == "yielded"}


def stress_block_moment(area, width, depth, cover):
    """Of equal rows of bars under no axial force, by the rectangular stress block."""
    tension, neutral = area * 390e3, np.linspace(0.01, depth / 2, 5000)
    near_bars = area * np.clip(200e6 * 0.003 * (1 - cover / neutral), -390e3, 390e3)
    block = 0.85 * 30e3 * width * 0.85 * neutral
    at = np.abs(block + near_bars - tension).argmin()
    return tension * (depth - cover) - block[at] * 0.425 * neutral[at] - near_bars[at] * cover


@pytest.mark.parametrize(
    ("base", "column", "beam", "mechanism", "hinges"),
    [
        ("fixed", 400, 200, 1200, {("column", "bottom"), ("beam", "left"), ("beam", "right")}),
        ("fixed", 200, 400, 800, {("column", "bottom"), ("column", "top")}),
        ("pinned", 400, 200, 400, {("beam", "left"), ("beam", "right")}),
    ],
)
def test_a_trilinear_portal_reaches_its_hand_mechanism(base, column, beam, mechanism, hinges):
    curve = push(portal("trilinear", base=base, column=hinged(column), beam=hinged(beam)))
    assert curve.storey_shear.max() == pytest.approx(mechanism / HEIGHT, rel=0.02)
    assert yielded(curve) == hinges


# The mechanism ignores hardening, which the short end weights of five points make much of.
@pytest.mark.parametrize(("integration", "hardening"), [("hinge", 0.01), ("distributed", 0.001)])
def test_a_steel_fiber_portal_reaches_its_hand_mechanism(integration, hardening):
    column = 300e3 * (0.3 * 0.02 * 0.38 + 0.012 * 0.36**2 / 4)
    beam = 300e3 * (0.2 * 0.015 * 0.385 + 0.012 * 0.37**2 / 4)
    sections = {
        "column": steel(hardening=hardening),
        "beam": steel(width=0.2, flange=0.015, hardening=hardening),
    }
    building = portal("fiber", integration=integration, **sections)
    assert strength(building) == pytest.approx(2 * (column + beam) / HEIGHT, rel=0.05)


@pytest.mark.parametrize("integration", ["hinge", "distributed"])
def test_a_concrete_fiber_portal_reaches_its_hand_mechanism(integration):
    bars = {"top": parse_bars("3-D22"), "bottom": parse_bars("3-D22"), "hardening": 0.001}
    sections = {"column": concrete(side=None, hardening=0.001), "beam": concrete_beam(**bars)}
    column = stress_block_moment(4 * 506.7e-6, 0.6, 0.6, 0.0654)
    beam = stress_block_moment(3 * 387.1e-6, 0.4, 0.7, 0.0638)
    building = portal("fiber", integration=integration, **sections)
    assert strength(building) == pytest.approx(2 * (column + beam) / HEIGHT, rel=0.05)


@pytest.mark.parametrize(
    ("column", "beam", "mechanism"), [(200, 400, 800 / 3.2), (400, 200, (800 + 400 * 6 / 5) / 3.5)]
)
def test_rigid_joints_move_the_hinges_to_the_faces(column, beam, mechanism):
    sections = {
        "column": replace(hinged(column), depth=1.0),
        "beam": replace(hinged(beam), depth=0.6),
    }
    loads = {"gravity_loads": (2000.0,), "p_delta": True}
    curve = push(portal("trilinear", rigid_joints=True, **sections, **loads))
    without_p_delta = curve.storey_shear[-1, 0] + 2000 * curve.displacement[-1, 0] / HEIGHT
    assert without_p_delta == pytest.approx(mechanism, rel=0.025)


def test_columns_and_beams_take_their_own_models():
    mixed = portal("elastic", beam_model="trilinear", base="pinned", beam=hinged(200))
    curve = push(mixed)
    assert curve.storey_shear.max() == pytest.approx(400 / HEIGHT, rel=0.02)
    assert {event.kind for _, event in curve.member_events} == {"beam"}


@pytest.mark.parametrize(
    ("model", "beam"),
    [
        ("trilinear", hinged(150, 300)),
        ("fiber", concrete_beam(bottom=parse_bars("2-D19"))),
    ],
)
def test_a_push_to_the_right_sags_the_left_end_of_a_beam(model, beam):
    curve = push(portal(model, base="pinned", beam=beam, column_model="elastic"))
    first = next(event for _, event in curve.member_events if event.state == "yielded")
    assert first.end == "left"


def test_a_load_on_the_beam_brings_hogging_yield_forward_by_its_end_moment():
    # Between stiff columns the beam's ends carry w·L²/12 = 30 kN·m before the push.
    beam = general(crack_moment=(199.0,) * 2, yield_moment=(200.0,) * 2, yield_secant=0.999)
    keys = {"base": "pinned", "column_model": "elastic", "column": general(inertia=50.0)}
    loaded = portal("trilinear", beam=beam, gravity_loads=(60.0,), beam_loads=(10.0,), **keys)
    curve = push(loaded)
    shear = np.interp(curve.first_yield, curve.displacement[:, -1], curve.storey_shear[:, 0])
    assert shear == pytest.approx(2 * (200 - 30) / HEIGHT, rel=0.02)


def test_first_yield_of_a_steel_portal_is_at_the_elastic_moment():
    keys = {"base": "pinned", "column_model": "elastic", "column": general(inertia=0.05)}
    curve = push(portal("fiber", beam=steel(), **keys), drift=0.015)
    shear = np.interp(curve.first_yield, curve.displacement[:, -1], curve.storey_shear[:, 0])
    elastic_moment = 300e3 * steel().geometry()[1] / 0.2
    assert shear == pytest.approx(2 * elastic_moment / HEIGHT, rel=0.04)


@pytest.mark.parametrize("leaning", [0.0, 1500.0])
def test_p_delta_tilts_the_mechanism_by_the_whole_weight(leaning):
    plastic = general(
        crack_moment=(60.0, 60.0), yield_moment=(200.0, 200.0), yield_secant=0.4, hardening=0.0
    )
    loads = {"gravity_loads": (2000.0,), "leaning_loads": (leaning,), "p_delta": True}
    curve = push(portal("trilinear", column=plastic, beam_model="elastic", **loads), drift=0.04)
    sway, shear = curve.displacement[-1, 0], curve.storey_shear[-1, 0]
    assert shear == pytest.approx((800 - 2000 * sway) / HEIGHT, rel=1e-3)


@pytest.mark.parametrize("model", ["trilinear", "fiber"])
def test_a_frame_is_pushed_far_down_its_softening_branch(model):
    flat = {"hinge": HingeData(hardening=0.0), "hardening": 0.002}
    sections = {"column": concrete(**flat), "beam": concrete_beam(**flat)}
    curve = push(frame(model, p_delta=True, beam_loads=(25.0,) * 3, **sections), drift=0.06)
    assert curve.storey_shear[:, 0].argmax() < 0.75 * len(curve.storey_shear)
    assert curve.storey_shear[-1, 0] < curve.storey_shear[-2, 0]
