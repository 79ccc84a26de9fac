"""Undamped modes of a building condensed to its floor displacements."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Array


@dataclass(frozen=True, eq=False)
class Modes:
    """Floor masses (t), lateral stiffness (kN/m) and their modes, longest period first."""

    mass: Array
    stiffness: Array
    omega: Array
    shapes: Array
    """One mode a row, floors bottom to top; the roof ordinate is 1 wherever it is not nil."""

    @property
    def periods(self) -> Array:
        return 2 * np.pi / self.omega

    @property
    def modal_mass(self) -> Array:
        return self.shapes**2 @ self.mass

    @property
    def participation(self) -> Array:
        return self.shapes @ self.mass / self.modal_mass

    @property
    def effective_mass(self) -> Array:
        return self.participation**2 * self.modal_mass


def drift_matrix(storeys: int) -> Array:
    """The matrix that turns floor displacements into storey drifts."""
    return np.eye(storeys) - np.eye(storeys, k=-1)


def shear_stiffness_matrix(storey_stiffness: ArrayLike) -> Array:
    """The lateral stiffness matrix (kN/m) of storey springs (kN/m) in a chain."""
    springs = np.asarray(storey_stiffness, dtype=float)
    drift = drift_matrix(springs.size)
    return drift.T @ (springs[:, None] * drift)


def undamped_modes(mass: ArrayLike, stiffness: ArrayLike) -> Modes:
    """Solve K·φ = ω²·M·φ for floor masses (t) and a lateral stiffness matrix (kN/m)."""
    masses = np.asarray(mass, dtype=float)
    matrix = np.asarray(stiffness, dtype=float)
    root = np.sqrt(masses)
    values, vectors = np.linalg.eigh(matrix / np.outer(root, root))
    if values[0] <= 0:
        raise ValueError("the building has no lateral stiffness left under its own weight")
    shapes = vectors.T / root
    # A high mode of an irregular building can leave the roof at rest.
    largest = shapes[np.arange(masses.size), np.abs(shapes).argmax(axis=1)]
    roof = shapes[:, -1]
    unit = np.where(np.abs(roof) > 1e-6 * np.abs(largest), roof, largest)
    return Modes(masses, matrix, np.sqrt(values), shapes / unit[:, None])
