"""Which sheet and column of a file gives each key of `[building]`."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ....records import RecordError
from ....records.units import plain
from ...errors import suggestion
from ..sheets import Column, Sheet, column_titled, read_sheets
from . import etabs
from .choices import StoreyChoices, choose
from .titles import direction_of, is_near_miss, meaning_of, names_storeys

_REMAP = 'choose with storey_columns, such as { mass = "UX" }; a title of "" leaves a key out'


@dataclass(frozen=True)
class Source:
    sheet: Sheet
    column: Column

    def __str__(self) -> str:
        return repr(self.column.title) + (f" in {self.sheet.name!r}" if self.sheet.name else "")

    @property
    def cells(self) -> tuple[str, ...]:
        return tuple(self.column.text(row) for row in self.sheet.rows)


def storey_sheets(path: Path, picked: dict[str, str], wanted: list[str] | None) -> list[Sheet]:
    """The tables of the file that have a row for each storey."""

    def are_of_storeys(columns: Sequence[Column]) -> bool:
        known = {meaning_of(column, columns) for column in columns} - {None}
        known |= {key for key, title in picked.items() if _titled(columns, title)}
        return len(known) > 1

    def are_titles(columns: Sequence[Column]) -> bool:
        return are_of_storeys(columns) or any(it.name == etabs.UNITS_TITLE for it in columns)

    found = read_sheets(path, are_titles)
    settings = [row for sheet in found for row in etabs.stated_units(sheet)]
    sheets = [
        replace(etabs.with_tonnes(sheet), notes=sheet.notes + settings)
        for sheet in found
        if are_of_storeys(sheet.columns)
    ]
    if not sheets:
        raise RecordError(
            'has no row of titles such as "Storey, Height (m), Mass (t), Stiffness (kN/m)"; add one'
        )
    if wanted:
        named = {plain(sheet.name): sheet for sheet in sheets}
        for name in wanted:
            if plain(name) not in named:
                hint = suggestion(name, [sheet.name for sheet in sheets]) if any(named) else ""
                raise RecordError(f"has no sheet {name!r} with storeys. {hint}".strip())
        sheets = [sheet for name, sheet in named.items() if name in map(plain, wanted)]
    else:
        sheets = [sheet for sheet in sheets if not etabs.is_of_other_things(sheet)] or sheets
    sheets = [sheet for sheet in sheets if storey_columns(sheet, picked)]
    if not sheets:
        raise RecordError('has no column that numbers the storeys; add one titled "Storey"')
    return sheets


def storey_columns(sheet: Sheet, picked: dict[str, str]) -> list[Column]:
    """The columns that could name the storeys."""
    if chosen := _titled(sheet.columns, picked.get("storey", "")):
        return [chosen]
    taken = [_titled(sheet.columns, title) for title in picked.values()]
    keys = {column: meaning_of(column, sheet.columns) for column in sheet.columns}
    fitting = [column for column, key in keys.items() if key == "storey" and column not in taken]
    levels = [column for column, key in keys.items() if key == "elevation"]
    return list(filter(names_storeys, fitting)) or fitting or levels[:1]


def find_sources(
    sheets: list[Sheet], picked: dict[str, str], choices: StoreyChoices, allowed: Collection[str]
) -> dict[str, Source]:
    """The column of each key but the storey's name. `allowed` are the building's keys."""
    fitting = {key: _named(sheets, title) for key, title in picked.items() if title}
    taken = [source for sources in fitting.values() for source in sources]
    for sheet in sheets:
        for column in sheet.columns:
            key, source = meaning_of(column, sheet.columns), Source(sheet, column)
            if key and key not in picked and source not in taken:
                fitting.setdefault(key, []).append(source)
            elif not key and not picked and not sheet.has_caption and is_near_miss(column):
                raise RecordError(f"column {source} is not known; correct its title, or {_REMAP}")
    fitting.pop("storey", None)
    if "mass" in fitting and "weight" in fitting:
        del fitting["mass" if picked.get("weight") else "weight"]
    for key in fitting:
        if key not in allowed and key != "elevation":
            raise RecordError(
                f"column {fitting[key][0]} gives {key}, which this type of building does not take; "
                f'leave it out with storey_columns = {{ {key} = "" }}'
            )
    direction = _direction(choices.direction, taken, fitting)
    return {
        key: _only(key, sources if picked.get(key) else _along(key, direction, sources))
        for key, sources in fitting.items()
    }


def _titled(columns: Sequence[Column], title: str) -> Column | None:
    name = column_titled(title).name.replace(" ", "")
    exact = [column for column in columns if plain(column.title) == plain(title)]
    alike = [column for column in columns if column.name.replace(" ", "") == name]
    return next(iter(exact + alike), None) if name else None


def _named(sheets: list[Sheet], title: str) -> list[Source]:
    found = [Source(sheet, it) for sheet in sheets if (it := _titled(sheet.columns, title))]
    if not found:
        titles = [column.title for sheet in sheets for column in sheet.columns]
        raise RecordError(f"has no column {title!r}. {suggestion(title, titles)}")
    return found


def _direction(
    chosen: str | None, picked: list[Source], fitting: dict[str, list[Source]]
) -> str | None:
    """The direction asked for, or else that of the columns asked for."""
    implied = {direction_of(source.column) for source in picked} - {None}
    if chosen is None:
        return implied.pop() if len(implied) == 1 else None
    if implied - {chosen}:
        raise RecordError(f"storey_columns names a column of the other direction than {chosen}")
    if not any(direction_of(it.column) for sources in fitting.values() for it in sources):
        raise RecordError("has no columns for x and y; take direction out of storey_table")
    return chosen


def _along(key: str, direction: str | None, sources: list[Source]) -> list[Source]:
    if direction is None:
        return sources
    kept = [source for source in sources if direction_of(source.column) in (direction, None)]
    # A floor has one mass, whichever way it is listed.
    if not kept and key not in ("mass", "weight"):
        raise RecordError(f"has the {key} only as {sources[0]}, and not along {direction}")
    return kept or sources


def _only(key: str, sources: list[Source]) -> Source:
    # A diaphragm's mass leaves out whatever is not tied to it.
    sources = [it for it in sources if not it.sheet.titled(etabs.DIAPHRAGM)] or sources
    first = sources[0]
    for other in sources[1:]:
        if (other.cells, other.column.unit) == (first.cells, first.column.unit):
            continue
        remedy = _REMAP
        if other.sheet is not first.sheet:
            remedy = f"list the sheets to read with {choose('sheets', [first.sheet.name])}"
        elif {direction_of(first.column), direction_of(other.column)} == {"x", "y"}:
            remedy = f'choose with {choose("direction", "x")} or "y"'
        both = " and ".join(f"{it} ({_first_values(it)})" for it in (first, other))
        raise RecordError(f"{both} could each be the {key}; {remedy}")
    return first


def _first_values(source: Source) -> str:
    numbers = (source.sheet.number(row, source.column) for row in source.sheet.rows)
    shown = [f"{number:g}" for number in numbers if number]
    return ", ".join(shown[:3]) + (", ..." if len(shown) > 3 else "")
