"""Small buildings, dampers and motions."""

import numpy as np

from dashpot.analytics.layout import Damper
from dashpot.models.shear import Bilinear, Elastic, ShearBuilding, Trilinear

MASS, HEIGHT, DT = 100.0, 3.0, 0.02


def uniform_stiffness(storeys, period):
    """The closed form for a uniform chain: ω₁ = 2·√(k/m)·sin(π / (4n + 2))."""
    return MASS * (np.pi / period / np.sin(np.pi / (4 * storeys + 2))) ** 2


def shear_building(storeys=3, period=0.5, kind="elastic", hardening=0.05, **options):
    """Those that yield do so at 0.15 g."""
    k = uniform_stiffness(storeys, period)
    springs = []
    for storey in range(storeys):
        strength = 1.5 * MASS * storeys * (1 - 0.6 * storey / storeys)
        yielding = {"stiffness": k, "yield_shear": strength, "hardening": hardening}
        cracking = {"crack_shear": strength / 3, "yield_displacement": 3 * strength / k}
        springs.append(
            {
                "elastic": Elastic(stiffness=k),
                "bilinear": Bilinear(**yielding),
                "trilinear": Trilinear(**yielding, **cracking),
            }[kind]
        )
    return ShearBuilding(
        heights=(HEIGHT,) * storeys, masses=(MASS,) * storeys, springs=tuple(springs), **options
    )


def dampers_for(building, period, alpha, stiffness_ratio, damping=0.2):
    """In every storey, adding about `damping` at a storey velocity of 0.05 m/s."""
    k = building.springs[0].stiffness
    c = damping * k * period / np.pi * 0.05 ** (1 - alpha)
    stiffness = stiffness_ratio and stiffness_ratio * k
    return tuple(
        Damper(storey=storey + 1, c=c, alpha=alpha, stiffness=stiffness)
        for storey in range(building.storeys)
    )


def motion(seconds=3.0, seed=0, pga=3.0):
    """Enveloped noise at 0.02 s, the coarsest step of real records, with power up to 25 Hz."""
    size = round(seconds / DT) + 1
    spectrum = np.fft.rfft(np.random.default_rng(seed).standard_normal(size))
    spectrum /= np.sqrt(1 + (np.fft.rfftfreq(size, DT) / 4) ** 2)
    shaking = np.fft.irfft(spectrum, size) * np.sin(np.linspace(0, np.pi, size)) ** 0.5
    return shaking * pga / np.abs(shaking).max()
