"""α tables from the CSV file of `dashpot study alpha`, or one like it."""

import re
from collections.abc import Iterator
from pathlib import Path

from ...analytics.damping_factors import FactorTables, Grid
from ...records import RecordError
from ...records.files.tables import Row, Table, read_tables
from ...records.files.text import naming

_FACTORS = ("alpha_d", "alpha_v", "alpha_a")
_HEADINGS = {
    "period": ("period", "periods", "t", "ts"),
    "damping": ("damping", "dampingratio", "beta"),
    **{name: (name.replace("_", ""),) for name in _FACTORS},
}
_LARGEST = {"period": 100.0, "damping": 1.0, **dict.fromkeys(_FACTORS, 30.0)}


def read_alpha_tables(path: Path) -> FactorTables:
    """One row for each period and damping ratio; raises RecordError."""
    with naming(path):
        points: dict[tuple[float, float], dict[str, float]] = {}
        for line, values in _points(read_tables(path)):
            if points.setdefault((values["period"], values["damping"]), values) != values:
                raise RecordError(f"line {line} repeats a period and damping with other factors")
        periods = sorted({period for period, _ in points})
        dampings = sorted({damping for _, damping in points})
        if len(periods) < 2 or len(dampings) < 2:
            raise RecordError("the tables need at least two periods and two damping ratios")
        if dampings[-1] < 0.05:
            raise RecordError('the damping stays under 5 %; head fractions "Damping", with no %')

        def grid(name: str) -> Grid:
            return tuple(tuple(points[t, beta][name] for beta in dampings) for t in periods)

        try:
            grids = {name: grid(name) for name in _FACTORS}
        except KeyError as error:
            period, damping = error.args[0]
            raise RecordError(
                f"there is no row for {period:g} s and {100 * damping:g} % damping; "
                "give every period at every damping"
            ) from None
        return FactorTables(periods=tuple(periods), dampings=tuple(dampings), **grids)


def _columns(row: Row) -> dict[str, int] | None:
    """Where each quantity stands, if this is the row of headings."""
    words = [re.sub(r"[^a-z]", "", str(cell).lower().replace("α", "alpha")) for cell in row.cells]
    found = {
        name: index
        for name, spellings in _HEADINGS.items()
        for index, word in enumerate(words)
        if word in spellings
    }
    return found if len(found) == len(_HEADINGS) else None


def _points(tables: list[Table]) -> Iterator[tuple[int, dict[str, float]]]:
    for table in tables:
        rows = table.rows()
        for heading in rows:
            if columns := _columns(heading):
                percent = "%" in str(heading.cells[columns["damping"]])
                for row in rows:
                    if not row.is_comment and not _columns(row):
                        yield row.line, _values(table, row, columns, percent)
                return
    raise RecordError(
        'no row has the headings "Period (s)", "Damping (%)", alpha_d, alpha_v and alpha_a; '
        "start from the file that `dashpot study alpha` writes"
    )


def _values(table: Table, row: Row, columns: dict[str, int], percent: bool) -> dict[str, float]:
    values = {}
    for name, index in columns.items():
        cell = row.cells[index] if index < len(row.cells) else ""
        value, unit = table.number(cell), 100 if percent and name == "damping" else 1
        if value is None or not 0 < value <= unit * _LARGEST[name]:
            raise RecordError(
                f'line {row.line}: {name} is "{cell}"; '
                f"give a number above 0 and at most {unit * _LARGEST[name]:g}"
            )
        values[name] = value / unit
    return values
