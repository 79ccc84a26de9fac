"""Where the linear procedures do not apply: notes that stand beside their estimates."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from ....analytics.damping_factors import FactorTables
from ....analytics.layout import Layout
from ....analytics.stages import Stages
from ...results.tables.design import storey_ranges
from ..modes.sway import Sway

FEMA273_MOST_DAMPING = 0.30
SOFT_BRACE = 1 / 3
"""The ω·c/k at which a series spring takes a tenth off the energy lost in a cycle."""
LEAST_MASS = 0.90


@dataclass(frozen=True)
class Range:
    """The periods and damping ratios for which a method is stated."""

    warning: Callable[[float, float], str | None]
    fault: str = ""
    """What a higher mode outside it is; empty where only the first mode counts."""

    def notes(self, stages: Sequence[Stages]) -> list[str]:
        off = [
            number
            for number, mode in enumerate(stages[1:], start=2)
            if self.fault and self.warning(mode.period, mode.damping)
        ]
        subject = "Modes {} are" if len(off) > 1 else "Mode {} is"
        return [f"{subject.format(storey_ranges(off))} {self.fault}."] if off else []


def building_faults(sway: Sway, first: Stages, count: int | None) -> Iterator[str]:
    """Where the building is outside the procedures' range; `count` modes are combined."""
    if sway.building.can_yield:
        yield (
            "The NIST and FEMA 273 linear procedures hold for a frame that stays elastic, "
            "and this one can yield."
        )
    if any(
        damper.stiffness and first.omega * damper.c > SOFT_BRACE * damper.stiffness
        for damper in first.dampers
    ):
        yield (
            "The linear procedures take the braces as rigid, and these are soft enough to lose "
            "over 10 % of the damping. `dashpot modes` gives what is left."
        )
    share = sway.modes.effective_mass[:count].sum() / sway.modes.mass.sum()
    if share < LEAST_MASS:
        yield (
            f"The dynamic procedures' {count} mode(s) hold {100 * share:.0f} % of the mass. "
            "Raise [estimates] modes to reach 90 %."
        )


def layout_notes(layout: Layout) -> Iterator[str]:
    if any(damper.alpha != 1 for damper in layout):
        yield (
            "Equal energy: each power-law damper enters as the linear one that loses as much in a "
            "first-mode cycle. Its force is from its own law, at the estimated velocity."
        )
    if any(damper.placement == "fixed-point" for damper in layout):
        yield "Storey shears leave out what fixed-point dampers carry to the ground."


def on_tables(tables: FactorTables) -> Range:
    span = (
        f"the α tables ({tables.periods[0]:g} s to {tables.periods[-1]:g} s, "
        f"{100 * tables.dampings[0]:g} % to {100 * tables.dampings[-1]:g} % damping)"
    )

    def warning(period: float, damping: float) -> str | None:
        if tables.covers(period, damping):
            return None
        return (
            f"Mode 1 ({period:.2f} s, {100 * damping:.0f} % damping) is off {span}, "
            "so the NIST procedures hold the nearest values."
        )

    return Range(warning, f"off {span}; the nearest values hold")


def _fema273_warning(_period: float, damping: float) -> str | None:
    if round(damping, 3) <= FEMA273_MOST_DAMPING:
        return None
    return (
        "FEMA 273 limits its linear procedures to 30 % damping in the first mode, "
        f"and the effective damping reaches {100 * damping:.1f} %."
    )


FEMA273 = Range(_fema273_warning)
