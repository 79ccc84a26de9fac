"""The base of every table in a project file, and the ways in which a table refuses input."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar, get_args, get_origin

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    GetJsonSchemaHandler,
    ValidationInfo,
    model_validator,
)
from pydantic_core import CoreSchema, core_schema

from ...models.building import ModelError
from ..errors import BadKey as BadKey, suggestion as suggestion

MAX_STOREYS = 200

T = TypeVar("T")


@dataclass(frozen=True)
class Inputs:
    """The files that a project names, gathered as it is loaded."""

    folder: Path
    paths: list[Path] = field(default_factory=list)
    readings: list[str] = field(default_factory=list)
    """How each table among them was read, in sentences."""

    def take(self, text: str) -> Path:
        """The path to read. Whatever is taken here is hashed, and never replaced by an output."""
        path = resolve_path(text, self.folder)
        if path not in self.paths:
            self.paths.append(path)
        return path


@dataclass(frozen=True)
class Reading:
    """What validators know beyond their own table; it is pydantic's validation context."""

    inputs: Inputs
    storeys: int
    storeys_from: str
    """The key that settled the number of storeys."""


@contextmanager
def blaming(key: str, refusal: type[ValueError] = ModelError) -> Iterator[None]:
    """Lays a refusal that names no key, such as a model's, on this one."""
    try:
        yield
    except BadKey:
        raise
    except refusal as error:
        raise BadKey(key, f"{str(error).rstrip('.')}.") from None


@contextmanager
def under(table: str) -> Iterator[None]:
    """Gives a refused key the path of the table that holds it."""
    try:
        yield
    except BadKey as error:
        raise BadKey(f"{table}.{error.key}", str(error)) from None


def _spelling(text: str) -> str:
    return text.strip().casefold().replace("_", "-").replace(" ", "-")


def _respelled(value: Any, choices: Iterable[str]) -> Any:
    if not isinstance(value, str):
        return value
    return next((choice for choice in choices if _spelling(choice) == _spelling(value)), value)


def _choices(annotation: Any) -> Iterator[str]:
    for argument in get_args(annotation):
        if get_origin(annotation) is not Literal:
            yield from _choices(argument)
        elif isinstance(argument, str):
            yield argument


class Table(BaseModel):
    """A frozen TOML table. A field's description is its entry in the reference and schema."""

    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        allow_inf_nan=False,
        validate_default=True,
        defer_build=True,
    )

    @model_validator(mode="before")
    @classmethod
    def _known_keys_in_any_case(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        fields = {info.alias or name: info for name, info in cls.model_fields.items()}
        for key in data:
            if key not in fields:
                raise BadKey(key, f"unknown key. {suggestion(key, fields)}")
        return {
            key: _respelled(value, _choices(fields[key].annotation)) for key, value in data.items()
        }

    def one_of(self, *keys: str, required: bool = True) -> None:
        """Refuse the table if it gives several of these keys, or none when one is required."""
        given = [key for key in keys if getattr(self, key) is not None]
        if len(given) > 1:
            raise BadKey(given[1], f"conflicts with {given[0]}. Keep one of the two.")
        if required and not given:
            raise BadKey(keys[0], f"missing. Give {' or '.join(keys)}.")


@dataclass(frozen=True, eq=False)
class Variants:
    """Annotates a table whose `key` says which of several kinds it is."""

    key: str
    kinds: Mapping[str, type[Table]]
    default: str | None = None

    def _validate(self, data: Any, info: ValidationInfo) -> Table:
        if not isinstance(data, dict):
            raise ValueError("must be a table, under a heading in square brackets.")
        kind = _respelled(data.get(self.key, self.default), self.kinds)
        if kind is None:
            raise BadKey(self.key, f"missing. Use one of: {', '.join(self.kinds)}.")
        if not isinstance(kind, str) or kind not in self.kinds:
            raise BadKey(self.key, f"not known. {suggestion(kind, self.kinds)}")
        return self.kinds[kind].model_validate({**data, self.key: kind}, context=info.context)

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> CoreSchema:
        # Dispatching by hand builds only the kind in use, and keeps tags out of error paths.
        return core_schema.with_info_plain_validator_function(
            self._validate, serialization=core_schema.simple_ser_schema("any")
        )

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> Any:
        for kind in self.kinds.values():
            kind.model_rebuild()
        return {"anyOf": [handler(kind.__pydantic_core_schema__) for kind in self.kinds.values()]}


def _one_per_storey(value: Any, info: ValidationInfo) -> list[Any]:
    reading: Reading | None = info.context
    if not isinstance(value, list | tuple):
        return [value] * (reading.storeys if reading else 1)
    if reading and len(value) != reading.storeys:
        raise ValueError(
            f"has {len(value)} value(s), but the building has {reading.storeys} storey(s) "
            f"({reading.storeys_from}). Give one a storey, bottom to top, or one number for all."
        )
    return list(value)


class _OneOrList:
    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> Any:
        listed = handler(schema)
        return {"anyOf": [listed["items"], listed], "x-by-storey": True}


PerStorey = Annotated[list[T], BeforeValidator(_one_per_storey), _OneOrList()]
"""A list, bottom to top, that the user may type as one value for all storeys."""


def _taken(text: str, info: ValidationInfo) -> str:
    if info.context:
        info.context.inputs.take(text)
    return text


InputFile = Annotated[str, AfterValidator(_taken)]
"""The path of a file that the project reads."""


def resolve_path(text: str, folder: Path) -> Path:
    """A path from a project file, relative to its folder, with either kind of slash."""
    if any(ord(character) < 32 for character in text):
        raise ValueError(
            "holds a control character: between double quotes a backslash starts an escape. "
            "Write the path with forward slashes, or between single quotes."
        )
    try:
        return folder / Path(text.replace("\\", "/")).expanduser()
    except RuntimeError:  # "~$storeys.xlsx" names no home folder.
        return folder / text.replace("\\", "/")
