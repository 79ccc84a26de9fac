"""The project's spectrum, and the rules that reduce it for damping."""

from dataclasses import dataclass

from ...analytics.damping_factors import PUBLISHED, FactorTables
from ...analytics.reduction import REDUCTIONS, ReductionRule, tabulated_rule
from ...records import DesignSpectrum, RecordError
from ..errors import BadKey, Warn
from ..project.reduction import ReductionName
from ..project.spectrum import SpectrumTable


@dataclass(frozen=True)
class Site:
    stated: DesignSpectrum | None
    """None where the project has no `[spectrum]`."""
    factors: FactorTables = PUBLISHED
    """The α tables of the NIST procedures."""
    drift: float | None = None
    """The drift ratio at which power-law devices are taken, where there is no spectrum."""

    @property
    def spectrum(self) -> DesignSpectrum:
        if self.stated is None:
            raise BadKey("spectrum", "missing. Add a [spectrum] table for the site.")
        return self.stated

    def rule(self, name: ReductionName) -> ReductionRule:
        if name == "nist":
            return tabulated_rule(self.factors)
        if name != "code":
            return REDUCTIONS[name]
        spectrum = self.spectrum
        return ReductionRule(
            title="spectrum's own",
            source=spectrum.title,
            factor=lambda period, damping, _corner: spectrum.reduction(period, damping),
        )

    def ordinate(self, period: float) -> float:
        """The 5 % pseudo-acceleration (m/s²)."""
        self._range_warning(period)
        return self.spectrum(period)

    def reduction(self, rule: ReductionRule, period: float, damping: float) -> float:
        """The rule's factor at a total damping ratio."""
        return rule.factor(period, damping, self.spectrum.corner_period)

    def check_range(self, rule: ReductionRule, period: float, damping: float, warn: Warn) -> None:
        """Warn where the spectrum or the rule is used outside its stated range."""
        for warning in filter(None, (self._range_warning(period), rule.warning(period, damping))):
            warn(warning)

    def _range_warning(self, period: float) -> str | None:
        try:
            return self.spectrum.check_period(period)
        except RecordError as error:
            raise BadKey("spectrum", str(error)) from None


def site_of(
    table: SpectrumTable | None, factors: FactorTables, drift: float | None, warn: Warn
) -> Site:
    spectrum = table.build() if table else None
    for warning in spectrum.warnings() if spectrum else ():
        warn(warning)
    return Site(spectrum, factors, drift)
