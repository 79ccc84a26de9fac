"""AFAD's text format: a header, then N-S, E-W and U-D columns in gal with no time column."""

import re

from ..errors import RecordError
from ..files.numbers import counted_block, header_number, optional_number
from .channel import UNPROCESSED, Channel

_LONGEST_HEADER = 40
_TITLES = re.compile(r"\s*(?:(?:N-S|E-W|U-D)\s*){1,3}", re.IGNORECASE)


def recognises(lines: list[str]) -> bool:
    head = "\n".join(line[:200] for line in lines[:_LONGEST_HEADER]).upper()
    return "STRONG GROUND MOTION RECORDS OF T" in head or "RAW PGA VALUES (GAL)" in head


def read(lines: list[str]) -> list[Channel]:
    head = [line[:200] for line in lines[:_LONGEST_HEADER]]
    header = "\n".join(head)
    count = header_number(r"NUMBER OF DATA\s*:\s*{}", header, "the number of data")
    dt = header_number(r"SAMPLING INTERVAL[^:\n]*:\s*{}", header, "the sampling interval")
    titles_at = next((index for index, line in enumerate(head) if _TITLES.fullmatch(line)), None)
    if titles_at is None:
        raise RecordError("the line that names its columns is missing; get the file again")
    components = head[titles_at].split()
    values, end = counted_block(lines, titles_at + 1, int(count) * len(components))
    for index in range(titles_at + 1, end):
        if len(lines[index].split()) > len(components):
            raise RecordError(f"line {index + 1} has more values than titles; get the file again")
    channels = []
    for column, component in enumerate(components):
        peak = optional_number(rf"\({component}\)\s*{{}}", header)
        samples = values[column :: len(components)]
        channels.append(
            Channel(component, samples, dt, 0.01, peak and peak / 100, notes=(UNPROCESSED,))
        )
    return channels
