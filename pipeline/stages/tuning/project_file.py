"""A tuned design as a project file."""

import copy
import glob
import os
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import tomli_w

from ....analytics.layout import Layout, Position
from ...project.checks import is_of_dampers
from ...project.dampers import DampersTable
from ...project.load import ProjectFile
from ...project.table import resolve_path
from ...results.geometry import Mount

HEADING = """\
# Written by `dashpot tune`: the project with the tuned dampers in place of its own.
# Plain numbers are in kN, m, t and s; c is in kN/(m/s)^alpha. Lists run from the bottom storey up.
"""
_KEPT = DampersTable.model_fields.keys() - {"groups"}
"""The keys that every method has: where the devices sit, and their bounds."""
_NUMBER_LIST = re.compile(r"= \[\n((?: +[-+.e\d]+,\n)+)\]")


def tuned_project(file: ProjectFile, devices: Layout, storeys: int, folder: Path) -> str:
    """The project with these devices, which lack their braces, as a file in that folder."""
    data = copy.deepcopy(file.data)
    levels = [data, *data.get("levels", [])]
    data.get("checks", {}).pop("target", None)  # Given dampers were sized for none.
    if devices:
        data["dampers"] = _given(data["dampers"], devices, storeys, file.project.building.mounts)
    else:
        for table in ("dampers", "schedule", "tune"):
            data.pop(table, None)
        for checks in (level.get("checks", {}) for level in levels):
            for key in list(filter(is_of_dampers, checks)):
                del checks[key]
    for records in (
        *(level.get("records") for level in levels),
        data.get("tune", {}).get("unseen"),
    ):
        _move_records(records or {}, file.folder, folder)
    data = _with_inputs_moved(data, {*file.inputs}, file.folder, folder)
    return HEADING + _NUMBER_LIST.sub(_on_one_line, tomli_w.dumps(data))


def _on_one_line(numbers: re.Match[str]) -> str:
    return f"= [{' '.join(numbers[1].split()).rstrip(',')}]"


def _given(
    typed: dict[str, Any], devices: Layout, storeys: int, mounts: Callable[[Position], list[Mount]]
) -> dict[str, Any]:
    """A group for each of the project's, or for each of its bays where those differ."""
    shared = {"method": "given"} | {key: typed[key] for key in typed if key in _KEPT}
    groups = []
    for number, own in enumerate(typed.get("groups", [{}])):
        placing = {key: value for key, value in own.items() if key in _KEPT}
        held = tuple(device for device in devices if device.group == number)
        named = "places" in shared | placing
        if held and not named and _fills(shared | placing, held):
            groups.append(placing | _properties(held, storeys))
            continue
        by_bay: dict[Any, Layout] = {}
        for device in held:
            for bay in [mount.place for mount in mounts(device)] if named else device.bays:
                by_bay[bay] = (*by_bay.get(bay, ()), device)
        for bay, in_bay in sorted(by_bay.items()):
            counts = {device.storey: device.count // len(device.bays) for device in in_bay}
            listed = [counts.get(storey, 0) for storey in range(1, storeys + 1)]
            where = {"places" if named else "bays": [bay], "per_storey": listed}
            groups.append(placing | where | _properties(in_bay, storeys))
    if len(groups) == 1 and "groups" not in typed:
        return shared | groups[0]
    return shared | {"groups": groups}


def _fills(placing: dict[str, Any], devices: Layout) -> bool:
    """Whether each damped storey has one size of device, in all the bays that were offered."""
    offered = placing.get("bays")
    for storey in {device.storey for device in devices}:
        own = [device for device in devices if device.storey == storey]
        listed = offered and isinstance(offered[0], list)
        bays = {*(offered[storey - 1] if listed else offered)} if offered else set()
        if len({device.c for device in own}) > 1 or bays - {b for d in own for b in d.bays}:
            return False
    return True


def _properties(devices: Layout, storeys: int) -> dict[str, Any]:
    fitted = {device.storey: device for device in devices}
    listed = [fitted.get(storey) for storey in range(1, storeys + 1)]
    alphas = [(device or devices[0]).alpha for device in listed]
    properties = {
        "alpha": alphas if len(set(alphas)) > 1 else alphas[0],
        "c": [device.c if device else 0 for device in listed],
    }
    if all(device.stiffness is not None for device in devices):
        properties["stiffness"] = [device.stiffness if device else 0 for device in listed]
    return properties


def _move_records(records: dict[str, Any], old: Path, new: Path) -> None:
    def moved(entry: Any) -> Any:
        if isinstance(entry, list):
            return [*map(moved, entry)]
        if isinstance(entry, dict):
            return entry | {"path": _moved(entry["path"], old, new)}
        return _moved(entry, old, new)

    for key in records.keys() & {"files", "pairs"}:
        records[key] = moved(records[key])


def _with_inputs_moved(value: Any, inputs: set[Path], old: Path, new: Path) -> Any:
    """Any text that names one of the project's other input files, under whatever key."""
    if isinstance(value, dict):
        return {key: _with_inputs_moved(item, inputs, old, new) for key, item in value.items()}
    if isinstance(value, list):
        return [_with_inputs_moved(item, inputs, old, new) for item in value]
    is_path = isinstance(value, str) and value.isprintable() and not value.startswith("~")
    return _moved(value, old, new) if is_path and resolve_path(value, old) in inputs else value


def _moved(text: str, old: Path, new: Path) -> str:
    """A path or pattern that names from the new folder what it named from the old."""
    if resolve_path(text, Path()).is_absolute() or old.resolve() == new.resolve():
        return text
    try:
        way_back = Path(os.path.relpath(old.resolve(), new.resolve())).as_posix()
    except ValueError:  # On another drive.
        way_back = old.resolve().as_posix()
    is_pattern = not resolve_path(text, old).exists()
    return f"{glob.escape(way_back) if is_pattern else way_back}/{text}"
