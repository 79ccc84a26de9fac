"""Any layout, sized on a generalized oscillator (Palermo et al. 2022)."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ....analytics.five_step import least_axial_stiffness
from ....analytics.layout import Damper, Layout, Position
from ....analytics.linear_procedures import dynamic_procedure
from ....analytics.power_law import damper_force, equal_energy_coefficient
from ....analytics.stages import harmonic_method
from ...errors import BadKey, Warn
from ...project.methods import GsdofTable
from ..modes.sway import Sway
from ..site import Site
from .gsdof_working import compare_layouts, size_factor
from .sizing import Prediction, Sizing
from .target import aim_of, total_damping, work_target


def size_gsdof(
    table: GsdofTable, positions: Sequence[Position], sway: Sway, site: Site, warn: Warn
) -> Sizing:
    with_spectrum = site.stated or any(table.of(at).alpha != 1 for at in positions)
    target = work_target(table, sway, site, "Target", warn) if with_spectrum else None
    added = total_damping(table, sway, site) - sway.building.damping.ratio
    unit = _unit_layout(table, positions, sway)
    factor, steps = size_factor(table, sway, unit, added)
    linear = tuple(_scaled(table.of(damper), damper, factor, sway.omega) for damper in unit)
    layout, predictions = _devices(table, sway, site, linear)
    return Sizing(
        method=table.method,
        title="Generalized oscillator (Palermo et al. 2022)",
        layout=layout,
        predictions=predictions,
        aims=(aim_of(table, sway, site),),
        steps=[*target.steps, *steps] if target else steps,
        tables=[compare_layouts(table, sway, linear, warn)],
        notes=sway.condensation_notes(),
    )


def _scaled(group: GsdofTable, damper: Damper, factor: float, omega: float) -> Damper:
    c = damper.c * factor
    if group.alpha == 1 or group.stiffness:
        return replace(damper, c=c)
    return replace(damper, c=c, stiffness=least_axial_stiffness(c, omega))


def _unit_layout(table: GsdofTable, positions: Sequence[Position], sway: Sway) -> Layout:
    """Linear dampers in the right proportions."""
    sizes = [(table.of(at).weights or [1.0] * sway.storeys)[at.storey - 1] for at in positions]
    if table.distribution == "proportional":
        sizes = _proportional_sizes(positions, sway)
    if not any(sizes):
        raise BadKey("dampers.weights", "is 0 in every storey that has devices. Check per_storey.")
    rigid = [None] * sway.storeys
    return tuple(
        at.fitted(c=float(size), stiffness=(table.of(at).stiffness or rigid)[at.storey - 1])
        for at, size in zip(positions, sizes, strict=True)
        if size
    )


def _proportional_sizes(positions: Sequence[Position], sway: Sway) -> list[float]:
    """Each group's c, such that a storey's horizontal coefficient is its share of the mean."""
    stiffness, mass = sway.storey_stiffness, sway.modes.mass
    shares = {"inter-storey": stiffness / stiffness.mean(), "fixed-point": mass / mass.mean()}
    horizontal = np.zeros(mass.size)
    for at in positions:
        horizontal[at.storey - 1] += at.count * at.factor**2
    return [shares[at.placement][at.storey - 1] / horizontal[at.storey - 1] for at in positions]


def _devices(
    table: GsdofTable, sway: Sway, site: Site, linear: Layout
) -> tuple[Layout, tuple[Prediction, ...]]:
    """Predictions are the SRSS of all modes, each reduced by the table's rule at its damping."""
    if site.stated is None:
        return linear, tuple(Prediction(c_linear=damper.c) for damper in linear)
    spectrum = site.spectrum
    reduction = site.rule(table.reduction).for_corner(spectrum.corner_period)
    peaks = dynamic_procedure(sway.damped(linear), spectrum, harmonic_method(reduction))
    first = peaks.stages[0]
    layout, predictions = [], []
    for index, damper in enumerate(linear):
        amplitude, velocity = abs(first.device_stroke[index]), float(peaks.device_velocity[index])
        c, alpha = damper.c, table.of(damper).alpha
        if alpha != 1:
            c /= equal_energy_coefficient(1.0, alpha, first.omega, float(amplitude))
        layout.append(replace(damper, c=c, alpha=alpha))
        force, stroke = damper_force(c, velocity, alpha), float(peaks.device_stroke[index])
        predictions.append(
            Prediction(c_linear=damper.c, force=force, velocity=velocity, stroke=stroke)
        )
    return tuple(layout), tuple(predictions)
