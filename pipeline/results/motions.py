"""Records, and how a suite of them stands against its target."""

from .base import Part


class RecordInfo(Part):
    """One component. Its measures are those before scaling."""

    name: str
    """Unique within its hazard level; `runs[].record` repeats it."""
    component: str
    npts: int
    dt: float
    pga: float
    scale: float = 1.0
    level: str = "design"
    pgv: float | None = None
    pgd: float | None = None
    arias_intensity: float | None = None
    significant_duration: float | None = None
    vertical: bool = False
    format: str = ""


class RuleInfo(Part):
    """The suite's mean 5 % spectrum against the rule, over `SuiteInfo.period_range`."""

    title: str
    ratio: float
    """The least fraction of the target that the mean must reach."""
    upper_ratio: float | None = None
    min_records: int
    least_ratio: float
    governing_period: float
    greatest_ratio: float
    margin: float
    """The fraction by which the suite is above the rule's least level; negative if below."""
    met: bool
    compliant: bool | None
    """None where the rule is a default or was overridden, so that it says nothing of a code."""
    statement: str
    """The rule, the margin and the outcome, in words."""
    note: str = ""
    """What the code asks beyond what was checked."""


class SuiteInfo(Part):
    """5 % pseudo-acceleration spectra (m/s²) of one hazard level's scaled records."""

    level: str = "design"
    description: str
    periods: list[float]
    spectra: dict[str, list[float]]
    mean: list[float]
    target: list[float] | None = None
    target_title: str | None = None
    period_range: tuple[float, float] | None = None
    rule: RuleInfo | None = None


class SpectrumInfo(Part):
    """One record's response spectra at one damping ratio."""

    record: str
    damping: float
    periods: list[float]
    sd: list[float]
    sv: list[float]
    psa: list[float]
    sa: list[float]
    """Absolute acceleration."""
