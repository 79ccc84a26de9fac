"""A suite matched to its target, kept in the store so that a repeat costs nothing."""

import hashlib
import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np

from .... import records
from ....records import DesignSpectrum, SuiteRule
from ....records.matching import TOLERANCE, match_ratios
from ....records.record import Array
from ...results.motions import GroundTrace, MatchInfo
from ...workers.store import Store
from .motion import Motion, some_of
from .scaling import Target

_TRACE_POINTS = 400


def matched(seeds: Sequence[Motion], target: Target, store: Store | None) -> list[Motion]:
    """Each seed matched; then all lifted together, if their mean is short of the rule."""
    motions = [_matched(seed, target, store) for seed in seeds]
    lift = records.scale_to_rule([it.components for it in motions], *target, same_factor=True)[0]
    # Lifting must not hide a failed match.
    lift = min(max(lift, 1.0), 1 + TOLERANCE)
    return [replace(motion, scale=motion.scale * lift) for motion in motions]


def _matched(seed: Motion, target: Target, store: Store | None) -> Motion:
    key = _key(seed, *target)
    stored = store.load(key) if store else None
    if stored is None:
        components = records.match_record(seed.components, *target)
        stored = [components[0].dt, *(record.acceleration for record in components)]
        if store:
            with suppress(OSError):  # a repeat then matches it again
                store.save(key, stored)
    dt, *rows = stored
    components = tuple(
        replace(record, dt=dt, acceleration=row)
        for record, row in zip(seed.components, rows, strict=True)
    )
    return Motion(seed.name, components, math.copysign(1.0, seed.scale), seed)


def _key(seed: Motion, spectrum: DesignSpectrum, rule: SuiteRule) -> str:
    """A hash of all that affects the match."""
    digest = hashlib.sha256(f"match {_code_fingerprint()} {seed.dt!r} {rule!r}".encode())
    digest.update(spectrum(np.geomspace(0.005, rule.longest, 2000)).tobytes())
    for record in seed.components:
        digest.update(hashlib.sha256(record.acceleration.tobytes()).digest())
    return digest.hexdigest()


@cache
def _code_fingerprint() -> str:
    sources = sorted(Path(records.__path__[0]).glob("*.py"))
    return hashlib.sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()


def misfit_warnings(motions: Sequence[Motion], target: Target) -> list[str]:
    misfits = {
        motion.name: np.abs(match_ratios(motion.scaled_components, *target) - 1).max()
        for motion in motions
    }
    missed = [f"{name} ({misfit:.0%})" for name, misfit in misfits.items() if misfit > TOLERANCE]
    if not missed:
        return []
    return [
        f"These are not matched within {TOLERANCE:.0%} at every period: {some_of(missed)}. "
        "Records whose own spectra are closer to the target match better."
    ]


def match_info(
    motion: Motion, seed: Motion, spectrum: DesignSpectrum, rule: SuiteRule, periods: Array
) -> MatchInfo:
    in_range = rule.periods(subdivisions=2)
    own = records.combined_spectrum(motion.scaled_components, in_range, rule.combination)
    ratios = own / spectrum(in_range)
    before = records.combined_spectrum(seed.scaled_components, periods, rule.combination)
    return MatchInfo(
        record=motion.name,
        factor=seed.scale,
        spectrum_before=before.tolist(),
        least_ratio=float(ratios.min()),
        greatest_ratio=float(ratios.max()),
        before=[_trace(record) for record in seed.scaled_components],
        after=[_trace(record) for record in motion.scaled_components],
    )


def _trace(record: records.Record) -> GroundTrace:
    """Thinned for plotting: each stretch gives its least and its greatest value, in their order."""
    stretch = math.ceil(2 * record.npts / _TRACE_POINTS)

    def thinned(values: Array) -> list[float]:
        rows = np.pad(values, (0, -values.size % stretch), "edge").reshape(-1, stretch)
        at = np.sort([rows.argmin(axis=1), rows.argmax(axis=1)], axis=0).T
        return [float(f"{value:.4g}") for value in np.take_along_axis(rows, at, axis=1).ravel()]

    return GroundTrace(
        step=stretch * record.dt / 2,
        acceleration=thinned(record.acceleration),
        velocity=thinned(record.velocity),
        displacement=thinned(record.displacement),
    )
