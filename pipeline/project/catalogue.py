"""A maker's catalogue from CSV or xlsx, as the entries that a project file would list."""

import re
import unicodedata
from collections.abc import Sequence
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from ...records import RecordError
from ...records.files.tables import Row, Table, read_tables
from ...records.files.text import naming
from .units import convert

_TITLES = {
    "name": "name",
    "type": "name",
    "model": "name",
    "alpha": "alpha",
    "α": "alpha",
    "c": "c",
    "stiffness": "stiffness",
    "force": "force",
    "stroke": "stroke",
}
_UNITS = {"stiffness": "kN/m", "force": "kN", "stroke": "m"}
_WITH_UNITS = ("c", *_UNITS)
_Columns = dict[str, tuple[int, str]]
"""Each key's column and unit."""


def read_catalogue(path: Path) -> list[dict[str, Any]]:
    with naming(path):
        for table in read_tables(path):
            rows = (row for row in table.rows() if not row.is_comment)
            for titles in filter(_is_titles, rows):
                body = list(rows)
                has_units = body and all(table.number(cell) is None for cell in body[0].cells)
                columns = _columns(titles, body.pop(0).cells if has_units else ())
                return [_product(table, product, columns) for product in body]
        raise RecordError('has no row of titles such as "Name, alpha, C (kN/(m/s)^alpha)"; add one')


def _split(title: object) -> tuple[str, str]:
    narrow = unicodedata.normalize("NFKC", str(title))
    match = re.fullmatch(r"(.*?)\s*(?:[(\[](.*)[)\]])?", narrow, re.DOTALL)
    assert match is not None
    return match[1].lower().removesuffix(" capacity"), match[2] or ""


def _keys(row: Row) -> set[str | None]:
    return {_TITLES.get(_split(cell)[0]) for cell in row.cells}


def _is_titles(row: Row) -> bool:
    return {"name", "alpha", "c"} <= _keys(row)


def _columns(row: Row, units_row: Sequence[str | float]) -> _Columns:
    columns: _Columns = {}
    missing = _UNITS.keys() - _keys(row)
    for index, title in enumerate(row.cells):
        word, unit = _split(title)
        under = _lone_unit(units_row[index]) if index < len(units_row) else ""
        where, key = f"line {row.line}: column {title!r}", _TITLES.get(word)
        if key in _WITH_UNITS and unit and under not in ("", unit):
            raise RecordError(f"{where} has the unit {under!r} under it; keep one of the two")
        unit = unit or under
        if key is None:
            _check_unrelated(where, word, unit, missing)
        elif key in columns:
            raise RecordError(f"{where} gives the {key} a second time; keep one")
        elif key in _WITH_UNITS and not unit:
            usual = _UNITS.get(key, "kN/(m/s)^alpha")
            raise RecordError(f'{where} has no unit; add it in brackets, as in "{title} ({usual})"')
        else:
            columns[key] = (index, unit)
    return columns


def _lone_unit(cell: str | float) -> str:
    bare, bracketed = _split(cell)
    return (str(cell) if bare else bracketed).strip("-–")


def _check_unrelated(where: str, word: str, unit: str, missing: set[str]) -> None:
    """A capacity that is misspelt, or under another name, would silently go unchecked."""
    for meant in get_close_matches(word, _WITH_UNITS, n=1, cutoff=0.7):
        raise RecordError(f'{where} is not known. Did you mean "{meant}"?')
    for meant in missing:
        if _measures(unit, _UNITS[meant]):
            raise RecordError(
                f'{where} is not known. Title it "{meant.capitalize()} ({unit})" if it is that, '
                "or else take it out"
            )


def _measures(unit: str, like: str) -> bool:
    try:
        return bool(convert(f"1 {unit}", like))
    except ValueError:
        return False


def _product(table: Table, row: Row, columns: _Columns) -> dict[str, Any]:
    cells = {key: row.cells[at] if at < len(row.cells) else "" for key, (at, _) in columns.items()}
    name = cells.pop("name")
    if isinstance(stroke := cells.get("stroke"), str):
        cells["stroke"] = stroke.lstrip("± ")
    numbers = {key: table.number(cell) for key, cell in cells.items()}
    for key, number in numbers.items():
        if number is None and (cells[key] or key in ("alpha", "c")):
            raise RecordError(f"line {row.line}: {key} is {cells[key]!r}; give a number")
    product = {"name": name if isinstance(name, str) else f"{name:g}", "alpha": numbers["alpha"]}
    for key in _WITH_UNITS:
        if numbers.get(key) is not None:
            product[key] = f"{numbers[key]!r} {columns[key][1]}"
    return product
