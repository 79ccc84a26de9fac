"""`[building] type = "opensees"`: the model that a user's OpenSeesPy script builds."""

from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal, Self

from pydantic import Field, PrivateAttr, Strict, model_validator

from ...analytics.layout import Position
from ..errors import BadKey
from ..results.geometry import Mount
from ..results.inputs import BuildingInfo
from .building import BuildingTable
from .dampers import DampersTable
from .quantities import Height
from .table import MAX_STOREYS, InputFile, Table, blaming, resolve_path
from .units import factor

if TYPE_CHECKING:
    from ...models.opensees.user.request import Survey
    from ...models.scripted import ScriptedBuilding


class UnitsTable(Table):
    """The script's own. Time is in seconds, and mass follows from these."""

    force: str = Field(description='Such as "kN", "N" or "kip".')
    length: str = Field(description='Such as "m", "mm" or "in".')

    @model_validator(mode="after")
    def _are_units(self) -> Self:
        for key, unit in (("force", "kN"), ("length", "m")):
            with blaming(key, ValueError):
                factor(getattr(self, key), unit)
        return self


class ScriptTable(BuildingTable):
    """The model of an OpenSeesPy script, as it stands after gravity. Dashpot runs that script."""

    type: Literal["opensees"] = "opensees"
    script: InputFile = Field(description="The Python file. It runs in a copy of its folder.")
    function: str | None = Field(
        default=None, description="What builds the model, if running the file does not."
    )
    units: UnitsTable
    floors: list[Annotated[int, Strict()]] = Field(
        min_length=2,
        max_length=MAX_STOREYS + 1,
        description="A node at the base, then one on each floor.",
    )
    height: list[Height] | None = Field(
        default=None, description="Storey heights, for a model whose coordinates do not give them."
    )
    _pairs: tuple[tuple[int, int], ...] = PrivateAttr(default=())
    _timeout: float = PrivateAttr(default=60.0)

    STOREYS_FROM = "floors"
    DAMPERS_BY = "nodes"

    @model_validator(mode="after")
    def _the_script_decides(self) -> Self:
        if "p_delta" in self.model_fields_set:
            raise BadKey("p_delta", "is the script's to decide, by geomTransf. Take it out.")
        if self.damping.model == "modal":
            raise BadKey("damping.model", "is for the script to set, with modalDamping.")
        if len(set(self.floors)) < len(self.floors):
            raise BadKey("floors", "names a node twice. Give one for the base and each floor.")
        if self.height and len(self.height) != self.storey_count:
            raise BadKey("height", f"needs {self.storey_count} values, one for each storey.")
        return self

    @property
    def storey_count(self) -> int:
        return len(self.floors) - 1

    def take_project(self, dampers: DampersTable | None, timeout: float) -> None:
        typed = [
            pair for group in (dampers.each_group if dampers else ()) for pair in group.nodes or ()
        ]
        self._pairs = tuple(dict.fromkeys((pair[0], pair[1]) for pair in typed if pair))
        self._timeout = timeout

    @cached_property
    def _survey(self) -> "Survey":
        from ...models.opensees.user.request import Request, run_script

        script = resolve_path(self.script, self._folder).resolve()
        if not script.is_file():
            raise BadKey(
                "building.script", "is not a file. Give the path from the project's folder."
            )
        request = Request(
            script=script,
            function=self.function,
            force=factor(self.units.force, "kN"),
            length=factor(self.units.length, "m"),
            floors=tuple(self.floors),
            heights=tuple(self.height) if self.height else None,
            pairs=self._pairs,
            damping=self.inherent_damping,
            replaces_damping="damping" in self.model_fields_set,
        )
        with blaming("building.script"):
            return run_script(request, self._timeout)

    def build(self) -> "ScriptedBuilding":
        building = self._survey.building
        if building.plans and self.damping.modes is None:
            # As in any 3D building, where there are three modes a floor.
            modes = (1, min(9, 3 * building.storeys))
            return replace(building, damping=replace(building.damping, modes=modes))
        return building

    def positions(self, dampers: DampersTable) -> tuple[Position, ...]:
        from .node_places import node_positions

        return node_positions(dampers, self._survey.building)

    def mounts(self, position: Position) -> list[Mount]:
        from .script_summary import node_mounts

        return node_mounts(position, self._survey.building)

    def files_read(self) -> list[Path]:
        folder, own = self._folder.resolve(), resolve_path(self.script, self._folder).resolve()
        others = [path for path in self._survey.files if path != own]
        return [
            self._folder / p.relative_to(folder) if p.is_relative_to(folder) else p for p in others
        ]

    def reservations(self) -> list[str]:
        from .script_summary import script_reservations

        return script_reservations(self.units.length, self._survey)

    def describe(self) -> BuildingInfo:
        from .script_summary import describe_script

        return describe_script(self.script, self.units.force, self.units.length, self._survey)
