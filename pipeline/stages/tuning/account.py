"""The tuning as a part of the results."""

from ....analytics.layout import Layout
from ....models.building import Building
from ...results.runs import Check
from ...results.tuning import OBJECTIVES, ObjectiveName, Place, TriedDesign, Tuning, Unseen
from ..modes.sway import by_storey
from .objective import device_forces, places, total_coefficient, total_force
from .proof import Proof
from .stage import Found

_FITTED = (
    "The frame's linear model, with storey springs fitted to its pushover, corrected by each "
    "design run in full."
)


def describe_tuning(
    objective: ObjectiveName, building: Building, start: Proof, found: Found, unseen: Unseen | None
) -> Tuning:
    best = found.best
    alphas = {damper.alpha for damper in (*start.designed.layout, *best.designed.layout)}
    alpha = alphas.pop() if len(alphas) == 1 else None
    saving = None
    if best.passed and best.total is not None and start.total:
        saving = 1 - best.total / start.total
    sized = start.designed.design.title if start.designed.design else ""
    tuned = "Tuned" if best.passed else "Nearest to passing"
    conclusion = _conclusion(start, best, saving, OBJECTIVES[objective][0].lower())
    return Tuning(
        objective=objective,
        alpha=alpha,
        start=_describe(building.storeys, start, sized, alpha, objective),
        tuned=_describe(building.storeys, best, tuned, alpha, objective),
        saving=saving,
        binding=best.binding,
        conclusion=conclusion + _on_unseen(unseen),
        search_model=_FITTED if found.fitted else "The building itself.",
        history=found.history,
        trade=found.trade,
        unseen=unseen,
        project_text=None,
    )


def _describe(
    storeys: int, proof: Proof, title: str, alpha: float | None, objective: ObjectiveName
) -> TriedDesign:
    layout = proof.designed.layout
    forces = device_forces(proof.outcomes)
    return TriedDesign(
        title=title,
        c=by_storey(layout, [damper.c for damper in layout], storeys),
        places=_places(layout),
        devices=sum(damper.count for damper in layout),
        types=len({device.type for device in proof.designed.devices}),
        total_coefficient=None if alpha is None else total_coefficient(layout),
        total_force=total_force(layout, proof.outcomes),
        largest_force=None if forces is None else forces.max(initial=0.0),
        cost=proof.total if objective == "cost" else None,
        checks=proof.checks,
        passed=proof.passed,
    )


def _places(layout: Layout) -> list[Place]:
    return [
        Place(
            storey=damper.storey,
            along=damper.along,
            at=damper.at,
            bay=bay,
            group=damper.group,
            count=damper.count // places(damper),
            c=damper.c,
        )
        for damper in layout
        for bay in damper.bays or [None]
    ]


def _on_unseen(unseen: Unseen | None) -> str:
    if unseen is None:
        return ""
    outcome = "passes" if unseen.passed else "fails"
    if unseen.margin_lost is None:
        return f" Under records that the search did not see it {outcome}."
    change = "loses" if unseen.margin_lost >= 0 else "gains"
    return (
        f" Under records that the search did not see it {change} "
        f"{100 * abs(unseen.margin_lost):.1f} % of a limit in margin, and {outcome}."
    )


def _conclusion(start: Proof, best: Proof, saving: float | None, total: str) -> str:
    binding = _in_words(best.binding)
    if not best.passed:
        return f"No design that passes was found. The check that binds is {binding}."
    if not best.designed.layout:
        return f"The building passes without dampers. Its least margin is on {binding}."
    if best is start:
        found = "The starting design passes, and the search found none better"
    elif saving is None:
        found = "The tuned design passes"
    else:
        change = f"{100 * abs(saving):.1f} % {'less' if saving >= 0 else 'more'} {total}"
        outcome = "passes too" if start.passed else "fails"
        found = f"The tuned design has {change} than the starting one, which {outcome}"
    return f"{found}. The check that binds is {binding}."


def _in_words(check: Check) -> str:
    where = [f"{check.level} level"]
    where += [f"storey {check.storey}"] if check.storey else []
    where += [f"{check.bound} bound"] if check.bound not in (None, "nominal") else []
    named = f'"{check.title}" ({", ".join(where)})'
    if check.ratio is not None:
        return f"{named}, at {check.ratio:.3f} of its limit"
    return f"{named}. {check.note.rstrip('.')}" if check.note else named
