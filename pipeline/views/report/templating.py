"""The one template environment. It escapes everything that is not marked as markup."""

from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ...results.pens import BLUE, INK
from . import notation

TEMPLATES = Path(__file__).with_name("templates")
FONTS = (
    "'Segoe UI', 'Helvetica Neue', Helvetica, Arial, Roboto, 'Liberation Sans', "
    "'DejaVu Sans Condensed', sans-serif"
)

_ENVIRONMENT = Environment(
    loader=FileSystemLoader(TEMPLATES),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
    optimized=False,  # It costs more than it saves in a template that is rendered once.
)
_ENVIRONMENT.filters |= {"symbols": notation.symbols, "formula": notation.formula}
_ENVIRONMENT.globals.update(FONTS=FONTS, INK=INK, BLUE=BLUE)  # type: ignore[arg-type]

template = _ENVIRONMENT.get_template
