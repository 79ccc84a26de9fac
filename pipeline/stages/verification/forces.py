"""The envelopes of a design's forces over its records, bounds and levels, beside the bare ones."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ....analytics.arrays import Array
from ....analytics.layout import Layout
from ...results.forces import (
    Forces,
    MemberForces,
    MemberValues,
    SupportForces,
    SupportValues,
    Together,
    Usage,
)
from .capacity_rules import capacity_rules
from .cases import Outcome, bare_outcomes, complete, verified_outcomes, worst_of
from .connections import device_forces
from .member_checks import suite_ratios

INSTANTS = ("governing", "greatest_compression", "least_compression", "greatest_moment")
"""As `Envelopes.together` has them."""
_Values = list[dict[str, Any]]


def describe_forces(layout: Layout, outcomes: Sequence[Outcome]) -> Forces | None:
    by_level = {level: own for level, own in verified_outcomes(outcomes).items() if complete(own)}
    final = [outcome for bounds in by_level.values() for outcome in bounds]
    if not final or not (layout or final[0].envelopes):
        return None
    frame, members, supports, rules = None, [], [], []
    if final[0].envelopes:
        frame, bare = final[0].frame, [bare_outcomes(outcomes)[level] for level in by_level]
        bare = bare if layout and complete(bare) else []
        members, supports = _members(final, bare), _supports(final, bare)
        rules = [*capacity_rules(frame, list(by_level))]
    return Forces(
        levels=[level.name for level in by_level],
        checked=[level.name for level in by_level if level.checks.members],
        members=members,
        supports=supports,
        devices=device_forces(layout, worst_of(final, "device_force"), frame),
        rules=rules,
    )


def _greatest(outcomes: Sequence[Outcome], name: str, sign: Array | float = 1.0) -> Array:
    found = [
        outcome.statistic(np.array([getattr(run, name) for run in outcome.envelopes]) * sign)
        for outcome in outcomes
    ]
    return _rounded(np.max(found, axis=0) * sign, 6 if name == "rotation" else 2)


def _range(outcomes: Sequence[Outcome], name: str) -> list[Any]:
    return _greatest(outcomes, name, np.array([-1.0, 1.0])).tolist()


def _rounded(values: Array, decimals: int = 2) -> Array:
    """Which keeps the results small, and the solver's noise out of them."""
    return values.round(decimals) + 0.0


def _both_axes(outcomes: Sequence[Outcome], prefix: str = "") -> _Values:
    shears, moments = (_greatest(outcomes, prefix + name).tolist() for name in ("shear", "moment"))
    planar = outcomes[0].frame.skeleton.planar
    return [
        {"shear": max(shear), "moment": max(moment)}
        | ({} if planar else {"shear_by_axis": shear, "moment_by_axis": moment})
        for shear, moment in zip(shears, moments, strict=True)
    ]


def _member_values(outcomes: Sequence[Outcome]) -> _Values:
    from ....models.frame.capacity import CHECKED  # a shear building should not wait for it

    rotations = _greatest(outcomes, "rotation").max(axis=1).tolist()
    columns = _both_axes(outcomes), _range(outcomes, "axial"), rotations
    found = [
        both | {"axial": axial, "rotation": rotation}
        for both, axial, rotation in zip(*columns, strict=True)
    ]
    if checked := [outcome for outcome in outcomes if outcome.case.level.checks.members]:
        ratios = {name: _rounded(each, 4).tolist() for name, each in suite_ratios(checked).items()}
        for index, member in enumerate(checked[0].frame.skeleton.members):
            own = {name: None if math.isnan(r[index]) else r[index] for name, r in ratios.items()}
            found[index]["usage"] = Usage(**own) if member.kind in CHECKED else None
    return found


def _members(final: Sequence[Outcome], bare: Sequence[Outcome]) -> list[MemberForces]:
    skeleton, values = final[0].frame.skeleton, _member_values(final)
    before = [MemberValues(**each) for each in _member_values(bare)] if bare else None
    gravity, together = _rounded(final[0].envelopes[0].gravity).tolist(), _together(final)
    places = skeleton.coordinates.round(4).tolist()
    return [
        MemberForces(
            **values[index],
            place=member.place,
            kind=member.kind,
            storey=member.storey,
            line=member.line,
            section=member.section.name,
            at=places[member.start],
            towards=places[member.end],
            gravity=gravity[index],
            together=together[index] if member.kind in ("column", "wall") else None,
            bare=before[index] if before else None,
        )
        for index, member in enumerate(skeleton.members)
        if member.kind != "arm"
    ]


def _together(outcomes: Sequence[Outcome]) -> list[dict[str, Together]]:
    """Each from the one run in which it is worst, as a mean of instants is no instant."""
    runs = [run for outcome in outcomes for run in outcome.envelopes]
    states = np.array([run.together for run in runs])
    scores = (
        np.array([run.governing for run in runs]),
        states[:, :, 1, 0],
        -states[:, :, 2, 0],
        states[:, :, 3, 1:].max(axis=-1),
    )
    worst = np.stack([score.argmax(axis=0) for score in scores], axis=1)
    chosen = _rounded(np.take_along_axis(states, worst[None, :, :, None], axis=0)[0]).tolist()
    planar = outcomes[0].frame.skeleton.planar
    return [
        {
            name: Together(axial=axial, moment=moment, moment_weak=None if planar else weak)
            for name, (axial, moment, weak) in zip(INSTANTS, member, strict=True)
        }
        for member in chosen
    ]


def _support_values(outcomes: Sequence[Outcome]) -> _Values:
    pairs = zip(_both_axes(outcomes, "support_"), _range(outcomes, "vertical"), strict=True)
    return [both | {"vertical": vertical} for both, vertical in pairs]


def _supports(final: Sequence[Outcome], bare: Sequence[Outcome]) -> list[SupportForces]:
    skeleton, values = final[0].frame.skeleton, _support_values(final)
    before = [SupportValues(**each) for each in _support_values(bare)] if bare else None
    gravity = _rounded(final[0].envelopes[0].support_gravity).tolist()
    return [
        SupportForces(
            **values[index],
            place=joint.place.removesuffix(", at the base"),
            at=(joint.x, joint.y),
            z=joint.z,
            gravity=gravity[index],
            bare=before[index] if before else None,
        )
        for index, joint in enumerate(skeleton.joints[number] for number in skeleton.supports)
    ]
