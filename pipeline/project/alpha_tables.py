"""α tables from the CSV file of `dashpot study alpha`, or one like it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from ...analytics.damping_factors import FactorTables, Grid
from ...records import RecordError
from ...records.files.tables import Row
from ...records.files.text import naming
from .sheets import Column, Sheet, read_sheets

_FACTORS = ("alpha_d", "alpha_v", "alpha_a")
_HEADINGS = {
    "period": ("period", "periods", "t", "t1", "ts"),
    "damping": ("damping", "dampingratio", "beta"),
    **{name: (name.replace("_", ""),) for name in _FACTORS},
}
_LARGEST = {"period": 100.0, "damping": 1.0, **dict.fromkeys(_FACTORS, 30.0)}


def read_alpha_tables(path: Path) -> FactorTables:
    """One row for each period and damping ratio; raises RecordError."""
    with naming(path):
        points: dict[tuple[float, float], dict[str, float]] = {}
        for line, values in _points(path):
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


def _columns(titles: Sequence[Column]) -> dict[str, Column]:
    """Where each quantity stands."""
    return {
        name: column
        for name, spellings in _HEADINGS.items()
        for column in titles
        if column.name.replace("α", "alpha").replace(" ", "") in spellings
    }


def _points(path: Path) -> Iterator[tuple[int, dict[str, float]]]:
    sheets = read_sheets(path, lambda titles: len(_columns(titles)) == len(_HEADINGS))
    if not sheets:
        raise RecordError(
            'no row has the headings "Period (s)", "Damping (%)", alpha_d, alpha_v and alpha_a; '
            "start from the file that `dashpot study alpha` writes"
        )
    sheet = sheets[0]
    columns = _columns(sheet.columns)
    if "%" in columns["damping"].title:  # Wherever it stands, as in "% damping".
        columns["damping"] = replace(columns["damping"], unit="%")
    for row in sheet.rows:
        yield row.line, {name: _value(sheet, row, name, it) for name, it in columns.items()}


def _value(sheet: Sheet, row: Row, name: str, column: Column) -> float:
    value = sheet.value(row, column, "s" if name == "period" else "")
    if not 0 < value <= _LARGEST[name]:
        most = _LARGEST[name] * (100 if sheet.unit(row, column) == "%" else 1)
        raise RecordError(
            f'line {row.line}: {name} is "{column.text(row)}"; '
            f"give a number above 0 and at most {most:g}"
        )
    return round(value, 12)
