"""Where the members of one type have cracked and yielded."""

from typing import Any

import numpy as np

from ....analytics.arrays import Array
from ...response import MemberPeak
from ..structure import Probe
from .members import MemberType

STATES = ("elastic", "cracked", "yielded")
SAMPLING = 0.01
"""Seconds between readings. The peak of a 0.3 s cycle is missed by under 1 %."""


class Damage:
    """The largest demands so far on every member end."""

    def __init__(self, name: str, kind: MemberType) -> None:
        self.kind = kind
        self.probes = {
            f"{name} {index}": Probe(tuple(kind.elements), question, SAMPLING)
            for index, question in enumerate(kind.questions)
        }
        limits = np.array([kind.limits(member) for member in kind.members])
        self.cracking, self.yielding = limits[:, :1], limits[:, 1:]
        self.largest = np.zeros((len(kind.members), 2, limits.shape[-1]))
        self.announced = self._states()

    def observe(self, rows: dict[str, Array]) -> None:
        demands = self.kind.demands([rows[name] for name in self.probes])
        self.largest = np.maximum(self.largest, demands.max(axis=0, initial=0.0))

    def observe_now(self, interpreter: Any) -> None:
        self.observe({name: _ask(interpreter, probe) for name, probe in self.probes.items()})

    @property
    def yield_ratio(self) -> float:
        return float((self.largest / self.yielding).max())

    def peaks(self) -> list[MemberPeak]:
        states = self._states()
        return [self._peak(index, end, states) for index, end in np.ndindex(states.shape)]

    def news(self) -> list[MemberPeak]:
        """The ends whose state has changed since the last call."""
        states = self._states()
        changed, self.announced = np.argwhere(states > self.announced), states
        return [self._peak(index, end, states) for index, end in changed]

    def _states(self) -> np.ndarray:
        cracked = (self.largest > self.cracking).any(axis=-1)
        return np.where((self.largest > self.yielding).any(axis=-1), 2, cracked)

    def _peak(self, index: int, end: int, states: np.ndarray) -> MemberPeak:
        member = self.kind.members[index]
        return MemberPeak(
            kind=member.kind,
            storey=member.storey,
            line=member.line,
            end=member.ends[end],
            state=STATES[int(states[index, end])],
            **self.kind.measures(member, self.largest[index, end]),
        )


def _ask(interpreter: Any, probe: Probe) -> Array:
    words = [str(word) for word in probe.response]
    return np.array([interpreter.eleResponse(tag, *words) for tag in probe.elements]).reshape(1, -1)
