"""GeoNet V1A and V2A: for each component, 16 text lines, 100 numbers, then values in mm/s²."""

import re

from ..errors import RecordError
from ..files.numbers import counted_block, header_number, number_block, optional_number
from .channel import UNPROCESSED, Channel

_TITLE = re.compile(r"\s*(un)?corrected accelerogram", re.IGNORECASE)
_COMPONENT = re.compile(r"^\s*Component\s+(\S+)", re.IGNORECASE | re.MULTILINE)
_TEXT_LINES, _NUMBER_LINES = 16, 10
_WIDTH = 8
# Positions among the 100 numbers, counted from 0.
_ACCELERATIONS, _VELOCITIES, _DISPLACEMENTS, _STEP = 33, 34, 35, 65


def recognises(lines: list[str]) -> bool:
    head = [line[:200] for line in lines[:25]]
    text = "\n".join(head)
    ours = "GNS Science" in text or ("mm/s/s" in text.lower() and _COMPONENT.search(text))
    return bool(ours) and any(map(_TITLE.match, head))


def read(lines: list[str]) -> list[Channel]:
    return [_channel(lines, index) for index, line in enumerate(lines) if _TITLE.match(line)]


def _channel(lines: list[str], start: int) -> Channel:
    numbers_at = start + _TEXT_LINES
    data_at = numbers_at + _NUMBER_LINES
    header = "\n".join(line[:200] for line in lines[start:numbers_at])
    numbers, _ = number_block(lines[numbers_at:data_at], 0, _WIDTH)
    component = _COMPONENT.search(header)
    if numbers.size != 100 or component is None:
        raise RecordError(
            f"the header at line {start + 1} is damaged or truncated; get the file again"
        )
    count = numbers[_ACCELERATIONS] or header_number(r"points\s*{}", header, "a sample count")
    others = numbers[[_VELOCITIES, _DISPLACEMENTS]].clip(min=0).sum()
    values, _ = counted_block(lines, data_at, count + others, _WIDTH)
    dt = optional_number(r"at\s*{}\s*s\w* intervals", header) or header_number(
        r"intervals of\s*{}", header, "the time step"
    )
    # The text rounds the step to a millisecond; the number below it has one more digit.
    if abs(numbers[_STEP] - dt) < 0.00051:
        dt = float(numbers[_STEP])
    peak = optional_number(r"Acceleration:\s*peak\s*{}\s*mm", header)
    notes = (UNPROCESSED,) if header.lstrip().lower().startswith("un") else ()
    samples = values[: max(int(count), 0)]
    return Channel(component[1], samples, dt, 0.001, peak and peak / 1000, notes=notes)
