"""Step 1 of a method that sizes for a damping ratio: the target, and the reduced spectrum."""

from collections.abc import Sequence
from dataclasses import dataclass

from ....analytics.reduction import ReductionRule
from ....models.building import Building
from ...errors import BadKey, Warn
from ...project.dampers import DampersTable
from ...project.methods.target import TargetTable
from ...results.base import Step, quantity, worked
from ..modes.sway import Sway
from ..modes.true_damping import Shaking
from ..site import Site
from .sizing import Aim

USUAL_MOST_DAMPING = 0.40
USUAL_CORNER = 0.5
"""Where the plateau is taken to end (s) in a project with no spectrum."""


@dataclass(frozen=True)
class Target:
    total: float
    added: float
    eta: float
    sa: float
    """The spectrum's ordinate at the first period and the total damping, m/s²."""
    steps: list[Step]


def total_damping(table: TargetTable, sway: Sway, site: Site) -> float:
    """The target, however the table states it."""
    inherent = sway.building.damping.ratio
    if table.eta is not None:
        key, total = "eta", _damping_for(site, site.rule(table.reduction), sway.period, table.eta)
    elif table.added_damping is not None:
        key, total = "added_damping", inherent + table.added_damping
    else:
        key, total = "total_damping", table.total_damping or 0.0
    if total - inherent < 1e-6:
        raise BadKey(
            f"dampers.{key}",
            f"adds nothing to the inherent damping of {inherent:g}. Aim at more damping.",
        )
    return total


def aim_of(table: TargetTable, sway: Sway, site: Site) -> Aim:
    """A rule reduces the 5 % spectrum, so a building with other damping starts from elsewhere."""
    rule, inherent = site.rule(table.reduction), sway.building.damping.ratio
    total = total_damping(table, sway, site)
    corner = site.stated.corner_period if site.stated else USUAL_CORNER
    damped, bare = (rule.factor(sway.period, ratio, corner) for ratio in (total, inherent))
    return Aim(added_damping=total - inherent, eta=damped / bare)


def design_shaking(
    building: Building, site: Site, table: DampersTable | None, aims: Sequence[Aim]
) -> Shaking:
    """The design spectrum, reduced as the sizing reduces it."""
    if site.stated is None:
        return Shaking(building, site, drift=site.drift)
    name = table.reduction if isinstance(table, TargetTable) else "code"
    totals = [building.damping.ratio + aim.added_damping for aim in aims if aim.added_damping]
    return Shaking(building, site, site.rule(name), target=max(totals, default=1.0))


def work_target(table: TargetTable, sway: Sway, site: Site, group: str, warn: Warn) -> Target:
    period, inherent = sway.period, sway.building.damping.ratio
    elastic, rule = site.ordinate(period), site.rule(table.reduction)
    total = total_damping(table, sway, site)
    eta = site.reduction(rule, period, total)
    site.check_range(rule, period, total, warn)
    _warn(total, eta, site.spectrum.reduction(period, total), warn)
    terms = {
        "total": quantity(total, "ratio"),
        "inherent": quantity(inherent, "ratio"),
        "eta": quantity(eta),
        "period": quantity(period, "time"),
        "elastic": quantity(elastic, "acceleration"),
    }
    formula, numbers = ("η = η(T_1, ξ_tot)", "η({period}, {total})")
    if table.reduction == "bommer":
        formula, numbers = ("η = √(10 / (5 + 100·ξ_tot))", "√(10 / (5 + 100 × {total}))")
    steps = worked(
        group,
        terms,
        (
            "Reduction of the 5 % spectrum at the total damping",
            formula,
            numbers,
            terms["eta"],
            rule.source,
        ),
        (
            "Damping that the dampers must add",
            "ξ = ξ_tot − ξ_0",
            "{total} − {inherent}",
            quantity(total - inherent, "ratio"),
            "The target, less the inherent damping",
        ),
        (
            "Spectral acceleration at the total damping",
            "S_a = η·S_e(T_1)",
            "{eta} × {elastic}",
            quantity(eta * elastic, "acceleration"),
            site.spectrum.title,
        ),
    )
    return Target(total, total - inherent, eta, eta * elastic, steps)


def _damping_for(site: Site, rule: ReductionRule, period: float, eta: float) -> float:
    """The least total damping that reduces the spectrum so far."""
    least = site.reduction(rule, period, 1.0)
    if least > eta + 1e-12:
        raise BadKey(
            "dampers.eta", f"the {rule.title} reduction goes no lower than {least:.3g}. Raise it."
        )
    return rule.damping_for(eta, period, site.spectrum.corner_period)


def _warn(total: float, eta: float, own: float, warn: Warn) -> None:
    if total > USUAL_MOST_DAMPING:
        warn(
            f"A total damping of {100 * total:.0f} % is beyond usual practice: past about 40 % "
            "drift falls little, and forces and accelerations rise (Sadek et al. 1999)."
        )
    if eta < 0.95 * own:
        warn(
            f"The sizing reduces the spectrum by η = {eta:.3f}, where its own rule gives "
            f'{own:.3f}. To use that, set reduction = "code".'
        )
