"""Which section stands where: `building.columns` and `building.beams`."""

import re
from collections.abc import Collection
from typing import Annotated, Any

from pydantic import PlainValidator

from .table import BadKey, suggestion

Row = str | list[str]
_FORMS = (
    'Give one section\'s name in quotes, a list from the left, or lines such as 1-3 = ["A", "B"] '
    "under their own heading."
)


def _is_row(value: Any) -> bool:
    names = value if isinstance(value, list) else [value]
    return all(isinstance(name, str) for name in names)


def _placing(value: Any) -> Row | dict[str, Row]:
    if not all(map(_is_row, value.values() if isinstance(value, dict) else [value])):
        raise ValueError(f"must name sections. {_FORMS}")
    return value


Placing = Annotated[
    Row | dict[str, Row], PlainValidator(_placing, json_schema_input_type=Row | dict[str, Row])
]


def section_names(
    key: str, placing: Row | dict[str, Row], storeys: int, across: int, known: Collection[str]
) -> list[list[str]]:
    """The name at each storey and place; raises BadKey unless every place has exactly one."""
    if not isinstance(placing, dict):
        return [_row(key, placing, across, known)] * storeys
    rows: dict[int, list[str]] = {}
    for span, row in placing.items():
        for storey in _storeys(f"{key}.{span}", span, storeys):
            if storey in rows:
                raise BadKey(f"{key}.{span}", f"storey {storey} is given twice. Keep one.")
            rows[storey] = _row(f"{key}.{span}", row, across, known)
    missing = [str(storey) for storey in range(1, storeys + 1) if storey not in rows]
    if missing:
        raise BadKey(key, f"gives no section for storey {', '.join(missing)}. Add a line.")
    return [rows[storey] for storey in sorted(rows)]


def _storeys(key: str, span: str, storeys: int) -> range:
    match = re.fullmatch(r"\s*(\d{1,4})\s*(?:-\s*(\d{1,4})\s*)?", span)
    first, last = (int(match[1]), int(match[2] or match[1])) if match else (0, 0)
    if not 1 <= first <= last <= storeys:
        raise BadKey(key, f"is not a storey or a range within 1-{storeys}. Write it as 2 or 1-3.")
    return range(first, last + 1)


def _row(key: str, row: Row, across: int, known: Collection[str]) -> list[str]:
    names = [row] * across if isinstance(row, str) else row
    if len(names) != across:
        raise BadKey(
            key,
            f"has {len(names)} names, but the frame is {across} across. "
            "Give them all from the left, or one name for all.",
        )
    for name in names:
        if name not in known:
            remedy = suggestion(name, known) if known else f"Add [sections.{name}]."
            raise BadKey(key, f'there is no section "{name}". {remedy}')
    return names
