"""What `results.json` holds."""

from typing import Literal

from .base import Part
from .comparison import Comparison
from .design import Design, DesignedDamper, Schedule
from .estimates import Estimate
from .forces import Forces
from .ida import Collapse, IdaModel
from .inputs import BuildingInfo, Provenance
from .modal import ComplexMode, Gsdof, SnapBack, Sweep
from .motions import RecordInfo, SpectrumInfo, SuiteInfo
from .pushover import Pushover, Redundancy
from .runs import Check, EngineAgreement, HalfStep, LevelInfo, Run, Summary, Trace
from .study import Study
from .tuning import Tuning

FORMAT = 1

VerdictName = Literal["pass", "fail", "not-verified", "no-limits"]


class Contents(Part):
    """A command fills the parts that it computed. Always in kN, m, t and s."""

    format: int = FORMAT
    command: str
    title: str = ""
    units: Literal["si", "us"] = "si"
    """What the views convert to; the document itself never does."""
    provenance: Provenance
    passed: bool | None = None
    verdict: VerdictName | None = None
    verdict_reason: str | None = None
    reservations: list[str] | None = None
    """What a checker must know although no check failed on it. It is printed with the verdict."""
    warnings: list[str] = []
    assumptions: list[str] = []
    project_text: str | None = None
    examples: dict[str, str] | None = None
    building: BuildingInfo | None = None
    periods: list[float] | None = None
    mode_shapes: list[list[float]] | None = None
    mass_ratios: list[float] | None = None
    mass_ratios_by_direction: dict[str, list[float]] | None = None
    """3D: by mode, under "x", "y" and "rotation". A mode shape is then all x, all y, all
    rotations."""
    torsional_irregularity: dict[str, list[float]] | None = None
    """3D: by storey, the larger edge drift over the mean of both, under static forces 5 % off."""
    accidental_eccentricity: float | None = None
    """3D: what the time histories were run with."""
    pushover: Pushover | None = None
    redundancy: Redundancy | None = None
    pushovers: list[Pushover] | None = None
    """3D: each way along each axis, like `redundancies`; the two above are the worst."""
    redundancies: list[Redundancy] | None = None
    script: str | None = None
    """The text that `export` writes."""
    script_name: str | None = None
    """The name of that file, where it is not the OpenSeesPy script."""
    design: Design | None = None
    schedule: Schedule | None = None
    tuning: Tuning | None = None
    estimates: dict[str, Estimate] | None = None
    complex_modes: list[ComplexMode] | None = None
    modes_along: str | None = None
    """3D: the direction of the oscillators, the sweep and the snap-back."""
    gsdof: Gsdof | None = None
    """With a linear shape."""
    gsdof_given: Gsdof | None = None
    """With the shape of `[modes]`."""
    sweep: Sweep | None = None
    snap_back: SnapBack | None = None
    study: Study | None = None
    records: list[RecordInfo] | None = None
    suites: list[SuiteInfo] | None = None
    spectra: list[SpectrumInfo] | None = None
    levels: list[LevelInfo] | None = None
    checks: list[Check] | None = None
    summary: dict[str, Summary] | None = None
    """By model, at the design level with nominal dampers."""
    cases: list[Summary] | None = None
    """Every hazard level, model and bound."""
    envelope: dict[str, Summary] | None = None
    """By hazard level, the largest over the dampers' bounds."""
    forces: Forces | None = None
    runs: list[Run] | None = None
    half_step: HalfStep | None = None
    engine_agreement: EngineAgreement | None = None
    trace: Trace | None = None
    ida: dict[str, IdaModel] | None = None
    """By model: "bare", and "nonlinear" if there are dampers."""
    collapse: Collapse | None = None
    comparison: Comparison | None = None

    @property
    def dampers(self) -> list[DesignedDamper]:
        return self.design.dampers if self.design else []

    @property
    def unfinished(self) -> list[Run]:
        return [run for run in self.runs or () if not run.finished]

    @property
    def ida_unfinished(self) -> bool:
        """Whether a run that did not converge might have been some record's first collapse."""
        return any(it.unknown for model in (self.ida or {}).values() for it in model.records)

    @property
    def exit_status(self) -> int:
        if self.unfinished or self.ida_unfinished or self.verdict == "not-verified":
            return 3
        return 1 if self.passed is False else 0
