"""The `dashpot` command."""

import atexit
import gc
import io
import signal
import sys
from typing import Annotated

import typer

from ..version import VERSION
from . import compare, design, linear, pushover, records, schema, tune

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)

app.command()(design.init)
app.command()(design.size)
app.command()(linear.modes)
app.command()(pushover.pushover)
app.command()(design.verify)
app.command()(tune.tune)
app.command()(linear.study)
app.add_typer(records.app, name="records")
app.command()(compare.compare)
app.command()(pushover.export)
app.command()(schema.schema)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"dashpot {VERSION}")
        raise typer.Exit


@app.callback()
def _root(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Size fluid viscous dampers for a building, and prove the design in OpenSees.

    Exit status: 0 done and all checks met; 1 a check or comparison failed; 2 bad input;
    3 an analysis did not finish.
    """


def main() -> None:
    # Imports make many objects and no garbage; sweeping them is a sixth of a quick command's time.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a legacy code page has no α
    # A scheduler's or CI's polite kill ends the workers as Ctrl-C does.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    app(prog_name="dashpot")
