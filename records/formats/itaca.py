"""The older ITACA format: nine `name : value` lines, a line with the units, then the values."""

import re

from ..errors import RecordError
from ..files.numbers import counted_block, header_number, optional_number
from ..units import single_unit
from .channel import Channel, other_quantity, refuse_other_quantity

_LONGEST_HEADER = 20
_WIDTH = 14


def _head(lines: list[str]) -> list[str]:
    return [line[:200].lower() for line in lines[:_LONGEST_HEADER]]


def recognises(lines: list[str]) -> bool:
    starts = ("event date & time", "station code / name", "time increment (s)")
    return sum(line.lstrip().startswith(starts) for line in _head(lines)) >= 2


def read(lines: list[str]) -> list[Channel]:
    head = _head(lines)
    header = "\n".join(lines[index][:200] for index in range(len(head)))
    last = next((i for i, line in enumerate(head) if "time series" in line), None)
    if last is None:
        if any("spectr" in line or "period" in line for line in head):
            raise other_quantity("a spectrum")
        raise RecordError("its header does not say what it holds; get the file again")
    refuse_other_quantity(head[last])
    count = header_number(r"Number of Data\s*:\s*{}", header, "the number of data")
    dt = header_number(r"Time Increment \(s\)\s*:\s*{}", header, "the time increment")
    values, _ = counted_block(lines, last + 1, count, _WIDTH)
    orientation = re.search(r"(?i)Orientation\s*:[ \t]*(\S*)", header)
    peak = optional_number(r"PGA \(m/s/s\)\s*:\s*{}", header)
    component = orientation[1] if orientation else ""
    return [Channel(component, values, dt, single_unit(head[last]), peak)]
