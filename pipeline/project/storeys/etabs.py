"""The habits of tables exported from ETABS, from version 9 on."""

import re
from dataclasses import replace

from ....records import RecordError
from ....records.files.tables import Row
from ....records.units import plain
from ..sheets import Column, Sheet
from .choices import choose
from .titles import direction_of, meaning_of

DIAPHRAGM = "diaphragm|diafragma"
UNITS_TITLE = "curr units"
"""The column of "Program Control" that states the model's units."""

_CASE = r"(?:output|load) case(?: combo)?|case(?: combo)?|load|caso(?: de carga)?|工况"
_STEP = ("step type", "step num(?:ber)?")
_MEMBER = r"unique name|point(?: elm)?|joint|label|pier|spandrel|(?:object|element) type|material"
_OWN_TITLES = rf"output case|load case combo|case combo|master story|similar to|{DIAPHRAGM}|u[xz]"
_STOREY_TABLES = re.compile(
    r"story (?:definitions|data|stiffness)|mass summary by (?:story|diaphragm)|"
    r"centers? (?:of )?mass (?:and )?rigidity"
)
_SAME_STIFFNESS = 1e-3


def is_exported(sheet: Sheet) -> bool:
    """Such a table lists the top storey first."""
    return sheet.has_caption or sheet.titled(_OWN_TITLES) is not None


def is_of_other_things(sheet: Sheet) -> bool:
    """A whole model's workbook also lists joints, members and results by storey."""
    if _STOREY_TABLES.fullmatch(plain(sheet.name)):
        return False
    has_stiffness = any(meaning_of(it, sheet.columns) == "stiffness" for it in sheet.columns)
    is_results = sheet.titled(_CASE) is not None and not has_stiffness
    is_named = sheet.has_caption and sheet.name.isascii()
    return is_named or is_results or sheet.titled(_MEMBER) is not None


def stated_units(sheet: Sheet) -> list[Row]:
    """The model's units as a note, which matters for tables that have no row of units."""
    column = sheet.titled(UNITS_TITLE)
    if column is None:
        return []
    # A row without numbers under the titles was taken for their units.
    stated = [column.unit, *map(column.text, sheet.rows)]
    return [Row(2, [], f"{sheet.name}: units {units}") for units in stated]


def with_tonnes(sheet: Sheet) -> Sheet:
    """The "ton" of ETABS is always 1000 kg."""
    columns = [replace(it, unit="t") if it.unit == "ton" else it for it in sheet.columns]
    return replace(sheet, columns=columns) if sheet.has_caption else sheet


def check_one_tower(sheet: Sheet) -> None:
    column = sheet.titled("tower")
    towers = sorted({column.text(row) for row in sheet.rows} - {""}) if column else []
    if len(towers) > 1:
        raise RecordError(
            f"has the towers {towers[0]!r} and {towers[1]!r}, and a storey table is one stack of "
            "storeys; keep the rows of one tower"
        )


def has_cases(sheet: Sheet, names: Column, stiffness: Column) -> bool:
    """A "Load" that changes from row to row, where no storey comes twice, is no load case."""
    if (cases := sheet.titled(_CASE)) is None:
        return False
    rows = [row for row in sheet.rows if sheet.number(row, stiffness) is not None]
    return len({*map(names.text, rows)}) < len(rows) or len({*map(cases.text, rows)}) <= 1


def rows_of_case(sheet: Sheet, stiffness: Column, wanted: str | None) -> tuple[str, list[Row]]:
    """The one load case that pushes along the stiffness column, and its rows."""
    cases: dict[str, list[Row]] = {}
    for row in sheet.rows:
        cases.setdefault(_case_name(sheet, row), []).append(row)
    fitting = {name: rows for name, rows in cases.items() if _pushes(sheet, rows, stiffness)}
    if not fitting:
        raise RecordError(f"no load case gives {stiffness.title!r}; export one in that direction")
    if wanted is not None:
        exact = [name for name in fitting if plain(name) == plain(wanted)]
        steps = [name for name in fitting if plain(name).startswith(f"{plain(wanted)} ")]
        if not exact + steps:
            raise RecordError(
                f"has no load case {wanted!r} that pushes along {stiffness.title!r}; "
                f"use one of {', '.join(map(repr, list(fitting)[:12]))}"
            )
        fitting = {name: fitting[name] for name in exact or steps}
    values = {
        name: [sheet.number(row, stiffness) or 0.0 for row in rows]
        for name, rows in fitting.items()
    }
    first = next(iter(fitting))
    if not all(_agree(values[first], other) for other in values.values()):
        shown = ", ".join(f"{name!r} (up to {max(values[name]):g})" for name in list(values)[:12])
        raise RecordError(
            f"the load cases {shown} each give {stiffness.title!r}; "
            f"choose with {choose('case', first)}"
        )
    return first, fitting[first]


def _case_name(sheet: Sheet, row: Row) -> str:
    """With its step, as in "EQX 2" or "SPECX Max"."""
    parts = [column.text(row) for title in (_CASE, *_STEP) if (column := sheet.titled(title))]
    return " ".join(part for part in parts if plain(part) not in ("", "none", "step by step"))


def _pushes(sheet: Sheet, rows: list[Row], stiffness: Column) -> bool:
    """A case across the direction can list a stiffness too: a small shear over a small drift."""

    def largest(column: Column | None) -> float:
        return max(abs(sheet.number(row, column) or 0) for row in rows) if column else 0.0

    along = direction_of(stiffness)
    shear = sheet.titled(f"shear {along}")
    across = sheet.titled("shear y" if along == "x" else "shear x")
    return largest(stiffness) > 0 and (not shear or largest(shear) >= 0.5 * largest(across))


def _agree(one: list[float], other: list[float]) -> bool:
    pairs = zip(one, other, strict=False)
    return len(one) == len(other) and all(abs(a - b) <= _SAME_STIFFNESS * abs(a) for a, b in pairs)
