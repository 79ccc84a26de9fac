"""`dashpot compare`."""

from pathlib import Path
from typing import Annotated

import typer

from ..errors import InputError
from .common import Json, plain_errors, present


def compare(
    new: Annotated[Path, typer.Argument(metavar="NEW.json", help="The results to check.")],
    old: Annotated[Path, typer.Argument(metavar="OLD.json", help="The baseline.")],
    tolerance: Annotated[
        list[str] | None,
        typer.Option(
            "--tolerance",
            metavar="[QUANTITY=]FRACTION",
            help="Such as 0.02 for all, or drift_ratio=0.005 for one. May be repeated.",
        ),
    ] = None,
    junit: Annotated[
        Path | None, typer.Option("--junit", metavar="FILE", help="Write JUnit XML there.")
    ] = None,
    out: Annotated[
        Path | None, typer.Option("--out", metavar="DIR", help="Save the comparison there.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Check two results files against each other; exit 1 on change."""
    from ..commands.compare import compare

    with plain_errors():
        tolerances = dict(_tolerance(text) for text in tolerance or ())
        results = compare(new, old, tolerances=tolerances, junit=junit, out=out)
    present(results, as_json)
    raise typer.Exit(results.exit_status)


def _tolerance(text: str) -> tuple[str, float]:
    name, _, number = text.rpartition("=")
    try:
        fraction = float(number.removesuffix("%")) / (100 if number.endswith("%") else 1)
    except ValueError:
        raise InputError(f"--tolerance {text}: write it like 0.02 or drift_ratio=0.005.") from None
    return name or "default", fraction
