"""The DYNA format of ESM, ITACA and AFAD: `KEY: value` lines, then one value a line."""

import re

from ..errors import RecordError
from ..files.numbers import counted_block, excerpt, header_number, optional_number, to_number
from ..units import single_unit
from .channel import UNPROCESSED, Channel, refuse_other_quantity

_LONGEST_HEADER = 100


def recognises(lines: list[str]) -> bool:
    keys = {line.split(":")[0].strip().upper() for line in lines[:_LONGEST_HEADER]}
    return len(keys & {"EVENT_NAME", "EVENT_ID", "SAMPLING_INTERVAL_S", "NDATA", "STREAM"}) >= 2


def read(lines: list[str]) -> list[Channel]:
    header: dict[str, str] = {}
    start = 0
    for index, line in enumerate(lines[:_LONGEST_HEADER]):
        key, colon, value = line[:300].partition(":")
        if colon and to_number(key.strip()) is None:
            header[key.strip().upper()] = value.strip()
            start = index + 1
    kind, units = header.get("DATA_TYPE", ""), header.get("UNITS", "")
    refuse_other_quantity(kind)
    dt = header_number("^{}", header.get("SAMPLING_INTERVAL_S", ""), "SAMPLING_INTERVAL_S")
    count = header_number("^{}", header.get("NDATA", ""), "NDATA")
    unit = single_unit(units)
    if units and unit is None:
        raise RecordError(
            f"its UNITS are {excerpt(units)}, which is not a unit of acceleration; "
            "use the record's processed acceleration file"
        )
    values, _ = counted_block(lines, start, count)
    peak = optional_number("^{}", header.get("PGA_CM/S^2", ""))
    raw = re.match(r"(?i)none|not |unprocessed", header.get("PROCESSING", ""))
    notes = (UNPROCESSED,) if raw else ()
    return [Channel(header.get("STREAM", ""), values, dt, unit, peak and peak / 100, notes=notes)]
