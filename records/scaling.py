"""Factors that bring a record to a stated intensity."""

from .errors import RecordError, require_positive
from .record import Record
from .response import response_spectrum


def scale_to_pga(record: Record, pga: float) -> float:
    """The factor that gives the record this peak acceleration, m/s²."""
    return _factor(record, pga, record.pga)


def scale_to_pgv(record: Record, pgv: float) -> float:
    """The factor that gives the record this peak velocity, m/s."""
    return _factor(record, pgv, record.pgv)


def scale_to_sa(record: Record, period: float, sa: float, damping: float = 0.05) -> float:
    """The factor that gives the record this pseudo-acceleration, m/s², at the period."""
    return _factor(record, sa, float(response_spectrum(record, period, damping).psa[0]))


def _factor(record: Record, target: float, own: float) -> float:
    require_positive(target=target)
    if own == 0:
        raise RecordError(f"record {record.name!r} has no motion, so it cannot be scaled")
    return target / own
