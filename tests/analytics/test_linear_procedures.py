import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, strategies as st
from scipy.integrate import quad
from scipy.linalg import solve_continuous_lyapunov

from dashpot.analytics.combination import combine, cqc_correlation
from dashpot.analytics.damping_factors import PUBLISHED
from dashpot.analytics.layout import Damper
from dashpot.analytics.linear_procedures import DampedBuilding, dynamic_procedure, static_procedure
from dashpot.analytics.reduction import REDUCTIONS
from dashpot.analytics.stages import harmonic_method, nist_method, simple_method

from .buildings import damped_buildings, in_every_storey, uniform

SA = 6.0
FEMA273 = harmonic_method(REDUCTIONS["fema273"].for_corner(0.6))


def building(modes, layout):
    floors = modes.mass.size
    return DampedBuilding(
        modes=modes,
        elevations=3.0 * np.arange(1, floors + 1),
        inherent=np.full(floors, 0.05),
        layout=layout,
    )


def flat(period):
    return SA


@pytest.mark.parametrize("procedure", [static_procedure, dynamic_procedure])
def test_one_storey_follows_table_6_1(procedure):
    """With all damping in the damper, as the table has it: 1 s, 30 %, 100 t."""
    omega = 2 * math.pi
    damped = building(uniform(1, stiffness=100 * omega**2), (Damper(storey=1, c=60 * omega),))
    damped = replace(damped, inherent=np.zeros(1))
    nist, simple, fema = (
        procedure(damped, flat, method) for method in (nist_method(), simple_method(), FEMA273)
    )
    assert nist.displacement == pytest.approx([0.49 * SA / omega**2])
    assert nist.velocity == pytest.approx([1.22 * 0.49 * SA / omega])
    assert nist.stages[0].shear_acceleration == pytest.approx([49 * SA * math.hypot(1, 0.6 * 1.22)])
    assert simple.storey_shear == pytest.approx([61 * SA])
    assert fema.velocity == pytest.approx([SA / 1.7 / omega])
    assert fema.storey_shear == pytest.approx([100 * SA / 1.7 * math.hypot(1, 0.6)])


def test_iteration_on_the_static_displacements():
    """By hand: shears of 3 and 2 on equal springs, so β = 0.05 + ω·c/(2k) whatever the shape."""
    modes = uniform(2)
    damped = building(modes, in_every_storey(2, c=2000))
    (stages,) = static_procedure(damped, flat, nist_method(), damping_from="loads").stages
    assert stages.damping == pytest.approx(0.05 + modes.omega[0] * 2000 / 2e5)
    # The lower damper alone holds 3² of the 3² + 2² of strain energy.
    lower = replace(damped, layout=damped.layout[:1])
    (stages,) = static_procedure(lower, flat, nist_method(), damping_from="loads").stages
    assert stages.damping == pytest.approx(0.05 + 9 / 13 * modes.omega[0] * 2000 / 2e5)


@pytest.mark.parametrize("alpha", [0.1, 0.5, 2.0])
@pytest.mark.parametrize("procedure", [static_procedure, dynamic_procedure])
def test_a_power_law_damper_enters_by_equal_energy(procedure, alpha):
    modes, c = uniform(1, stiffness=4000), 250 * 0.4 ** (1 - alpha)
    peaks = procedure(building(modes, (Damper(storey=1, c=c, alpha=alpha),)), flat, nist_method())
    omega, amplitude, damping = modes.omega[0], peaks.displacement[0], peaks.stages[0].damping
    power = quad(lambda t: c * (omega * amplitude * math.sin(t)) ** (1 + alpha), 0, math.pi)[0]
    assert damping == pytest.approx(0.05 + 2 * power / omega / (2 * math.pi * 4000 * amplitude**2))
    alpha_d = PUBLISHED.at(modes.periods[0], damping).alpha_d
    assert amplitude == pytest.approx(alpha_d * SA / omega**2)
    assert peaks.device_force == pytest.approx(c * peaks.velocity**alpha)


@given(damped_buildings(), st.floats(0.1, 2), st.floats(0.2, 5), st.sampled_from(["srss", "cqc"]))
def test_similar_buildings_respond_in_proportion(drawn, alpha, scale, combination):
    """Scaling the shaking by s and c by s^(1 − α) scales every response by s."""
    modes, layout = drawn

    def respond(s):
        dampers = tuple(replace(d, alpha=alpha, c=d.c * s ** (1 - alpha) / 10) for d in layout)
        damped = building(modes, dampers)
        peaks = dynamic_procedure(damped, lambda _: s * SA, nist_method(), combination=combination)
        return np.concatenate([peaks.displacement, peaks.device_force, peaks.storey_shear])

    assert respond(scale) == pytest.approx(scale * respond(1.0), rel=1e-6, abs=1e-9)


def test_fixed_point_dampers_add_nothing_to_the_frames_shear():
    damped = building(uniform(), in_every_storey(5, c=300, placement="fixed-point"))
    peaks = static_procedure(damped, flat, FEMA273)
    assert peaks.storey_shear == pytest.approx(1e5 * peaks.drift)
    assert peaks.device_force == pytest.approx(300 * peaks.velocity)


def test_cqc_is_the_covariance_under_white_noise():
    omega, damping = np.array([5.0, 6.0, 14.0]), np.array([0.05, 0.3, 1.4])
    state = np.block(
        [[np.zeros((3, 3)), np.eye(3)], [-np.diag(omega**2), -np.diag(2 * damping * omega)]]
    )
    noise = np.repeat([0.0, 1.0], 3)
    covariance = solve_continuous_lyapunov(state, -np.outer(noise, noise))[:3, :3]
    deviation, weights = np.sqrt(np.diag(covariance)), np.array([1.0, -2.0, 3.0])
    combined = combine((weights * deviation)[:, None], cqc_correlation(omega, damping))
    assert combined == pytest.approx([math.sqrt(weights @ covariance @ weights)])


def test_cqc_keeps_the_modes_signs():
    """Both modes push the base the same way, and the roof opposite ways."""
    damped = building(uniform(2), in_every_storey(2, c=2000))
    srss, cqc = (
        dynamic_procedure(damped, flat, FEMA273, combination=rule) for rule in ("srss", "cqc")
    )
    assert cqc.storey_shear[0] > srss.storey_shear[0]
    assert cqc.storey_shear[1] < srss.storey_shear[1]


@pytest.mark.parametrize("rule", REDUCTIONS)
@pytest.mark.parametrize("alpha", [0.1, 2.0])
def test_the_iteration_settles_with_every_rule_and_size(rule, alpha):
    method = harmonic_method(REDUCTIONS[rule].for_corner(1.0))
    modes = uniform(1, stiffness=4000)
    for c in np.geomspace(1, 1e6, 25):
        damped = building(modes, (Damper(storey=1, c=c, alpha=alpha),))
        (stages,) = static_procedure(damped, flat, method).stages
        linear = stages.dampers[0].c
        assert stages.damping == pytest.approx(0.05 + linear / (200 * modes.omega[0]))
