"""The shear buildings behind M and γ, and their exact storey velocities."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np

from ....analytics import five_step
from ....analytics.arrays import Array
from ....analytics.effective_damping import modal_added_damping
from ....analytics.layout import Damper
from ....analytics.linear_history import ModalSum, modal_sums, peak_responses
from ....analytics.modes import drift_matrix, shear_stiffness_matrix, undamped_modes
from ....analytics.state_space import state_matrix
from ....records import Record

FLOOR_MASS = 100.0
TYPE_A_STIFFNESS = 1e6
DAMPINGS = (0.05, 0.15, 0.30)


@dataclass(frozen=True, eq=False)
class Case:
    """A building whose only damping is its dampers', sized for `damping` by Step 2, and its peak
    storey velocities (m/s), one column a record."""

    system: str
    """One of "A-U", "B-U" and "B-SP" of Palermo et al. (2016), Section 3.1."""
    storeys: int
    damping: float
    stiffness_factor: float
    period: float
    all_modes: Array
    """One row for each storey that was asked for."""
    first_mode: Array
    """Of the first storey."""
    formula: Array
    """Palermo et al. (2016), Eq. 10 or 12, from each record's spectrum at the nominal damping."""

    @property
    def published_m(self) -> float:
        return five_step.higher_mode_factor(self.period)


def run_cases(
    grid: Iterable[tuple[str, int, float, float]],
    records: Sequence[Record],
    rows: slice | list[int],
) -> list[Case]:
    """`grid` has each case's first four fields, and `rows` indexes its storeys, from 0."""
    built = {point: _responses(*point, rows) for point in grid}
    motions = [(record.acceleration, record.dt) for record in records]
    peaks = iter(peak_responses([each for _, sums in built.values() for each in sums], motions))
    cases = []
    for point, (period, sums) in built.items():
        *all_modes, first_mode, formula = islice(peaks, len(sums))
        cases.append(Case(*point, period, np.array(all_modes), first_mode, formula))
    return cases


def _responses(
    system: str, storeys: int, damping: float, stiffness_factor: float, rows: slice | list[int]
) -> tuple[float, list[ModalSum]]:
    """A case's period, and its velocities in the order of its fields."""
    springs = np.full(storeys, TYPE_A_STIFFNESS)
    if system != "A-U":
        # The law that the paper's Table 1 follows, which is not its Eq. 13.
        above = np.arange(storeys, 0, -1) / (storeys + 1)
        springs = 12e6 * storeys / (4 * storeys + 1) * np.sqrt(above)
    masses = np.full(storeys, FLOOR_MASS)
    modes = undamped_modes(masses, shear_stiffness_matrix(stiffness_factor * springs))
    omega = float(modes.omega[0])
    mean = five_step.linear_coefficient(damping, omega, masses.sum(), storeys, 1, 0.0)
    shares = springs / springs.mean() if system == "B-SP" else np.ones(storeys)
    layout = tuple(Damper(storey=i + 1, c=mean * share) for i, share in enumerate(shares))

    drifts = drift_matrix(storeys)[rows]
    matrix = state_matrix(modes, np.zeros((storeys, storeys)), layout)
    real_damping = float(modal_added_damping(modes, layout)[0])
    profile = five_step.velocities_a if system == "A-U" else five_step.velocities_b
    return float(modes.periods[0]), [
        *modal_sums(matrix, storeys, np.hstack([np.zeros_like(drifts), drifts])),
        _oscillator(omega, real_damping, [0, modes.participation[0] * modes.shapes[0, 0]]),
        # A unit displacement has a pseudo-acceleration of ω².
        _oscillator(omega, damping, [profile(omega**2, omega, storeys)[0], 0]),
    ]


def _oscillator(
    omega: float, damping: float, on_displacement_and_velocity: list[float]
) -> ModalSum:
    matrix = np.array([[0, 1], [-(omega**2), -2 * damping * omega]])
    return modal_sums(matrix, 1, np.array([on_displacement_and_velocity]))[0]
