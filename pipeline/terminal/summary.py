"""The short summary that a command prints."""

from collections.abc import Callable
from pathlib import Path

from rich.console import Console

from ..results.document import Results
from . import comparison, design, motions, verification

# Each prints its part if the results hold it.
VIEWS: list[Callable[[Console, Results], None]] = [
    design.show_building,
    design.show_dampers,
    motions.show,
    verification.show_response,
    verification.show_checks,
    comparison.show,
]

PIPED_WIDTH = 110


def show(results: Results, out: Path | None) -> None:
    console = Console(markup=False, emoji=False, highlight=False)
    if not console.is_terminal:
        console.width = max(console.width, PIPED_WIDTH)
    if results.title:
        console.print(results.title, style="bold")
    for view in VIEWS:
        view(console, results)
    if results.warnings:
        console.print()
    for warning in results.warnings:
        console.print(f"Warning: {warning}", style="yellow", soft_wrap=True)
    verification.show_verdict(console, results)
    if out:
        report = out / "report.html"
        console.print(f"Report: {report}" if report.exists() else f"Results: {out}", soft_wrap=True)
