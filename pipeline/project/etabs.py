"""`[building] type = "etabs"`: a model read from an ETABS text file."""

from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Literal

from pydantic import Field

from ...analytics.layout import Position
from ...models.building import ModelError
from ...records import RecordError
from ...records.files.text import check_size, decode_text, read_bytes
from ..errors import BadKey
from ..results.geometry import Mount
from ..results.inputs import BuildingInfo
from .building import BuildingTable
from .dampers import DampersTable
from .quantities import Flag
from .table import InputFile, blaming, resolve_path

if TYPE_CHECKING:
    from ...models.etabs.read import Imported
    from ...models.frame import FramedBuilding

MAX_BYTES = 20 * 2**20


class EtabsTable(BuildingTable):
    """An elastic building from an ETABS text file, with its own storeys, masses and loads."""

    type: Literal["etabs"] = "etabs"
    file: InputFile = Field(description="The .e2k or .$et file, of version 9 to 22.")
    substitutes: dict[str, str] = Field(
        default={},
        description="Frame sections to replace, each by another of the file or by a named shape, "
        'as in { "A-LatBm" = "W24x76" }.',
    )
    p_delta: Flag | None = Field(  # pyright: ignore[reportIncompatibleVariableOverride]
        default=None,
        description="Whether gravity acts on the swayed building (default: as in the file).",
    )

    STOREYS_FROM = "file"
    DAMPERS_BY = "places"

    @cached_property
    def _imported(self) -> "Imported":
        path = resolve_path(self.file, self._folder)
        if path.suffix.lower() in (".edb", ".ebk"):
            raise BadKey("file", "is ETABS's own binary. Give the .$et beside it, or an .e2k.")
        try:
            check_size(len(content := read_bytes(path)), MAX_BYTES)
            imported = _read(content, tuple(self.substitutes.items()))
        except OSError as error:
            raise BadKey("file", f"cannot be read: {error.strerror}.") from None
        except (RecordError, ModelError) as error:
            problem = str(error).replace("save it as text, CSV or xlsx", "export an .e2k")
            raise BadKey("file", f"{problem}.") from None
        for name in self.substitutes:
            if name.casefold() not in imported.substituted:
                raise BadKey("substitutes", f'no member has the section "{name}". Take it out.')
        return imported

    @cached_property
    def _building(self) -> "FramedBuilding":
        with blaming("building.file"):
            return self._imported.building(self.inherent_damping, self.p_delta)

    @property
    def storey_count(self) -> int:
        return len(self._imported.heights)

    @property
    def modes_a_floor(self) -> int:
        return 3 if self._imported.plans else 1

    def build(self) -> "FramedBuilding":
        return self._building

    def positions(self, dampers: DampersTable) -> tuple[Position, ...]:
        from .named_places import named_positions

        return named_positions(dampers, self._building, self._imported.labels)

    def mounts(self, position: Position) -> list[Mount]:
        from .named_places import named_mounts

        return named_mounts(position, self._building, self._imported.labels)

    def reservations(self) -> list[str]:
        return [entry.sentence for entry in self._imported.account if entry.serious]

    def describe(self) -> BuildingInfo:
        from .etabs_summary import describe_import

        return describe_import(self.file, self._imported, self._building)


@lru_cache(maxsize=1)
def _read(content: bytes, substitutes: tuple[tuple[str, str], ...]) -> "Imported":
    """The last is kept: a project's storeys are counted before the rest of it is validated."""
    from ...models.etabs.read import read_etabs

    return read_etabs(decode_text(content), dict(substitutes))
