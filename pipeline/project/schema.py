"""The project file's JSON Schema and its reference page, both made from the tables."""

import json
from collections.abc import Iterator
from typing import Any

from pydantic.json_schema import GenerateJsonSchema
from pydantic_core import core_schema

from .project import Project

_Schema = dict[str, Any]
_TAGS = ("code", "method", "type", "shape")
_WORDS = {
    "integer": "whole number",
    "boolean": "true or false",
    "string": "text",
    "object": "table",
}
_BOUNDS = {"minimum": "≥", "exclusiveMinimum": ">", "maximum": "≤", "exclusiveMaximum": "<"}

_INTRODUCTION = """\
# Project file reference

<!-- Made by `make docs` from the tables in pipeline/project; edit those. -->

A project is a TOML file. [project.schema.json](project.schema.json), which `dashpot schema` also
prints, gives editors the same information: put `#:schema project.schema.json` on the first line.

- A plain number is in the unit listed for its key. Text may carry any other unit of that kind:
  `"100 kip"`, `"12 ft"`, `"0.5 g"`, `"5 %"`, `"400 kN/(cm/s)^0.25"`. `ton` is refused as ambiguous.
- Where a key takes a value *by storey*, give a list from bottom to top, or one value for all.
- Paths are relative to the project file. Write Windows paths between single quotes.
- Values may be in any letter case; keys may not. The file may be UTF-8, UTF-16 or a code page.
- Limits: a file of 1 MB, 200 storeys, 20 further hazard levels and 20,000 runs. Those of
  [records](records.md) and [frames](frames.md) are on their pages.
"""


class _Overlapping(GenerateJsonSchema):
    """Text may be a name or a quantity, so a value can fit more than one of a key's forms."""

    def tagged_union_schema(self, schema: core_schema.TaggedUnionSchema) -> _Schema:
        return {"anyOf": super().tagged_union_schema(schema)["oneOf"]}


def json_schema() -> _Schema:
    schema = Project.model_json_schema(schema_generator=_Overlapping)
    return {"$schema": "https://json-schema.org/draft/2020-12/schema"} | schema


def reference_page() -> str:
    schema = json_schema()
    sections = _sections("", schema, schema["$defs"], seen=set(), siblings=[])
    return "\n".join([_INTRODUCTION, *sections])


def _tables_in(schema: _Schema, definitions: _Schema) -> Iterator[tuple[str, _Schema]]:
    """The tables that a key can hold, each with what that adds to its heading."""
    if "$ref" in schema:
        schema = definitions[schema["$ref"].rpartition("/")[2]]
    if "properties" in schema:
        yield "", schema
    for option in schema.get("anyOf", []):
        yield from _tables_in(option, definitions)
    for key, suffix in (("items", "[]"), ("additionalProperties", ".NAME")):
        if isinstance(schema.get(key), dict):
            yield from ((suffix, table) for _, table in _tables_in(schema[key], definitions))


def _sections(
    path: str, table: _Schema, definitions: _Schema, seen: set[str], siblings: list[_Schema]
) -> Iterator[str]:
    """A table's section and those of the tables in it. Kinds of one table share common keys."""
    properties = table["properties"]
    tag = next((key for key in _TAGS if key in properties and len(siblings) > 1), None)
    heading = (
        f"`[[{path[:-2]}]]`" if path.endswith("[]") else f"`[{path}]`" if path else "Top level"
    )
    heading = heading.replace("[].", ".")
    common = [
        key
        for key, value in properties.items()
        if len(siblings) > 1 and all(other["properties"].get(key) == value for other in siblings)
    ]
    if common and table is siblings[0]:
        yield f"## {heading}, every kind\n\n{_rows(table, common, definitions)}"
    kind = f" with `{tag}` = {_kind(properties[tag], definitions)}" if tag else ""
    own = [key for key in properties if key not in common and key != tag]
    description = " ".join(table.get("description", "").split())
    yield f"## {heading}{kind}\n\n{description}\n\n{_rows(table, own, definitions)}"
    for key, value in properties.items():
        inner = [pair for pair in _tables_in(value, definitions) if pair[1]["title"] not in seen]
        inner = list({each["title"]: (suffix, each) for suffix, each in inner}.values())
        seen.update(each["title"] for _, each in inner)
        for suffix, each in inner:
            where = f"{path}.{key}{suffix}".lstrip(".")
            yield from _sections(where, each, definitions, seen, [each for _, each in inner])


def _rows(table: _Schema, keys: list[str], definitions: _Schema) -> str:
    lines = ["| Key | Value | Default | Meaning |", "|---|---|---|---|"]
    for key in keys:
        schema = table["properties"][key]
        default = schema.get("default")
        shown = "" if default in (None, [], {}, "") else f"`{json.dumps(default)}`"
        shown = "required" if key in table.get("required", ()) else shown
        meaning = schema.get("description", "").replace("|", "\\|")
        lines.append(f"| `{key}` | {_kind(schema, definitions)} | {shown} | {meaning} |")
    return "\n".join(lines) + "\n"


def _kind(schema: _Schema, definitions: _Schema) -> str:
    if "$ref" in schema:
        return _kind(definitions[schema["$ref"].rpartition("/")[2]], definitions)
    options = [option for option in schema.get("anyOf", []) if option.get("type") != "null"]
    if "x-unit" in schema:
        unit = schema["x-unit"]
        return _kind(options[0], definitions) + (f", {unit}" if unit else "")
    if "x-by-storey" in schema:
        return f"{_kind(options[0], definitions)}, by storey"
    if options:
        return " or ".join(dict.fromkeys(_kind(option, definitions) for option in options))
    if "enum" in schema or "const" in schema:
        return ", ".join(
            f"`{json.dumps(each)}`" for each in schema.get("enum") or [schema["const"]]
        )
    if schema.get("type") == "array":
        return f"list of ({_kind(schema['items'], definitions)})" if schema.get("items") else "list"
    bounds = [f"{sign} {schema[key]:g}" for key, sign in _BOUNDS.items() if key in schema]
    word: str = schema.get("type", "value")
    return " ".join([_WORDS.get(word, word), " and ".join(bounds)]).strip()
