"""The analysis loop of an exported script: plain calls at every step, for anyone to follow.

Exported scripts carry this file's code, after that of the files that it imports.
"""

from itertools import pairwise
from typing import Any

from .solver import Ladder, add_ground_motion


def shake(ops: Any, model: dict[str, Any], motion: dict[str, Any]) -> dict[str, Any]:
    """Run one motion on the model just built: its status and, if it finishes, its peaks."""
    tag = model["free_tag"]
    add_ground_motion(ops, tag, model["floors"], motion["acceleration"], motion["dt"])
    ladder = Ladder(ops, motion["tolerance"])
    ladder.start_transient(model["system"], model["from_velocity"])
    origin = {node: ops.nodeDisp(node) for node in ops.getNodeTags()}
    peaks: dict[str, list[float]] = {}
    for _ in range(motion["steps"]):
        if not ladder.advance(1, motion["step"]):
            return {"status": "not-converged"}
        for name, values in measure(ops, model, origin, ops.getLoadFactor(tag)).items():
            so_far = peaks.get(name, [0.0] * len(values))
            peaks[name] = [max(a, abs(b)) for a, b in zip(so_far, values, strict=True)]
        if model["collapse_drift"] and max(peaks["drift_ratio"]) > model["collapse_drift"]:
            return {"status": "collapsed"}
    return {"status": "completed", **peaks, "base_shear": peaks["base_shear"][0]}


def measure(
    ops: Any, model: dict[str, Any], origin: dict[int, list[float]], ground: float
) -> dict[str, list[float]]:
    """The present state, by floor or storey from the bottom; dampers are axial and per device."""

    def moved(node: int, freedom: int) -> float:
        return ops.nodeDisp(node, freedom) - origin[node][freedom - 1]

    def by_floor(response: Any) -> list[float]:
        return [sum(response(node, 1) for node in nodes) / len(nodes) for nodes in model["floors"]]

    def by_storey(floors: list[float]) -> list[float]:
        return [above - below for below, above in pairwise([0.0, *floors])]

    displacement = by_floor(moved)
    force, stroke = [0.0] * len(displacement), [0.0] * len(displacement)
    for damper in model["dampers"]:
        storey, (start, end), factor = damper["storey"] - 1, damper["nodes"], damper["factor"]
        tension = ops.eleResponse(damper["element"], "basicForce")[0]
        elongation = sum(
            cosine * (moved(end, freedom) - moved(start, freedom))
            for freedom, cosine in enumerate(damper["direction"], start=1)
        )
        force[storey] = max(force[storey], abs(tension) / (damper["devices"] * factor))
        stroke[storey] = max(stroke[storey], abs(elongation) * factor)
    ops.reactions()
    return {
        "displacement": displacement,
        "drift_ratio": [
            d / h for d, h in zip(by_storey(displacement), model["heights"], strict=True)
        ],
        "storey_velocity": by_storey(by_floor(ops.nodeVel)),
        "floor_acceleration": [relative + ground for relative in by_floor(ops.nodeAccel)],
        "damper_force": force,
        "damper_stroke": stroke,
        "base_shear": [sum(ops.nodeReaction(node, 1) for node in model["supports"])],
    }
