"""PEER AT2 files, NGA and older: a few lines of text, a line with NPTS and DT, then the values."""

import re
from itertools import pairwise

from ..components import is_vertical
from ..errors import RecordError
from ..files.numbers import NUMBER, counted_block, header_number, to_number
from ..units import stated_unit
from .channel import Channel, refuse_other_quantity

_COUNT_LINE = re.compile(r"\bNPTS\b.*\bDT\b|\bDT\b.*\bNPTS\b", re.IGNORECASE)
_QUANTITY = re.compile(
    r"^\W*(?:\w+ )?(accel|velo|displ|spectr)\w*(?: \w+)? ?(?:time|in\b|\()", re.IGNORECASE
)
_COLUMN_TITLES = re.compile(r"\W*(?:time|t)\b", re.IGNORECASE)
_LONGEST_HEADER = 40


def _count_line(lines: list[str]) -> int | None:
    head = enumerate(lines[:_LONGEST_HEADER])
    return next((index for index, line in head if _COUNT_LINE.search(line[:200])), None)


def recognises(lines: list[str]) -> bool:
    index = _count_line(lines)
    if index is None:
        return False
    # People also note NPTS and DT above a time column, which is a table.
    below = [line.replace(",", " ").split() for line in lines[index + 1 : index + 12]]
    below = [words for words in below if words]
    times = [to_number(words[0]) or 0.0 for words in below if len(words) == 2]
    steps = {round(later - earlier, 6) for earlier, later in pairwise(times)}
    timed = len(times) > 3 and len(steps) == 1 and min(steps) > 0
    return not timed and not any(_COLUMN_TITLES.match(words[0]) for words in below[:3])


def read(lines: list[str]) -> list[Channel]:
    index = _count_line(lines) or 0
    header = [line[:300] for line in lines[:index]]
    for line in header:
        if match := _QUANTITY.search(line):
            refuse_other_quantity(match[0])
    count, dt = _count_and_step(lines[index][:200])
    values, end = counted_block(lines, index + 1, count)
    if _count_line(lines[end:]) is not None:
        raise RecordError(f"a second record starts at line {end + 1}; keep one to a file")
    component = _component(header)
    return [Channel(component, values, dt, stated_unit(header), vertical=is_vertical(component))]


def _count_and_step(line: str) -> tuple[float, float]:
    if numbers_first := re.match(rf"\s*(\d+)[\s,]+({NUMBER})[\s,]+NPTS", line, re.IGNORECASE):
        return float(numbers_first[1]), to_number(numbers_first[2]) or 0.0
    line = re.sub(r"(?i)(NPTS\s*[=:]?\s*\d+),", r"\1 ", line)
    return (
        header_number(r"NPTS\s*[=:]?\s*{}", line, "NPTS"),
        header_number(r"DT\s*[=:]?\s*{}", line, "DT"),
    )


def _component(header: list[str]) -> str:
    text = "\n".join(header)
    if rotated := re.search(r"(?m)^\s*(\w+) component, azimuth", text):
        return rotated[1]
    if spelled := re.search(r"(?i)\b(north|east)[ -](south|west) comp", text):
        return (spelled[1][0] + spelled[2][0]).upper()
    filled = [line for line in header if line.strip()]
    if len(filled) < 2:
        return ""
    # The second line ends with the component, before any station in brackets.
    fields = re.sub(r"\([^)]*\)?", "", filled[1]).rstrip(" ,").split(",")
    return fields[-1].strip() if len(fields) > 1 and len(fields[-1].strip()) <= 12 else ""
