"""Ground motions: readers, response and design spectra, scaling and synthesis."""

from .errors import RecordError
from .library import LIBRARIES, load_library
from .processing import correct_baseline, filter_record
from .reading import read_record, read_records
from .record import Record
from .response import ResponseSpectrum, response_spectrum
from .scaling import scale_to_pga, scale_to_pgv, scale_to_sa
from .selection import RuleCheck, check_rule, scale_to_rule, select_records
from .spectra.asce7 import ASCE7MultiPeriodSpectrum, ASCE7Spectrum
from .spectra.base import DesignSpectrum, SuiteRule
from .spectra.bsl import BSLSpectrum
from .spectra.ec8 import EC8Spectrum
from .spectra.file import read_spectrum
from .spectra.gb50011 import GB50011Spectrum
from .spectra.ntc import NTCSpectrum
from .spectra.table import TableSpectrum
from .synthesis import generate_records
from .units import G
from .writing import format_record

__all__ = [
    "LIBRARIES",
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
    "RuleCheck",
    "SuiteRule",
    "TableSpectrum",
    "check_rule",
    "correct_baseline",
    "filter_record",
    "format_record",
    "generate_records",
    "load_library",
    "read_record",
    "read_records",
    "read_spectrum",
    "response_spectrum",
    "scale_to_pga",
    "scale_to_pgv",
    "scale_to_rule",
    "scale_to_sa",
    "select_records",
]
