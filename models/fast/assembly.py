"""A building and its dampers, at rest, in the kernel's records."""

import numpy as np

from ...analytics.layout import Layout
from ...analytics.modes import Modes
from ..damping import damping_matrix, rayleigh_coefficients
from ..shear import Bilinear, Elastic, ShearBuilding, Trilinear
from . import state
from .dashpot import force_law
from .kernel import KNOTS
from .state import Model, Record
from .step import series_stiffness


def assemble(
    building: ShearBuilding, modes: Modes, dampers: Layout, step: float, width: int
) -> Model:
    devices = _devices(building, dampers, step, width)
    laws = np.empty((len(dampers), len(KNOTS) - 1, 2))
    for law, damper, compliance in zip(laws, dampers, devices["compliance"], strict=True):
        law[:] = force_law(damper.c, damper.alpha, compliance)
    modal = building.damping.model == "modal"
    return Model(
        floors=_floors(building, modes, width),
        devices=devices,
        whole=state.WHOLE.zeros(1, width),
        laws=laws,
        modal_damping=damping_matrix(building.damping, modes) if modal else np.empty((0, 0)),
    )


def _floors(building: ShearBuilding, modes: Modes, width: int) -> Record:
    floors = state.FLOOR.zeros(building.storeys + 2, width)
    storeys = floors[1:-1]
    storeys["height"], storeys["mass"] = building.heights, building.masses
    storeys["linear"] = -building.geometric_stiffness()
    for storey, spring in zip(storeys, building.springs, strict=True):
        _set_spring(storey, spring)

    on_mass, on_stiffness = rayleigh_coefficients(building.damping, modes.omega)
    storeys["mass_damping"] = on_mass * storeys["mass"]
    elastic_dashpot = on_stiffness * building.net_stiffness()
    if building.damping.stiffness == "tangent":
        storeys["tangent_damping"] = elastic_dashpot / storeys["stiffness"]
    else:
        storeys["initial_damping"] = elastic_dashpot
    return floors


def _set_spring(storey: Record, spring: Elastic) -> None:
    storey["stiffness"] = storey["tangent"] = spring.stiffness
    if not isinstance(spring, Bilinear | Trilinear):
        storey["rule"] = state.ELASTIC
        storey["linear"] += spring.stiffness
        return
    storey["rule"] = state.BILINEAR if isinstance(spring, Bilinear) else state.TRILINEAR
    storey["yield_shear"] = spring.yield_shear
    storey["final_stiffness"] = spring.hardening * spring.stiffness
    if isinstance(spring, Trilinear):
        storey["crack_shear"] = spring.crack_shear
        storey["crack_drift"] = storey["farthest"] = spring.crack_displacement
        storey["yield_drift"] = spring.yield_displacement
        storey["cracked_stiffness"] = (spring.yield_shear - spring.crack_shear) / (
            spring.yield_displacement - spring.crack_displacement
        )
        storey["unloading"] = spring.unloading
        storey["unloading_stiffness"] = storey["aim"] = spring.stiffness
        storey["heading"] = 1.0


def _devices(building: ShearBuilding, dampers: Layout, step: float, width: int) -> Record:
    devices = state.DEVICE.zeros(len(dampers), width)
    for device, damper in zip(devices, dampers, strict=True):
        between_floors = damper.placement == "inter-storey"
        device["top"] = damper.storey
        device["bottom"] = damper.storey - 1 if between_floors else 0
        device["between_floors"] = between_floors
        device["factor"] = damper.factor
        device["count"] = damper.count
        device["compliance"] = 1 / (series_stiffness(damper, building) * step)
    return devices
