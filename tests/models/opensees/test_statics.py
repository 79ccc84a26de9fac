"""Lateral stiffness, pushover and snap-back, against closed forms."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st

from dashpot.analytics.layout import Damper
from dashpot.models.building import InherentDamping, ModelError
from dashpot.models.opensees import lateral_stiffness, push, pushover, snap_back
from dashpot.models.shear import Bilinear, ShearBuilding
from dashpot.models.shear_pushover import shear_pushover

from ..samples import HEIGHT, MASS, shear_building

TWO_STOREYS = ShearBuilding(
    heights=(4.0, 3.0),
    masses=(200.0, 100.0),
    springs=(
        Bilinear(stiffness=6e4, yield_shear=900.0),
        Bilinear(stiffness=4e4, yield_shear=800.0, hardening=0.1),
    ),
    p_delta=True,
)
P_OVER_H = (300 * 9.80665 / 4, 100 * 9.80665 / 3)
BOTH = pytest.mark.parametrize("analyse", [pushover, shear_pushover])


def drifts(curve):
    return np.diff(curve.displacement, axis=1, prepend=0.0)


def test_lateral_stiffness_loses_p_over_h():
    lower, upper = 6e4 - P_OVER_H[0], 4e4 - P_OVER_H[1]
    expected = [[lower + upper, -upper], [-upper, upper]]
    assert lateral_stiffness(TWO_STOREYS) == pytest.approx(np.array(expected))


@BOTH
def test_first_yield_and_the_softening_branch_of_two_storeys(analyse):
    curve = analyse(TWO_STOREYS, [1, 1], 0.04)
    peak = 900 - P_OVER_H[0] * 900 / 6e4
    assert curve.status == "completed"
    assert curve.storey_shear[:, 0].max() == pytest.approx(peak)
    assert curve.first_yield == pytest.approx(900 / 6e4 + peak / 2 / (4e4 - P_OVER_H[1]))
    lower, upper = drifts(curve)[-1]
    assert lower / 4 == pytest.approx(0.04, rel=0.01)
    assert curve.storey_shear[-1] == pytest.approx((900 - P_OVER_H[0] * lower) * np.array([1, 0.5]))
    assert upper == pytest.approx(curve.storey_shear[-1, 1] / (4e4 - P_OVER_H[1]))


@BOTH
def test_an_elastic_building_never_yields(analyse):
    curve = analyse(shear_building(), [1, 2, 3], 0.02)
    assert curve.first_yield is None
    assert curve.storey_shear == pytest.approx(
        drifts(curve) * shear_building().springs[0].stiffness
    )


@BOTH
def test_a_plateau_that_all_storeys_reach_together(analyse):
    springs = tuple(Bilinear(stiffness=5e4, yield_shear=shear) for shear in (600.0, 500.0, 300.0))
    curve = analyse(replace(shear_building(), springs=springs), [1, 2, 3], 0.03)
    assert curve.status == "completed"
    assert curve.storey_shear[-1] == pytest.approx([600, 500, 300])


@BOTH
def test_the_roof_moves_back_as_a_middle_storey_gives_way(analyse):
    building = shear_building(30, 2.0, "trilinear")
    springs = list(building.springs)
    springs[15] = replace(springs[15], yield_shear=springs[15].yield_shear * 0.7, hardening=-0.1)
    curve = analyse(replace(building, springs=tuple(springs)), np.arange(1, 31), 0.04)
    assert curve.status == "completed"
    assert curve.storey_shear[:, 15].max() == pytest.approx(springs[15].yield_shear)
    assert curve.displacement[-1, -1] < 0.9 * curve.first_yield
    assert curve.storey_shear[-1, 0] < 0.3 * curve.storey_shear[:, 0].max()
    assert curve.storey_shear[:, 15] == pytest.approx(springs[15].backbone(drifts(curve)[:, 15]))


@settings(max_examples=20)
@given(
    st.lists(st.floats(0.1, 1), min_size=1, max_size=8),
    st.sampled_from(["bilinear", "trilinear"]),
    st.sampled_from([0.0, 0.01, 0.1]),
    st.booleans(),
)
def test_opensees_follows_the_curve_that_statics_gives(forces, kind, hardening, p_delta):
    building = shear_building(len(forces), 0.5, kind, hardening, p_delta=p_delta)
    found, exact = (run(building, forces, 0.03) for run in (pushover, shear_pushover))
    assert found.first_yield == pytest.approx(exact.first_yield, rel=1e-4)
    assert found.storey_shear.max() == pytest.approx(exact.storey_shear.max(), rel=5e-3)
    assert found.storey_shear[-1] == pytest.approx(exact.storey_shear[-1], rel=0.01)
    assert found.displacement[-1] == pytest.approx(exact.displacement[-1], rel=0.01)


def test_a_pushover_that_fails_says_where(monkeypatch):
    monkeypatch.setattr(push, "static_tolerance", lambda building: 1e-30)
    curve = pushover(shear_building(), [1, 2, 3], 0.02)
    assert curve.status == "not-converged"
    assert "stopped at a drift ratio" in curve.message


@pytest.mark.parametrize("forces", [[1, 2], [0, 0, 0], [1, 1, np.nan]])
def test_forces_that_do_not_fit_are_refused(forces):
    with pytest.raises(ModelError, match="3 floor forces"):
        pushover(shear_building(), forces, 0.02)


@pytest.mark.parametrize("model", ["rayleigh", "modal", "mass"])
@pytest.mark.parametrize("brace", [None, 1e9])
def test_snap_back_decays_as_a_damped_oscillator(model, brace):
    """Dampers in proportion to stiffness keep the first mode, and add c·ω/(2k) to it."""
    building = shear_building(4, 0.8, damping=InherentDamping(ratio=0.03, model=model))
    omega, k = 2 * np.pi / 0.8, building.springs[0].stiffness
    dampers = tuple(
        Damper(storey=storey, c=2 * 0.07 * k / omega, stiffness=brace) for storey in range(1, 5)
    )
    free = snap_back(building, dampers, roof_displacement=0.01, cycles=3)
    damped, time = omega * np.sqrt(1 - 0.1**2), free.time
    roof = np.exp(-0.1 * omega * time) * (
        np.cos(damped * time) + 0.1 * omega / damped * np.sin(damped * time)
    )
    shape = np.sin(np.arange(1, 5) * np.pi / 9) / np.sin(4 * np.pi / 9)
    assert time[-1] == pytest.approx(2.4)
    assert free.displacement == pytest.approx(0.01 * np.outer(roof, shape), abs=2e-5)


def test_snap_back_starts_from_a_small_drift_with_the_dampers_relaxed():
    """A power-law damper that holds fast leaves the building hanging on its spring."""
    building = shear_building(1, 0.5)
    k = building.springs[0].stiffness
    locked = Damper(storey=1, c=1e3 * MASS, alpha=0.3, stiffness=3 * k)
    free = snap_back(building, (locked,), cycles=12)
    assert free.displacement[0, 0] == pytest.approx(1e-3 * HEIGHT)
    assert free.displacement[-400:].mean() == pytest.approx(0.75e-3 * HEIGHT, rel=0.01)
