"""Measuring a script's model under gravity: its floors, masses, flexibility and periods."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from ....analytics.arrays import GRAVITY, Array
from ...building import FloorPlan, InherentDamping, ModelError
from ...scripted import Command, Node, Pair, ScriptedBuilding
from ..solver import Ladder, set_equations
from .layout import floor_plan, read_nodes, storey_heights, stray_masses
from .request import Request, Survey
from .transcript import Transcript, is_modal, is_rayleigh, leaves_loads

TRIAL_LOAD = 1e-5
"""Of the building's weight: small enough to crack and yield nothing."""
MODES_COMPARED = 3
_DASHPOTS = ("Viscous", "ViscousDamper", "Maxwell", "BilinearOilDamper")
_ELASTIC = {
    "uniaxialMaterial": {"Elastic", "Parallel", "Series", "Penalty", *_DASHPOTS},
    "nDMaterial": {"ElasticIsotropic", "ElasticOrthotropic", "PlateFiber", "PlaneStress"},
}
_YIELDING_ELEMENTS = ("Bearing", "Pendulum", "Slider", "Contact", "Impact", "beamWithHinges")

Loads = dict[int, Array]


def survey(ops: Any, transcript: Transcript, request: Request) -> Survey:
    written = transcript.commands()
    sets_damping = any(is_rayleigh(each) or is_modal(each) for each in written)
    undamped = [each for each in written if not (is_rayleigh(each) or is_modal(each))]
    bare = _without_dashpots(undamped)
    ops.wipe()
    for name, arguments in bare:
        getattr(ops, name)(*arguments)
    for node in {*request.floors, *(n for pair in request.pairs for n in pair)} - {
        *ops.getNodeTags()
    }:
        where = "building.floors" if node in request.floors else "the dampers' nodes"
        if not ops.getNodeTags():
            raise ModelError('it builds no model. If a function does, name it: function = "build"')
        raise ModelError(f"its model has no node {node}. Check {where}")

    heights, nodes = storey_heights(ops, request), read_nodes(ops, bare, request)
    masses = np.bincount([n.floor for n in nodes.values()], [n.mass for n in nodes.values()])[1:]
    for floor in np.flatnonzero(masses <= 0) + 1:
        raise ModelError(f"floor {floor} has no horizontal mass that is free to move. Give it some")
    spatial = transcript.dimensions == 3
    floors = range(1, len(heights) + 1)
    plans = tuple(floor_plan(ops, nodes, floor, request) for floor in floors) if spatial else ()
    for tag in request.floors[1:] if spatial else ():
        if not nodes[tag].on_diaphragm:
            raise ModelError(f"node {tag} is on no rigidDiaphragm, which a floor in 3D needs")

    named = [arguments for name, arguments in written if name == "constraints"]
    tied = any(node.leader not in (tag, None) for tag, node in nodes.items())
    constraints = named[-1] if named and named[-1][0] != "Plain" else ("Transformation",)
    constraints = constraints if tied or named else ("Plain",)
    equations, weight = (constraints, "RCM", "UmfPack"), GRAVITY * masses.sum() / request.force
    unloaded = leaves_loads(written)
    if unloaded and not Ladder(ops, 1e-6 * weight / min(request.length, 1)).apply_loads(equations):
        raise ModelError("its model cannot carry its gravity loads")
    ops.loadConst("-time", 0.0)
    carried = _carried(ops, transcript.dimensions) * request.force
    set_equations(ops, equations)
    periods = _periods(ops, min(MODES_COMPARED, len(heights)))
    patterns = [
        *_floor_loads(nodes, plans, request),
        *(_pull(nodes, pair) for pair in request.pairs),
    ]
    flexibility = _flexibility(ops, patterns, TRIAL_LOAD * weight * request.force, request)

    own = sets_damping and not request.replaces_damping
    has_dampers = bare != undamped
    # Modal damping must come after every node, unless dampers of its own must come after it.
    late = [each for each in written if is_modal(each)] if own and not has_dampers else []
    building = ScriptedBuilding(
        heights=heights,
        masses=tuple(masses.tolist()),
        plans=plans,
        damping=request.damping,
        p_delta=any(name == "geomTransf" and args[0] != "Linear" for name, args in written),
        commands=tuple(each for each in written if each not in late) if own else tuple(undamped),
        closing=tuple(late),
        own_damping=own,
        unloaded=unloaded,
        constraints=constraints,
        sizes=(request.force, request.length),
        freedoms=len(ops.nodeDisp(request.floors[-1])),
        floor_nodes=request.floors,
        nodes=tuple(nodes.items()),
        elements=tuple((tag, tuple(ops.eleNodes(tag))) for tag in ops.getEleTags()),
        nonlinear=any(map(_can_yield, written)),
        pairs=request.pairs,
        flexibility=tuple(map(tuple, flexibility.tolist())),
    )
    if own:
        building = replace(building, damping=_equivalent(building, written))
    return Survey(
        building=building,
        periods=periods,
        sets_damping=sets_damping,
        has_dampers=has_dampers,
        weight=carried,
        strays=stray_masses(nodes, request.floors),
    )


