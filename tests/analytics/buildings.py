"""Shear buildings and dampers for the tests of the linear methods."""

import numpy as np
from hypothesis import strategies as st

from dashpot.analytics.layout import Damper
from dashpot.analytics.modes import shear_stiffness_matrix, undamped_modes


def uniform(storeys=5, mass=100.0, stiffness=1e5):
    return undamped_modes(np.full(storeys, mass), shear_stiffness_matrix([stiffness] * storeys))


def in_every_storey(storeys, **properties):
    return tuple(Damper(storey=storey, **properties) for storey in range(1, storeys + 1))


@st.composite
def damped_buildings(draw, springs=False):
    """(modes, layout) of an irregular building with mixed dampers."""
    storeys = draw(st.integers(1, 6))
    values = st.lists(st.floats(0.5, 2), min_size=storeys, max_size=storeys).map(np.array)
    modes = undamped_modes(100 * draw(values), shear_stiffness_matrix(1e5 * draw(values)))
    damper = st.builds(
        Damper,
        storey=st.integers(1, storeys),
        count=st.integers(1, 3),
        angle=st.floats(0, 60),
        placement=st.sampled_from(["inter-storey", "fixed-point"]),
        c=st.floats(50, 5000),
        stiffness=st.none() | st.floats(1e4, 1e7) if springs else st.none(),
    )
    return modes, tuple(draw(st.lists(damper, min_size=1, max_size=5)))
