"""The pieces that every part of the results is made of."""

from collections.abc import Sequence
from typing import Literal

from pydantic import BaseModel, ConfigDict

Kind = Literal[
    "number", "ratio", "length", "displacement", "velocity", "acceleration", "force", "moment",
    "mass", "stiffness", "damping", "coefficient", "energy", "time", "frequency", "angle",
]  # fmt: skip
"""What a value measures, so that a view can convert and label it. The value itself is in kN, m,
t and s. A "ratio" is shown in per cent, a "displacement" in mm, an "acceleration" in g;
"damping" is kN·s/m and "coefficient" is kN/(m/s)^alpha."""

Head = str | tuple[str, Kind] | tuple[str, Kind, float | None]
"""A column's title; with its kind unless it has no unit, and with the alpha of a "coefficient"."""
Cell = int | float | str | None
Row = dict[Head, Cell]
Columns = dict[Head, Sequence[Cell]]


class Part(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)


class Quantity(Part):
    value: float
    kind: Kind = "number"
    alpha: float | None = None
    """The exponent in the unit of a "coefficient"."""


class Column(Part):
    title: str
    kind: Kind = "number"
    alpha: float | None = None
    values: list[Cell]


class DataTable(Part):
    """Rows that every view can show without knowing what they mean."""

    title: str
    columns: list[Column]
    note: str = ""

    @staticmethod
    def of_columns(title: str, columns: Columns, note: str = "") -> "DataTable":
        made = [_column(head, values) for head, values in columns.items()]
        return DataTable(title=title, columns=made, note=note)

    @staticmethod
    def of_rows(title: str, rows: Sequence[Row], note: str = "") -> "DataTable":
        """Every row has the heads of the first."""
        heads = rows[0] if rows else ()
        return DataTable.of_columns(title, {at: [row[at] for row in rows] for at in heads}, note)


def _column(head: Head, values: Sequence[Cell]) -> Column:
    parts = (head,) if isinstance(head, str) else head
    named = dict(zip(("title", "kind", "alpha"), parts, strict=False))
    return Column.model_validate({**named, "values": values})


class Step(Part):
    """One line of a hand calculation: formula, numbers, result and source."""

    group: str = ""
    """The heading that the step stands under."""
    title: str
    formula: str
    """Plain text, such as "c_L = ξ·ω_1·m_tot·(N + 1) / (n·cos²θ)"; "_" starts a subscript."""
    numbers: str = ""
    """The right-hand side with a {name} for each of `terms`."""
    terms: dict[str, Quantity] = {}
    result: Quantity | str
    source: str


def quantity(value: float, kind: Kind = "number", alpha: float | None = None) -> Quantity:
    return Quantity(value=float(value), kind=kind, alpha=alpha)


Line = tuple[str, str, str, Quantity | str, str]
"""A step's title, formula, numbers, result and source."""


def worked(group: str, terms: dict[str, Quantity], *lines: Line) -> list[Step]:
    """Steps under one heading, each with the terms that its numbers name."""
    return [
        Step(
            group=group,
            title=title,
            formula=formula,
            numbers=numbers,
            terms={name: term for name, term in terms.items() if f"{{{name}}}" in numbers},
            result=result,
            source=source,
        )
        for title, formula, numbers, result, source in lines
    ]
