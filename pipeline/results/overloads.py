"""Where the dampers load a frame more than the bare building was loaded."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

from .forces import Forces, MemberForces, SupportForces

MORE = 1.10
TRIVIAL = 0.05
"""A rise under this share of the largest such force in any like member is passed over."""

_Item = TypeVar("_Item", MemberForces, SupportForces)
_Readers = Mapping[str, Callable[[Any], float]]
_BENDING: _Readers = {"shear": lambda it: it.shear, "moment": lambda it: it.moment}
_OF_MEMBERS: _Readers = {
    "compression": lambda it: max(it.axial[1], 0.0),
    "tension": lambda it: max(-it.axial[0], 0.0),
    **_BENDING,
}
_OF_SUPPORTS: _Readers = {"compression": lambda it: max(it.vertical[1], 0.0), **_BENDING}


class Overload(NamedTuple, Generic[_Item]):
    item: _Item
    action: str
    bare: float
    damped: float
    weight: float
    """The rise, over the largest such force in any like member."""

    @property
    def name(self) -> str:
        kind = self.item.kind if isinstance(self.item, MemberForces) else None
        return f"the {kind} of {self.item.place}" if kind else f"the support at {self.item.place}"


def overloaded_members(forces: Forces) -> list[Overload[MemberForces]]:
    """Each with its gravest action, the gravest first. Infills carry nothing that must hold."""
    kinds = dict.fromkeys(member.kind for member in forces.members if member.kind != "infill")
    # A beam's axial force is set against the columns', lest the largest of small ones count.
    axial = max((max(map(abs, member.axial)) for member in forces.members), default=0.0)
    floor = {"compression": axial, "tension": axial}
    alike = ([member for member in forces.members if member.kind == kind] for kind in kinds)
    found = [each for members in alike for each in _overloads(members, _OF_MEMBERS, floor)]
    return sorted(found, key=lambda each: -each.weight)


def overloaded_supports(forces: Forces) -> list[Overload[SupportForces]]:
    return sorted(_overloads(forces.supports, _OF_SUPPORTS, {}), key=lambda each: -each.weight)


def lifted_supports(forces: Forces) -> list[SupportForces]:
    """The most lifted first."""
    return sorted((each for each in forces.supports if each.uplift), key=lambda it: -it.uplift)


def _overloads(
    items: Sequence[_Item], readers: _Readers, least: Mapping[str, float]
) -> Iterator[Overload[_Item]]:
    compared = [item for item in items if item.bare]
    scales = {
        action: max([least.get(action, 0.0), 1.0, *(max(read(i), read(i.bare)) for i in compared)])
        for action, read in readers.items()
    }
    for item in compared:
        pairs = {action: (read(item.bare), read(item)) for action, read in readers.items()}
        rises = [
            Overload(item, action, bare, damped, (damped - bare) / scales[action])
            for action, (bare, damped) in pairs.items()
            if damped > MORE * bare and damped - bare > TRIVIAL * scales[action]
        ]
        if rises:
            yield max(rises, key=lambda each: each.weight)
