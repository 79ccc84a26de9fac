import numpy as np
import pytest
from scipy.signal import lsim

from dashpot.analytics.layout import Damper
from dashpot.analytics.linear_history import modal_sums, peak_responses
from dashpot.analytics.state_space import state_matrix

from .buildings import uniform


def test_peaks_agree_with_scipy_for_records_of_any_step_and_length():
    modes = uniform(3, stiffness=4e4)
    layout = (
        Damper(storey=1, c=9000),
        Damper(storey=3, c=300, stiffness=2e4, placement="fixed-point"),
    )
    matrix = state_matrix(modes, 0.001 * modes.stiffness, layout)
    random = np.random.default_rng(1)
    motions = [
        (np.append(0, random.normal(size=count)), dt)
        for count, dt in ((150, 0.02), (40, 0.02), (700, 0.004), (600, 0.004))
    ]
    peaks = peak_responses(modal_sums(matrix, 3, np.eye(7)), motions)
    system = matrix, np.array([[0, 0, 0, -1, -1, -1, 0.0]]).T, np.eye(7), np.zeros((7, 1))
    for ours, (ground, dt) in zip(peaks.T, motions, strict=True):
        samples = np.arange(ground.size) * dt
        time = np.linspace(0, samples[-1], 20 * (ground.size - 1) + 1)
        exact = np.abs(lsim(system, np.interp(time, samples, ground), time)[1]).max(axis=0)
        # White noise bends a velocity within one step, which no real record does.
        assert ours[:3] == pytest.approx(exact[:3], rel=1e-3)
        assert ours == pytest.approx(exact, rel=2e-2)


def test_an_undamped_oscillator_under_a_held_acceleration_doubles_its_static_displacement():
    responses = modal_sums(np.array([[0, 1], [-4.0, 0]]), 1, np.eye(2))
    assert peak_responses(responses, [(np.ones(400), 0.005)])[:, 0] == pytest.approx(
        [0.5, 0.5], 1e-4
    )
