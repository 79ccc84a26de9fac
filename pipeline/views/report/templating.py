"""The one template environment. It escapes everything that is not marked as markup."""

from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template

from ...results.pens import BLUE, INK
from . import notation

TEMPLATES = Path(__file__).with_name("templates")
FONTS = (
    "'Segoe UI', 'Helvetica Neue', Helvetica, Arial, Roboto, 'Liberation Sans', "
    "'DejaVu Sans Condensed', sans-serif"
)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
        optimized=False,  # It costs more than it saves in a template that is rendered once.
    )
    environment.filters |= {"symbols": notation.symbols, "formula": notation.formula}
    environment.globals.update(FONTS=FONTS, INK=INK, BLUE=BLUE)  # type: ignore[arg-type]
    return environment


def template(name: str) -> Template:
    return _environment().get_template(name)
