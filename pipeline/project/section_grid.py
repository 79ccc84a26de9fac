"""Which section stands where: `building.columns` and `building.beams`."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any

from pydantic import PlainValidator

from ..errors import BadKey
from .table import blaming

if TYPE_CHECKING:
    from ...models.frame import Section
    from ...models.frame.grid import Cell, Grid
    from ...models.frame.layout import Rows

Row = str | list[str]
Typed = Row | dict[str, Row | dict[str, Row]]
_FORMS = (
    'Give one section\'s name in quotes, a list from the left, or lines such as 1-3 = ["A", "B"] '
    "under their own heading."
)
_STOREYS = re.compile(r"[\s0-9-]*")
_Spot = tuple[int, "Cell"]


def _names_sections(value: Any, depth: int = 0) -> bool:
    if isinstance(value, dict) and depth < 2:
        return all(_names_sections(inner, depth + 1) for inner in value.values())
    return all(isinstance(name, str) for name in (value if isinstance(value, list) else [value]))


def _placing(value: Any) -> Typed:
    if not _names_sections(value):
        raise ValueError(f"must name sections. {_FORMS}")
    return value


Placing = Annotated[Typed, PlainValidator(_placing, json_schema_input_type=Typed)]


@dataclass(frozen=True)
class SectionGrid:
    """Lines by storey or direction must not overlap. Those by place then override them in turn."""

    grid: "Grid"
    storeys: range
    inside: dict[int, set["Cell"]]
    """By storey, the points and spans that the setbacks leave."""
    section: Callable[[str, str], "Section | None"]
    """From a key, to blame, and a name."""

    def rows(self, key: str, typed: Typed, cells: list["Cell"]) -> "Rows":
        """Raises BadKey unless every place has a section, or is said to have none."""
        spots = [(s, cell) for s in self.storeys for cell in cells if cell in self.inside[s]]
        found: dict[_Spot, Section | None] = {}
        lines = sorted(self._lines(key, typed, spots, by_place=False), key=lambda line: line[3])
        for where, row, own, by_place in lines:
            twice = [] if by_place else [storey for storey, cell in own if (storey, cell) in found]
            if twice:
                raise BadKey(where, f"storey {twice[0]} is given twice. Keep one.")
            for storey in dict.fromkeys(storey for storey, _ in own):
                in_storey = [spot for spot in own if spot[0] == storey]
                found.update(zip(in_storey, self._row(where, row, len(in_storey)), strict=True))
        if missing := [spot for spot in spots if spot not in found]:
            raise BadKey(key, f"gives no section for {self._name(missing, spots)}. Add a line.")
        return tuple(tuple(found.get((s, cell)) for cell in cells) for s in self.storeys)

    def _lines(
        self, key: str, typed: Typed | dict[str, Row], spots: list[_Spot], by_place: bool
    ) -> Iterator[tuple[str, Row, list[_Spot], bool]]:
        if not isinstance(typed, dict):
            yield key, typed, spots, by_place
            return
        for word, inner in typed.items():
            where, placed = f"{key}.{word}", by_place
            if word in ("x", "y"):
                own = [(s, c) for s, c in spots if c.low != c.high and c.along == word]
            else:
                text = f"@{word}" if _STOREYS.fullmatch(word) else word
                with blaming(where):
                    place = self.grid.place(text, self.storeys)
                own = [spot for spot in spots if place.holds(*spot)]
                placed = by_place or not text.strip().startswith("@")
            if not own:
                kind = key.split(".")[1]
                raise BadKey(where, f"holds no {kind}. Correct the place, or take the line out.")
            yield from self._lines(where, inner, own, placed)

    def _row(self, key: str, row: Row, across: int) -> list["Section | None"]:
        if isinstance(row, str):
            return [self.section(key, row)] * across
        if not self.grid.planar:
            raise BadKey(key, 'is a list, which only a planar frame takes. Use places: "B2" = "C".')
        if len(row) != across:
            raise BadKey(
                key,
                f"has {len(row)} names, but the frame is {across} across. Give them all from the "
                'left with "none" for a gap, or one name for all. For a shorter storey, add '
                'setbacks = ["C-E @ 5"] or the like to [building].',
            )
        return [self.section(key, name) for name in row]

    def _name(self, missing: list[_Spot], spots: list[_Spot]) -> str:
        storeys = dict.fromkeys(storey for storey, _ in missing)
        names = [str(storey) for storey in storeys]
        if len(missing) == sum(storey in storeys for storey, _ in spots):
            return f"storey {', '.join(names)}"
        return f"{self.grid.name(missing[0][1])} in storey {names[0]}"
