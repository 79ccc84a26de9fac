"""Default settings against the independent integration of tests/models/reference.py."""

from dataclasses import replace

import numpy as np
import pytest

from dashpot.analytics.layout import Damper
from dashpot.models.building import InherentDamping
from dashpot.models.opensees import time_history
from dashpot.models.response import Settings
from dashpot.records import read_record

from ..reference import reference_peaks
from ..samples import DT, dampers_for, motion, shear_building

PROMISED = {
    "displacement": 0.01,
    "drift_ratio": 0.01,
    "device_stroke": 0.01,
    "storey_shear": 0.02,
    "base_shear": 0.02,
    "device_force": 0.02,
    "floor_acceleration": 0.05,
    "storey_velocity": 0.05,
    "device_velocity": 0.05,
}


def errors(response, expected):
    """Each relative to the largest storey's value."""
    assert response.status == "completed", response.message
    return {
        name: np.abs(getattr(response.peaks, name) - value).max() / np.max(value)
        for name, value in expected.items()
        if np.size(value)
    }


def assert_as_promised(building, dampers, ground, dt=DT, reference_step=1e-5):
    response = time_history(building, dampers, ground, dt)
    found = errors(response, reference_peaks(building, dampers, ground, dt, reference_step))
    assert {name: error for name, error in found.items() if error > PROMISED[name]} == {}
    assert response.energy_error < 0.01


@pytest.mark.parametrize("stiffness_ratio", [1, 30, 1000])
@pytest.mark.parametrize("alpha", [0.1, 0.3, 0.59, 0.6, 1, 2])
def test_every_exponent_and_brace(alpha, stiffness_ratio):
    building = shear_building(2, 0.5)
    dampers = dampers_for(building, 0.5, alpha, stiffness_ratio)
    step = 2e-6 if stiffness_ratio == 1000 else 1e-5
    assert_as_promised(building, dampers, motion(1.5), reference_step=step)


@pytest.mark.parametrize("kind", ["elastic", "bilinear", "trilinear"])
@pytest.mark.parametrize(
    "damping",
    [
        InherentDamping(),
        InherentDamping(stiffness="tangent"),
        InherentDamping(model="modal"),
        InherentDamping(model="mass", ratio=0.02),
    ],
    ids=["initial", "tangent", "modal", "mass"],
)
def test_every_spring_and_inherent_damping_with_p_delta(kind, damping):
    building = shear_building(4, 0.7, kind, damping=damping, p_delta=True)
    ground = motion(pga=6.0)
    assert_as_promised(building, (), ground)
    assert_as_promised(building, dampers_for(building, 0.7, 0.15, 4, damping=0.1), ground)


@pytest.mark.parametrize("ratio", [0.0, 0.005, 0.05])
@pytest.mark.parametrize(("storeys", "period"), [(1, 0.05), (1, 0.2), (1, 4.0), (8, 0.5)])
def test_lightly_damped_bare_buildings_and_short_periods(storeys, period, ratio):
    building = shear_building(storeys, period, damping=InherentDamping(ratio=ratio, model="modal"))
    assert_as_promised(building, (), motion(6.0, seed=1))


def test_storeys_without_hardening():
    assert_as_promised(shear_building(5, 0.8, "bilinear", hardening=0.0), (), motion(6.0, pga=6.0))


def test_sixty_storeys():
    building = shear_building(60, 4.0, "bilinear", p_delta=True)
    dampers = dampers_for(building, 4.0, 0.15, 3, damping=0.05)
    assert_as_promised(building, dampers, motion(2.0), reference_step=2e-5)


MIXED = (
    Damper(storey=1, count=2, angle=30, c=150, alpha=0.3, stiffness=2e5),
    Damper(storey=1, count=3, angle=55, c=900, alpha=1.5, stiffness=4e5),
    Damper(storey=2, count=2, angle=40, c=500),
    Damper(storey=3, angle=20, c=80, alpha=0.4, stiffness=1e5, placement="fixed-point"),
    Damper(storey=2, c=200, stiffness=5e4, placement="fixed-point"),
)


@pytest.mark.parametrize("model", ["rayleigh", "modal"])
@pytest.mark.parametrize("dampers", [MIXED, MIXED[2:3], MIXED[3:]], ids=["mixed", "rigid", "fixed"])
def test_groups_angles_rigid_braces_and_fixed_points(dampers, model):
    assert_as_promised(shear_building(damping=InherentDamping(model=model)), dampers, motion())


def test_a_record_that_starts_with_a_jolt():
    """A suddenly applied constant acceleration doubles the static displacement."""
    building = shear_building(1, 0.5, damping=InherentDamping(ratio=0.0))
    response = time_history(building, (), np.full(20, 2.0), DT, Settings(keep_histories=True))
    time, omega = response.histories.time, 2 * np.pi / 0.5
    exact = -2.0 / omega**2 * (1 - np.cos(omega * time))
    assert response.histories.displacement[:, 0] == pytest.approx(exact, abs=1e-3 * -exact.min())


def test_the_error_falls_with_the_square_of_the_step():
    building, ground = shear_building(1, 0.3), motion()
    expected = reference_peaks(building, (), ground, DT, 2e-6)
    coarse = Settings(step=0.01)
    first, second = (
        errors(time_history(building, (), ground, DT, settings), expected)["displacement"]
        for settings in (coarse, replace(coarse, refine=2))
    )
    assert first / second == pytest.approx(4, rel=0.35)


def test_the_records_own_step_would_not_do():
    building = shear_building(5, 0.4, damping=InherentDamping(model="mass", ratio=0.02))
    response = time_history(building, (), motion(), DT, Settings(step=DT))
    assert (
        errors(response, reference_peaks(building, (), motion(), DT))["floor_acceleration"] > 0.05
    )


@pytest.mark.parametrize(
    "name", ["RSN6_IMPVALL.I_I-ELC180-hor1.AT2", "RSN1633_MANJIL_ABBAR--T.AT2"]
)
def test_real_records(real_records, name):
    record = read_record(real_records / "peer_nga_west2" / name)
    building = shear_building(5, 0.6, damping=InherentDamping(model="mass"))
    ground = record.acceleration[: round(12 / record.dt)]
    assert_as_promised(building, dampers_for(building, 0.6, 0.15, 5), ground, record.dt)
