"""Numbers typed with their unit, such as "100 kip", converted through pint."""

import math
import re
from functools import cache
from typing import Any

_QUANTITY = re.compile(r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*?)\s*", re.DOTALL)
_EXPONENT = re.compile(r"\^\s*(?:-?[\d.]{1,8}|\(-?[\d.]{1,8}\))(?!\s*\^)")
_WORD = re.compile(r"[A-Za-z]+")

# What engineers mean by these, in any letter case; pint alone reads knots, grams and gallons.
_MEANINGS = {
    "kn": "kN", "kgf": "kgf", "tf": "tf", "tonf": "tf", "kip": "kip", "kips": "kip", "lbf": "lbf",
    "pa": "Pa", "kpa": "kPa", "mpa": "MPa", "gpa": "GPa", "ksi": "ksi", "psi": "psi",
    "m": "m", "cm": "cm", "mm": "mm", "in": "inch", "ft": "ft", "s": "s", "sec": "s",
    "t": "t", "kg": "kg", "g": "standard_gravity", "gal": "galileo", "deg": "degree",
}  # fmt: skip


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _meaning(word: re.Match[str]) -> str:
    if word[0].lower() in ("ton", "tons"):
        raise ValueError('"ton" is ambiguous. Write t (1000 kg), tf (its weight) or kip.')
    return _MEANINGS.get(word[0].lower(), word[0])


def _unit(text: str, wanted: str) -> Any:
    spelled = text.replace("**", "^").replace("²", "^2").replace("³", "^3").replace("⁴", "^4")
    spelled = re.sub(r"(?<=[A-Za-z])([234])\b", r"^\1", spelled)
    spelled = re.sub(r"·|(?<=[A-Za-z])[-.](?=[A-Za-z])", "*", spelled).replace("°", "deg")
    unknown = ValueError(
        f'"{text}" is not a unit that Dashpot knows. Write one number and one unit, '
        f'like "2.5 {wanted or "%"}".'
    )
    # pint evaluates arithmetic, so digits are let through only as plain exponents.
    if len(spelled) > 60 or re.search(r"[\d^]", _EXPONENT.sub("", spelled)):
        raise unknown
    meant = _WORD.sub(_meaning, spelled)
    try:
        return _registry().parse_units(meant)
    except Exception:  # pint's parser raises many unrelated types
        raise unknown from None


def convert(text: str, unit: str) -> float:
    """The value of a quantity such as "100 kip" in `unit`; "" is a ratio: "1 %" or "1/200"."""
    match = _QUANTITY.fullmatch(text)
    if not match:
        example = f'"2.5 {unit or "%"}"'
        raise ValueError(f"is not a number. Write a number, or one with its unit like {example}.")
    number, typed = match.groups()
    if typed[:1] == ",":
        raise ValueError("has a comma. Write decimals with a point, and no thousands separator.")
    if not unit and (under := re.fullmatch(r"/\s*([1-9]\d{0,8})", typed)):
        return float(number) / int(under[1])
    if not typed:
        raise ValueError("is text with no unit. Take the quotes away, or add the unit.")
    have, want = ((1.0 * _unit(name, unit)).to_root_units() for name in (typed, unit))
    # Fractional exponents differ in their last bit, so pint's own conversion refuses them.
    leftover = (have / want).unit_items()
    if any(not math.isclose(power, 0, abs_tol=1e-9) for _, power in leftover):
        raise ValueError(
            f'"{typed}" cannot be converted to {unit or "a ratio"}. Use a unit of that kind.'
        )
    return float(number) * have.magnitude / want.magnitude
