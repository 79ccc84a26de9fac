"""The `dashpot` command."""

import atexit
import contextlib
import gc
import io
import os
import signal
import sys
from typing import Annotated, NoReturn

import typer

from ..version import VERSION
from ..views.terminal.spelling import SPELL_OUT
from . import compare, init, projects, records, schema, study
from .common import BAD_INPUT

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)

app.command()(init.init)
app.command()(projects.size)
app.command()(projects.modes)
app.command()(projects.pushover)
app.command()(projects.verify)
app.command()(projects.tune)
app.command()(projects.ida)
app.command()(study.study)
app.add_typer(records.app, name="records")
app.command()(compare.compare)
app.command()(projects.export)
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
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
    # The matrices are small: more threads only spin, on the cores that the workers need.
    for library in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
        os.environ.setdefault(library, "1")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=SPELL_OUT)
    # A scheduler's or CI's polite kill ends the workers as Ctrl-C does.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        try:
            app(prog_name="dashpot")
        finally:
            sys.stdout.flush()
    except OSError as error:  # such as a full disk under the output, a cache or a temporary file
        _give_up(error)


def _give_up(error: OSError) -> NoReturn:
    with contextlib.suppress(OSError):
        if not isinstance(error, BrokenPipeError):  # `| head` is no fault
            place = error.filename or "The output, or a temporary file"
            remedy = "Put that right and repeat the command."
            print(f"Error: {place}: {error.strerror or error}. {remedy}", file=sys.stderr)
    # What is still buffered would fail again as Python ends, and change the status.
    for stream in (sys.stdout, sys.stderr):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    sys.exit(BAD_INPUT)
