"""Titled tables in CSV and xlsx files: the one reader of their titles, units and cells."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from ...records import RecordError
from ...records.files.numbers import decimal_mark, excerpt, to_number
from ...records.files.tables import Row, Table, read_tables
from ...records.files.workbook import Cell
from ...records.units import plain
from .units import convert, ordinary

_MOST_ROWS_ABOVE = 300
_LONGEST_CELL = 200
_CAPTION = re.compile(r'(?i)"?table: *"?([^"]*)')
_IN_BRACKETS = re.compile(r"([^(]*)\((.*)\)")
_TRAILING_UNIT = re.compile(
    r"(?i)(.+?)[\s_,/]+(?:in\s+)?((?:[kmc]?m|in|ft|t|kg|tons?|tonnes?|tonf|[km]?ns?|kips?|lbf?|"
    r"kgf|tf|%)(?![a-z]).*)"
)
_NO_UNIT = re.compile(r"(?i)[-–—]*|unitless|ratio|text")
_EITHER_WAY = re.compile(r"±|\+/?-")
_WITH_UNIT = re.compile(r"([-+]?[\d.,]*\d(?:[ '’]\d{3})*(?:[.,]\d+)?(?:[eE][-+]?\d+)?) ?(\D.*)")
_SUM = re.compile(r"totals?|totale|sum|suma|summe|σ|合計|合计")
_POWER_OF_TEN = re.compile(r"[x*]? ?10\^(-?\d) ?\*?(.+)")
_FACTOR = re.compile(r"(?i)(?:(?:(?<![a-z])x|[*/]) ?|(?=10\^))1(?:0\^-?\d|0+|e-?\d)\b")


@dataclass(frozen=True)
class Column:
    index: int
    title: str
    """As typed, with any unit from the row below it."""
    name: str
    """Its words in lower case: "StiffX", "stiff_x" and "Stiff-X (kN/m)" are all "stiff x"."""
    unit: str
    other_unit: str = ""
    """One under the title that contradicts it."""
    factor: str = ""
    """One beside the name, as in "K x1000 (kN/m)", which may mean times or divided by."""

    def cell(self, row: Row) -> Cell:
        return row.cells[self.index] if self.index < len(row.cells) else ""

    def text(self, row: Row) -> str:
        cell = self.cell(row)
        return cell[:_LONGEST_CELL] if isinstance(cell, str) else f"{cell:g}"


@dataclass(frozen=True, eq=False)
class Sheet:
    name: str
    """Its caption, or else its worksheet's name; empty for a plain CSV file."""
    has_caption: bool
    """Whether it stands under "TABLE: name", as those of ETABS do."""
    columns: list[Column]
    rows: list[Row]
    notes: list[Row]
    """The rows above its titles, and comments."""
    decimal: str

    def titled(self, pattern: str) -> Column | None:
        return next((it for it in self.columns if re.fullmatch(pattern, it.name)), None)

    def number(self, row: Row, column: Column) -> float | None:
        """The number in a cell, whatever unit follows it."""
        number, _ = _split_cell(column.cell(row))
        return to_number(number, self.decimal) if isinstance(number, str) else number

    def unit(self, row: Row, column: Column) -> str:
        """The cell's own unit, or else its column's."""
        return _split_cell(column.cell(row))[1] or column.unit

    def quantity(self, row: Row, column: Column) -> float | str:
        """A cell as a project file would hold it: a plain number, or text with its unit."""
        number, unit = self.number(row, column), self.unit(row, column)
        if number is None:
            found = f"is {excerpt(column.text(row))}" if column.text(row) else "is empty"
            raise RecordError(f"{self.place(row, column)} {found}; give a number there")
        if column.other_unit:
            raise RecordError(
                f"column {column.title!r} has the unit {column.other_unit!r} under it; "
                "keep one of the two"
            )
        if column.factor:
            raise RecordError(
                f"column {column.title!r} has the factor {column.factor!r} outside its unit; "
                'put it inside, as in "(10^3 kN/m)"'
            )
        if scaled := _POWER_OF_TEN.fullmatch(unit):
            number, unit = number * 10 ** int(scaled[1]), scaled[2]
        return f"{number:.15g} {unit}" if unit else number

    def value(self, row: Row, column: Column, unit: str) -> float:
        """A cell in `unit`, which is also that of a plain number."""
        quantity = self.quantity(row, column)
        try:
            return convert(quantity, unit) if isinstance(quantity, str) else quantity
        except ValueError as error:
            raise RecordError(f"{self.place(row, column)} {str(error).rstrip('.')}") from None

    def is_note(self, row: Row, names: Column) -> bool:
        """Whether a row is a remark, a rule or a sum, by the column that names the rows."""
        label = plain(names.text(row))
        prose = len(row.cells) == 1 and (len(label.split()) > 2 or not re.search(r"\w", label))
        return prose or _SUM.fullmatch(label.rstrip(":")) is not None

    def place(self, row: Row, column: Column) -> str:
        sheet = f"sheet {self.name!r}, " if self.name else ""
        return f"{sheet}line {row.line}, column {column.title!r},"

    def source(self, column: Column, rows: Iterable[Row], plain_unit: str) -> str:
        """A column and the units in which it was read, for the account of the reading."""
        units = {self.unit(row, column) for row in rows if self.number(row, column) is not None}
        lacking = f"no unit, taken as {plain_unit}" if plain_unit else ""
        stated = ", ".join(sorted(filter(None, (unit or lacking for unit in units))))
        if stated == column.unit:
            return f'"{column.title}"'
        return f'"{column.title}" ({stated})'


