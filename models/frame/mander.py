"""Confined concrete after Mander, Priestley and Park (1988). Any one unit of stress will do."""

import math
from collections.abc import Sequence

UNCONFINED_PEAK_STRAIN = 0.002


def confinement_effectiveness(
    *,
    core_width: float,
    core_depth: float,
    bar_gaps: Sequence[float],
    hoop_gap: float,
    core_steel_ratio: float,
) -> float:
    """ke of a rectangular core, from the clear gaps between held bars and between hoops (m).

    Where the arches between bars or hoops meet, nothing is confined and ke is 0.
    """
    in_plan = 1 - sum(gap**2 for gap in bar_gaps) / (6 * core_width * core_depth)
    across = 1 - hoop_gap / (2 * core_width)
    along = 1 - hoop_gap / (2 * core_depth)
    return max(in_plan, 0) * max(across, 0) * max(along, 0) / (1 - core_steel_ratio)


def lateral_pressure(effectiveness: float, hoop_ratio: float, hoop_fy: float) -> float:
    """fl = ½·ke·ρs·fyh, where ρs = ρx + ρy."""
    return 0.5 * effectiveness * hoop_ratio * hoop_fy


def confined_strength(fc: float, pressure: float) -> float:
    """fcc = fc·(−1.254 + 2.254·√(1 + 7.94·fl/fc) − 2·fl/fc)."""
    ratio = pressure / fc
    return fc * (-1.254 + 2.254 * math.sqrt(1 + 7.94 * ratio) - 2 * ratio)


def confined_peak_strain(
    fc: float, fcc: float, peak_strain: float = UNCONFINED_PEAK_STRAIN
) -> float:
    """εcc = εco·[1 + 5·(fcc/fc − 1)]."""
    return peak_strain * (1 + 5 * (fcc / fc - 1))


def crushing_strain(hoop_ratio: float, hoop_fy: float, hoop_rupture: float, fcc: float) -> float:
    """εcu = 0.004 + 1.4·ρs·fyh·εsu/fcc, at which the first hoop breaks."""
    return 0.004 + 1.4 * hoop_ratio * hoop_fy * hoop_rupture / fcc
