import numpy as np
import pytest
from hypothesis import given

from dashpot.analytics.complex_modes import complex_modes, sweep
from dashpot.analytics.decrement import damping_from_decrement, logarithmic_decrement
from dashpot.analytics.layout import Damper, incidence

from .buildings import damped_buildings, in_every_storey, uniform


@pytest.mark.parametrize("storeys", [1, 5, 45])
def test_classical_damping_keeps_each_frequency_even_when_overdamped(storeys):
    modes = uniform(storeys)
    found = complex_modes(modes, np.diag(0.4 * modes.mass), in_every_storey(storeys, c=9000))
    exact = 0.4 / (2 * modes.omega) + 0.09 * modes.omega / 2
    assert [mode.omega for mode in found] == pytest.approx(modes.omega)
    assert [mode.damping for mode in found] == pytest.approx(exact)
    assert [mode.overdamped for mode in found] == list(exact > 1)


def test_a_series_spring_gives_the_roots_of_the_maxwell_cubic():
    m, k, c, spring = 100, 1e5, 1500, 6e4
    damper = Damper(storey=1, c=c / 2 / 0.75, stiffness=spring / 2 / 0.75, count=2, angle=30)
    (mode,) = complex_modes(uniform(1), np.zeros((1, 1)), (damper,))
    roots = np.roots([m * c, m * spring, c * (k + spring), k * spring])
    assert mode.roots[0] == pytest.approx(roots[roots.imag.argmax()])


@given(damped_buildings(springs=True))
def test_every_mode_solves_the_equation_of_motion_and_none_is_taken_twice(building):
    modes, layout = building
    inherent = 0.002 * modes.stiffness
    strokes = incidence(layout, modes.mass.size)
    found = complex_modes(modes, inherent, layout)
    for mode in found:
        s = mode.roots[0]
        devices = [
            each.count / (1 / (each.c * s) + 1 / (each.stiffness or np.inf)) for each in layout
        ]
        bare = s**2 * np.diag(modes.mass) + s * inherent + modes.stiffness
        residual = (bare + strokes.T @ np.diag(devices) @ strokes) @ mode.shape
        assert np.abs(residual).max() < 1e-6 * np.abs(bare).max()
    assert len({root for mode in found for root in mode.roots}) == 2 * modes.mass.size


def test_a_locking_damper_leaves_mode_1_oscillating():
    """The limit is a building one storey shorter, though a real root has a smaller modulus."""
    sizes = np.geomspace(1, 1e5, 20)
    found = sweep(uniform(), np.zeros((5, 5)), (Damper(storey=1, c=1e3),), sizes)
    assert not any(modes[0].overdamped for modes in found)
    oscillating = [mode.omega for mode in found[-1] if not mode.overdamped]
    assert oscillating == pytest.approx(uniform(4).omega, 1e-4)


def test_the_first_mode_does_not_depend_on_how_many_are_followed():
    for placement in ("inter-storey", "fixed-point"):
        for storey in range(1, 6):
            given = (
                uniform(),
                np.zeros((5, 5)),
                (Damper(storey=storey, c=2e4, placement=placement),),
            )
            alone, among_all = complex_modes(*given, count=1)[0], complex_modes(*given)[0]
            assert alone.damping == pytest.approx(among_all.damping)


@pytest.mark.parametrize("damping", [0.0, 0.05, 0.6])
def test_the_decrement_of_a_released_oscillator_gives_its_damping(damping):
    time, root = np.linspace(0, 20, 8001), np.sqrt(1 - damping**2)
    motion = np.exp(-damping * time) * (np.cos(root * time) + damping / root * np.sin(root * time))
    measured = damping_from_decrement(logarithmic_decrement(-3 * motion))
    assert measured == pytest.approx(damping, abs=1e-6)


def test_there_is_no_decrement_without_a_whole_cycle():
    time = np.linspace(0, 6, 200)
    assert logarithmic_decrement(np.exp(-time)) is None
    assert logarithmic_decrement(np.cos(time)) is None
