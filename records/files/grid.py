"""The block of numbers in a table, and the titles above it."""

import re
from array import array
from dataclasses import dataclass

import numpy as np

from ..errors import NotAnAccelerogram, RecordError
from ..record import Array
from .numbers import check_sample_count, excerpt
from .tables import Row, Table, split_cells

_MOST_HEADER_ROWS = 500
_MISSING_VALUE = re.compile(r"(?i)[-+]?(?:nan|inf\w*|n/?a|null|none|#\S+|\*+|-+|\?)")
_TITLE_WORD = re.compile(r"[^\s(\[]+(?:\s*[(\[][^)\]]*[)\]])?|[(\[][^)\]]*[)\]]")


@dataclass(frozen=True, eq=False)
class Grid:
    """Rows of numbers, which may differ in length, laid end to end."""

    header: list[Row]
    values: Array
    widths: np.ndarray
    lines: np.ndarray
    """The line number of each row."""
    margin: int
    """Empty columns to the left of the numbers."""

    @property
    def width(self) -> int:
        """The usual number of values in a row."""
        return int(np.bincount(self.widths).argmax())

    @property
    def first_column(self) -> Array:
        return self.values[np.cumsum(self.widths) - self.widths]

    def columns(self) -> Array:
        """One row of the result for each column; every row of the table must be complete."""
        odd = np.flatnonzero(self.widths != self.width)
        if odd.size:
            cause = "the file is truncated" if odd[0] == self.widths.size - 1 else "fill it in"
            raise RecordError(
                f"line {self.lines[odd[0]]} has {self.widths[odd[0]]} values where the others "
                f"have {self.width}; {cause}"
            )
        return self.values.reshape(-1, self.width).T

    def titles(self) -> list[str] | None:
        """A title for each column, with a row of units below it joined on, if there are any."""
        rows = [row for row in self.header if re.search(r"\w", row.text)]
        last = self._title_cells(rows[-1]) if rows else None
        above = self._title_cells(rows[-2]) if len(rows) > 1 else None
        if last and above and all(map(_is_unit_or_blank, last)):
            return [
                f"{name} ({unit.strip('()[]')})" for name, unit in zip(above, last, strict=True)
            ]
        return last

    def _title_cells(self, row: Row) -> list[str] | None:
        text = row.text[:20_000].lstrip("#%!/ ")
        if self.width == 1:
            return [text.strip(' \t,;"')]
        cells = [f"{cell:g}" if isinstance(cell, float) else cell for cell in row.cells]
        # Titles are often spaced by eye, whatever separates the numbers.
        for titles in (
            _TITLE_WORD.findall(text) if not re.search(r'[,;\t|"]', text) else [],
            cells[self.margin :],
            *(split_cells(text.strip(), delimiter) for delimiter in "\t;,"),
            re.split(r"\s{2,}", text.strip()),
            re.findall(r"[^)\]]+[)\]]", text),
        ):
            if len(titles) == self.width:
                return [title.strip("#% \t") for title in titles]
        return None


def _is_unit_or_blank(cell: str) -> bool:
    unit = r"|-|m?s|secs?|seconds?|%?g|gal|(?:[cm]?m|in|ft)(?:/.{1,8})?|[(\[].*[)\]]"
    return re.fullmatch(unit, cell, re.IGNORECASE) is not None


def read_grid(table: Table) -> Grid:
    """Text may stand above and below the numbers, but never among them."""
    header: list[Row] = []
    values, widths, lines = array("d"), array("q"), array("q")
    margin = 0
    footer: Row | None = None
    for row in table.rows():
        indent = next(index for index, cell in enumerate(row.cells) if cell != "")
        numbers = [table.number(cell) for cell in row.cells[indent:]]
        if None not in numbers:
            margin = margin if lines else indent
            if footer or indent != margin:
                raise _not_numbers(footer or row)
            values.extend(numbers)  # pyright: ignore[reportArgumentType]
            widths.append(len(numbers))
            lines.append(row.line)
            check_sample_count(len(lines))
        elif not lines:
            header.append(row)
            if len(header) > _MOST_HEADER_ROWS:
                break
        elif not row.is_comment:
            if _is_damaged_data(row, table):
                raise _not_numbers(row)
            footer = footer or row
    if not lines:
        raise NotAnAccelerogram(
            "holds no rows of numbers, and is in no format that Dashpot knows; "
            "check that it is the right file"
        )
    for row in header[-1:]:
        as_wide = len(row.cells) == margin + widths[0]
        if as_wide and not row.is_comment and _is_damaged_data(row, table):
            raise _not_numbers(row)
    return Grid(header, np.array(values), np.array(widths), np.array(lines), margin)


def _is_damaged_data(row: Row, table: Table) -> bool:
    first = next(cell for cell in row.cells if cell != "")
    if table.number(first) is not None:
        return True
    ruled = re.fullmatch(r"[-=*\s]{5,}", row.text)
    looks_like_a_value = _MISSING_VALUE.fullmatch(str(first)) or re.match(
        r"[-+]?\d*[.,]\d", str(first)
    )
    return bool(looks_like_a_value and not ruled)


def _not_numbers(row: Row) -> RecordError:
    return RecordError(
        f"line {row.line}, {excerpt(row.text)}, has a value that is missing or not a finite "
        "number; correct it"
    )
