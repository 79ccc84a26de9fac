"""The one OpenSees model that a process has, with its log and scratch folder."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from ..building import ModelError
from .loader import load_opensees

LOG_LINES = 6
LOG_BYTES = 4000


class OpenSeesUnavailable(RuntimeError):
    """OpenSeesPy is not installed, or does not load on this machine."""


@cache
def interpreter() -> Any:
    try:
        return load_opensees()
    except (ImportError, RuntimeError, OSError) as error:
        # OpenSeesPy hides the reason behind an error of its own.
        reason = error.__context__ or error
        raise OpenSeesUnavailable(
            f"OpenSeesPy cannot be loaded ({reason}). Install it with `pip install openseespy`; "
            "a shear building can also be analysed without it, with `--engine fast`"
        ) from error


def version() -> str:
    """The version of OpenSees, as it reports it."""
    return str(interpreter().version())


@dataclass(frozen=True)
class Session:
    ops: Any
    folder: Path

    @property
    def log(self) -> Path:
        return self.folder / "opensees.log"

    def explain(self, message: str) -> str:
        """The message, followed by the last things that OpenSees logged."""
        with self.log.open("rb") as log:
            log.seek(max(0, self.log.stat().st_size - LOG_BYTES))
            lines = log.read().decode(errors="replace").splitlines()
        said = [" ".join(line.split()) for line in lines if line.strip()][-LOG_LINES:]
        return f"{message}. OpenSees said: {' | '.join(said)}" if said else message


@contextmanager
def session() -> Iterator[Session]:
    """An empty model that prints nothing, and is wiped afterwards."""
    ops = interpreter()
    with tempfile.TemporaryDirectory(prefix="dashpot-") as folder:
        current = Session(ops, Path(folder))
        ops.wipe()
        ops.logFile(str(current.log), "-noEcho")
        try:
            yield current
        except ops.OpenSeesError as error:
            raise ModelError(current.explain("OpenSees refused the model")) from error
        finally:
            ops.wipe()
            ops.logFile(os.devnull, "-noEcho")
