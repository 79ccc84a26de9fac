"""Text and tables as lines in the terminal, cut to a height where one is set."""

import math
import sys
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

from ...results.base import Column, DataTable
from ...results.display import Units
from .spelling import legible

WIDTH = 100
GAP, FIRST_ROWS = 2, 3
NARROWEST_TEXT = 12


class Say(NamedTuple):
    text: str
    style: str = ""
    wraps: bool = True
    """Else it is cut short, to stay on one line."""


class Rows(NamedTuple):
    """A table or a list that may lose its last rows, with a line that says so."""

    rows: DataTable | Sequence[Say]
    noun: str
    """What a row is, in the plural."""
    rank: int = 0
    """Where room is short, those of a lower rank get their first rows first."""


class Asked(NamedTuple):
    """What the project asks to see. It is never cut, and comes on top of the height if it must."""

    item: Say | DataTable


Item = str | Say | DataTable | Rows | Asked | None


class _Laid(NamedTuple):
    head: list[Text]
    rows: list[list[Text]]
    foot: list[Text]
    noun: str = ""
    rank: int = 0
    asked: bool = False

    def lines(self, count: int) -> list[Text]:
        left = len(self.rows) - count
        more = [Text(f"and {left} more; --verbose shows all {self.noun}", "dim")] if left else []
        return [*self.head, *(line for row in self.rows[:count] for line in row), *more, *self.foot]


def _fitted(laid: list[_Laid], height: int) -> list[Text]:
    """Blank lines go first. Then each list gets its first rows by rank, and the rest in turn."""
    whole = [line for each in laid for line in each.lines(len(each.rows))]
    if len(whole) <= height:
        return whole
    laid = [each._replace(head=[line for line in each.head if line]) for each in laid]
    height += sum(len(each.lines(len(each.rows))) for each in laid if each.asked)
    counts = [0 if each.noun else len(each.rows) for each in laid]

    def lines(counts: list[int]) -> list[Text]:
        pairs = list(zip(laid, counts, strict=True))
        hidden = [index for index, (each, count) in enumerate(pairs) if each.rows and not count]
        names = ", ".join(f"{laid[index].noun} ({len(laid[index].rows)})" for index in hidden)
        instead = {index: [] for index in hidden} | {
            index: [Text(f"--verbose also shows: {names}", "dim")] for index in hidden[-1:]
        }
        return [
            line
            for index, (each, count) in enumerate(pairs)
            for line in instead.get(index, each.lines(count))
        ]

    turns = sorted(
        (each.rank + row if row <= FIRST_ROWS else math.inf, row, index)
        for index, each in enumerate(laid)
        for row in range(counts[index] + 1, len(each.rows) + 1)
    )
    for _, row, index in turns:
        tried = [*counts[:index], row, *counts[index + 1 :]]
        counts = tried if len(lines(tried)) <= height else counts
    return lines(counts)


class Screen:
    def __init__(self, units: Units, height: int | None = None) -> None:
        """With a `height`, tables are cut to it, and their text to the width."""
        self._units, self._height = units, height
        self._console = Console(markup=False, emoji=False, highlight=False)
        self.width = min(self._console.width, WIDTH) if self._console.is_terminal else WIDTH

    def print(self, items: Iterable[Item]) -> None:
        laid = [self._lay(item) for item in items if item is not None]
        for line in _fitted(laid, self._height or sys.maxsize):
            self._console.print(line, soft_wrap=True)

    def _lay(self, item: str | Say | DataTable | Rows | Asked) -> _Laid:
        if isinstance(item, Asked):
            return self._lay(item.item)._replace(asked=True)
        if isinstance(item, Rows):
            rows = item.rows
            if isinstance(rows, DataTable):
                return self._table(rows)._replace(noun=item.noun, rank=item.rank)
            return _Laid([], [self._say(row) for row in rows], [], item.noun, item.rank)
        if isinstance(item, DataTable):
            return self._table(item)
        return _Laid(self._say(Say(item) if isinstance(item, str) else item), [], [])

    def _say(self, say: Say) -> list[Text]:
        text = Text(self._legible(say.text), say.style)
        if not say.wraps:
            return [Text(self._cut(text.plain, self.width), say.style)]
        lines = list(text.wrap(self._console, self.width))
        for line in lines:
            line.rstrip()
        return lines

    def _table(self, table: DataTable) -> _Laid:
        columns = [[self._legible(cell) for cell in self._cells(each)] for each in table.columns]
        words = [all(isinstance(v, str | None) for v in each.values) for each in table.columns]
        widths = [max(map(cell_len, cells)) for cells in columns]
        while self._height and sum(widths) + GAP * (len(widths) - 1) > self.width:
            widest = max(range(len(widths)), key=lambda i: widths[i] * words[i])
            if not words[widest] or widths[widest] <= NARROWEST_TEXT:
                break  # A number is never cut.
            widths[widest] -= 1

        def padded(cell: str, width: int, left: bool) -> str:
            cell = self._cut(cell, width)
            room = " " * (width - cell_len(cell))
            return cell + room if left else room + cell

        titles, labels, *rows = (
            (" " * GAP).join(map(padded, cells, widths, words)).rstrip()
            for cells in zip(*columns, strict=True)
        )
        head = [Text(), *(self._say(Say(table.title, "bold")) if table.title else ())]
        head += [Text(line, "dim" if table.title else "bold") for line in (titles, labels) if line]
        foot = self._say(Say(table.note, "dim")) if table.note else []
        return _Laid(head, [[Text(row)] for row in rows], foot)

    def _cells(self, column: Column) -> list[str]:
        """Its title, its unit and its values."""
        title, label = self._units.title_and_unit(column)
        return [title, label, *(" ".join(cell.split()) for cell in self._units.cells(column))]

    def _legible(self, text: str) -> str:
        return legible(text.replace("\xa0", " "), self._console.encoding)

    def _cut(self, text: str, width: int) -> str:
        if cell_len(text) <= width:
            return text
        cut, dots = Text(text), self._legible("…")
        cut.truncate(width - len(dots))
        return cut.plain + dots
