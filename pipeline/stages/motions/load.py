"""Gathering, selecting, scaling and judging the motions of a `[records]` table."""

from dataclasses import replace
from pathlib import Path

from .... import records
from ....analytics.modes import DIRECTIONS, Modes
from ....records import DesignSpectrum, SuiteRule
from ...errors import InputError
from ...project.motions import RecordsTable
from ...workers.store import Store
from .matching import matched, misfit_warnings
from .motion import blaming, note_warnings
from .plausibility import (
    balance_warnings,
    drift_warnings,
    filter_warnings,
    repeat_warnings,
    strength_warnings,
)
from .scaling import Target, intensity, needed, scale_factors, selected
from .sources import gather
from .suite import Suite
from .wording import scaling_in_words, sources_in_words


def suite_for(
    table: RecordsTable,
    spectrum: DesignSpectrum | None,
    modes: Modes,
    folder: Path,
    store: Store | None = None,
) -> Suite:
    """What a building with these modes needs: single components if it is planar, else pairs."""
    directions = DIRECTIONS[:1] if modes.influence is None else DIRECTIONS
    periods = [float(modes.along(direction).periods[0]) for direction in directions]
    return load_suite(
        table,
        spectrum,
        max(periods),
        folder,
        components=len(directions),
        shortest_period=min(periods),
        store=store,
    )


def load_suite(
    table: RecordsTable,
    spectrum: DesignSpectrum | None,
    first_period: float,
    folder: Path,
    *,
    components: int = 1,
    shortest_period: float | None = None,
    store: Store | None = None,
) -> Suite:
    """Motions of one or two horizontal `components`; the `store` keeps those that are matched.

    With two, `first_period` is the longer of the directions' first periods, and `shortest_period`
    the other. Raises InputError, starting with the key that is at fault.
    """
    paired, periods = components == 2, (shortest_period or first_period, first_period)
    if not paired:
        _refuse_keys_of_pairs(table)
    warnings = (spectrum.warnings() if spectrum else []) + filter_warnings(table, periods)
    own = spectrum and _own_rule(table, spectrum, periods, paired)
    rule = _rule(table, spectrum, own, periods, warnings) if spectrum and own else None
    target = Target(spectrum, rule) if spectrum and rule else None
    motions, files = gather(table, target, folder, paired, warnings)
    description = sources_in_words(table, len(motions), paired)
    if table.select:
        motions = selected(table, motions, needed(target, "select"), first_period)
        description = f"The {len(motions)} that suit the target best, of {description}"
    factors = scale_factors(table, motions, target, first_period, warnings)
    motions = [replace(m, scale=m.scale * f) for m, f in zip(motions, factors, strict=True)]
    if target and table.scaling == "match":
        with blaming('records.scaling = "match"'):
            motions = matched(motions, target, store)
        warnings += misfit_warnings(motions, target)
    motions = [replace(motion, scale=motion.scale * table.scale) for motion in motions]
    warnings += strength_warnings(motions) + note_warnings(motions) + repeat_warnings(motions)
    warnings += balance_warnings(motions, rule)
    if table.scaling == "pgv":
        warnings += drift_warnings(motions)
    scaled = [motion.scaled_components for motion in motions]
    check = records.check_rule(scaled, *target) if target else None
    if check:
        warnings += _shortfall_warnings(check, table)
    level = intensity(table, target, first_period)
    description += f"; {scaling_in_words(table, level, first_period, rule, paired)}."
    waived = None
    if spectrum and own and own != rule and not isinstance(spectrum, records.TableSpectrum):
        waived = records.check_rule(scaled, spectrum, own)
    return Suite(
        tuple(motions), warnings, description, first_period, spectrum, check, files, waived
    )


def _refuse_keys_of_pairs(table: RecordsTable) -> None:
    if table.pairs:
        raise InputError(
            "records.pairs: this building is planar, and is shaken in one direction. "
            "List the components that it should get under files."
        )
    if table.rule.combination:
        raise InputError(
            "records.rule.combination: is for pairs, and this building is planar. Take it out."
        )


def _shortfall_warnings(check: records.RuleCheck, table: RecordsTable) -> list[str]:
    """Unscaled to the code, a suite draws a warning only where it is weaker than the target."""
    rule, weak = check.rule, check.least_ratio < min(check.rule.ratio, 0.9)
    if not (check.shortfalls and (weak or table.scaling in ("code", "match"))):
        return []
    named = f"rule of {rule.title}" if rule.confirmed else f"suite rule ({rule.title})"
    return [f"The records miss the {named}: {'; '.join(check.shortfalls)}."]


def _own_rule(
    table: RecordsTable, spectrum: DesignSpectrum, periods: tuple[float, float], paired: bool
) -> SuiteRule:
    artificial = table.scaling == "match" or not (table.files or table.pairs or table.library)
    if paired:
        return spectrum.pair_rule(*periods, artificial=artificial)
    return spectrum.suite_rule(periods[1], artificial=artificial)


def _rule(
    table: RecordsTable,
    spectrum: DesignSpectrum,
    rule: SuiteRule,
    periods: tuple[float, float],
    warnings: list[str],
) -> SuiteRule:
    """The spectrum's own rule, with the project's changes."""
    period, changes = periods[1], table.rule.model_dump(exclude_none=True)
    if period_range := changes.pop("period_range", None):
        changes["shortest"], changes["longest"] = period_range
    with blaming("records.rule"):
        changed = replace(rule, **changes)
    if changed != rule:
        rule = replace(changed, title=f"{rule.title}, as overridden", confirmed=False)
    if table.generate or table.select or table.scaling in ("code", "sa-t1", "match"):
        with blaming("spectrum"):
            spectrum.check_period(period)
            spectrum.check_period(rule.shortest)
            if warning := spectrum.check_period(rule.longest):
                warnings.append(f"For the record suite: {warning}")
    shortest, longest = spectrum.period_range
    cut = isinstance(spectrum, records.TableSpectrum) and not period_range
    if cut and (shortest > 0.2 * periods[0] or longest < 2 * period):
        warnings.append(
            f"The spectrum's table covers {shortest:g} to {longest:g} s, less than 0.2 to 2 times "
            "the first period; the records are compared with it over that part only."
        )
    return rule
