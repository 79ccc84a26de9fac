"""What a section's name stands for: a table of `[sections]`, or else a rolled shape."""

from typing import TYPE_CHECKING

from ..errors import BadKey, suggestion
from .sections import MasonryTable, NamedTable, SectionTable, is_shape_name
from .table import blaming, under

if TYPE_CHECKING:
    from ...models.frame import Section

NONE = "none"


class SectionNames:
    """Each method takes the key that holds the name, and blames it."""

    def __init__(self, tables: dict[str, SectionTable], strengths: dict[str, float | None]) -> None:
        self.tables, self.strengths = tables, strengths
        self.built = {name: self._build(f"sections.{name}", name, tables[name]) for name in tables}

    def section(self, key: str, name: str) -> "Section":
        if isinstance(self.tables.get(name), MasonryTable):
            raise BadKey(key, f'"{name}" is masonry, which only infills are made of.')
        return self._find(key, name)

    def or_none(self, key: str, name: str) -> "Section | None":
        return None if name.lower() == NONE and name not in self.built else self.section(key, name)

    def masonry(self, key: str, name: str) -> "Section":
        section = self._find(key, name)
        if not isinstance(self.tables.get(name), MasonryTable):
            raise BadKey(key, f'"{name}" is not masonry. Give it shape = "masonry".')
        return section

    def _find(self, key: str, name: str) -> "Section":
        if name not in self.built:
            if not is_shape_name(name):
                remedy = suggestion(name, self.tables) if self.tables else f"Add [sections.{name}]."
                raise BadKey(key, f'there is no section "{name}". {remedy}')
            self.built[name] = self._build(key, name, NamedTable(shape=name))
        return self.built[name]

    def _build(self, key: str, name: str, table: SectionTable) -> "Section":
        with blaming(key), under(key):
            return table.build(name, self.strengths)
