"""The output folder, which always holds one command's whole results, and spares all else."""

import contextlib
import json
import os
import shutil
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from itertools import count
from pathlib import Path

from filelock import FileLock

from ...atomic import Content, write_together
from ...errors import InputError
from ...results.display import Units
from ...results.document import Results
from ...results.tables.saved import data_tables, sheets
from ...results.verdict import verdict
from ..names import RESULTS, WORKBOOK, planned
from .files import check_replaceable, identities, identity, writing
from .ownership import Written, digest, written_files
from .sheets import table_csv, workbook

_TRIAL = 16 * 1024
"""Bytes written to find a full disk early; few results are smaller."""


class OutputFolder:
    def __init__(
        self,
        out: str | Path,
        inputs: Iterable[str | Path] = (),
        *,
        report: bool = True,
        verbose: bool = False,
    ) -> None:
        self.path = Path(out)
        self._inputs = identities(inputs)
        self._report, self._verbose = report, verbose
        self._private = self.path / ".dashpot"
        self._listing = self._private / "written.json"
        self.runs = self._private / "runs"

    def check(self, command: str) -> None:
        """Refuse, before the analyses, what `publish` would refuse. Nothing is left behind."""
        self._try_writing()
        with writing(self.path):
            patterns = planned(command, self._report)
            there = [path for pattern in patterns for path in self.path.glob(pattern)]
            there += self._in_the_way(patterns)
            # Read last: another command may be publishing here, and it lists its files first.
            self._check(there, written_files(self.path, self._listing))

    def publish(self, results: Results, attachments: Mapping[str, Content] | None = None) -> None:
        """An earlier command's other files go, since they would pass for this one's."""
        with writing(self.path):
            files = dict(_views(results, self._report, self._verbose)) | {**(attachments or {})}
            files[RESULTS] = results.to_json()
            self._private.mkdir(parents=True, exist_ok=True)
            with FileLock(self._private / "lock"):
                self._replace(files)

    def _replace(self, files: Mapping[str, Content]) -> None:
        earlier = written_files(self.path, self._listing)
        self._check([*(self.path / name for name in files), *self._in_the_way(files)], earlier)
        kept = {n: known for n, known in earlier.items() if identity(self.path / n) in self._inputs}
        going = {name: known for name, known in earlier.items() if name not in kept}
        changes = {
            # Old and new names are both listed meanwhile, so that a kill leaves a usable folder.
            self._listing: json.dumps([*earlier, *files]),
            **dict(self._edited(going)),
            **{self.path / name: None for name in going if name not in files},
            **{self.path / name: content for name, content in files.items()},
        }
        staging = self._private / "staging"
        try:
            write_together(changes, staging)
        finally:
            shutil.rmtree(staging, ignore_errors=True)
        listed = kept | {name: digest(content) for name, content in files.items()}
        with contextlib.suppress(OSError):  # the results are in place, and listed
            write_together({self._listing: json.dumps(listed)})

    def _edited(self, files: Written) -> Iterator[tuple[Path, bytes]]:
        """A copy of each file that was changed since it was written, such as by notes in Excel."""
        for name, known in files.items():
            path = self.path / name
            if known and (content := path.read_bytes()) and digest(content) != known:
                copies = (path.with_stem(f"{path.stem}-edited-{n}") for n in count(1))
                yield next(copy for copy in copies if not os.path.lexists(copy)), content

    def _in_the_way(self, names: Iterable[str]) -> list[Path]:
        """Files that stand where a subfolder is needed."""
        folders = {self.path / name.partition("/")[0] for name in names if "/" in name}
        return [folder for folder in folders if folder.is_file()]

    def _check(self, paths: Iterable[Path], earlier: Written) -> None:
        ours = identities(self.path / name for name in earlier)
        for path in sorted(paths, key=lambda path: identity(path) not in self._inputs):
            mine = not path.is_symlink() and identity(path) in ours
            check_replaceable(path, mine, self._inputs, "Give another folder with --out")

    def _try_writing(self) -> None:
        try:
            nearest = next(path for path in self.runs.absolute().parents if path.exists())
            with tempfile.TemporaryFile(dir=nearest) as trial:
                trial.write(bytes(_TRIAL))
        except OSError as error:
            raise InputError(
                f"--out {self.path}: cannot be written ({error.strerror}). "
                "Give a folder that can, with room for the results."
            ) from None


def _views(results: Results, report: bool, verbose: bool) -> Iterator[tuple[str, Content]]:
    units, tables = Units.of(results), data_tables(results)
    for name, table in tables.items():
        yield f"{name}.csv", table_csv(table, units)
    if results.runs and (results.schedule or results.forces):
        yield WORKBOOK, workbook([results.title, verdict(results).text], sheets(results), units)
    if report:
        from ..report import report_files  # it takes long to import

        yield from report_files(results, verbose).items()
