"""The spectrum of Japan's limit-strength method (Notifications 1457 and 1461)."""

from dataclasses import dataclass

import numpy as np

from ..errors import require_choice, require_positive
from ..record import Array
from .base import DesignSpectrum

_LEVELS = {"very-rare": 1.0, "rare": 0.2}
# Gs is 1.5 at short periods and this at long ones, by soil type.
_LONG_PERIOD_AMPLIFICATION = {1: 1.35, 2: 2.025, 3: 2.7}


def bedrock_spectrum(periods: Array) -> Array:
    """S0 of the very rare event, m/s²: 3.2 + 30T to 0.16 s, 8 to 0.64 s, then 5.12/T."""
    return np.minimum(3.2 + 30 * periods, 5.12 / np.maximum(periods, 0.64))


def soil_amplification(periods: Array, ground: int) -> Array:
    """Gs by the simplified rule, for soil type 1, 2 or 3."""
    long_period = _LONG_PERIOD_AMPLIFICATION[ground]
    if ground == 1:
        return np.maximum(0.864 / np.maximum(periods, 0.576), long_period)
    return np.clip(1.5 * periods / 0.64, 1.5, long_period)


def damping_reduction(damping: float) -> float:
    """Fh = 1.5/(1 + 10h); h is a fraction."""
    return 1.5 / (1 + 10 * damping)


@dataclass(frozen=True)
class BSLSpectrum(DesignSpectrum):
    """Z·Gs·Fh·S0 for soil type 1, 2 or 3; `ground = 0` is the engineering bedrock."""

    ground: int
    z: float = 1.0
    level: str = "very-rare"

    def __post_init__(self) -> None:
        require_choice("ground", self.ground, (0, *_LONG_PERIOD_AMPLIFICATION))
        require_choice("level", self.level, _LEVELS)
        require_positive(z=self.z)

    @property
    def title(self) -> str:
        ground = f"soil type {self.ground}" if self.ground else "bedrock"
        return f"Japanese limit-strength method, {self.level} event, {ground}, Z = {self.z:g}"

    @property
    def corner_period(self) -> float:
        """Where the plateau meets the 1/T branch."""
        return 0.64 * _LONG_PERIOD_AMPLIFICATION.get(self.ground, 1.5) / 1.5

    def _ordinates(self, periods: Array, damping: float) -> Array:
        soil = soil_amplification(periods, self.ground) if self.ground else 1.0
        factor = self.z * _LEVELS[self.level] * damping_reduction(damping)
        return factor * soil * bedrock_spectrum(periods)
