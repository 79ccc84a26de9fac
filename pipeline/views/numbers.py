"""Numbers, and short runs of text, as the views print them."""

import re
from collections.abc import Sequence

from ..results.base import Kind
from ..results.display import Units, significant

DIGITS = 4
ROUND_OFF = 1e-9
"""A value this much smaller than its column's largest is a zero that arithmetic has blurred."""


def short(value: float, digits: int = DIGITS) -> str:
    """Without the zeros that end a fraction: 0.15, not 0.1500."""
    text = significant(value, digits)
    text = text.rstrip("0").rstrip(".") if "." in text and "e" not in text else text
    return _signed(text)


def measure(units: Units, value: float | None, kind: Kind, digits: int = 3) -> str:
    """A value and its unit, which stay on one line."""
    if value is None:
        return "–"
    return _signed(units.text(value, kind, digits=digits)).replace(" ", "\xa0")


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def clipped(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def xml_safe(text: str) -> str:
    """Less the characters that XML has no way to hold."""
    return re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", "", text)


def aligned(values: Sequence[float]) -> list[str]:
    """A column with its decimal points in line, unless that would leave a value one digit."""
    largest = max(map(abs, values), default=0)
    values = [value if abs(value) > ROUND_OFF * largest else 0.0 for value in values]
    smallest = min((abs(value) for value in values if value), default=0)
    if not 1e-4 <= largest < 1e9 or smallest < 1e-4 * largest:
        return [short(value) for value in values]
    decimals = max(_decimals(largest, DIGITS), _decimals(smallest, 2))
    while decimals and all(f"{value:.{decimals}f}".endswith("0") for value in values):
        decimals -= 1
    return [_signed(f"{value:.{decimals}f}") for value in values]


def _decimals(value: float, digits: int) -> int:
    exponent = int(f"{value:.{digits - 1}e}".partition("e")[2])
    return max(digits - 1 - exponent, 0)


def _signed(text: str) -> str:
    return text.replace("-", "−")
