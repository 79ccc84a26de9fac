"""What the benchmarks share."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

Work = TypeVar("Work")


@dataclass(frozen=True)
class Row:
    work: str
    ratio: float
    target: str
    detail: str = ""


def _least(clock: Callable[[], float], work: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        start = clock()
        work()
        times.append(clock() - start)
    return min(times)


def cpu_time(work: Callable[[], object], repeats: int = 1) -> float:
    """The least CPU seconds of this process over the repeats."""
    return _least(time.process_time, work, repeats)


def in_turns(timer: Callable[[Work], float], *works: Work, rounds: int) -> list[float]:
    """Each work's least time. They take turns, so that a machine's slow spells fall on all."""
    times = [[timer(work) for work in works] for _ in range(rounds)]
    return [min(each) for each in zip(*times, strict=True)]


def wall_time(work: Callable[[], object], repeats: int = 1) -> float:
    """The least elapsed seconds over the repeats, for work that other processes do."""
    return _least(time.perf_counter, work, repeats)
