"""The block of numbers in a table, and the titles above it."""

import re
from array import array
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from ..errors import NotAnAccelerogram, RecordError
from ..limits import MAX_COLUMNS
from ..record import Array
from .numbers import check_sample_count, excerpt
from .tables import Row, Table, split_cells

ROWS_JUDGED = 600
"""How many rows are looked at to tell what a table is."""
_MOST_HEADER_ROWS = 500
_WORD_AND_VALUE = re.compile(r"(?i)(?:about|approx|circa|ca|[~≈<>])\.? ?[-+]?\d*[.,]\d+")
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
        cells = [cell if isinstance(cell, str) else f"{cell:g}" for cell in row.cells]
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


def without_text_columns(table: Table) -> Table:
    """The table without its columns of remarks, labels or dates, which hold no number at all."""
    rows = list(islice(table.rows(), ROWS_JUDGED))
    data = [row for row in rows if any(table.number(cell) is not None for cell in row.cells)]
    worded, numeric = set(), set()
    for row in data[len(data) // 4 :]:
        for index, cell in enumerate(row.cells[:MAX_COLUMNS]):
            if table.number(cell) is not None:
                numeric.add(index)
            elif cell != "" and not _MISSING_VALUE.fullmatch(str(cell)) and not row.is_comment:
                worded.add(index)
    dropped = worded - numeric
    if not dropped or 2 * len(data) < len(rows):
        return table

    def kept_rows() -> Iterator[Row]:
        for row in table.rows():
            cells = [cell for index, cell in enumerate(row.cells) if index not in dropped]
            while cells and cells[-1] == "":
                cells.pop()
            yield row._replace(cells=cells or row.cells)

    return replace(table, rows=kept_rows)


def read_grid(table: Table) -> Grid:
    """Text may stand above and below the numbers, but never among them."""
    header: list[Row] = []
    values, widths, lines = array("d"), array("q"), array("q")
    margin = 0
    first: Row | None = None
    footer: Row | None = None
    for row in table.rows():
        indent = next(index for index, cell in enumerate(row.cells) if cell != "")
        numbers = [table.number(cell) for cell in row.cells[indent:]]
        if None not in numbers:
            if first is None:
                first, margin = row, indent
            if footer or indent != margin:
                raise _not_numbers(footer or (row if indent > margin else first))
            values.extend(numbers)  # pyright: ignore[reportArgumentType]
            widths.append(len(numbers))
            lines.append(row.line)
            check_sample_count(len(lines))
        elif first is None:
            header.append(row)
            if len(header) > _MOST_HEADER_ROWS:
                break
        elif not row.is_comment:
            if _is_damaged_data(row, table):
                raise _not_numbers(row)
            footer = footer or row
    if first is None:
        raise NotAnAccelerogram("holds no rows of numbers; check that it is the right file")
    for row in header[-1:]:
        as_wide = len(row.cells) == len(first.cells) or _WORD_AND_VALUE.fullmatch(row.text)
        if as_wide and _is_damaged_data(row, table):
            raise _not_numbers(row)
    return Grid(header, np.array(values), np.array(widths), np.array(lines), margin)


def _is_damaged_data(row: Row, table: Table) -> bool:
    """Whether a row at the edge of the numbers is one of them, and not a title or a note."""
    first, *others = (cell for cell in row.cells if cell != "")
    if table.number(first) is not None:
        return True
    if row.is_comment or re.fullmatch(r"[-=*\s,;]+", row.text):
        return False
    label = str(first)[:100]
    if _MISSING_VALUE.fullmatch(label) or re.match(r"[-+]?\d*[.,]\d", label):
        return True
    if _WORD_AND_VALUE.fullmatch(row.text):
        return True
    numbers = [table.number(cell) for cell in others]
    return label[-1].isdigit() and bool(numbers) and None not in numbers


def _not_numbers(row: Row) -> RecordError:
    return RecordError(
        f"line {row.line}, {excerpt(row.text)}, has a value that is missing or not a finite "
        "number; correct it"
    )
