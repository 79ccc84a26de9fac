"""Reading a project file: the one place where input is validated."""

import re
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from ...records import RecordError
from ...records.files.text import decode_text
from ..errors import InputError
from ..messages import blame, explain, key_path, locate
from ..results.inputs import BuildingInfo
from .project import BUILDING_TYPES, FORMAT, Project
from .table import MAX_STOREYS, Inputs, Reading
from .unread import idle_keys, refused_keys

MAX_BYTES = 1_000_000
_STOREY_LISTS = ("height", "mass", "weight", "stiffness", "yield_shear")


@dataclass(frozen=True, kw_only=True)
class Source:
    """What the results quote of a project file."""

    title: str
    text: str
    folder: Path
    files: tuple[Path, ...]
    """Those that were read for it, but for the records."""
    building: BuildingInfo


@dataclass(frozen=True)
class ProjectFile:
    path: Path
    text: str
    data: dict[str, Any]
    """As typed, but with a storey table read in."""
    project: Project
    in_code_page: bool
    """Which one is a guess, so letters beyond ASCII may be wrong."""
    inputs: tuple[Path, ...]
    """Every file that it names, but for the records, which the motions' sources give."""
    readings: tuple[str, ...]
    """How each table among them was read."""

    @property
    def folder(self) -> Path:
        return self.path.parent

    def source(self) -> Source:
        building, info = self.project.building, self.project.building.describe()
        return Source(
            title=self.project.title or self.path.stem,
            text=self.text,
            folder=self.folder,
            files=(*self.inputs, *building.files_read()),
            building=info.model_copy(update={"readings": [*info.readings, *self.readings]}),
        )

    def warnings(self) -> list[str]:
        garbled = "The project file is not UTF-8. If its text looks garbled, save it as UTF-8."
        return [garbled] * self.in_code_page + [
            f"{key} has no effect without {needed}. Take it out."
            for key, needed in idle_keys(self.project)
        ]

    def refuse(self, key: str, problem: str) -> InputError:
        return _refusal(self.path, self.data, key, problem)


def load_project(path: str | Path) -> ProjectFile:
    path = Path(path)
    content = _read(path)
    try:
        text = decode_text(content)
    except RecordError as error:
        raise InputError(f"{path}: {error}") from None
    data = _parse(path, text)
    version = data.get("format", FORMAT)
    if type(version) is int and version > FORMAT:
        problem = f"is newer than this Dashpot, which reads format {FORMAT}. Upgrade Dashpot."
        raise _refusal(path, data, "format", problem)
    inputs = Inputs(path.parent)
    building = data.get("building")
    if isinstance(building, dict) and isinstance(building.get("storeys"), str):
        from .storeys.read import expand_storey_table

        try:
            data = data | {"building": expand_storey_table(building, inputs, _keys_of(building))}
        except InputError as error:
            raise InputError(f"{path}: {error}") from None
    try:
        project = Project.model_validate(data, context=_reading(path, data, inputs))
    except ValidationError as error:
        raise InputError("\n".join(f"{path}: {line}" for line in explain(error, data))) from None
    for key, needed in refused_keys(project):
        raise _refusal(path, data, key, f"has no effect without {needed}. Take it out.")
    paths, readings = tuple(inputs.paths), tuple(inputs.readings)
    return ProjectFile(path, text, data, project, _in_code_page(content), paths, readings)


def _keys_of(building: dict[str, Any]) -> set[str]:
    """Those of its type; an unknown type is refused later, and may have any."""
    kind = BUILDING_TYPES.get(str(building.get("type", "shear")))
    kinds = [kind] if kind else BUILDING_TYPES.values()
    return {key for table in kinds for key in table.model_fields}


def _refusal(path: Path, data: dict[str, Any], key: str, problem: str) -> InputError:
    return InputError(f"{path}: {locate(data, key_path(key))}: {problem}")


def _in_code_page(content: bytes) -> bool:
    wide = b"\0" in content
    return not wide and content.decode(errors="ignore").encode() != content


def _read(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(
            f"{path}: {error.strerror}. Give the path of a project file; "
            "`dashpot init` lists examples to start from."
        ) from None
    if len(content) > MAX_BYTES:
        raise InputError(f"{path}: is over 1 MB, too large for a project file. Check the path.")
    return content


def _parse(path: Path, text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise InputError(f"{path}: its brackets nest too deeply for a project file.") from None
    except ValueError as error:
        found = re.search(r"at line (\d+)", str(error))
        line = text.split("\n")[int(found[1]) - 1 if found else -1].strip()
        raise InputError(
            f"{path}: not valid TOML: {error}: {line[:80]!r}. {_syntax_remedy(line)}"
        ) from None


def _syntax_remedy(line: str) -> str:
    if "\\" in line:
        return "Write a Windows path with forward slashes, or between single quotes."
    if re.search("[“”„‘’]", line):
        return "Replace the curly quotes with straight ones."
    if re.search("[\u00a0\u2000-\u200b\u202f\u3000\u2212\u2013]", line):
        return "It holds a special space or dash from a word processor; type it again."
    if re.search(r"=\s*-?\d+,\d", line):
        return "Write decimals with a point, and lists in square brackets."
    if re.search(r"=\s*(True|False|TRUE|FALSE)\b", line):
        return "Write true and false in lower case."
    if re.search(r"[=\[,]\s*-?\.\d", line):
        return "Write a digit before the decimal point."
    return "Write each line as key = value, with text and quantities with units in quotes."


def _reading(path: Path, data: dict[str, Any], inputs: Inputs) -> Reading:
    """Count the storeys first, since every list in the file is held to that number."""
    building = data.get("building")
    building = building if isinstance(building, dict) else {}
    kind = BUILDING_TYPES.get(name := str(building.get("type")).strip().casefold())
    if kind and kind.STOREYS_FROM:
        try:
            table = kind.model_validate(building | {"type": name}, context=Reading(inputs, 1, ""))
        except ValidationError as error:
            steps, problem = blame(error.errors()[0])
            raise InputError(f"{path}: {locate(data, ('building', *steps))}: {problem}") from None
        return Reading(inputs, table.storey_count, f"by building.{kind.STOREYS_FROM}")
    counts = {key: len(value) for key in _STOREY_LISTS if type(value := building.get(key)) is list}
    if type(building.get("storeys")) is int:
        counts = {"storeys": building["storeys"]}
    if not counts:
        return Reading(inputs, 1, "no list in [building] says otherwise; set building.storeys")
    key, storeys = next(iter(counts.items()))
    if not 1 <= storeys <= MAX_STOREYS:
        problem = f"makes {storeys} storeys. Give from 1 to {MAX_STOREYS}."
        raise _refusal(path, data, f"building.{key}", problem)
    return Reading(inputs, storeys, f"by building.{key}")
