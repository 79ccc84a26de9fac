"""Sadek et al. (1999), in its own kips and inches: the procedures take any consistent units."""

import numpy as np
import pytest

from dashpot.analytics.damping_factors import PUBLISHED
from dashpot.analytics.effective_damping import modal_added_damping
from dashpot.analytics.layout import Damper
from dashpot.analytics.linear_procedures import (
    DampedBuilding,
    dynamic_procedure,
    height_exponent,
    static_procedure,
)
from dashpot.analytics.modes import shear_stiffness_matrix, undamped_modes
from dashpot.analytics.reduction import REDUCTIONS
from dashpot.analytics.stages import (
    elliptical_coefficients,
    harmonic_method,
    nist_method,
    nist_shear,
)

from .harness import Source

SOURCE = Source("sadek1999")

# The example's spectrum is flat, so its plateau takes in every mode.
FEMA273 = harmonic_method(REDUCTIONS["fema273"].for_corner(np.inf))


def building(given):
    mass = np.array(given["weight_kip"]) / given["g_in_s2"]
    return DampedBuilding(
        modes=undamped_modes(mass, shear_stiffness_matrix(given["k_kip_in"])),
        elevations=np.array([1.0, 2.0, 3.0]),
        inherent=np.full(3, given["beta_0"]),
        layout=tuple(
            Damper(storey=storey, c=given["c_kip_s_in"], angle=given["theta_deg"])
            for storey in (1, 2, 3)
        ),
    )


def run(procedure, method, given):
    sa = given["sa_g"] * given["g_in_s2"]
    # The paper takes the exponent at the period rounded to 0.75 s.
    options = {"exponent": given["height_exponent"]} if "height_exponent" in given else {}
    return procedure(building(given), lambda period: sa, method, **options)


def rows(stages):
    """As the tables print them: floor values with the roof positive, storey values unsigned."""
    sign = np.sign(stages.displacement[-1])
    c1, c2 = elliptical_coefficients(stages.load_drift, stages.load_velocity)
    return {
        "load_drift_kip": sign * stages.load_drift,
        "shear_drift_kip": abs(stages.shear_drift),
        "disp_in": sign * stages.displacement,
        "velocity_in_s": sign * stages.velocity,
        "drift_in": abs(stages.drift),
        "drift_velocity_in_s": abs(stages.drift_velocity),
        "damper_force_kip": abs(stages.device_force),
        "load_velocity_kip": sign * stages.load_velocity,
        "c1": c1,
        "c2": c2,
        "load_accel_kip": sign * stages.load_acceleration,
        "shear_accel_kip": abs(stages.shear_acceleration),
        "shear_scaled_kip": abs(stages.shear_scaled),
        "shear_final_kip": nist_shear(stages),
    }


def peaks(estimate):
    return {
        "disp_in": estimate.displacement,
        "velocity_in_s": estimate.velocity,
        "drift_in": estimate.drift,
        "drift_velocity_in_s": estimate.drift_velocity,
        "damper_force_kip": estimate.device_force,
        "shear_final_kip": estimate.storey_shear,
        "shear_final_base_roof_kip": estimate.storey_shear[[0, -1]],
    }


@SOURCE.computes("modes")
def modal_properties(given):
    damped = building(given)
    modes = damped.modes
    beta = damped.inherent + modal_added_damping(modes, damped.layout)
    return {
        "period_s": modes.periods,
        "omega_rad_s": modes.omega,
        "shapes": modes.shapes,
        "participation": modes.participation,
        "participation_abs": abs(modes.participation),
        "beta_mode1": beta[0],
        "beta_modes23": beta[1:],
    }


@SOURCE.computes("variant_*")
def variant(given):
    properties = modal_properties(given)
    return {"period_s": properties["period_s"][0], "beta": properties["beta_mode1"]}


@SOURCE.computes("interpolation")
def interpolation(given):
    factors = [PUBLISHED.at(*at) for at in zip(given["period_s"], given["beta"], strict=True)]
    return {name: [getattr(mode, name) for mode in factors] for name in vars(factors[0])}


@SOURCE.computes("lsp")
def static(given):
    estimate = run(static_procedure, nist_method(), given)
    return rows(estimate.stages[0]) | peaks(estimate)


@SOURCE.computes("lsp_fema273")
def static_fema273(given):
    return peaks(run(static_procedure, FEMA273, given))


@SOURCE.computes("ldp_mode?")
def one_mode(given):
    return rows(run(dynamic_procedure, nist_method(), given).stages[given["mode"] - 1])


@SOURCE.computes("ldp_srss")
def dynamic(given):
    return peaks(run(dynamic_procedure, nist_method(), given))


@SOURCE.computes("ldp_fema273")
def dynamic_fema273(given):
    return peaks(run(dynamic_procedure, FEMA273, given))


@pytest.mark.parametrize("case", SOURCE.parameters())
def test_published_case(case):
    SOURCE.check(case)


def test_the_inferred_exponent_and_b_follow_from_the_rules():
    given = next(case.inputs for case in SOURCE.cases if case.id == "ldp_fema273")
    stages = run(dynamic_procedure, FEMA273, given).stages
    assert [1 / mode.factors.alpha_d for mode in stages] == pytest.approx(given["b_factor"], 1e-3)
    assert height_exponent(0.75) == 1.125
