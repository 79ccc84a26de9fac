"""What a command prints."""

import contextlib
from collections.abc import Iterator
from pathlib import Path

from ...results.display import Units
from ...results.document import Results
from ...results.tables import estimates as estimate_tables
from ...results.tables.directions import eccentricity
from ...results.verdict import verdict
from ..comparison import describe
from ..names import REPORT, SCRIPT
from ..output.ownership import REPORT_MARK, holds
from . import design, ida, linear, motions, pushover, verification
from .screen import Item, Rows, Say, Screen

HEIGHT = 29
"""Of a verification. With the count of its runs on standard error, that makes 30 lines."""


def show(results: Results, out: Path | None, verbose: bool = False) -> None:
    if results.comparison:
        print(f"{results.title}\n{describe(results.comparison)}".lstrip())
        if results.verdict:
            print(f"The new results' verdict: {verdict(results).text}")
        return
    brief = bool(results.runs) and not verbose
    screen = Screen(Units.of(results), HEIGHT if brief and not results.tuning else None)
    items = [
        Say(results.title, "bold", wraps=False) if results.title else None,
        *(_main_findings(results) if brief else _everything(results, verbose)),
        *_warnings(results),
        *verification.verdict_box(results, screen.width, brief),
        *ida.conclusion_box(results, screen.width),
        *(_places(results, out, screen.width) if out else ()),
    ]
    screen.print(items)


def _main_findings(results: Results) -> Iterator[Item]:
    yield design.building(results)
    yield _readings(results)
    yield Say(results.design.title, wraps=False) if results.design else None
    yield design.schedule(results)
    yield design.damping(results)
    yield verification.response(results, ("bare", "nonlinear"))
    yield Say(text, "dim") if (text := eccentricity(results)) else None
    if estimate_tables.asked(results):
        yield from linear.estimates(results)
    yield verification.checks(results)
    yield from design.tuning(results)


def _everything(results: Results, verbose: bool) -> Iterator[Item]:
    yield design.building(results)
    yield _readings(results)
    if results.ida and not verbose:
        yield from ida.findings(results, verbose)
        return
    yield from design.dampers(results, verbose)
    yield from linear.modes(results)
    yield from linear.study(results)
    yield from motions.items(results)
    yield verification.response(results, ("bare", "linear", "nonlinear"))
    yield Say(text, "dim") if (text := eccentricity(results)) else None
    if verbose or estimate_tables.asked(results):
        yield from linear.estimates(results)
    yield from pushover.items(results)
    yield from ida.findings(results, verbose)
    yield verification.checks(results)
    yield from design.tuning(results)


def _readings(results: Results) -> Item:
    readings = results.building.readings if results.building else []
    return Rows([Say(f"Read {text}") for text in readings], "tables read", rank=2)


def _warnings(results: Results) -> Iterator[Item]:
    if results.warnings and not results.runs:
        yield ""
    unsaid = [text for text in results.warnings if text not in (results.reservations or ())]
    yield Rows([Say(f"Warning: {text}", "yellow") for text in unsaid], "warnings", rank=1)


def _places(results: Results, out: Path, width: int) -> Iterator[Say]:
    places = {"Script": out / (results.script_name or SCRIPT)} if results.script else {}
    has_report = holds(out / REPORT, REPORT_MARK)
    places |= {"Report": out / REPORT} if has_report else {"Results": out}
    for name, path in places.items():
        room = width - len(f"{name}: ")
        if len(str(path)) > room:
            with contextlib.suppress(ValueError):
                path = path.relative_to(Path.cwd())
        shown = str(path) if len(str(path)) <= room else f"...{str(path)[3 - room :]}"
        yield Say(f"{name}: {shown}")
