"""The 5 % spectrum that the linear procedures start from."""

import numpy as np

from ....analytics.damping_factors import within
from ....records import DesignSpectrum, TableSpectrum
from ....records.units import G
from ...errors import Warn
from ...project.linear import EstimatesTable
from ...results.motions import SuiteInfo
from ...results.runs import Summary
from ..modes.sway import Sway
from ..site import Site

MISMATCH = 0.05
"""Records this far from the design spectrum at the first period colour the errors."""


def choose_demand(
    table: EstimatesTable,
    sway: Sway,
    site: Site,
    suite: SuiteInfo | None,
    simulation: Summary | None,
    warn: Warn,
) -> tuple[DesignSpectrum, list[str]] | None:
    """With notes on it; None where the project has no spectrum that reaches its first period."""
    choice, period = table.spectrum, sway.period
    worst = simulation is not None and simulation.statistic == "worst"
    which = "envelope" if worst else "mean"
    notes = []
    if choice == "design" or (choice is None and site.stated):
        spectrum, ratio = site.spectrum, 1.0
        if suite and simulation:
            ratio = _of_records(suite, worst, sway.along)(period) / spectrum(period)
        if abs(ratio - 1) > MISMATCH:
            notes.append(
                f"At the first period the records' {which} spectrum is {ratio:.2f} times the "
                "design one, and the errors include that. "
                'Set [estimates] spectrum = "records" to take it out.'
            )
    elif suite:
        spectrum = _of_records(suite, worst, sway.along)
        notes.append(f"The estimates start from the {which} of the records' 5 % spectra.")
    else:
        return None
    shortest, longest = spectrum.period_range
    if not within(period, (shortest, longest)):
        warn(
            f"The linear procedures are left out: the spectrum runs from {shortest:g} s to "
            f"{longest:g} s, and the first period is {period:.3g} s."
        )
        return None
    if sway.modes.periods[: table.modes][-1] < shortest:
        notes.append(f"Modes shorter than {shortest:g} s take the spectrum's first ordinate.")
    return spectrum, notes


def _of_records(suite: SuiteInfo, envelope: bool, along: str | None) -> TableSpectrum:
    ordinates = np.max(list(suite.spectra.values()), axis=0) if envelope else np.array(suite.mean)
    if along and suite.directions and not envelope:
        ordinates = np.array(suite.directions[along])
    return TableSpectrum(suite.periods, (ordinates / G).tolist())
