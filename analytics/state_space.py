"""The first-order equations of an elastic building with linear dampers."""

import numpy as np

from .arrays import Array
from .gsdof import damper_matrix
from .layout import Layout, incidence
from .modes import Modes


def state_matrix(modes: Modes, inherent: Array, layout: Layout) -> Array:
    """A in ẋ = A·x, for the inherent damping matrix (kN·s/m) and dampers with c above 0.

    x holds the floor displacements, the floor velocities, and the extension of the series spring
    of each damper group that has one.
    """
    if any(damper.alpha != 1 for damper in layout):
        raise ValueError("only linear dampers have a state matrix")
    floors = modes.mass.size
    rigid = tuple(damper for damper in layout if damper.stiffness is None)
    sprung = tuple(damper for damper in layout if damper.stiffness is not None)
    strokes = incidence(sprung, floors)
    springs = np.array([damper.stiffness for damper in sprung], dtype=float)
    counts = np.array([damper.count for damper in sprung])
    relaxation = np.diag(springs / np.array([damper.c for damper in sprung]))
    resisting = np.hstack(
        [modes.stiffness, inherent + damper_matrix(rigid, floors), strokes.T * counts * springs]
    )
    return np.vstack(
        [
            np.eye(floors, resisting.shape[1], k=floors),
            -resisting / modes.mass[:, None],
            np.hstack([np.zeros_like(strokes), strokes, -relaxation]),
        ]
    )
