"""The seismic influence curve of GB 50011-2010, §5.1.4 and §5.1.5."""

from dataclasses import dataclass

import numpy as np

from ..errors import RecordError, require_choice, require_positive
from ..record import Array
from ..units import G
from .base import DesignSpectrum, SuiteRule

# 7.5 and 8.5 stand for intensity 7 (0.15 g) and 8 (0.30 g).
_INTENSITIES = (6, 7, 7.5, 8, 8.5, 9)
_ALPHA_MAX = {
    "frequent": (0.04, 0.08, 0.12, 0.16, 0.24, 0.32),
    "design": (0.12, 0.23, 0.34, 0.45, 0.68, 0.90),
    "rare": (0.28, 0.50, 0.72, 0.90, 1.20, 1.40),
}
_SITES = ("I0", "I1", "II", "III", "IV")
_TG = {
    1: (0.20, 0.25, 0.35, 0.45, 0.65),
    2: (0.25, 0.30, 0.40, 0.55, 0.75),
    3: (0.30, 0.35, 0.45, 0.65, 0.90),
}
_LONGEST = 6.0


def maximum_coefficient(intensity: float, level: str) -> float:
    """αmax of §5.1.4, for the "frequent", "design" or "rare" event."""
    require_choice("intensity", intensity, _INTENSITIES)
    require_choice("level", level, _ALPHA_MAX)
    return _ALPHA_MAX[level][_INTENSITIES.index(intensity)]


def characteristic_period(site: str, group: int, level: str) -> float:
    """Tg of §5.1.4, s; 0.05 s longer for the rare event."""
    require_choice("site", site, _SITES)
    require_choice("group", group, _TG)
    return _TG[group][_SITES.index(site)] + (0.05 if level == "rare" else 0.0)


def damping_terms(damping: float) -> tuple[float, float, float]:
    """The decay exponent γ, the slope η1 and the plateau factor η2 of §5.1.5."""
    shortfall = 0.05 - damping
    return (
        0.9 + shortfall / (0.3 + 6 * damping),
        max(0.02 + shortfall / (4 + 32 * damping), 0.0),
        max(1 + shortfall / (0.08 + 1.6 * damping), 0.55),
    )


@dataclass(frozen=True)
class GB50011Spectrum(DesignSpectrum):
    """From `alpha_max` (the plateau at 5 % damping, in g) and `tg` in s."""

    alpha_max: float
    tg: float

    def __post_init__(self) -> None:
        require_positive(alpha_max=self.alpha_max, tg=self.tg)
        if self.tg < 0.1:
            raise RecordError(f"tg is {self.tg:g} s; the plateau only starts at 0.1 s")

    @property
    def title(self) -> str:
        return f"GB 50011-2010, αmax = {self.alpha_max:g}, Tg = {self.tg:.3g} s"

    @property
    def corner_period(self) -> float:
        return self.tg

    @property
    def period_range(self) -> tuple[float, float]:
        return 0.0, _LONGEST

    def _ordinates(self, periods: Array, damping: float) -> Array:
        gamma, eta1, eta2 = damping_terms(damping)
        rise = np.interp(periods, [0, 0.1], [0.45, eta2])
        decay = (self.tg / np.clip(periods, self.tg, 5 * self.tg)) ** gamma
        slope = eta1 * np.maximum(np.minimum(periods, _LONGEST) - 5 * self.tg, 0)
        # The straight branch would reach zero, so past the code's range the curve falls as 1/T.
        beyond = _LONGEST / np.maximum(periods, _LONGEST)
        return G * self.alpha_max * (rise * decay - slope) * beyond

    def suite_rule(self, period: float, *, artificial: bool = False) -> SuiteRule:
        return SuiteRule(
            "Default rule for GB 50011",
            0.2 * period,
            1.5 * period,
            ratio=0.8,
            confirmed=False,
            note="§5.1.2 also asks that two records in three be real, and that the elastic base "
            "shear reach 65 % of the modal result for each record and 80 % for their mean.",
        )
