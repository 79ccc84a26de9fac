"""The results, set as one HTML file."""

from collections.abc import Sequence
from functools import partial
from itertools import count
from string import ascii_uppercase
from typing import NamedTuple

from markupsafe import Markup

from ...results.display import Units
from ...results.document import Results
from ...results.tables.estimates import asked
from ..checks import check_row
from ..numbers import clipped
from . import grid, notation
from .blocks import Block
from .figures import Gallery
from .front import front_page
from .sections import QUESTIONS, SECTIONS, WITHOUT_HAND_METHODS
from .templating import TEMPLATES, template

RUNNING_TITLE = 80
MOST_OPEN_ROWS = 40
APPENDICES = "Appendices"


class Section(NamedTuple):
    label: str
    anchor: str
    title: str
    blocks: Sequence[Block]


def report_files(results: Results, verbose: bool = False) -> dict[str, bytes]:
    """The report and its figures, by their paths in the output folder."""
    units = Units.of(results)
    gallery = Gallery(units)
    helpers = {
        "results": results,
        "storey_name": units.storey,
        "tone": grid.tone,
        "MOST_OPEN_ROWS": MOST_OPEN_ROWS,
        "extent": grid.extent,
        "draw": gallery.add,
        "grids": partial(grid.grids, units=units),
        "check_row": partial(check_row, units=units),
        "substituted": partial(notation.substituted, system=results.units),
        "result": partial(notation.result, system=results.units),
    }

    def show(block: Block) -> Markup:
        if block is None:
            return Markup()
        look = template(f"blocks/{type(block).__name__.lower()}.html")
        return Markup(look.render(helpers, block=block, show=show))

    page = template("report.html").render(
        results=results,
        front=front_page(results),
        parts=_parts(results, verbose),
        appendices=APPENDICES,
        show=show,
        style=Markup((TEMPLATES / "report.css").read_text(encoding="utf-8")),
        running_title=_css_string(clipped(results.title, RUNNING_TITLE)),
    )
    return {"report.html": page.encode(), **gallery.files}


def _parts(results: Results, verbose: bool) -> dict[str, list[Section]]:
    """The sections under each heading. A report without runs has one part, with no heading."""
    wanted = SECTIONS if verbose or asked(results) else WITHOUT_HAND_METHODS
    written = {
        name: (title, blocks)
        for name, (title, write) in wanted.items()
        if (blocks := [block for block in write(results) if block is not None])
    }
    numbers = map(str, count(1))
    body = {
        question: [Section(next(numbers), n, *written.pop(n)) for n in names if n in written]
        for question, names in (QUESTIONS if results.runs else {"": [*written]}).items()
    }
    rest = [Section(ascii_uppercase[i], n, *written[n]) for i, n in enumerate(written)]
    return {heading: part for heading, part in (body | {APPENDICES: rest}).items() if part}


def _css_string(text: str) -> str:
    """Every character as a CSS escape, since HTML's own do not hold in a style sheet."""
    return "".join(f"\\{ord(letter):06x}" for letter in " ".join(text.split()))
