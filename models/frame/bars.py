"""Reinforcing bars and hoops, and the marks that name them on drawings."""

import math
import re
from dataclasses import dataclass

from ..building import ModelError

JIS_AREAS = {
    10: 71.3,
    13: 126.7,
    16: 198.6,
    19: 286.5,
    22: 387.1,
    25: 506.7,
    29: 642.4,
    32: 794.2,
    35: 956.6,
    38: 1140.0,
    41: 1340.0,
}
"""Nominal areas (mm²) of the deformed bars of JIS G 3112, by D number."""

_SIZE = r"(?P<count>\d+)\s*[-x]\s*(?:D(?P<jis>\d+)|(?P<mm>\d+(?:\.\d+)?)\s*mm)"
_SPACING = r"\s*-?\s*@\s*(?P<spacing>\d+(?:\.\d+)?)(?:\s*mm)?"


@dataclass(frozen=True)
class Bars:
    """Equal round bars; the diameter is in m."""

    count: int
    diameter: float

    @property
    def area(self) -> float:
        """Of all the bars together (m²)."""
        return self.count * math.pi * self.diameter**2 / 4


@dataclass(frozen=True)
class Hoops:
    """Transverse steel: the legs that cross the section each way, every `spacing` (m)."""

    legs: Bars
    spacing: float


def parse_bars(mark: str) -> Bars:
    """Read "16-D35" (JIS bars) or "8-20mm" (bars by diameter)."""
    match = re.fullmatch(_SIZE, mark.strip())
    if match is None:
        raise ModelError(f'cannot read the bars {mark!r}. Write them as "16-D35" or "8-20mm"')
    return _bars(match)


def parse_hoops(mark: str) -> Hoops:
    """Read "4-D13@100" or "2-10mm@150": legs, size, and spacing in mm."""
    match = re.fullmatch(_SIZE + _SPACING, mark.strip())
    if match is None:
        raise ModelError(
            f'cannot read the hoops {mark!r}. Write legs, size and spacing in mm, as "4-D13@100" '
            'or "2-10mm@150"'
        )
    return Hoops(_bars(match), float(match["spacing"]) / 1000)


def _bars(match: re.Match[str]) -> Bars:
    count = int(match["count"])
    if match["mm"]:
        return Bars(count, float(match["mm"]) / 1000)
    size = int(match["jis"])
    if size not in JIS_AREAS:
        known = ", ".join(f"D{number}" for number in JIS_AREAS)
        raise ModelError(
            f'D{size} is not a JIS bar ({known}). For bars of {size} mm write "{count}-{size}mm"'
        )
    return Bars(count, math.sqrt(4 * JIS_AREAS[size] / math.pi) / 1000)
