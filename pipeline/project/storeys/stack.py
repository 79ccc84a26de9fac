"""The rows of one sheet by storey, and their order from the base up."""

import re
from dataclasses import dataclass

from ....records import RecordError
from ....records.files.numbers import excerpt
from ....records.files.tables import Row
from ....records.units import plain
from ...errors import suggestion
from ..sheets import Column, Sheet
from ..table import MAX_STOREYS
from . import etabs
from .choices import StoreyChoices, choose
from .order import UnknownOrder, from_the_bottom, is_base, place_of
from .titles import MEANINGS

_MOST_OTHER_ROWS = 100
_OTHER_UNITS = re.compile(
    r"(?<![a-z])(?:kips?|lb[fs]?|ft|feet|inch(?:es)?|[cm]m|tf|tonf|kgf?|mn|imperial)(?![a-z])"
    r"|(?:units?|単位|单位).*(?<![a-z])(?:n|us|english|ton)(?![a-z])"
)


@dataclass(frozen=True)
class Listing:
    """What one sheet says of each storey."""

    sheet: Sheet
    names: Column
    columns: dict[str, Column]
    rows: dict[str, list[Row]]
    """By storey, as listed; several only where a floor has several diaphragms."""
    case: str

    def value(self, storey: str, key: str) -> float:
        column, unit = self.columns[key], MEANINGS[key].unit
        return sum(self.sheet.value(row, column, unit) for row in self.rows[storey])

    def number(self, storey: str, key: str) -> float | None:
        return self.sheet.number(self.rows[storey][0], self.columns[key])

    def find(self, storey: str) -> str | None:
        """This sheet's spelling of a storey's name."""
        wanted = plain(storey).replace(" ", "")
        return next((name for name in self.rows if plain(name).replace(" ", "") == wanted), None)


@dataclass(frozen=True)
class Stack:
    listing: Listing
    storeys: list[str]
    """From the bottom."""
    below: list[str]
    """The base, last, and any rows under it."""
    why: str
    """What tells the order."""


def list_storeys(
    sheet: Sheet, names: Column, columns: dict[str, Column], case: str | None
) -> Listing:
    etabs.check_one_tower(sheet)
    rows, case_read = sheet.rows, ""
    if "stiffness" in columns and etabs.has_cases(sheet, names, columns["stiffness"]):
        case_read, rows = etabs.rows_of_case(sheet, columns["stiffness"], case)
    if len(rows) > MAX_STOREYS + _MOST_OTHER_ROWS:
        raise RecordError(f"has more rows than the limit of {MAX_STOREYS} storeys; cut it down")
    notes = [row for row in rows if _is_note(sheet, row, names, columns)]
    rows = [row for row in rows if row not in notes]
    _check_notes(sheet, sheet.notes + notes, rows, columns)
    diaphragm = sheet.titled(etabs.DIAPHRAGM) if columns.keys() <= {"mass", "weight"} else None
    listed: dict[str, list[Row]] = {}
    for row in rows:
        name = names.text(row)
        if not name and "elevation" in columns:
            name = columns["elevation"].text(row)
        same = listed.setdefault(name, [])
        is_new = diaphragm and diaphragm.text(row) not in map(diaphragm.text, same)
        if not name or (same and not is_new):
            problem = f"storey {excerpt(name)} is there twice" if name else "the storey has no name"
            sheet_name = f"sheet {sheet.name!r}, " if sheet.name else ""
            raise RecordError(f"{sheet_name}line {row.line}: {problem}; give each storey one row")
        same.append(row)
    if not listed:
        raise RecordError("has no rows of storeys under its titles; add them")
    return Listing(sheet, names, columns, listed, case_read)


def _is_note(sheet: Sheet, row: Row, names: Column, columns: dict[str, Column]) -> bool:
    has_numbers = any(sheet.number(row, column) is not None for column in columns.values())
    return sheet.is_note(row, names) or not (names.text(row) or has_numbers)


