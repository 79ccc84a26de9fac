"""A script's model as the results and the report state it."""

import math

from ...analytics.arrays import GRAVITY
from ...analytics.layout import Position
from ...analytics.plan import centres_of_stiffness
from ...models.opensees.user.request import Survey
from ...models.scripted import ScriptedBuilding
from ..results.geometry import Bar, Floor, Geometry, ModelAxes, Mount, Xyz
from ..results.inputs import BuildingInfo

UPRIGHT = 0.05
CONDENSED = 0.03
"""How far the floors' first period may be from the whole model's."""
OVERWEIGHT = 3.0
"""Gravity load over the masses' weight. Factored loads stay under this, and feet taken for metres
go over it. Less than 1 is usual, where other frames carry the floors."""


def script_reservations(length: str, survey: Survey) -> list[str]:
    building, nodes = survey.building, dict(survey.building.nodes)
    base = nodes[building.floor_nodes[0]].at[-1]
    found = []
    if survey.strays:
        tag = max(survey.strays, key=survey.strays.__getitem__)
        found.append(
            f"{sum(survey.strays.values()):.3g} t of the script's mass moves with no named floor, "
            f"as at node {tag}, {nodes[tag].at[-1] - base:.3g} m above the base. Its drift is not "
            "checked. Check building.floors."
        )
    period = float(building.modes(building.stiffness_matrix()).periods[0])
    if survey.periods and not math.isclose(period, survey.periods[0], rel_tol=CONDENSED):
        found.append(
            f"The script's first period is {survey.periods[0]:.3g} s, but its floors alone give "
            f"{period:.3g} s, which the sizing takes. Check building.floors and its masses."
        )
    ratio = survey.weight / (GRAVITY * sum(node.mass for node in nodes.values()))
    if ratio > OVERWEIGHT:
        found.append(
            f"The script's gravity load is {ratio:.3g} times the weight of its masses, so it may "
            f'be shaken too weakly. Check its masses, and that its lengths are in "{length}".'
        )
    return found


def describe_script(name: str, force: str, length: str, survey: Survey) -> BuildingInfo:
    building = survey.building
    ratio = f"{100 * building.damping.ratio:.3g} %"
    damping = f"Inherent damping is the project's, {ratio}; the script sets none before it shakes."
    if building.own_damping:
        damping = f"Inherent damping is the script's own, about {ratio} in the first mode."
    elif survey.sets_damping:
        damping = f"Inherent damping is the project's, {ratio}, in place of the script's."
    loaded = any(command in ("load", "eleLoad") for command, _ in building.commands)
    assumptions = [
        "The members are the script's. Their forces, capacities and failure are not known, and "
        "neither is the energy balance; only drift ends a run as a collapse.",
        "Its own dampers are part of the bare building, but not of its periods."
        * survey.has_dampers,
        "The script applies no gravity load." * (not loaded),
    ]
    base = dict(building.nodes)[building.floor_nodes[0]].at
    return BuildingInfo(
        type="opensees",
        heights=list(building.heights),
        masses=list(building.masses),
        geometry=_geometry(building),
        assumptions=[text for text in assumptions if text],
        readings=[
            f"{name} (Dashpot ran your code): {len(building.nodes)} nodes and "
            f"{len(building.elements)} elements, in {force} and {length}. {damping}"
        ],
        model_axes=ModelAxes(
            force=force.upper(),
            length=length.upper(),
            force_size=building.units[0],
            length_size=building.units[1],
            origin=(0.0, 0.0, base[-1] if len(base) > 1 else 0.0),
        ),
    )


def node_mounts(position: Position, building: ScriptedBuilding) -> list[Mount]:
    places = _places(building)
    lower, upper = building.pair_of(position)
    mount = Mount(start=places[lower], end=places[upper], place=f"nodes {lower}-{upper}")
    return [mount] if _is_drawn(building) and mount.start != mount.end else []


def _places(building: ScriptedBuilding) -> dict[int, Xyz]:
    """With z up from the base."""
    nodes = dict(building.nodes)
    base = nodes[building.floor_nodes[0]].at[-1]
    return {
        tag: (at[0], at[1] if len(at) == 3 else 0.0, at[-1] - base if len(at) > 1 else 0.0)
        for tag, node in nodes.items()
        for at in [node.at]
    }


def _is_drawn(building: ScriptedBuilding) -> bool:
    """A model with no width or no height is drawn as a shear building."""
    x, _, z = zip(*_places(building).values(), strict=True)
    return max(x) > min(x) and max(z) > min(z)


def _geometry(building: ScriptedBuilding) -> Geometry | None:
    if not _is_drawn(building):
        return None
    places, bars = _places(building), []
    for _, nodes in building.elements:
        start, end = places[nodes[0]], places[nodes[-1]]
        rise, run = abs(end[2] - start[2]), abs(end[0] - start[0]) + abs(end[1] - start[1])
        if len(nodes) == 2 and rise + run:
            kind = "column" if run < UPRIGHT * rise else "beam" if rise < UPRIGHT * run else "brace"
            bars.append(Bar(kind=kind, start=start, end=end))
    centres, floors = building.centres, []
    if centres is not None:
        stiff = centres_of_stiffness(centres, building.stiffness_matrix()).tolist()
        floors = [
            Floor(outline=list(plan.outline), centre=plan.centre, centre_of_stiffness=(x, y))
            for plan, (x, y) in zip(building.plans, stiff, strict=True)
        ]
    return Geometry(bars=bars, floors=floors)
