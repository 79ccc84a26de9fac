"""How this package refuses bad input."""

import math
from collections.abc import Collection


class RecordError(ValueError):
    """A record, table or spectrum cannot be used. The message gives the cause and the remedy."""


class NotAnAccelerogram(RecordError):
    """A sound file of another kind. Among the files of a folder or archive it is passed over."""


def require_positive(**values: float) -> None:
    """Refuse any of the named values that is not a finite number above zero."""
    for name, value in values.items():
        if not (math.isfinite(value) and value > 0):
            raise RecordError(f"{name} is {value:g}; it must be a number above zero")


def require_choice(name: str, value: object, choices: Collection[object]) -> None:
    """Refuse a value that is not one of the choices."""
    if value not in choices:
        raise RecordError(f"{name} is {value!r}; choose one of {', '.join(map(str, choices))}")
