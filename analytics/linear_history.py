"""Exact peaks of linear buildings under many records, through complex modes and convolution."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .arrays import Array

LARGEST_STEP = 0.005
"""s; with a parabola through each peak, periods down to 0.06 s are read within 0.2 %."""

_DECAYED = 30.0
"""A root's part of the impulse response is dropped once it has fallen to e to minus this."""


@dataclass(frozen=True, eq=False)
class ModalSum:
    """A response y = Σ r·q of first-order modes q̇ = λ·q + ground acceleration."""

    roots: NDArray[np.complex128]
    residues: NDArray[np.complex128]

    def pulse_response(self, step: float, length: int) -> Array:
        """y at each step after a unit triangular pulse, two steps wide, centred on the first."""
        response = np.zeros(length)
        for root, residue in zip(self.roots, self.residues, strict=True):
            z = root * step
            alive = length - 1 if -z.real * length < _DECAYED else int(_DECAYED / -z.real)
            alive = min(alive + 1, length - 1)
            weight = residue * step / z**2
            response[0] += (weight * (np.expm1(z) - z)).real
            response[1 : alive + 1] += (
                weight * np.expm1(z) ** 2 * np.exp(z * np.arange(alive))
            ).real
        return response


def modal_sums(state_matrix: Array, floors: int, outputs: Array) -> list[ModalSum]:
    """One for each row of `outputs`, which weighs the states of `state_space.state_matrix`."""
    roots, vectors = np.linalg.eig(state_matrix)
    shaking = np.zeros(roots.size)
    shaking[floors : 2 * floors] = -1.0
    residues = (outputs @ vectors) * np.linalg.solve(vectors, shaking)
    # One root stands for its conjugate too.
    kept = np.imag(roots) >= 0
    doubled = (residues * np.where(np.imag(roots) > 0, 2, 1))[:, kept].astype(complex)
    return [ModalSum(roots[kept].astype(complex), row) for row in doubled]


def peak_responses(responses: Sequence[ModalSum], motions: Sequence[tuple[Array, float]]) -> Array:
    """The largest |y| of each response (rows) under each (acceleration in m/s², dt in s).

    Exact for acceleration that rises from rest and is linear between samples.
    """
    grounds = [_resampled(*motion) for motion in motions]
    alike = defaultdict(list)
    for index, (ground, step) in enumerate(grounds):
        alike[step, 2 ** math.ceil(math.log2(ground.size))].append(index)
    peaks = np.empty((len(responses), len(motions)))
    for (step, length), members in alike.items():
        spectra = np.array([np.fft.rfft(grounds[index][0], 2 * length) for index in members])
        during = np.arange(length) < np.array([[grounds[index][0].size] for index in members])
        for row, response in zip(peaks, responses, strict=True):
            transfer = np.fft.rfft(response.pulse_response(step, length), 2 * length)
            row[members] = _peaks(np.abs(np.fft.irfft(spectra * transfer)[:, :length]), during)
    return peaks


def _resampled(acceleration: Array, dt: float) -> tuple[Array, float]:
    parts = math.ceil(dt / LARGEST_STEP - 1e-6)
    at = np.arange((acceleration.size - 1) * parts + 1) / parts
    return np.interp(at, np.arange(acceleration.size), acceleration), round(dt / parts, 12)


def _peaks(sizes: Array, during: NDArray[np.bool_]) -> Array:
    """Each row's largest value, raised to the top of a parabola through it and its neighbours."""
    rows, at = np.arange(len(sizes)), (sizes * during).argmax(axis=1)
    before, top, after = (sizes[rows, (at + k).clip(0, sizes.shape[1] - 1)] for k in (-1, 0, 1))
    bend = 2 * top - before - after
    summit = (bend > 0) & (after < top) & (before < top)
    return top + np.divide((after - before) ** 2, 8 * bend, out=np.zeros_like(top), where=summit)