def _carried(ops: Any, dimensions: int) -> float:
    if dimensions < 2:
        return 0.0
    ops.reactions()
    supports = (tag for tag in {*ops.getFixedNodes()} if dimensions in ops.getFixedDOFs(tag))
    return sum(ops.nodeReaction(tag, dimensions) for tag in supports)


def _without_dashpots(commands: list[Command]) -> list[Command]:
    """A dashpot locks under a slow load, so each becomes a spring too soft to matter."""
    dashpots, bare = set(), []
    for name, arguments in commands:
        is_material = name == "uniaxialMaterial"
        wraps = is_material and arguments[0] == "Penalty" and arguments[2] in dashpots
        if wraps or (is_material and arguments[0] in _DASHPOTS):
            dashpots.add(arguments[1])
            arguments = ("Elastic", arguments[1], 1e-9 * arguments[3 if wraps else 2])
        bare.append((name, arguments))
    return bare


def _can_yield(command: Command) -> bool:
    name, arguments = command
    if name in _ELASTIC:
        return arguments[0] not in _ELASTIC[name]
    return name == "element" and any(word in arguments[0] for word in _YIELDING_ELEMENTS)


def _periods(ops: Any, count: int) -> list[float]:
    try:
        squares = ops.eigen(count)
    except ops.OpenSeesError:
        return []
    return [2 * math.pi / math.sqrt(square) for square in squares if 0 < square < math.inf]


def _floor_loads(
    nodes: dict[int, Node], plans: tuple[FloorPlan, ...], request: Request
) -> list[Loads]:
    """Unit loads on each floor freedom (kN, kN·m), as forces and a moment about z on nodes."""
    floors = range(1, len(request.floors))
    if not plans:
        shares = [{t: n.mass for t, n in nodes.items() if n.floor == f and n.mass} for f in floors]
        return [{t: np.array([m / sum(own.values())]) for t, m in own.items()} for own in shares]
    loads: list[list[Loads]] = [[], [], []]
    for tag, plan in zip(request.floors[1:], plans, strict=True):
        x, y = np.subtract(plan.centre, nodes[tag].at[:2])
        for own, (fx, fy, mz) in zip(loads, ((1, 0, -y), (0, 1, x), (0, 0, 1)), strict=True):
            own.append({tag: np.array([fx, fy, 0.0, 0.0, 0.0, mz])})
    return [each for own in loads for each in own]


def _pull(nodes: dict[int, Node], pair: Pair) -> Loads:
    span = np.subtract(nodes[pair[1]].at, nodes[pair[0]].at)
    if not span.any():
        span[0] = 1.0
    along = span / np.linalg.norm(span)
    return {pair[0]: -along, pair[1]: along}


def _flexibility(ops: Any, patterns: list[Loads], size: float, request: Request) -> Array:
    """Half the difference between each load one way and the other, on the tangent under gravity."""
    units = np.array([1.0] * 3 + [request.length] * 3)

    def work(pattern: Loads) -> float:
        """In m or rad. A planar node's third freedom is a rotation, and is never loaded."""
        moves = ((load, np.array(ops.nodeDisp(tag))[: load.size]) for tag, load in pattern.items())
        return float(
            sum(load @ (move * request.length / units[: load.size]) for load, move in moves)
        )

    ops.algorithm("Linear", "-factorOnce")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")
    tag, columns = max(ops.getPatterns() or [0]) + 10**6, []
    ops.timeSeries("Constant", tag)
    for pattern in patterns:
        answers = []
        for sense in (1, -1):
            ops.pattern("Plain", tag, tag)
            for node, load in pattern.items():
                values = (sense * size * load / request.force / units[: load.size]).tolist()
                ops.load(node, *values, *[0.0] * (len(ops.nodeDisp(node)) - load.size))
            if ops.analyze(1) != 0:
                raise ModelError("its model is a mechanism: it cannot take a load on its floors")
            answers.append([work(other) for other in patterns])
            ops.remove("loadPattern", tag)
        columns.append(np.subtract(*answers) / (2 * size))
    matrix = (np.array(columns) + np.transpose(columns)) / 2
    floors = len(patterns) - len(request.pairs)
    if not (np.isfinite(matrix).all() and np.linalg.eigvalsh(matrix[:floors, :floors])[0] > 0):
        raise ModelError(
            "its floors are held, or its model buckles. Check building.floors and its gravity loads"
        )
    return matrix


def _equivalent(building: ScriptedBuilding, written: list[Command]) -> InherentDamping:
    """The first mode's ratio under the script's own damping, for the sizing methods."""
    omega = float(building.modes(building.stiffness_matrix()).omega[0])
    ratio, on_mass, on_stiffness = 0.0, 0.0, 0.0
    for name, arguments in written:
        if name.startswith("modalDamping"):
            ratio = arguments[0]
        elif name == "rayleigh":
            on_mass, on_stiffness = arguments[0], sum(arguments[1:])
        elif is_rayleigh((name, arguments)):
            factors = arguments[-4:]
            on_mass, on_stiffness = max(on_mass, factors[0]), max(on_stiffness, sum(factors[1:]))
    ratio += (on_mass / omega + on_stiffness * omega) / 2
    return replace(building.damping, ratio=float(ratio), model="rayleigh")
