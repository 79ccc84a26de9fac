"""Which files in an output folder are Dashpot's own, and so may be replaced."""

import codecs
import contextlib
import hashlib
import json
from pathlib import Path

from ...atomic import Content
from ...errors import InputError
from ...results.load import load_results
from ...results.tables.saved import data_tables
from ..names import FIGURES, HISTORIES, LINKS, REPORT, RESULTS, SCRIPT, TUNED, WORKBOOK

Written = dict[str, str | None]
"""By its path in the folder, each file's SHA-256 as it was written, where that is known."""

REPORT_MARK = b'<meta name="generator" content="Dashpot'
JUNIT_MARK = b"<?xml version='1.0' encoding='utf-8'?>\n<testsuites><testsuite name="
_HEAD = 600


def results_mark(command: str) -> bytes:
    return f'"command": "{command}"'.encode()


def digest(content: Content) -> str | None:
    """None for what is made only as it is written."""
    if callable(content):
        return None
    return hashlib.sha256(content.encode() if isinstance(content, str) else content).hexdigest()


def written_files(folder: Path, listing: Path) -> Written:
    """Those that are still there. The first release listed their names alone."""
    try:
        listed = json.loads(listing.read_bytes())
        written = listed if isinstance(listed, dict) else dict.fromkeys(map(str, listed))
    except (OSError, ValueError, TypeError):
        written = dict.fromkeys(_recognised(folder))
    inside = folder.resolve()
    return {
        name: known
        for name, known in written.items()
        if (path := folder / name).is_file()
        and not path.is_symlink()
        and path.resolve().is_relative_to(inside)
    }


def holds(path: Path, mark: bytes) -> bool:
    """Whether the file has this near its start."""
    with contextlib.suppress(OSError), path.open("rb") as file:
        return mark in file.read(_HEAD)
    return False


def _recognised(folder: Path) -> list[str]:
    """The listing may be deleted with the stored runs; the results then say what came with them."""
    try:
        results = load_results(folder / RESULTS)
    except InputError:
        return []
    marks = {
        f"{name}.csv": codecs.BOM_UTF8 + table.columns[0].title.encode()
        for name, table in data_tables(results).items()
    }
    marks[REPORT] = REPORT_MARK
    marks |= dict.fromkeys((*FIGURES, "spectra.svg"), b"<svg")
    if results.runs:
        marks |= {WORKBOOK: b"PK", HISTORIES: b"time"}
    if results.script:
        marks[results.script_name or SCRIPT] = results.script.encode()[:_HEAD]
    if results.script_name:
        marks[LINKS] = codecs.BOM_UTF8 + b"Link,Property,"
    if results.tuning:
        marks[TUNED] = b"# Written by `dashpot tune`"
    if results.command == "records generate":
        marks |= {f"{record.name}.*": b"" for record in results.records or ()}
    return [RESULTS] + [
        path.relative_to(folder).as_posix()
        for pattern, mark in marks.items()
        for path in folder.glob(pattern)
        if holds(path, mark)
    ]
