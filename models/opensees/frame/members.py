"""What every way of modelling a frame member answers."""

from abc import ABC, abstractmethod
from typing import NamedTuple

import numpy as np

from ....analytics.arrays import Array
from ...frame import Frame
from ...frame.member import Member
from ..commands import Commands

Question = tuple[str | int, ...]
"""The arguments that name one response of an element."""


class Limits(NamedTuple):
    """The value of each of a member end's demands at which it cracks, and at which it yields."""

    cracking: list[float]
    yielding: list[float]


class MemberType(ABC):
    """Makes members of one type, and reads their ends. One that cannot yield needs only `add`."""

    questions: tuple[Question, ...] = ()

    def __init__(self, ops: Commands, frame: Frame) -> None:
        self.ops = ops
        self.frame = frame
        self.members: list[Member] = []
        self.elements: list[int] = []

    def add(self, member: Member, nodes: tuple[int, int], transformation: int) -> int:
        self.members.append(member)
        self.elements.append(self._element(member, nodes, transformation))
        return self.elements[-1]

    @abstractmethod
    def _element(self, member: Member, nodes: tuple[int, int], transformation: int) -> int: ...

    def demands(self, answers: list[Array]) -> Array:
        """From the rows of each question, an array of rows × members × 2 ends × demands."""
        return np.zeros((0, len(self.members), 2, 0))

    def limits(self, member: Member) -> Limits:
        return Limits([], [])

    def measures(self, member: Member, largest: Array) -> dict[str, float]:
        """The fields of `MemberPeak` that an end's largest demands give."""
        return {}
