"""Tables as CSV and xlsx, in which users' text stays text."""

import csv
import io
from collections.abc import Iterator, Sequence

from ...results.base import Cell, DataTable
from ...results.display import Units
from ..numbers import xml_safe


def _rows(table: DataTable, units: Units) -> Iterator[list[Cell]]:
    yield [units.heading(column) for column in table.columns]
    for row in zip(*(units.values(column) for column in table.columns), strict=True):
        yield [float(f"{cell:.8g}") if isinstance(cell, float) else cell for cell in row]


def _inert(cell: Cell) -> Cell:
    """A spreadsheet would run text that starts like a formula."""
    is_formula = isinstance(cell, str) and cell.lstrip()[:1] in ("=", "+", "-", "@")
    return f"'{cell}" if is_formula else cell


def table_csv(table: DataTable, units: Units) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows([_inert(cell) for cell in row] for row in _rows(table, units))
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel garbles α and ·


def workbook(footing: Sequence[str], tables: dict[str, DataTable], units: Units) -> bytes:
    """`footing` holds the lines that stand under every table."""
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font

    book = Workbook()
    book.remove(book.worksheets[0])
    for name, table in tables.items():
        sheet = book.create_sheet(name)
        for row in [*_rows(table, units), [], *([line] for line in (*footing, table.note))]:
            sheet.append([xml_safe(cell) if isinstance(cell, str) else cell for cell in row])
        for cell in (cell for row in sheet.iter_rows() for cell in row):
            if isinstance(cell.value, str):
                cell.data_type = "s"
            elif isinstance(cell.value, float):
                cell.number_format = "0.000" if abs(cell.value) < 10 else "#,##0.0"
        for heading in sheet[1]:
            heading.font = Font(bold=True)
            heading.alignment = Alignment(wrap_text=True, vertical="top")
            sheet.column_dimensions[heading.column_letter].width = 17
        sheet.freeze_panes = "A2"
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()
