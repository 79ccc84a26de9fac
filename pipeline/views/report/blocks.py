"""What a section of the report is made of. Each kind of block has its namesake template."""

from collections.abc import Sequence
from typing import NamedTuple

from ...results.base import DataTable, Step
from ...results.chart import Chart
from ...results.pens import Pen
from ...results.runs import Check
from .drawing.sketch import Sketch


class Heading(NamedTuple):
    text: str


class Paragraph(NamedTuple):
    text: str
    symbols: bool = False
    """Whether "T_1" gets its subscript. Not for a user's text, such as a record's name."""


class Bullets(NamedTuple):
    items: Sequence[str]
    symbols: bool = False
    warning: bool = False


class Facts(NamedTuple):
    """Names beside their values."""

    pairs: Sequence[tuple[str, str]]


class Listing(NamedTuple):
    text: str


class Working(NamedTuple):
    steps: Sequence[Step]


class Checks(NamedTuple):
    checks: Sequence[Check]


class Fold(NamedTuple):
    """Tables for look-up. If they are long, they stay shut, and unprinted, until opened."""

    title: str
    tables: Sequence[DataTable]

    @property
    def rows(self) -> int:
        return sum(len(table.columns[0].values) for table in self.tables)


class Figure(NamedTuple):
    name: str
    """Of its file."""
    caption: str
    panels: Sequence[Chart | Sketch]
    keys: Sequence[tuple[str, Pen]] = ()
    """Entries of the legend besides those of the panels."""


class Sheet(NamedTuple):
    """A page of its own."""

    title: str
    blocks: "Sequence[Block]"


Block = (
    Heading
    | Paragraph
    | Bullets
    | Facts
    | Listing
    | Working
    | Checks
    | Fold
    | Figure
    | Sheet
    | DataTable
    | None
)
"""None, as from a table that these results cannot fill, is left out."""
