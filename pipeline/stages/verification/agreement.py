"""How far two answers for one run lie apart, and how far they may."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ....analytics.layout import Layout
from ....models.response import Response
from ...results.runs import Differences, EngineAgreement
from .cases import STILL, along, peak

PROMISED = {
    "drift_ratio": 0.01,
    "damper_force": 0.02,
    "base_shear": 0.02,
    "floor_acceleration": 0.05,
}
"""How near the default step comes to the converged answer, relative to the largest storey's."""

_HELD_TO = {
    "drift_ratio": "displacement drift_ratio edge_drift_ratio residual_drift device_stroke",
    "damper_force": "device_force",
    "base_shear": "storey_shear base_shear frame_shear",
    "floor_acceleration": "floor_acceleration storey_velocity device_velocity",
}
_ERRORS = {name: PROMISED[kind] for kind, names in _HELD_TO.items() for name in names.split()}

Pair = tuple[Layout, Response, Response]
"""A run's dampers, an answer on trial, and the one that it is held against."""


def differences(pairs: Sequence[Pair]) -> Differences:
    return Differences(
        **{name: max(_difference(name, *pair) for pair in pairs) for name in PROMISED}
    )


def agreement_of(runs: Sequence[Pair]) -> EngineAgreement | None:
    """Of the fast engine with OpenSees, over the runs that both completed."""
    pairs = [run for run in runs if run[1].status == run[2].status == "completed"]
    return EngineAgreement(runs=len(pairs), differences=differences(pairs)) if pairs else None


def _difference(name: str, layout: Layout, trial: Response, reference: Response) -> float:
    """In 3D each direction that moves counts by itself, lest the larger hide it."""
    directions = [*reference.peaks.directions] if reference.peaks else []
    names = [name, *(along(each, name) for each in directions if name != "floor_acceleration")]
    expected = {each: peak(reference, layout, each) for each in names}
    least = STILL * expected[name].max()
    return max(
        float(np.abs(peak(trial, layout, each) - values).max() / (values.max() or 1))
        for each, values in expected.items()
        if values.max() >= least
    )


def beyond(found: Differences, allowed: float) -> Iterator[str]:
    """Those over so many times the promise, in words."""
    for name, difference in found:
        if difference > allowed * PROMISED[name]:
            yield (
                f"the {name.replace('_', ' ')} by {100 * difference:.1f} %, more than the "
                f"{100 * allowed * PROMISED[name]:g} % expected"
            )


def off_by_the_promise(response: Response, sign: int) -> Response:
    """With every peak raised (+1) or lowered (−1) by all the error that the promise allows."""

    def moved(peaks: Any) -> Any:
        values = {name: vars(peaks)[name] for name in _ERRORS if vars(peaks).get(name) is not None}
        scales = values | {"residual_drift": peaks.drift_ratio}
        changed = {
            name: value + sign * _ERRORS[name] * np.max(scales[name], initial=0.0)
            for name, value in values.items()
        }
        return replace(peaks, **changed)

    if response.peaks is None:
        return response
    directions = {axis: moved(each) for axis, each in response.peaks.directions.items()}
    return replace(response, peaks=replace(moved(response.peaks), directions=directions))
