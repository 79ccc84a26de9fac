"""A maker's catalogue from CSV or xlsx, as the entries that a project file would list."""

import re
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from ...records import RecordError
from ...records.files.tables import Row, Table, read_tables
from ...records.files.text import naming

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
_WITH_UNITS = ("c", "stiffness", "force", "stroke")
_Columns = dict[str, tuple[int, str]]
"""Each key's column and unit."""


def read_catalogue(path: Path) -> list[dict[str, Any]]:
    with naming(path):
        for table in read_tables(path):
            rows = (row for row in table.rows() if not row.is_comment)
            for row in rows:
                if columns := _columns(row):
                    return [_product(table, product, columns) for product in rows]
        raise RecordError('has no row of titles such as "Name, alpha, C (kN/(m/s)^alpha)"; add one')


def _split(title: object) -> tuple[str, str]:
    match = re.fullmatch(r"(.*?)\s*(?:[(\[](.*)[)\]])?", str(title), re.DOTALL)
    assert match is not None
    return match[1].lower().removesuffix(" capacity"), match[2] or ""


def _columns(row: Row) -> _Columns | None:
    titles = [_split(cell) for cell in row.cells]
    if not {"name", "alpha", "c"} <= {_TITLES.get(word) for word, _ in titles}:
        return None
    columns: _Columns = {}
    for index, (word, unit) in enumerate(titles):
        where, key = f"line {row.line}: column {row.cells[index]!r}", _TITLES.get(word)
        if key is None:
            # A misspelt capacity would silently go unchecked.
            for meant in get_close_matches(word, _WITH_UNITS, n=1, cutoff=0.7):
                raise RecordError(f'{where} is not known. Did you mean "{meant}"?')
        elif key in columns:
            raise RecordError(f"{where} gives the {key} a second time; keep one")
        elif key in _WITH_UNITS and not unit:
            raise RecordError(f'{where} has no unit; add it in brackets, as in "Stroke (mm)"')
        else:
            columns[key] = (index, unit)
    return columns


def _product(table: Table, row: Row, columns: _Columns) -> dict[str, Any]:
    cells = {key: row.cells[at] if at < len(row.cells) else "" for key, (at, _) in columns.items()}
    name = cells.pop("name")
    numbers = {key: table.number(cell) for key, cell in cells.items()}
    for key, number in numbers.items():
        if number is None and (cells[key] or key in ("alpha", "c")):
            raise RecordError(f"line {row.line}: {key} is {cells[key]!r}; give a number")
    product = {"name": name if isinstance(name, str) else f"{name:g}", "alpha": numbers["alpha"]}
    for key in _WITH_UNITS:
        if numbers.get(key) is not None:
            unit = re.sub("alpha|α", f"{numbers['alpha']:g}", columns[key][1], flags=re.IGNORECASE)
            product[key] = f"{numbers[key]!r} {unit}"
    return product
