"""A maker's catalogue from CSV or xlsx, as the entries that a project file would list."""

import re
from collections.abc import Sequence
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from ...records import RecordError
from ...records.files.tables import Row
from ...records.files.text import naming
from .sheets import Column, Sheet, read_sheets
from .units import measures

_MOST = r"(?:(?:rated|max|maximum|nominal|design) )?"
_TITLES = {
    "name": r"(?:(?:damper|device|product) )?(?:name|type|model|designation)(?: no| number)?",
    "alpha": r"(?:(?:velocity|damping) )?exponent(?: alpha| α| a| n)?|alpha|alfa|α",
    "c": r"c ?d?|(?:damping )?(?:coefficient|constant)(?: c)?",
    "stiffness": r"(?:axial )?stiffness(?: k)?(?: capacity)?",
    "force": rf"{_MOST}(?:damping )?force(?: capacity| max)?",
    "stroke": rf"{_MOST}stroke(?: capacity| max)?",
    "price": r"(?:unit )?(?:price|cost)",
}
_PLAIN_TITLES = {"name": ("name", "type", "model"), "c": ("c",)}
_CAPACITIES = {"stiffness": "kN/m", "force": "kN", "stroke": "m"}
_UNITS = {"c": "kN/(m/s)^alpha", **_CAPACITIES}


def read_catalogue(path: Path) -> tuple[list[dict[str, Any]], str]:
    """The products, and a sentence on how they were read."""
    with naming(path):
        sheets = read_sheets(path, lambda titles: {"name", "alpha", "c"} <= _keys(titles))
        if not sheets:
            raise RecordError(
                'has no row of titles such as "Name, alpha, C (kN/(m/s)^alpha)"; add one'
            )
        sheet, *others = sheets
        columns = _columns(sheet)
        rows = [row for row in sheet.rows if not sheet.is_note(row, columns["name"])]
        products = [_product(sheet, row, columns) for row in rows]
    sources = "; ".join(
        f"{key} from {sheet.source(column, rows, '')}"
        for key, column in columns.items()
        if key in _UNITS
    )
    which = f' in "{sheet.name}", the first of {len(sheets)} such sheets' if others else ""
    reading = f"{path.name}: {len(products)} device(s){which}, with {sources}."
    if "price" in _keys(sheet.columns) and "price" not in columns:
        reading += " Several columns could be the price, so none was read."
    return products, reading


def _key(column: Column) -> str | None:
    return next((key for key, title in _TITLES.items() if re.fullmatch(title, column.name)), None)


def _keys(columns: Sequence[Column]) -> set[str | None]:
    return set(map(_key, columns))


def _columns(sheet: Sheet) -> dict[str, Column]:
    found: dict[str, list[Column]] = {}
    missing = _CAPACITIES.keys() - _keys(sheet.columns)
    for column in sheet.columns:
        if key := _key(column):
            found.setdefault(key, []).append(column)
        else:
            _check_unrelated(sheet, column, missing)
    # No "Model no." beside the name, "Cd" beside C, or second currency spoils the devices.
    for key, titles in _PLAIN_TITLES.items():
        found[key] = [it for it in found[key] if it.name in titles] or found[key]
    if len(found.get("price", ())) > 1:
        del found["price"]
    for key, columns in found.items():
        if len(columns) > 1:
            raise RecordError(
                f"column {columns[1].title!r} gives the {key} a second time; keep one"
            )
    return {key: columns[0] for key, columns in found.items()}


def _check_unrelated(sheet: Sheet, column: Column, missing: set[str]) -> None:
    """A capacity that is misspelt, or under another name, would silently go unchecked."""
    unknown = f"column {column.title!r} is not known"
    for meant in get_close_matches(column.name, _UNITS, n=1, cutoff=0.7):
        raise RecordError(f'{unknown}. Did you mean "{meant}"?')
    unit = sheet.unit(sheet.rows[0], column) if sheet.rows else ""
    # "Weight (kg)" is the device's own.
    if measures(unit, "t"):
        return
    for meant in sorted(missing):
        if measures(unit, _CAPACITIES[meant]):
            raise RecordError(
                f'{unknown}. Title it "{meant.capitalize()} ({unit})" if it is that, '
                "or else take it out"
            )


def _product(sheet: Sheet, row: Row, columns: dict[str, Column]) -> dict[str, Any]:
    product: dict[str, Any] = {"name": columns["name"].text(row)}
    for key, column in columns.items():
        if key == "alpha":
            product[key] = sheet.quantity(row, column)
        elif key == "price" and (price := sheet.number(row, column) or 0) > 0:
            product[key] = price
        elif key == "c" or (key in _CAPACITIES and column.text(row).strip("-–—")):
            product[key] = sheet.quantity(row, column)
            if not isinstance(product[key], str):
                raise RecordError(
                    f"column {column.title!r} has no unit on line {row.line}; add it in brackets, "
                    f'as in "{column.title} ({_UNITS[key]})"'
                )
    return product
