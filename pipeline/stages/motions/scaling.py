"""The factor on each motion, and the selection that depends on it."""

import math
import statistics
from typing import NamedTuple

from .... import records
from ....records import DesignSpectrum, G, SuiteRule
from ....records.selection import fit_to_target
from ...errors import InputError
from ...project.motions import RecordsTable
from .motion import Motion, blaming, some_of

USUAL_CAP = 4.0
"""The cap when selecting; without one, a factor above it draws a warning."""


class Target(NamedTuple):
    spectrum: DesignSpectrum
    rule: SuiteRule


def needed(target: Target | None, key: str) -> Target:
    if target is None:
        raise InputError(f"records.{key}: needs a target. Add a [spectrum] table.")
    return target


def _cap(table: RecordsTable) -> float:
    return table.max_scale or (USUAL_CAP if table.select else math.inf)


def selected(
    table: RecordsTable, motions: list[Motion], target: Target, period: float
) -> list[Motion]:
    count, cap, factors = table.select or 0, _cap(table), None
    with blaming(f"records.select = {count}"):
        if table.scaling != "code":
            own = _own_factors(table, motions, target, period)
            within = [(m, factor) for m, factor in zip(motions, own, strict=True) if factor <= cap]
            if len(within) < count <= len(motions):
                raise records.RecordError(
                    f"only {len(within)} of {len(motions)} records need a factor of {cap:g} or "
                    "less; raise max_scale, or ask for fewer"
                )
            motions = [motion for motion, _ in within]
            factors = [motion.scale * factor for motion, factor in within]
        candidates = [motion.components for motion in motions]
        chosen = records.select_records(candidates, *target, count, cap=cap, factors=factors)
    return [motions[index] for index in chosen]


def scale_factors(
    table: RecordsTable,
    motions: list[Motion],
    target: Target | None,
    period: float,
    warnings: list[str],
) -> list[float]:
    """What `scaling` asks for; under "match", the factors from which the matching starts."""
    cap = _cap(table)
    with blaming(f'records.scaling = "{table.scaling}"'):
        if table.scaling == "code":
            aim = needed(target, 'scaling = "code"')
            unscaled = [motion.components for motion in motions]
            factors = records.scale_to_rule(unscaled, *aim, cap=cap, same_factor=table.same_factor)
        else:
            factors = _own_factors(table, motions, target, period)
    limit = table.max_scale or USUAL_CAP
    large = [f"{m.name} ({f:.3g})" for m, f in zip(motions, factors, strict=True) if f > limit]
    if large and cap < math.inf:
        raise InputError(
            f"records.max_scale = {cap:g}: larger factors are needed for {some_of(large)}. "
            "Raise it, or leave those records out."
        )
    if large:
        warnings.append(
            f"Factors above {USUAL_CAP:g} make records unlike the motions that they stand for: "
            f"{some_of(large)}. Check their units, or set max_scale."
        )
    return factors


def intensity(table: RecordsTable, target: Target | None, period: float) -> float:
    """The target of a scaling by intensity, in m/s or m/s²; 0 for the other scalings."""
    if table.scaling not in ("pga", "pgv", "sa-t1"):
        return 0.0
    if table.pgv:
        return table.pgv
    if stated := table.pga or table.sa:
        return stated * G
    if target is None:
        key = "pga" if table.scaling == "pga" else "sa"
        raise records.RecordError(f"has no target; give {key}, in g, or add a [spectrum] table")
    if table.scaling == "pga" and target.spectrum.period_range[0] > 0.05:
        raise records.RecordError("the spectrum's table has no value near T = 0; give pga, in g")
    return target.spectrum(0.0 if table.scaling == "pga" else period)


def _own_factors(
    table: RecordsTable, motions: list[Motion], target: Target | None, period: float
) -> list[float]:
    """Under the scalings in which a motion's factor does not make up for the others'."""
    unscaled = [motion.components for motion in motions]
    level = intensity(table, target, period)
    if table.scaling == "none":
        return [1.0] * len(unscaled)
    if table.scaling == "match":
        aim = needed(target, 'scaling = "match"')
        return [fit_to_target(each, *aim) for each in unscaled]
    if table.scaling == "sa-t1":
        how = target.rule.combination if target else None
        factors = [records.scale_to_sa(each, period, level, combination=how) for each in unscaled]
    else:
        scale_to = records.scale_to_pga if table.scaling == "pga" else records.scale_to_pgv
        factors = [scale_to(each, level) for each in unscaled]
    if table.same_factor:
        return [1 / statistics.median(1 / factor for factor in factors)] * len(factors)
    return factors
