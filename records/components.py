"""Telling vertical components from horizontal ones, and choosing by name."""

import re
from collections.abc import Sequence

from .errors import RecordError
from .record import Record
from .units import plain

HORIZONTAL = "horizontal"
_VERTICAL = re.compile(
    r"(?<![a-z])(?:up|down|dwn?|dn|u[-_ /]?d[12]?|v|vrt|ver|vert\w*|z|[behs][ghln]z|(?:a|acc)z)"
    r"(?![a-z0-9])|上下|鉛直|竖向"
)
_COMPASS = {"northsouth": "ns", "eastwest": "ew", "updown": "ud"}


def is_vertical(label: str) -> bool:
    """Whether a component's name, such as "UP", "U-D" or "HNZ", marks it as vertical."""
    return _VERTICAL.search(plain(label)) is not None


def _words(label: str) -> list[str]:
    words = re.findall(r"[^\W_]+", plain(label))
    return [word.lstrip("0") or "0" if word.isdigit() else word for word in words]


def _spelling(label: str) -> str:
    joined = "".join(_words(label))
    return _COMPASS.get(joined, joined)


def matching(records: Sequence[Record], component: str | int) -> list[Record]:
    """The records that go by this name or part of it: "90" finds "CHAN 1: 90 DEG"."""
    wanted = _spelling(str(component))
    if wanted in (HORIZONTAL, "vertical"):
        return [record for record in records if record.vertical == (wanted == "vertical")]
    whole = [record for record in records if _spelling(record.component) == wanted]
    phrase = f" {' '.join(_words(str(component)))} "
    return whole or [r for r in records if phrase in f" {' '.join(_words(r.component))} "]


def choose_components(records: Sequence[Record], component: str | int | None) -> list[Record]:
    """From one file's components: the one named or numbered (from 1), or all the "horizontal"."""
    listing = ", ".join(
        f'{number} = "{record.component or record.name}"' + " (vertical)" * record.vertical
        for number, record in enumerate(records[:30], start=1)
    )
    if component is None:
        if len(records) > 1:
            raise RecordError(
                f"holds {len(records)} components: {listing}; "
                "choose one with component, by name or number"
            )
        if records[0].vertical:
            raise RecordError(
                f"is a vertical component ({records[0].component or records[0].name}); take a "
                'horizontal one, or give component = "vertical" to use it all the same'
            )
        return list(records)
    found = matching(records, component)
    by_number = {str(number): record for number, record in enumerate(records, start=1)}
    if not found and str(component) in by_number:
        found = [by_number[str(component)]]
    if len(found) == 1 or (found and _spelling(str(component)) == HORIZONTAL):
        return found
    raise RecordError(
        f"component {component!r} fits {len(found) or 'none'} of its components: {listing}; "
        "choose one by name or number"
    )
