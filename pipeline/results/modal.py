"""The damped building's modes: estimated, complex, and measured in free vibration."""

from .base import Part


class Oscillator(Part):
    omega: float
    damping: float
    """Added by the dampers."""


class Gsdof(Part):
    """The generalized oscillators of one shape; None where the shape gives one no stiffness."""

    shape: list[float]
    gto: Oscillator | None
    gro: Oscillator | None
    rayleigh: Oscillator
    mass_arm: float | None
    """The height of the inertia forces' resultant; an arm is None for a pure couple."""
    damping_arm: float | None
    stiffness_arm: float | None


class ComplexMode(Part):
    """What the undamped mode of the same number becomes."""

    omega: float
    damping: float
    """Inherent damping included; above 1 where the mode is overdamped."""
    overdamped: bool
    inherent_damping: float
    energy_damping: float
    """Inherent plus the energy formula's, which takes the undamped shape and rigid braces."""


class Sweep(Part):
    """The lowest complex modes as every damper's c is multiplied by each of `sizes`."""

    sizes: list[float]
    omega: list[list[float]]
    """[mode][size], like `damping`."""
    damping: list[list[float]]
    estimate: list[float] | None
    """Mode 1 by the rotational oscillator, inherent damping included."""
    basis: str
    """Which linear dampers the modes, the oscillators and the snap-back are of."""


class SnapBack(Part):
    """Free vibration in OpenSees from the first mode."""

    decrement: list[float | None]
    """By floor, over the first cycle; None where the floor does not swing back."""
    damping: list[float | None]
    time: list[float]
    displacement: list[list[float]]
    """[floor][time], over the roof's at release; thinned for drawing."""
