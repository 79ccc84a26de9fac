"""Response spectra against eqsig, and the cost of reading ten times the samples."""

import tempfile
from functools import partial
from pathlib import Path

import numpy as np
from eqsig import sdof

from dashpot.records import Record, format_record, read_record, response_spectrum

from .common import Row, cpu_time, in_turns

PERIODS = np.geomspace(0.05, 5, 100)
DT = 0.01
SAMPLES = 5000
READ_SAMPLES = 30_000


def _noise(samples: int) -> Record:
    return Record("noise", "", DT, np.random.default_rng(1).normal(size=samples))


def _spectra() -> Row:
    record = _noise(SAMPLES)
    theirs = partial(sdof.pseudo_response_spectra, record.acceleration, DT, PERIODS, 0.05)
    ours = partial(response_spectrum, record, PERIODS)
    # eqsig reads peaks at the samples only, which is near enough at long periods.
    long = PERIODS > 1
    difference = np.abs(ours().sd / theirs()[0] - 1)[long].max()
    ours_time, their_time = in_turns(cpu_time, ours, theirs, rounds=20)
    return Row(
        "Response spectra, 100 periods: speed over eqsig's",
        their_time / ours_time,
        "at least 20",
        f"{1000 * ours_time:.1f} ms for {SAMPLES} samples; Sd within {difference:.2%} above 1 s",
    )


def _reading(folder: Path, format: str) -> Row:
    times = []
    for samples in (READ_SAMPLES, 10 * READ_SAMPLES):
        path = folder / f"{samples}.{format}"
        path.write_text(format_record(_noise(samples), format))
        times.append(cpu_time(partial(read_record, path), repeats=3))
    return Row(
        f"Reading {format.upper()}: cost of ten times the samples",
        times[1] / times[0],
        "about 10",
        f"{times[1]:.2f} s for {10 * READ_SAMPLES:,} samples",
    )


def run() -> list[Row]:
    with tempfile.TemporaryDirectory() as folder:
        return [_spectra(), *(_reading(Path(folder), format) for format in ("at2", "csv"))]
