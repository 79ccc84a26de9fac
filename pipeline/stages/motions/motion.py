"""A record or a pair, with its name and factor in a suite."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from ....records import Record, RecordError
from ....records.record import Array
from ...errors import InputError
from ...results.motions import RecordInfo

Components = tuple[Record, ...]
_MEASURES = ("pga", "pgv", "pgd", "arias_intensity", "significant_duration")


@dataclass(frozen=True, eq=False)
class Motion:
    name: str
    components: Components
    """Unscaled: one, or x and y on one time step and length."""
    scale: float = 1.0
    seed: "Motion | None" = None
    """Of a matched motion: the recorded one, scaled to the target."""

    @property
    def dt(self) -> float:
        return self.components[0].dt

    @property
    def acceleration(self) -> Array:
        """As scaled, m/s²: (samples,), or (samples, 2) for x and y."""
        each = [record.acceleration * self.scale for record in self.components]
        return each[0] if len(each) == 1 else np.column_stack(each)

    @property
    def pga(self) -> float:
        """As scaled, of the stronger component."""
        return abs(self.scale) * max(record.pga for record in self.components)

    @property
    def scaled_components(self) -> Components:
        return tuple(record.scaled(self.scale) for record in self.components)

    @property
    def record(self) -> Record:
        """The one component of a planar motion, unscaled."""
        (record,) = self.components
        return record

    def info(self, level: str = "design") -> RecordInfo:
        each = [
            RecordInfo(
                name=record.name,
                component=record.component,
                npts=record.npts,
                dt=record.dt,
                scale=self.scale,
                level=level,
                vertical=record.vertical,
                format=record.format,
                **{measure: getattr(record, measure) for measure in _MEASURES},
            )
            for record in self.components
        ]
        own: dict[str, object] = {"name": self.name}
        if len(each) > 1:
            own |= {measure: max(getattr(info, measure) for info in each) for measure in _MEASURES}
            labels = " + ".join(info.component for info in each if info.component)
            own |= {"component": labels, "components": each}
        return each[0].model_copy(update=own)


def named_motions(found: Sequence[tuple[Components, float]]) -> list[Motion]:
    """Under each one's own name, with its components and then a number where that is not enough."""
    labels = [
        (_name(each), "+".join(filter(None, (r.component for r in each)))) for each, _ in found
    ]
    kinds = Counter(name for name, _ in set(labels))
    motions: dict[str, Motion] = {}
    for (stem, component), (components, scale) in zip(labels, found, strict=True):
        if kinds[stem] > 1:
            stem = f"{stem} {component}".strip()
        name, number = stem, 1
        while name in motions:
            number += 1
            name = f"{stem} ({number})"
        motions[name] = Motion(name, components, scale)
    return list(motions.values())


def _name(components: Components) -> str:
    """Of a pair, "KOBE-NIS000+090": what the names share is said once."""
    first, last = components[0].name or "record", components[-1].name or "record"
    if first == last:
        return first
    differs = next((i for i, (a, b) in enumerate(zip(first, last, strict=False)) if a != b), 0)
    shared = first[:differs].rstrip("0123456789")
    return f"{first}+{last[len(shared) :] or last}"


def note_warnings(motions: Sequence[Motion]) -> list[str]:
    """The readers' notes, each once, with the records that it concerns."""
    concerned: dict[str, list[str]] = {}
    for motion in motions:
        for note in dict.fromkeys(note for record in motion.components for note in record.notes):
            concerned.setdefault(note, []).append(motion.name)
    return [f"{some_of(names)}: {note}" for note, names in concerned.items()]


def some_of(names: Sequence[str], shown: int = 4) -> str:
    rest = len(names) - shown
    return ", ".join(names[:shown]) + (f" and {rest} more" if rest > 0 else "")


@contextmanager
def blaming(key: str = "") -> Iterator[None]:
    """Turn a refusal of the records package into bad input, under this key."""
    try:
        yield
    except RecordError as error:
        raise InputError(f"{key}: {error}." if key else f"{error}.") from None
