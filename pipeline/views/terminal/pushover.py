"""The pushover, and the safety redundancy."""

from collections.abc import Iterator

from ...results.document import Results
from ...results.pushover import DriftProfile
from ...results.tables import pushover as pushover_tables
from ...results.tables.pushover import Push, push_name
from .screen import Item


def items(results: Results) -> Iterator[Item]:
    if (pushover := results.pushover) is None:
        return
    if results.pushovers:
        yield pushover_tables.by_direction(results)
        yield f"\nThe weakest is {push_name(pushover)}:"
    redundancy = results.redundancy
    push = Push(pushover, redundancy, bool(results.dampers))
    yield pushover_tables.indicators(push) or pushover_tables.points(push)
    drift = max(pushover.limit_drift_ratio)
    yield (
        f"Pushover ({pushover.pattern} pattern) at {100 * drift:.3g} % drift in storey "
        f"{pushover.limit_drift_ratio.index(drift) + 1}: μ = {pushover.ductility:.2f}, "
        f"damping {100 * pushover.damping:.1f} %, secant period {pushover.period:.2f} s."
    )
    if pushover.sri_alpha is None:
        yield "Add a [spectrum] table for SRI-α and the N2 target."
        return
    verdict = "stays within" if pushover.sri_alpha >= 1 else "exceeds"
    yield (
        f"SRI-α = {pushover.sri_alpha:.2f} without dampers: the demand {verdict} the safety limit."
    )
    if redundancy and redundancy.added_damping:
        aim = ""
        if redundancy.target:
            aim = f" (target {redundancy.target:g}, {redundancy.arithmetic} arithmetic)"
        yield f"SRI-α = {redundancy.sri_alpha:.2f} with them{aim}."
    if redundancy and redundancy.profiles:
        peaks = ", ".join(map(_peak_storey, redundancy.profiles))
        yield f"Storey of largest bare drift: {peaks}."


def _peak_storey(profile: DriftProfile) -> str:
    return f"{profile.shape.index(max(profile.shape)) + 1} ({profile.name.lower()})"
