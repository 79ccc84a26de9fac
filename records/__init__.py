"""Ground motions: readers, response and design spectra, scaling and synthesis."""

from .errors import RecordError
from .record import Record
from .response import ResponseSpectrum, response_spectrum
from .scaling import scale_to_pga, scale_to_pgv, scale_to_sa
from .spectra.asce7 import ASCE7MultiPeriodSpectrum, ASCE7Spectrum
from .spectra.base import DesignSpectrum, SuiteRule
from .spectra.bsl import BSLSpectrum
from .spectra.ec8 import EC8Spectrum
from .spectra.gb50011 import GB50011Spectrum
from .spectra.ntc import NTCSpectrum
from .spectra.table import TableSpectrum
from .synthesis import generate_records
from .units import G

__all__ = [
    "ASCE7MultiPeriodSpectrum",
    "ASCE7Spectrum",
    "BSLSpectrum",
    "DesignSpectrum",
    "EC8Spectrum",
    "G",
    "GB50011Spectrum",
    "NTCSpectrum",
    "Record",
    "RecordError",
    "ResponseSpectrum",
    "SuiteRule",
    "TableSpectrum",
    "generate_records",
    "response_spectrum",
    "scale_to_pga",
    "scale_to_pgv",
    "scale_to_sa",
]
