import math

import numpy as np
import pytest
from hypothesis import given, strategies as st
from scipy.integrate import quad

from dashpot.analytics import five_step, power_law
from dashpot.analytics.layout import Damper
from dashpot.analytics.modes import shear_stiffness_matrix, undamped_modes

storey_counts = st.integers(1, 60)


@given(storey_counts)
def test_both_profiles_carry_the_whole_base_shear(storeys):
    """Palermo et al. (2016), Eqs. 4 and 5: the floors' mean pseudo-acceleration is Sa."""
    sa, omega = 3.0, 7.0
    for velocities in (five_step.velocities_a, five_step.velocities_b):
        floors = np.cumsum(velocities(sa, omega, storeys)) * omega
        assert floors.mean() == pytest.approx(sa)


@given(st.lists(st.tuples(st.floats(10, 900), st.floats(2, 8)), min_size=1, max_size=20))
def test_linear_mode_stiffness_gives_a_straight_first_mode(floors):
    mass, height = np.transpose(floors)
    stiffness = shear_stiffness_matrix(five_step.linear_mode_stiffness(mass, height))
    levels = np.cumsum(height)
    assert undamped_modes(mass, stiffness).shapes[0] == pytest.approx(levels / levels[-1])


@given(st.integers(3, 60))
def test_each_kind_of_building_is_nearest_its_own_profile(storeys):
    ones = np.ones(storeys)
    for stiffness, own in ((ones, "A"), (five_step.linear_mode_stiffness(ones, ones), "B")):
        shape = undamped_modes(ones, shear_stiffness_matrix(stiffness)).shapes[0]
        misfit = five_step.profile_misfit(shape)
        assert min(misfit, key=misfit.get) == own


@given(st.floats(0.1, 2), st.floats(1, 30), st.floats(0.001, 0.2))
def test_cycle_energy_is_the_area_of_the_loop(alpha, omega, amplitude):
    def power(time):
        return 100 * abs(omega * amplitude * math.cos(omega * time)) ** (1 + alpha)

    area = 4 * quad(power, 0, math.pi / 2 / omega)[0]
    assert power_law.cycle_energy(100, alpha, omega, amplitude) == pytest.approx(area, rel=1e-5)
    linear = power_law.equal_energy_coefficient(100, alpha, omega, amplitude)
    assert math.pi * linear * omega * amplitude**2 == pytest.approx(area, rel=1e-5)


def test_added_damping_of_an_oscillator_is_c_over_critical():
    modes = undamped_modes([50.0], [[20_000.0]])
    layout = (Damper(storey=1, count=2, angle=60, c=400.0),)
    assert power_law.added_damping(modes, layout) == pytest.approx(2 * 400 * 0.25 / 2000)
