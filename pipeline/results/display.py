"""How views show values: the only place where results leave kN, m, t and s."""

import math
from dataclasses import dataclass

from ...analytics.arrays import GRAVITY
from .base import Cell, Column, Kind, Quantity
from .contents import Contents

_KIP = 4.4482216152605
_INCH = 0.0254

# The label of each kind, and the size of that unit in Dashpot's own.
_Labels = dict[str, tuple[str, float]]
_COMMON: _Labels = {
    "number": ("", 1),
    "ratio": ("%", 0.01),
    "acceleration": ("g", GRAVITY),
    "time": ("s", 1),
    "frequency": ("rad/s", 1),
    "angle": ("°", 1),
}
_SHOWN: dict[str, _Labels] = {
    "si": _COMMON
    | {
        "length": ("m", 1),
        "displacement": ("mm", 1e-3),
        "velocity": ("m/s", 1),
        "force": ("kN", 1),
        "moment": ("kN·m", 1),
        "energy": ("kN·m", 1),
        "mass": ("t", 1),
        "stiffness": ("kN/m", 1),
        "damping": ("kN·s/m", 1),
    },
    "us": _COMMON
    | {
        "length": ("ft", 12 * _INCH),
        "displacement": ("in", _INCH),
        "velocity": ("in/s", _INCH),
        "force": ("kip", _KIP),
        "moment": ("kip·in", _KIP * _INCH),
        "energy": ("kip·in", _KIP * _INCH),
        "mass": ("kip·s²/in", _KIP / _INCH),
        "stiffness": ("kip/in", _KIP / _INCH),
        "damping": ("kip·s/in", _KIP / _INCH),
    },
}
_BASE_LENGTH = {"si": ("m", 1.0), "us": ("in", _INCH)}


def significant(value: float, digits: int = 4) -> str:
    """A number to so many significant digits, in plain decimals at ordinary sizes."""
    if value == 0:
        return "0"
    if not 1e-4 <= abs(value) < 1e9:
        return f"{value:.{digits - 1}e}"
    decimals = digits - 1 - math.floor(math.log10(abs(float(f"{value:.{digits}g}"))))
    return f"{value:.{max(decimals, 0)}f}"


@dataclass(frozen=True)
class Units:
    """A system of display units, "si" or "us"."""

    system: str = "si"
    consistent: bool = False
    """Fractions and one length unit throughout, so that numbers can be put into a formula."""
    storey_names: tuple[str, ...] = ()
    """Shown for the storeys' numbers, where a model's own file names them."""

    @classmethod
    def of(cls, results: Contents) -> "Units":
        names = results.building.storey_names if results.building else []
        return cls(results.units, storey_names=tuple(names))

    def storey(self, number: int) -> str:
        named = 0 < number <= len(self.storey_names)
        return self.storey_names[number - 1] if named else str(number)

    def _unit(self, kind: Kind, alpha: float | None) -> tuple[str, float]:
        shown = _SHOWN[self.system]
        length, size = _BASE_LENGTH[self.system]
        if kind == "coefficient":
            if alpha is None:
                raise ValueError("a damper coefficient has no unit without its exponent")
            force, force_size = shown["force"]
            label = shown["damping"][0] if alpha == 1 else f"{force}/({length}/s)^{alpha:g}"
            return label, force_size / size**alpha
        if self.consistent:
            shown = shown | {
                "ratio": ("", 1),
                "length": (length, size),
                "displacement": (length, size),
                "acceleration": (f"{length}/s²", size),
            }
        return shown[kind]

    def label(self, kind: Kind, alpha: float | None = None) -> str:
        return self._unit(kind, alpha)[0]

    def scale(self, kind: Kind, alpha: float | None = None) -> float:
        """What to multiply a value by to show it."""
        return 1 / self._unit(kind, alpha)[1]

    def number(self, value: float, kind: Kind, alpha: float | None = None, digits: int = 4) -> str:
        return significant(value * self.scale(kind, alpha), digits)

    def text(self, value: float, kind: Kind, alpha: float | None = None, digits: int = 4) -> str:
        label = self.label(kind, alpha)
        gap = "" if label in ("", "°") else " "
        return f"{self.number(value, kind, alpha, digits)}{gap}{label}"

    def quantity(self, quantity: Quantity) -> str:
        return self.text(quantity.value, quantity.kind, quantity.alpha)

    def heading(self, column: Column) -> str:
        label = self.label(column.kind, column.alpha)
        return f"{column.title} ({label})" if label else column.title

    def title_and_unit(self, column: Column) -> tuple[str, str]:
        """A column of plain numbers may end its title with a unit in brackets."""
        title, label = column.title, self.label(column.kind, column.alpha)
        if not label and title.endswith(")") and " (" in title:
            title, _, label = title[:-1].partition(" (")
        return title, label

    def values(self, column: Column) -> list[Cell]:
        """A column's values, converted."""
        if self.storey_names and column.title in ("Storey", "Floor"):
            return [self.storey(it) if isinstance(it, int) else it for it in column.values]
        scale = self.scale(column.kind, column.alpha)
        return [
            value if value is None or isinstance(value, str) or scale == 1 else value * scale
            for value in column.values
        ]

    def cells(self, column: Column, digits: int = 4) -> list[str]:
        """A column's values, converted and rounded for reading."""
        values = self.values(column)
        # Exponents, angles and the like read best as they were typed.
        as_typed = all(value == round(value, 2) for value in values if isinstance(value, float))
        return [
            significant(value, digits)
            if isinstance(value, float) and not as_typed
            else _plain(value)
            for value in values
        ]


def _plain(value: float | str | None) -> str:
    if isinstance(value, float):
        return f"{value:.12g}"
    return "–" if value is None else str(value)
