"""The project file as a whole."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ...analytics.damping_factors import PUBLISHED, FactorTables
from .building import BuildingTable
from .buildings import BUILDING_TYPES
from .checks import ChecksTable, is_of_dampers
from .dampers import DampersTable
from .ida import IdaTable
from .linear import EstimatesTable, ModesTable
from .methods import METHODS
from .motions import RecordsTable
from .options import AnalysisTable, OutputTable, Scale
from .pushover import PushoverTable
from .schedule import ScheduleTable
from .sections import AnySection
from .spectrum import SPECTRUM_CODES, SpectrumTable
from .table import BadKey, Table, Variants, under
from .tune import TuneTable

FORMAT = 1
DESIGN_LEVEL = "design"
MARGINS_OF_SPECTRUM = {"ntc": "ntc", "ec8": "en15129", "asce7": "asce7"}

AnySpectrum = Annotated[SpectrumTable, Variants("code", SPECTRUM_CODES)]


class LevelTable(Table):
    """A further hazard level. The project's own spectrum, records and checks are "design"."""

    name: str = Field(min_length=1, max_length=60, description="Its name in the results.")
    scale: Scale = Field(default=1.0, description="A factor on its records.")
    spectrum: AnySpectrum | None = Field(
        default=None, description="Its own, with the keys of `[spectrum]` (default: the project's)."
    )
    records: RecordsTable | None = Field(
        default=None, description="Its own, with the keys of `[records]` (default: the project's)."
    )
    checks: ChecksTable = Field(
        default_factory=ChecksTable, description="Its own limits; none are inherited."
    )


class Project(Table):
    """A Dashpot project file."""

    format: Literal[1] = Field(default=FORMAT, description="The version of this file format.")
    title: str = Field(default="", max_length=300, description="Heads the report.")
    building: Annotated[BuildingTable, Variants("type", BUILDING_TYPES, "shear")]
    sections: dict[str, AnySection] = Field(default={}, description="A frame's, by name.")
    spectrum: AnySpectrum | None = None
    dampers: Annotated[DampersTable, Variants("method", METHODS)] | None = None
    schedule: ScheduleTable = Field(default_factory=ScheduleTable)
    records: RecordsTable | None = None
    pushover: PushoverTable | None = None
    checks: ChecksTable = Field(default_factory=ChecksTable)
    levels: list[LevelTable] = Field(default=[], max_length=20)
    estimates: EstimatesTable | None = None
    modes: ModesTable = Field(default_factory=ModesTable)
    analysis: AnalysisTable = Field(default_factory=AnalysisTable)
    tune: TuneTable = Field(default_factory=TuneTable)
    ida: IdaTable = Field(default_factory=IdaTable)
    output: OutputTable = Field(default_factory=OutputTable)

    @property
    def hazards(self) -> list[LevelTable]:
        """Every hazard level, the project's own first."""
        own = {"spectrum": self.spectrum, "records": self.records, "checks": self.checks}
        return [LevelTable.model_construct(name=DESIGN_LEVEL, scale=1.0, **own), *self.levels]

    @property
    def drift_limits(self) -> list[float]:
        """Those of every level, rising; without any, the safety limit."""
        stated = {limit for level in self.hazards if (limit := level.checks.drift_limit)}
        return sorted(stated) or [self.checks.safety_drift]

    @property
    def pushover_asked(self) -> PushoverTable | None:
        """The pushover that the project asks for, or that its sizing method needs."""
        needed = self.dampers is not None and self.dampers.needs_pushover
        return self.pushover or (PushoverTable() if needed else None)

    @property
    def factors(self) -> FactorTables:
        """The α tables of the NIST procedures."""
        return self.estimates.factors if self.estimates else PUBLISHED

    @property
    def ordering(self) -> ScheduleTable:
        """`[schedule]`, with the margins that go with the spectrum's code unless it names any."""
        usual = MARGINS_OF_SPECTRUM.get(getattr(self.spectrum, "code", ""), "none")
        return self.schedule.model_copy(update={"margins": self.schedule.margins or usual})

    @model_validator(mode="after")
    def _estimates_have_their_spectrum(self) -> Self:
        for key, needs_spectrum in (("spectrum", "design"), ("reduction", "code")):
            if getattr(self.estimates, key, None) == needs_spectrum and self.spectrum is None:
                raise BadKey(f"estimates.{key}", "needs a [spectrum] table. Add one.")
        return self

    @model_validator(mode="after")
    def _tables_fit_together(self) -> Self:
        self.building.take_sections(self.sections)
        self.building.take_project(self.dampers, self.analysis.timeout)
        self.tune.check_prices(self.schedule)
        return self

    @model_validator(mode="after")
    def _levels_stand_apart(self) -> Self:
        taken = {DESIGN_LEVEL}
        for number, level in enumerate(self.levels, start=1):
            with under(f"levels[{number}]"):
                if level.name.casefold() in taken:
                    raise BadKey("name", "is taken. Give each level its own name.")
                taken.add(level.name.casefold())
                if level.checks.target:
                    raise BadKey("checks.target", "is for the design level. Move it to [checks].")
                has_own = level.spectrum or (level.records and self.spectrum)
                if level.checks.suite_rule and not has_own:
                    raise BadKey(
                        "checks.suite_rule",
                        "needs the level's own spectrum or records. For the design records, "
                        "set it in [checks].",
                    )
        return self

    @model_validator(mode="after")
    def _checks_have_their_subject(self) -> Self:
        if self.checks.target and not (self.dampers and self.dampers.has_target):
            raise BadKey("checks.target", "needs [dampers] that are sized for one. Take it out.")
        if self.checks.suite_rule and self.spectrum is None:
            raise BadKey("checks.suite_rule", "needs a [spectrum] table. Add one.")
        for number, level in enumerate(self.hazards):
            for key, limit in level.checks:
                if self.dampers is None and limit is not None and is_of_dampers(key):
                    where = level_key(number, f"checks.{key}")
                    raise BadKey(where, "needs [dampers]. Add them, or take it out.")
        return self


def level_key(number: int, key: str) -> str:
    """The path of a key of one of `hazards`."""
    return f"levels[{number}].{key}" if number else key
