"""Load patterns, the capacity spectrum and N2, against hand calculations."""

import numpy as np
import pytest
from hypothesis import given, strategies as st

from dashpot.analytics import load_patterns, safety_redundancy
from dashpot.analytics.capacity import Point, equal_area_yield, first_reach, up_to
from dashpot.analytics.n2 import n2_target


def test_patterns_of_two_floors():
    masses, heights = [2.0, 1.0], [4.0, 4.0]
    for exponent, expected in ((0, [2 / 3, 1 / 3]), (1, [0.5, 0.5]), (2, [1 / 3, 2 / 3])):
        shape = load_patterns.power_shape(heights, exponent)
        assert load_patterns.shaped_pattern(masses, shape) == pytest.approx(expected)
    assert [load_patterns.power_exponent(period) for period in (0.2, 1.5, 4)] == [1, 1.5, 2]


@given(st.lists(st.floats(1, 1e3), min_size=1, max_size=30), st.floats(0.05, 6))
def test_ai_forces_push_forward_and_add_up_to_the_base_shear(masses, period):
    forces = load_patterns.ai_pattern(masses, period)
    assert forces.sum() == pytest.approx(1)
    assert forces.min() > 0


def test_the_limit_is_where_the_first_storey_reaches_it():
    drifts = np.array([[0, 0], [0.019, 0.010], [0.021, 0.050]])
    assert first_reach(drifts, 0.02) == pytest.approx(1.25)
    assert first_reach(drifts, 0.06) is None
    assert up_to(np.array([0.0, 4.0, 8.0]), 1.25) == pytest.approx([0, 4, 5])


@given(st.floats(0.01, 0.2), st.floats(1.5, 10), st.floats(-0.05, 0.5))
def test_a_bilinear_curve_is_its_own_fit(at_yield, ductility, hardening):
    sd = at_yield * np.array([0, 1, ductility])
    sa = np.array([0, 2, 2 + 2 * hardening * (ductility - 1)])
    fit = equal_area_yield(sd, sa, Point(at_yield / 2, 1.0))
    assert (fit.sd, fit.sa) == pytest.approx((at_yield, 2))


def test_the_fit_has_the_curves_area():
    sd, sa = np.array([0, 1, 2, 4, 8.0]), np.array([0, 2, 3, 4, 4.0])
    fit = equal_area_yield(sd, sa, Point(1, 2))
    assert np.trapezoid([0, fit.sa, 4], [0, fit.sd, 8]) == pytest.approx(26.5)
    assert fit.sa / fit.sd == pytest.approx(2)


@given(st.floats(5.001, 30))
def test_a_cracked_curve_s_ductility_grows_steadily_from_its_yield(end):
    """On a level top, the ratio of secant stiffnesses is that of the displacements."""
    fit = equal_area_yield(np.array([0, 1, 5, end]), np.array([0, 2, 4, 4.0]), Point(5, 4))
    assert safety_redundancy.ductility(Point(end, 4), fit) == pytest.approx(end / 5)


@pytest.mark.parametrize(
    ("period", "strength", "factor"),
    [
        (1.0, 2.0, 1.0),  # past the corner: equal displacement
        (0.25, 12.0, 1.0),  # stays elastic
        (0.25, 2.0, (1 + 4 * 2) / 5),  # q_u = 5, T_C/T* = 2
        (0.1, 1.0, 3.0),  # (1 + 9 × 5) / 10, held to 3
    ],
)
def test_n2_of_an_elastic_perfectly_plastic_oscillator(period, strength, factor):
    def spectrum(period):
        return 10 * min(1, 0.5 / period)

    per_acceleration = (period / (2 * np.pi)) ** 2
    sd, sa = np.array([0, strength * per_acceleration, 1]), np.array([0, strength, strength])
    target = n2_target(sd, sa, spectrum, 0.5)
    assert target.yield_point.period == pytest.approx(period)
    assert target.displacement == pytest.approx(factor * spectrum(period) * per_acceleration)


def test_n2_idealises_a_hardening_curve_up_to_its_own_target():
    sd, sa = np.array([0, 0.05, 1.0]), np.array([0, 2.0, 5.8])
    target = n2_target(sd, sa, lambda period: 5 / period, 0.5)
    assert target.yield_point.sa == pytest.approx(2 + 4 * (target.displacement - 0.05))
    assert target.displacement == pytest.approx(5 * target.yield_point.period / (2 * np.pi) ** 2)
