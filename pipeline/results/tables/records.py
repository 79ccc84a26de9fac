"""Records and their response spectra as tables."""

from collections.abc import Sequence

from ..base import DataTable, Row
from ..contents import Contents
from ..motions import GroundTrace


def records(results: Contents, level: str | None = None) -> DataTable | None:
    """A row for each component, of one hazard level or of all."""
    listed = [record for record in results.records or () if level in (None, record.level)]
    parts = [part for record in listed for part in record.components or [record]]
    paired, levels = any(record.components for record in listed), {part.level for part in parts}
    rows: list[Row] = [
        {
            **({"Level": part.level} if len(levels) > 1 else {}),
            "Record": record.name,
            **({"Along": along if record.components else "", "From": part.name} if paired else {}),
            "Component": f"{part.component}{' (vertical)' * part.vertical}".strip(),
            "Samples": part.npts,
            ("Step", "time"): part.dt,
            ("PGA", "acceleration"): part.pga,
            ("PGV", "velocity"): part.pgv,
            ("PGD", "displacement"): part.pgd,
            ("Arias", "velocity"): part.arias_intensity,
            ("D5-95", "time"): part.significant_duration,
            "Factor": part.scale,
        }
        for record in listed
        for along, part in zip("xy", record.components or [record], strict=False)
    ]
    note = "Measures are before scaling. D5-95 is the time from 5 to 95 % of the Arias intensity."
    if any(suite.matches for suite in results.suites or ()):
        note += " The records are those after matching."
    return DataTable.of_rows("Records", rows, note) if rows else None


def matches(results: Contents) -> DataTable | None:
    def peak(components: Sequence[GroundTrace]) -> float:
        return max(abs(value) for trace in components for value in trace.displacement)

    rows: list[Row] = [
        {
            "Record": match.record,
            "First scaled by": match.factor,
            ("Least", "ratio"): match.least_ratio,
            ("Greatest", "ratio"): match.greatest_ratio,
            ("PGD before", "displacement"): peak(match.before),
            ("PGD after", "displacement"): peak(match.after),
        }
        for suite in results.suites or ()
        for match in suite.matches or ()
    ]
    note = "Least and greatest are the matched spectrum over the target, in the rule's range."
    return DataTable.of_rows("Spectral matching", rows, note) if rows else None


def spectra(results: Contents) -> DataTable | None:
    paired = all(spectrum.direction for spectrum in results.spectra or ())
    of_pairs = {"RotD100": "rotd100", "SRSS": "srss"} if paired else {}
    rows: list[Row] = [
        {
            "Record": spectrum.record,
            **({"Along": spectrum.direction} if paired else {}),
            ("Damping", "ratio"): spectrum.damping,
            ("Period", "time"): period,
            ("Sd", "displacement"): spectrum.sd[index],
            ("Sv", "velocity"): spectrum.sv[index],
            **{
                (title, "acceleration"): getattr(spectrum, name)[index]
                for title, name in {"PSa": "psa", "Sa": "sa", **of_pairs}.items()
            },
        }
        for spectrum in results.spectra or ()
        for index, period in enumerate(spectrum.periods)
    ]
    note = "Sd and Sv are relative; PSa is the pseudo-acceleration and Sa the absolute one."
    note += " RotD100 and SRSS are pseudo-accelerations of the pair." * paired
    return DataTable.of_rows("Response spectra", rows, note) if rows else None
