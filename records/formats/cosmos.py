"""COSMOS 1.20: for each channel, text, integer and real headers that declare their own size."""

import re

from ..errors import NotAnAccelerogram, RecordError
from ..files.numbers import counted_block, optional_number
from ..record import Array
from ..units import G, single_unit
from .channel import UNPROCESSED, Channel, refuse_other_quantity

_TITLE = re.compile(r"\(Format v\d+\.\d+ with\s*\d+ text lines\)", re.IGNORECASE)
_INTEGERS = re.compile(r"\s*(\d+)\s+Integer.header", re.IGNORECASE)
_REALS = re.compile(r"\s*(\d+)\s+Real.header", re.IGNORECASE)
_DATA = re.compile(r"\s*(\d+)\s.*units\s*=.*format\s*=", re.IGNORECASE)
_UNIT_CODES = {2: G, 4: 0.01, 7: 0.0254, 10: 0.01, 11: G / 1000}
_VERTICAL_CODES = (400, 401, 402)
# Positions in the headers, counted from 0.
_STAGE, _UNITS, _AZIMUTH = 0, 2, 53
_RAW_STEP, _STEP_MS, _PEAK = 33, 61, 63


def recognises(lines: list[str]) -> bool:
    return any(_TITLE.search(line[:200]) for line in lines[:5])


def read(lines: list[str]) -> list[Channel]:
    starts = [index for index, line in enumerate(lines) if _TITLE.search(line[:200])]
    channels, refusals = [], []
    for start, end in zip(starts, [*starts[1:], len(lines)], strict=True):
        try:
            refuse_other_quantity(lines[start].split("(")[0])
            channels.append(_channel(lines, start, end))
        except NotAnAccelerogram as refusal:
            refusals.append(refusal)
    if not channels:
        raise refusals[0]
    return channels


def _block(lines: list[str], span: range, announcement: re.Pattern[str]) -> tuple[Array, int]:
    """The values that follow the announcing line, and that line's index."""
    for index in span:
        if match := announcement.match(lines[index][:200]):
            width = optional_number(r"format\s*=\s*\(?\d*[a-z]+{}", lines[index][:200])
            values, _ = counted_block(lines, index + 1, float(match[1]), int(width or 0))
            return values, index
    raise RecordError(f"the channel at line {span.start + 1} is truncated; get the file again")


def _channel(lines: list[str], start: int, end: int) -> Channel:
    span = range(start, end)
    integers, _ = _block(lines, span, _INTEGERS)
    reals, _ = _block(lines, span, _REALS)
    values, data_line = _block(lines, span, _DATA)
    if integers.size <= _AZIMUTH or reals.size <= _PEAK:
        raise RecordError("its COSMOS headers are too short; get the file again")
    announcement = lines[data_line][:200].lower()
    refuse_other_quantity(announcement.split("units")[0])
    unit = single_unit(announcement.split("units")[1]) or _UNIT_CODES.get(int(integers[_UNITS]))
    if unit is None or "count" in announcement:
        raise NotAnAccelerogram(
            "holds raw counts or another quantity, not acceleration; use the corrected (V2) file"
        )
    header = "\n".join(line[:200] for line in lines[start:data_line])
    return Channel(
        _component(header),
        values,
        _step(reals, announcement, values.size),
        unit,
        None if reals[_PEAK] == -999 else float(reals[_PEAK]) * unit,
        vertical=integers[_AZIMUTH] in _VERTICAL_CODES,
        notes=(UNPROCESSED,) if integers[_STAGE] == 1 else (),
    )


def _step(reals: Array, announcement: str, count: int) -> float:
    if reals[_STEP_MS] > 0:
        return float(reals[_STEP_MS]) / 1000
    # The recorder's own step holds only if the record was not resampled, which its length shows.
    duration = optional_number(r"approx\.?\s*{}\s*sec", announcement) or 0.0
    if abs(reals[_RAW_STEP] * count - duration) <= 1 < duration:
        return float(reals[_RAW_STEP])
    raise RecordError("its header gives no even time step (real value 62); use the V2 file")


def _component(header: str) -> str:
    stated = re.search(r"(?im)^\s*Sta Cha[^:\n]*:[^:(\n]*?:?([^:(\n]*)(?:\(|Location|$)", header)
    label = " ".join(stated[1].split()) if stated else ""
    seed_code = re.search(r"<SCNL>\s*\w+\.(\w+)", header)
    return seed_code[1] if seed_code and label.lower() in ("", "other", "othr") else label
