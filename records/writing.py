"""Records as text that other programs read."""

from collections.abc import Callable

from .errors import require_choice
from .record import Record
from .units import G


def _peer(record: Record) -> list[str]:
    values = [f"{value:15.7E}" for value in record.acceleration / G]
    return [
        "RECORD WRITTEN BY DASHPOT IN THE PEER NGA FORMAT",
        " ".join(f"{record.name}, {record.component or 'H'}".split()),
        "ACCELERATION TIME SERIES IN UNITS OF G",
        f"NPTS= {record.npts:6d}, DT= {record.dt:.10g} SEC",
        *("".join(values[start : start + 5]) for start in range(0, len(values), 5)),
    ]


def _csv(record: Record) -> list[str]:
    samples = zip(record.time, record.acceleration / G, strict=True)
    return ["time (s),acceleration (g)", *(f"{time:.10g},{value:.7e}" for time, value in samples)]


def _values(record: Record) -> list[str]:
    return [f"{value:.7e}" for value in record.acceleration / G]


WRITERS: dict[str, Callable[[Record], list[str]]] = {"at2": _peer, "csv": _csv, "txt": _values}


def format_record(record: Record, format: str = "at2") -> str:
    """The record in g, as PEER "at2", two-column "csv", or "txt": bare values, as for OpenSees."""
    require_choice("format", format, WRITERS)
    return "\n".join(WRITERS[format](record)) + "\n"
