"""Hazard levels: a suite of records, a factor on it, and the limits that hold under it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from ...analytics.arrays import Array
from ...analytics.modes import Modes
from ..errors import BadKey, InputError, Warn
from ..project.checks import ChecksTable
from ..project.motions import RecordsTable
from ..project.options import AnalysisTable
from ..project.project import LevelTable
from ..project.spectrum import SpectrumTable
from ..results.motions import SuiteInfo
from ..workers.store import Store

if TYPE_CHECKING:
    from .motions import Motion, Suite

MEAN_FROM = 7
"""The codes allow the mean of so many records; with fewer, the worst governs."""
MAX_RUNS = 20_000
NO_RESIDUAL = (
    "residual_drift_limit is not checked: an elastic building is left with none. "
    "Give the building its strengths, or take the limit out."
)

Statistic = Literal["mean", "worst"]
Shift = tuple[float, float]
"""Shares of the plan along x and y."""


@dataclass(frozen=True, eq=False)
class Level:
    name: str
    scale: float
    suite: "Suite"
    checks: ChecksTable
    stated_statistic: Statistic | None = None
    checked: bool = True
    """False for an extra intensity of the design level."""
    own_suite: bool = True
    """False where it borrows the design level's."""
    own_spectrum: bool = False
    """Whether it states the spectrum that its records, with its scale, must reach."""
    shifts: tuple[Shift | None, ...] = (None,)
    """The places of the centres of mass under which every record is run; None is their own."""

    @property
    def runs(self) -> list[tuple["Motion", Shift | None]]:
        return [(motion, shift) for shift in self.shifts for motion in self.suite.motions]

    @property
    def eccentricity(self) -> float:
        return max((max(shift) for shift in self.shifts if shift), default=0.0)

    @property
    def statistic(self) -> Statistic:
        enough = len(self.suite.motions) >= MEAN_FROM
        return self.stated_statistic or ("mean" if enough else "worst")

    @cached_property
    def spectra(self) -> SuiteInfo:
        return self.suite.describe(self.name)

    def acceleration(self, motion: "Motion") -> Array:
        """The ground acceleration (m/s²) that the analyses get."""
        return motion.acceleration * self.scale

    def shaking(self) -> list[tuple[Array, float]]:
        """Each motion's acceleration and time step."""
        return [(self.acceleration(motion), motion.dt) for motion in self.suite.motions]


def hazard_levels(
    tables: Sequence[LevelTable],
    analysis: AnalysisTable,
    modes: Modes,
    folder: Path,
    store: Store | None,
    warn: Warn,
) -> list[Level]:
    """With their records loaded. The design level comes first, and the others borrow from it."""
    from .motions import fewest_motions, suite_for  # `size` starts sooner without their readers

    def load(records: RecordsTable, spectrum: SpectrumTable | None) -> "Suite":
        return suite_for(records, spectrum.build() if spectrum else None, modes, folder, store)

    own, *others = tables
    if own.records is None:
        raise BadKey(
            "records", "missing. Add a [records] table with files = [...] or generate = 7."
        )
    shifts = _mass_shifts(analysis.accidental_eccentricity, modes)
    intensities = sorted(set(analysis.intensities) - {1.0})
    components = 1 if modes.influence is None else 2
    counts = [fewest_motions(table.records or own.records, components) for table in tables]
    check_run_count(len(shifts) * (sum(counts) + len(intensities) * counts[0]))

    suite = load(own.records, own.spectrum)
    design = Level(own.name, own.scale, suite, own.checks, analysis.statistic, shifts=shifts)
    for warning in suite.warnings:
        warn(warning)
    levels = [design]
    for table in others:
        level = replace(
            design, name=table.name, scale=table.scale, checks=table.checks, own_suite=False
        )
        try:
            if table.records or table.spectrum:
                suite = load(table.records or own.records, table.spectrum or own.spectrum)
                level = replace(
                    level, suite=suite, own_suite=True, own_spectrum=bool(table.spectrum)
                )
            warnings = level.suite.warnings if level.own_suite else []
            warnings = warnings + (level.suite.judged(level.scale) if level.scale != 1 else [])
        except InputError as error:
            raise InputError(f'level "{table.name}": {error}') from None
        for warning in warnings:
            warn(f'Level "{table.name}": {warning}')
        if _peaks(level) == _peaks(design):
            warn(
                f'Level "{level.name}" has the same motions as the design level. '
                "Give it a scale, or records that are scaled to its spectrum."
            )
        levels.append(level)
    for factor in intensities:
        name = f"{design.name} × {factor:g}"
        levels.append(replace(design, name=name, scale=factor, checked=False, own_suite=False))
    return levels


def check_run_count(runs: int) -> None:
    if runs > MAX_RUNS:
        raise BadKey(
            "records",
            f"makes {runs} runs or more with these levels and bounds, and the limit is "
            f"{MAX_RUNS}. Split the project.",
        )


def check_levels(levels: Sequence[Level], can_yield: bool, warn: Warn) -> None:
    for level in levels:
        if level.checks.residual_drift_limit and not can_yield:
            warn(NO_RESIDUAL)
        if level.checked and not level.checks.sets_limits:
            warn(f"The {level.name} level has no limits. Set them in its [checks] table.")


def _mass_shifts(eccentricity: float, modes: Modes) -> tuple[Shift | None, ...]:
    if not eccentricity:
        return (None,)
    if modes.influence is None:
        raise BadKey("analysis.accidental_eccentricity", "is for 3D buildings. Take it out.")
    return None, *(
        (x, y) for x in (eccentricity, -eccentricity) for y in (eccentricity, -eccentricity)
    )


def _peaks(level: Level) -> list[float]:
    return [motion.pga * level.scale for motion in level.suite.motions]
