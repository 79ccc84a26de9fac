"""Parts of a table."""

from collections.abc import Collection, Mapping, Sequence

from ..base import Column, DataTable


def without(table: DataTable, titles: Collection[str] = ()) -> DataTable:
    """The table less these columns, and less those that are empty throughout."""
    columns = [
        column
        for column in table.columns
        if column.title not in titles and any(value not in (None, "") for value in column.values)
    ]
    return table.model_copy(update={"columns": columns})


def stacked(by_direction: Mapping[str, DataTable | None]) -> DataTable | None:
    """One table of those of every direction, which a first column then names."""
    tables = {name: table for name, table in by_direction.items() if table}
    if not any(tables):
        return tables.get("")
    names = [name for name, table in tables.items() for _ in table.columns[0].values]
    first, *_ = tables.values()
    columns = [
        same[0].model_copy(update={"values": [value for each in same for value in each.values]})
        for same in zip(*(table.columns for table in tables.values()), strict=True)
    ]
    along = Column(title="Along", values=[*names])
    return first.model_copy(update={"columns": [along, *columns]})


def first_rows(table: DataTable, count: int) -> DataTable:
    columns = [
        column.model_copy(update={"values": column.values[:count]}) for column in table.columns
    ]
    return table.model_copy(update={"columns": columns})


def retitled(table: DataTable, title: str, note: str | None = None) -> DataTable:
    return table.model_copy(update={"title": title, "note": table.note if note is None else note})


def largest(values: Sequence[float] | None) -> float | None:
    return max(values or [], default=None)


def joined_notes(by_direction: Mapping[str, Sequence[str]]) -> list[str]:
    """Each once, and with its direction unless it holds in all of them."""
    everywhere = set.intersection(*map(set, by_direction.values())) if by_direction else set()
    said = (
        note if note in everywhere else f"Along {along}: {note}"
        for along, notes in by_direction.items()
        for note in notes
    )
    return list(dict.fromkeys(said))
