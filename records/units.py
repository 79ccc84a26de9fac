"""Units of acceleration, as record files and their users spell them."""

import re
import unicodedata

from .errors import RecordError

G = 9.80665
"""Standard gravity, m/s²."""

_LENGTHS = {
    "m": 1.0,
    "cm": 0.01,
    "mm": 0.001,
    "um": 1e-6,
    "nm": 1e-9,
    "in": 0.0254,
    "inch": 0.0254,
    "inches": 0.0254,
    "ft": 0.3048,
    "feet": 0.3048,
}
_NAMED = {
    "g": G,
    "g's": G,
    "%g": G / 100,
    "g/10": G / 10,
    "g/100": G / 100,
    "g/1000": G / 1000,
    "mg": G / 1000,
    "milli-g": G / 1000,
    "gal": 0.01,
    "gals": 0.01,
    "mgal": 1e-5,
}
_SECOND = r"(?:seconds?|secs?|sn|s)"
_LENGTH = "|".join(sorted(_LENGTHS, key=len, reverse=True))
_PER_SECOND_SQUARED = (
    rf"(?:\s*[/_]\s*{_SECOND}\s*(?:(?:\^|\*\*)?\s*2|/\s*{_SECOND}|s)|[\s.·*_]?s\s*\^?\s*-2|ps2|s2)"
)
_NAME = "|".join(map(re.escape, sorted(_NAMED, key=len, reverse=True)))
_UNIT = re.compile(rf"(?<![a-z0-9/])(?:({_LENGTH}){_PER_SECOND_SQUARED}|({_NAME}))(?![a-z0-9/])")
_CYRILLIC = {"мм/с": "mm/s", "см/с": "cm/s", "м/с": "m/s"}


def plain(text: str) -> str:
    """Lower-case text with superscripts, full-width letters and minus signs made ordinary."""
    return unicodedata.normalize("NFKC", text).replace("−", "-").casefold()


def find_units(text: str) -> list[float]:
    """The size, in m/s², of each distinct unit of acceleration that the text names."""
    text = plain(text).replace("μ", "u").replace("% g", "%g")
    for cyrillic, latin in _CYRILLIC.items():
        text = text.replace(cyrillic, latin)
    sizes = [_LENGTHS[length] if length else _NAMED[name] for length, name in _UNIT.findall(text)]
    return list(dict.fromkeys(sizes))


def unit_size(units: str) -> float:
    """The size in m/s² of a unit that the user typed, such as "g", "gal" or "in/s^2"."""
    match = _UNIT.fullmatch(plain(units).strip())
    if match is None:
        raise RecordError(
            f"units = {units!r} is not a unit of acceleration; "
            'use "g", "m/s2", "cm/s2", "gal", "mm/s2", "in/s2" or "ft/s2"'
        )
    length, name = match.groups()
    return _LENGTHS[length] if length else _NAMED[name]


def unit_name(size: float) -> str:
    """A name for the unit of this size in m/s², for messages."""
    names = {f"{length}/s²": value for length, value in _LENGTHS.items()} | _NAMED
    return next((name for name, value in names.items() if value == size), f"{size:g} m/s²")
