"""Tables laid out for the page: converted, rounded, and split where they are too wide."""

import math
import re
from typing import NamedTuple

from ...results.base import Column, DataTable
from ...results.display import Units
from ..numbers import aligned

PAGE_CHARACTERS = 110
"""How many digits fit across the printed page in a table's type."""
HALF_PAGE = 50
SHORT_TABLE = 16
"""The most rows of a table that is never broken across pages."""
GAP = 2
SHORTEST_LINE, LONGEST_WORD = 17, 28
"""Text longer than the first may wrap; a word longer than the second may be broken."""

_AMOUNT = re.compile(r"–|[+−-]?[\d.]+ %.*")
_FAILURES = ("FAIL", "fails", "collapsed", "not-converged", "crashed")


class GridColumn(NamedTuple):
    title: str
    unit: str
    style: str
    """Its classes in the style sheet."""
    cells: list[str]

    @property
    def width(self) -> int:
        """The least that it can be set in, in characters."""
        wraps = self.style == "wraps"
        cells = " ".join(self.cells).split() if wraps else self.cells
        longest = max(SHORTEST_LINE * wraps, *map(len, [*self.title.split(), self.unit, *cells]))
        return min(longest, LONGEST_WORD) + GAP


def grids(table: DataTable, units: Units) -> list[list[GridColumn]]:
    """One grid, or several that each start with the columns that tell the rows apart."""
    columns = [_column(column, units) for column in table.columns]
    if not columns:
        return []
    width = sum(column.width for column in columns)
    if _is_narrow(columns) and len(columns[0].cells) > SHORT_TABLE:
        return [_folded(columns, 2 if 3 * width > 2 * HALF_PAGE else 3)]
    return [columns] if width <= PAGE_CHARACTERS else _split(columns)


def tone(cell: str) -> str:
    """The class, with its space, of a cell that the eye should find."""
    return " fail" if cell in _FAILURES else ""


def extent(columns: list[GridColumn]) -> str:
    """The class of a grid in the style sheet: whether it may be broken, or share its row."""
    if len(columns[0].cells) > SHORT_TABLE:
        return "long"
    return "narrow" if _is_narrow(columns) else ""


def _is_narrow(columns: list[GridColumn]) -> bool:
    wraps = any(column.style == "wraps" for column in columns)
    return not wraps and sum(column.width for column in columns) <= HALF_PAGE


def _folded(columns: list[GridColumn], folds: int) -> list[GridColumn]:
    """A long, narrow table, set beside itself."""
    rows = math.ceil(len(columns[0].cells) / folds)
    return [
        column._replace(
            cells=(column.cells + [""] * folds)[fold * rows : (fold + 1) * rows],
            style=f"{column.style} fold" if fold and column is columns[0] else column.style,
        )
        for fold in range(folds)
        for column in columns
    ]


def _split(columns: list[GridColumn]) -> list[list[GridColumn]]:
    keys = _keys(columns)
    rest = columns[len(keys) :]
    room = PAGE_CHARACTERS - sum(column.width for column in keys)
    total = sum(column.width for column in rest)
    share = total / math.ceil(total / room)
    parts = [list(keys)]
    used = 0
    for column in rest:
        if used and (used + column.width > room or used >= share):
            parts.append(list(keys))
            used = 0
        parts[-1].append(column)
        used += column.width
    return parts


def _keys(columns: list[GridColumn]) -> list[GridColumn]:
    for count in (1, 2):
        rows = list(zip(*(column.cells for column in columns[:count]), strict=True))
        if len(set(rows)) == len(rows):
            return columns[:count]
    return columns[:3]


def _column(column: Column, units: Units) -> GridColumn:
    values = units.values(column)
    numbers = [value for value in values if isinstance(value, int | float)]
    texts = iter(aligned(numbers))
    cells = [
        "–" if value is None else value if isinstance(value, str) else next(texts)
        for value in values
    ]
    title, unit = units.title_and_unit(column)
    wraps = max(map(len, cells), default=0) > SHORTEST_LINE
    numeric = numbers or all(_AMOUNT.fullmatch(cell) for cell in cells)
    return GridColumn(title, unit, "n" if numeric else "wraps" if wraps else "text", cells)
