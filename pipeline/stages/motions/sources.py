"""The unscaled motions that a `[records]` table names."""

import json
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from .... import records
from ....records import Record, RecordError
from ....records.library import LIBRARY_PAIRS
from ....records.pairs import aligned
from ....records.processing import filter_pad
from ...errors import InputError
from ...project.motions import FileTable, ReadingKeys, RecordsTable
from .files import chosen_in, find_by_pattern
from .motion import Components, Motion, blaming, named_motions
from .pairing import checked_pair, in_pairs
from .scaling import Target


def fewest_motions(table: RecordsTable, components: int = 1) -> int:
    """The size of the suite, with nothing read or made; a folder may hold more than its one."""
    library = LIBRARY_PAIRS[table.library] * 2 // components if table.library else 0
    return table.select or len(table.files) + len(table.pairs) + library + (table.generate or 0)


def gather(
    table: RecordsTable, target: Target | None, folder: Path, paired: bool, warnings: list[str]
) -> tuple[list[Motion], tuple[Path, ...]]:
    """The motions, each with the scale that its entry gives, and the files that were read."""
    found: list[tuple[Components, float]] = []
    files: list[Path] = []

    def read(entry: FileTable) -> list[Record]:
        in_entry = find_by_pattern(entry.path, folder, entry)
        files.extend(in_entry.files)
        return chosen_in(in_entry, entry, paired, warnings)

    for number, entry in enumerate(table.entries(table.files), start=1):
        with blaming(f"records.files[{number}] = {_quoted(entry.path)}"):
            found += [(each, entry.scale) for each in prepared(read(entry), entry, paired)]
    for number, pair in enumerate(map(table.entries, table.pairs), start=1):
        with blaming(f"records.pairs[{number}] = {_quoted([entry.path for entry in pair])}"):
            found.append(_stated_pair([_only(read(entry), entry) for entry in pair], pair))
    if table.library:
        with blaming("records.library"):
            library = records.load_library(table.library, normalised=table.normalised)
            sets = [library[::2], library[1::2]] if paired else [library]
            found += [(processed(each, table), 1.0) for each in zip(*sets, strict=True)]
    if table.generate:
        if target is None:
            raise InputError("records.generate: needs a target to match. Add a [spectrum] table.")
        with blaming("records.generate"):
            keys = {"rule": target.rule, "seed": table.seed, "duration": table.duration}
            generate = partial(records.generate_records, target.spectrum, table.generate, **keys)
            sets = [generate(direction=direction) for direction in ("xy" if paired else [""])]
            found += [(processed(each, table), 1.0) for each in zip(*sets, strict=True)]
    return named_motions(found), tuple(dict.fromkeys(files))


def _quoted(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def prepared(chosen: Sequence[Record], keys: ReadingKeys, paired: bool) -> list[Components]:
    """Processed; singly, or in the pairs that they make by themselves."""
    each = [checked_pair(*pair) for pair in in_pairs(chosen)] if paired else zip(chosen)
    return [processed(components, keys) for components in each]


def processed(components: Components, keys: ReadingKeys) -> Components:
    done = []
    for record in aligned(components):
        if keys.baseline:
            record = records.correct_baseline(record, keys.baseline)
        if keys.highpass or keys.lowpass:
            record = records.filter_record(record, highpass=keys.highpass, lowpass=keys.lowpass)
        done.append(record)
    return tuple(done)


def _only(chosen: list[Record], entry: FileTable) -> Record:
    if len(chosen) > 1:
        raise RecordError(
            f'"{entry.path}" gives {len(chosen)} components where one is needed; choose it with '
            "component, or list the path under files, where components pair by themselves"
        )
    return chosen[0]


def _stated_pair(pair: list[Record], entries: list[FileTable]) -> tuple[Components, float]:
    """The pair and its one factor. What an entry's own factor differs by goes into its samples."""
    factor = max(abs(entry.scale) for entry in entries)
    pads = [filter_pad(min(r.dt for r in pair), entry.highpass, entry.lowpass) for entry in entries]
    done = []
    for record, entry, pad in zip(checked_pair(*pair), entries, pads, strict=True):
        (record,) = processed((record,), entry)
        notes = record.notes
        if abs(entry.scale) != factor:
            notes += (f"Its components have different factors, {entry.scale:g} and {factor:g}.",)
        # Filters with different pads must not shift one component against the other.
        samples = np.pad(record.acceleration * (entry.scale / factor), (max(pads) - pad, 0))
        done.append(replace(record, acceleration=samples, notes=notes))
    return aligned(done), factor
