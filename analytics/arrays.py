"""Type names shared by the closed-form methods."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

Spectrum = Callable[[float], float]
"""The 5 % elastic pseudo-acceleration (m/s²) at a period (s)."""

Reduction = Callable[[float, float], float]
"""The factor on a 5 % spectral ordinate at a period (s) and a total damping ratio."""

GRAVITY = 9.80665
