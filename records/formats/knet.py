"""K-NET and KiK-net ASCII: 17 header lines, then counts that carry an offset."""

import re

from ..errors import RecordError
from ..files.numbers import (
    check_sample_count,
    counted_block,
    header_number,
    number_block,
    optional_number,
)
from .channel import Channel

_LONGEST_HEADER = 30
_KIK_NET = {"1": "NS1", "2": "EW1", "3": "UD1", "4": "NS2", "5": "EW2", "6": "UD2"}
_BOREHOLE = "It is from a borehole sensor, not from the surface."
_GAL = 0.01


def recognises(lines: list[str]) -> bool:
    starts = ("origin time", "sampling freq(hz)", "duration time(s)", "max. acc. (gal)")
    return sum(line.lower().lstrip().startswith(starts) for line in lines[:_LONGEST_HEADER]) >= 2


def read(lines: list[str]) -> list[Channel]:
    head = [line[:200] for line in lines[:_LONGEST_HEADER]]
    header = "\n".join(head)
    rate = header_number(r"Sampling Freq\(Hz\)\s*{}", header, "the sampling frequency")
    duration = header_number(r"Duration Time\(s\)\s*{}", header, "the duration")
    gals = header_number(r"Scale Factor\s*{}\s*\(gal\)", header, "the scale factor")
    per_counts = header_number(r"Scale Factor.*/\s*{}", header, "the scale factor")
    memo = next((i for i, line in enumerate(head) if line.lower().lstrip().startswith("memo")), 0)
    if min(rate, gals, per_counts, memo) <= 0:
        raise RecordError("its K-NET header is damaged or truncated; get the file again")
    check_sample_count(rate * duration)
    counts, end = number_block(lines, memo + 1, most=rate * duration)
    # The duration is in whole seconds, so up to a second more may follow.
    if end < len(lines) or not 2 <= rate * duration <= counts.size < rate * (duration + 1):
        counts, _ = counted_block(lines, memo + 1, round(rate * duration))
    direction = re.search(r"(?i)Dir\.[ \t]*(\S*)", header)
    label = direction[1] if direction else ""
    component = _KIK_NET.get(label, label.replace("-", ""))
    peak = optional_number(r"Max\. Acc\. \(gal\)\s*{}", header)
    return [
        Channel(
            component,
            counts - counts.mean(),
            1 / rate,
            gals / per_counts * _GAL,
            peak and peak * _GAL,
            notes=(_BOREHOLE,) if component.endswith("1") else (),
        )
    ]
