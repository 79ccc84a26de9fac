"""Which end of a storey table is the bottom, from the names of its storeys."""

import math
import re
from itertools import pairwise

from ....records import RecordError
from ....records.units import plain
from .choices import choose

_BASE = re.compile(
    r"base(?: level)?|foundations?|fdn|fondazione|fondations?|fundament|cimentaci[oó]n|"
    r"funda[cç][aã]o|temel|基礎|基础|基底"
)
_GROUND = re.compile(
    r"g|gf|gl|ground(?: floor| level)?|eg|erdgeschoss|pt|piano terra|rdc|pb|planta baja|t[ée]rreo|"
    r"zemin(?: kat)?|parter"
)
_ROOF = re.compile(
    r"r|rf|rfl|roof(?: level)?|top|copertura|dach|azotea|cubierta|cobertura|toiture|çatı|"
    r"屋上|屋面|r階"
)
_BELOW_GROUND = re.compile(
    r"^b(?=\d)|(?:^| )-(?=\d)|-\d+[.,]\d|basement|s[oó]tano|"
    r"subsuelo|subsolo|subterr|sous.sol|interrato|bodrum|\bug\b|подвал|地下"
)
_NUMBERED = re.compile(r"(\D*?)(\d{1,4}(?:[.,]\d{1,3})?)(\D*)")
_UPWARDS = ({"N"}, {"Nf"})
"""Series that never count downwards: "2" and "2F"."""


class UnknownOrder(RecordError):
    """The names do not tell which end is the bottom."""


def is_base(name: str) -> bool:
    return _BASE.fullmatch(plain(name)) is not None


def place_of(name: str) -> float | None:
    """Where a name stands: "Story3", "3F" and "L3" at 3, "B1" at -1, and the roof above all."""
    name = plain(name)
    for pattern, place in ((_ROOF, math.inf), (_BASE, -math.inf), (_GROUND, 0.0)):
        if pattern.fullmatch(name):
            return place
    match = _NUMBERED.fullmatch(name)
    if match is None:
        return None
    return float(match[2].replace(",", ".")) * (-1 if _BELOW_GROUND.search(name) else 1)


def _series(name: str) -> str | None:
    """What the names of one numbered series above ground share."""
    match = _NUMBERED.fullmatch(plain(name))
    if match is None or _BELOW_GROUND.search(plain(name)):
        return None
    return re.sub(r"[^\w-]|_|(?<=N)(?:st|nd|rd|th)", "", f"{match[1]}N{match[3]}")


def from_the_bottom(names: list[str], exported: bool) -> tuple[list[str], str]:
    """The names in order, and what tells it. An `exported` table is expected top first."""
    places = {name: place for name in names if (place := place_of(name)) is not None}
    undashed = [name.replace(" -", " ") for name in names]
    underground = not any(0 <= place < math.inf for place in places.values())
    if underground and undashed != names and len(set(undashed)) == len(names):
        # No building is wholly underground, so the dash of "Floor -1" is no minus here.
        ordered, why = from_the_bottom(undashed, exported)
        return [names[undashed.index(name)] for name in ordered], why
    series = {_series(name) for name in names} - {None}
    ordered = sorted(places, key=lambda name: places[name])
    # In "Roof, Ground, S1, S2" the rows know better than the numbers, which count downwards.
    is_trusted = 0 not in places.values() or all(map(_series, names))
    is_trusted = is_trusted or names in (ordered, ordered[::-1]) or series in _UPWARDS
    if len(series) <= 1 and is_trusted and len(set(places.values())) == len(names):
        # Floors may be counted as 2, 3, roof, or from a ground floor; storeys start at 1.
        by_floor = exported or not {0, math.inf}.isdisjoint(places.values())
        _check_none_missing(ordered, starts_at=2 if by_floor else 1)
        return ordered, "by their numbers"
    rises = _rises(names, places)
    if len(names) == 1 or (rises and not exported):
        ordered, why = names, "as their names rise"
    elif rises is False:
        ordered, why = names[::-1], "as their names fall"
    elif exported and rises is None:
        ordered, why = names[::-1], "as ETABS lists the top first"
    else:
        raise UnknownOrder(
            f"the bottom storey could be {names[0]!r} or {names[-1]!r}; for the first give "
            f'{choose("order", "bottom-up")}, for the second "top-down"'
        )
    _check_none_missing(ordered, starts_at=math.inf)
    return ordered, why


def _rises(names: list[str], places: dict[str, float]) -> bool | None:
    """Whether the rows run upwards, if all the names that have a place agree on it."""
    steps = {upper > lower for lower, upper in pairwise(places.values()) if upper != lower}
    for name, is_last in ((names[0], False), (names[-1], True)):
        if math.isinf(places.get(name, 0)):
            steps.add((places[name] > 0) == is_last)
    return steps.pop() if len(steps) == 1 else None


def _check_none_missing(ordered: list[str], starts_at: float) -> None:
    """A name such as "+3.50" is a level, and not a count."""
    if any(re.search(r"\+|\d[.,](?:\d\d|[1-9])", name) for name in ordered):
        return
    numbers = [(_series(name), place_of(name) or 0) for name in ordered]
    counted = [number for series, number in numbers if series]
    missing = [
        lower + 1
        for (series, lower), (following, upper) in pairwise(numbers)
        if series and series == following and upper - lower > 1
    ]
    # In "1 (basement), 2, 3" the basement is counted with the rest.
    if (
        counted
        and counted[0] > starts_at
        and not (counted[0] == 2 and re.match(r"1\b", ordered[0]))
    ):
        missing.insert(0, counted[0] - 1)
    if missing:
        raise RecordError(
            f"has no row for storey {missing[0]:.0f}; add it, or if the building has none, say how "
            f'the rows run with {choose("order", "bottom-up")} or "top-down"'
        )