def _check_notes(
    sheet: Sheet, notes: list[Row], rows: list[Row], columns: dict[str, Column]
) -> None:
    """Plain numbers are in kN, m and t, which a note such as "Units: kip-ft" would belie."""
    note = next((row for row in notes if _OTHER_UNITS.search(plain(row.text[:500]))), None)
    for key, column in columns.items() if note else ():
        numbered = [row for row in rows if sheet.number(row, column)]
        if note and MEANINGS[key].unit and not all(sheet.unit(row, column) for row in numbered):
            raise RecordError(
                f"line {note.line}, {excerpt(note.text)}, speaks of units, but column "
                f'{column.title!r} has none; put each in its title, as in "Height (ft)"'
            )


def stack_up(listings: list[Listing], choices: StoreyChoices) -> Stack:
    """`listings` are one sheet read by each column that could name its storeys."""
    readings, refusals = [], []
    for listing in listings:
        try:
            readings.append((listing, *_ordered(listing, choices.order)))
        except UnknownOrder as error:
            refusals.append(error)
        except RecordError as error:
            refusals.insert(0, error)
    if not readings:
        raise refusals[0]
    listing, names, why = readings[0]
    for other, other_names, _ in readings[1:]:
        if [other.rows[name] for name in other_names] != [listing.rows[name] for name in names]:
            raise RecordError(
                f"by column {listing.names.title!r} the bottom storey is on line "
                f"{listing.rows[names[0]][0].line}, and by {other.names.title!r} on line "
                f"{other.rows[other_names[0]][0].line}; choose with "
                f'storey_columns = {{ storey = "{listing.names.title}" }}'
            )
    below = _rows_below(listing, names, choices.base)
    if below == len(names):
        raise RecordError("has no storeys above its base; add them")
    return Stack(listing, names[below:], names[:below], why)


def _ordered(listing: Listing, order: str | None) -> tuple[list[str], str]:
    names = list(listing.rows)
    as_told = names if order == "bottom-up" else names[::-1]
    if "elevation" in listing.columns:
        ordered = sorted(names, key=lambda name: listing.value(name, "elevation"))
        if order and ordered != as_told:
            raise RecordError(f"its elevations do not run {order}; take order out of storey_table")
        return ordered, "by their elevations"
    if order:
        return as_told, f"{order}, as the project says"
    return from_the_bottom(names, etabs.is_exported(listing.sheet))


def _rows_below(listing: Listing, names: list[str], base: str | None) -> int:
    """How many rows are the base or under it."""
    if base:
        if (name := listing.find(base)) is None:
            raise RecordError(f"has no row {base!r} for the base. {suggestion(base, names)}")
        return names.index(name) + 1
    lowest, place = names[0], place_of(names[0])
    if base == "":
        return 0
    if is_base(lowest):
        return 1
    for key in ("height", "stiffness", "elevation"):
        if key not in listing.columns:
            continue
        value = listing.number(lowest, key)
        if key != "elevation":
            return int(value == 0 or (value is None and (place == 0 or _is_bare(listing, lowest))))
        return int(value == 0 or place == 0 or _is_bare(listing, lowest))
    # Masses alone: ETABS lists the base among them, by whatever name it was given.
    has_base = etabs.is_exported(listing.sheet) and not listing.sheet.titled(etabs.DIAPHRAGM)
    if place == 0 or (has_base and place != 1):
        raise RecordError(
            f"its lowest row, {lowest!r}, could be the base or the first floor above it; for the "
            f'first give {choose("base", lowest)}, for the second base = ""'
        )
    return 0


def _is_bare(listing: Listing, name: str) -> bool:
    """Whether a row has an elevation and nothing else, where other rows have more."""
    others = listing.columns.keys() - {"elevation"}
    has_nothing = bool(others) and not any(listing.number(name, key) for key in others)
    return has_nothing and "elevation" in listing.columns
