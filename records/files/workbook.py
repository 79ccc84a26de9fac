"""The cells of an xlsx workbook."""

import io
import math
import warnings
import zipfile

from ..errors import RecordError
from ..limits import MAX_COLUMNS, MAX_FILE_BYTES, MAX_LINES, MAX_VALUES
from .archives import open_zip
from .text import check_size

Cell = str | float


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK") and b"xl/workbook.xml" in data[-(2**20) :]


def read_sheets(data: bytes) -> dict[str, dict[int, list[Cell]]]:
    """For each visible worksheet, the cells of each row that is not empty, by row number."""
    try:
        with open_zip(io.BytesIO(data)) as archive:
            check_size(sum(member.file_size for member in archive.infolist()), 2 * MAX_FILE_BYTES)
            if any(member.compress_type > zipfile.ZIP_DEFLATED for member in archive.infolist()):
                raise RecordError("is not packed as a workbook is; save it again as xlsx")
        with warnings.catch_warnings(action="ignore"):
            return _visible_sheets(data)
    except RecordError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML parsers raise
        raise RecordError(f"is a damaged workbook ({error}); save it again") from None


def _visible_sheets(data: bytes) -> dict[str, dict[int, list[Cell]]]:
    from openpyxl import load_workbook

    sheets = {}
    count = 0
    for sheet in load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets:
        if sheet.sheet_state != "visible":
            continue
        # Some programs declare a wrong size, which would cut the table short.
        sheet.reset_dimensions()  # pyright: ignore[reportAttributeAccessIssue]
        rows = sheets[sheet.title] = {}
        for line, values in enumerate(sheet.iter_rows(values_only=True), start=1):
            count += len(values)
            cells = [_cell(value) for value in values]
            while cells and cells[-1] == "":
                cells.pop()
            if count > MAX_VALUES or line > MAX_LINES or len(cells) > MAX_COLUMNS:
                raise RecordError(
                    f"is over the limit of {MAX_VALUES:,} cells or {MAX_COLUMNS} columns; "
                    "copy the table into a workbook of its own"
                )
            if cells:
                rows[line] = cells
    return sheets


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value):
        return float(value)
    return "" if value is None else " ".join(str(value).replace("−", "-").split())