def column_titled(title: str, index: int = 0, under: str = "") -> Column:
    """Splits the name from the unit; `under` is the column's cell in a row of units."""
    title = " ".join(title[:_LONGEST_CELL].split())
    text = ordinary(title)
    match = _IN_BRACKETS.fullmatch(text) or _TRAILING_UNIT.fullmatch(text)
    name, unit = match.groups() if match else (text, "")
    if match and (second := re.fullmatch(r"([^()]*)\) ?\((.*)", unit)):
        name, unit = f"{name} {second[1]}", second[2]  # "Force (max) (kN)"
    unit, under = _bare(re.sub(r"_per_|_", "/", unit)), _bare(ordinary(under))
    if under and not unit:
        title, unit = f"{title} ({under})", under
    other, factor = "" if under == unit else under, _FACTOR.search(name)
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", _FACTOR.sub(" ", name))
    words = re.findall(r"[^\W_]+", plain(spaced))
    return Column(index, title, " ".join(words), unit, other, factor[0] if factor else "")


def _bare(unit: str) -> str:
    unit = _EITHER_WAY.sub("", unit).strip()
    if unit.startswith("(") and unit.endswith(")") and not re.match(r"\([^(]*\).", unit):
        unit = unit[1:-1].strip()
    return "" if _NO_UNIT.fullmatch(unit) else unit


def _split_cell(cell: Cell) -> tuple[Cell, str]:
    """The number, still as typed, and the unit after it."""
    if not isinstance(cell, str):
        return cell, ""
    text = _EITHER_WAY.sub("", cell[:_LONGEST_CELL]).strip()
    if any(to_number(text, mark) is not None for mark in ".,"):
        return text, ""
    match = _WITH_UNIT.fullmatch(ordinary(text))
    return (match[1], match[2].strip()) if match else (text, "")


def read_sheets(path: Path, are_titles: Callable[[Sequence[Column]], bool]) -> list[Sheet]:
    """Each table of the file that has such a row of titles. Raises RecordError."""
    blocks = ((table, *block) for table in read_tables(path) for block in _blocks(table))
    return [sheet for block in blocks if (sheet := _sheet(*block, are_titles))]


def _blocks(table: Table) -> Iterator[tuple[str, list[Row]]]:
    """The rows under each caption, since one file may hold several tables."""
    caption, rows = "", []
    for row in table.rows():
        if found := _CAPTION.match(" ".join(map(str, row.cells[:8]))):
            yield caption, rows
            caption, rows = found[1].strip(" ,;")[:_LONGEST_CELL], []
        rows.append(row)
    yield caption, rows


def _sheet(
    table: Table, caption: str, rows: list[Row], are_titles: Callable[[Sequence[Column]], bool]
) -> Sheet | None:
    for at, heading in enumerate(rows[:_MOST_ROWS_ABOVE]):
        if any(table.number(cell) is not None for cell in heading.cells):
            continue
        columns = _columns(heading)
        if not are_titles(columns):
            continue
        body = [row for row in rows[at + 1 :] if row.cells != heading.cells]
        notes = rows[:at] + [row for row in body if row.is_comment]
        body = [row for row in body if not row.is_comment]
        if body and _is_units(body[0], table):
            units = body[0]
            columns = _columns(heading, units)
            body = [row for row in body if row.cells != units.cells]
        for row in body:
            if len(row.cells) > len(columns) and _is_numeric(row.cells[-1], table):
                raise RecordError(
                    f"line {row.line} has more cells than there are titles; "
                    "look for a stray delimiter or a thousands separator"
                )
        decimal = _decimal(table, heading, body)
        return Sheet(caption or table.sheet, bool(caption), columns, body, notes, decimal)
    return None


def _columns(heading: Row, units: Row | None = None) -> list[Column]:
    under = dict(enumerate(units.cells if units else ()))
    return [
        column_titled(str(title), index, str(under.get(index, ""))[:_LONGEST_CELL])
        for index, title in enumerate(heading.cells)
    ]


def _is_numeric(cell: Cell, table: Table) -> bool:
    number, _ = _split_cell(cell)
    return table.number(number) is not None or to_number(str(number), ",") is not None


def _is_units(row: Row, table: Table) -> bool:
    cells = [cell for cell in row.cells if not _POWER_OF_TEN.fullmatch(ordinary(str(cell)))]
    return any(row.cells[1:]) and not any(_is_numeric(cell, table) for cell in cells)


def _decimal(table: Table, heading: Row, rows: list[Row]) -> str:
    """The file's decimal mark, now that the numbers before units can be counted too."""
    split = [_split_cell(cell) for row in rows for cell in row.cells if isinstance(cell, str)]
    if not any(unit and re.search("[.,]", str(number)) for number, unit in split):
        return table.decimal
    usual = "," if ";" in heading.text else table.decimal
    return decimal_mark((str(number) for number, _ in split), usual)
