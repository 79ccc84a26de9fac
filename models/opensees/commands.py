"""Where a builder sends its OpenSees commands: to the interpreter, or into a script."""

import itertools
from collections.abc import Callable
from functools import partial
from typing import Any


class Commands:
    """Takes OpenSeesPy's commands under their own names, and hands out tags.

    Nothing comes back from a command, so that one builder serves analysis and export alike.
    """

    def __init__(self) -> None:
        self.coordinates: dict[int, tuple[float, ...]] = {}
        self._tags = itertools.count(1)

    def __getattr__(self, name: str) -> Callable[..., None]:
        return partial(self.send, name)

    def send(self, name: str, *arguments: Any) -> None:
        # OpenSeesPy refuses numpy's scalars, and their repr would not run in a script.
        self._deliver(name, [a.item() if hasattr(a, "item") else a for a in arguments])

    def comment(self, text: str) -> None:
        """Head the next commands in an exported script."""

    def tag(self) -> int:
        """A number that nothing else in the model has."""
        return next(self._tags)

    def add_node(self, *coordinates: float) -> int:
        tag = self.tag()
        self.coordinates[tag] = coordinates
        self.send("node", tag, *map(float, coordinates))
        return tag

    def add_material(self, kind: str, *arguments: Any) -> int:
        tag = self.tag()
        self.send("uniaxialMaterial", kind, tag, *arguments)
        return tag

    def add_element(self, kind: str, *arguments: Any) -> int:
        tag = self.tag()
        self.send("element", kind, tag, *arguments)
        return tag

    def _deliver(self, name: str, arguments: list[Any]) -> None:
        raise NotImplementedError


class Executed(Commands):
    """Runs each command at once."""

    def __init__(self, interpreter: Any) -> None:
        super().__init__()
        self.interpreter = interpreter

    def _deliver(self, name: str, arguments: list[Any]) -> None:
        getattr(self.interpreter, name)(*arguments)


class Written(Commands):
    """Collects each command as a line of Python."""

    def __init__(self) -> None:
        super().__init__()
        self.lines: list[str] = []
        self.supports: list[int] = []
        """The nodes that are held horizontally."""

    def comment(self, text: str) -> None:
        self.lines += ["", "# " + " ".join(text.split())]

    def _deliver(self, name: str, arguments: list[Any]) -> None:
        if name == "fix" and arguments[1]:
            self.supports.append(arguments[0])
        self.lines.append(f"ops.{name}({', '.join(map(repr, arguments))})")
