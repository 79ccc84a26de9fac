"""Storey springs in OpenSees: on one node a floor, or in lines under rigid floors."""

from typing import Any, NamedTuple

import numpy as np

from ...analytics.arrays import Array
from ...analytics.layout import Damper
from ...analytics.plan import DIRECTIONS, Direction
from ..building import Building
from ..shear import Bilinear, Elastic, ShearBuilding, Trilinear
from ..shear3d import ShearBuilding3D
from .commands import Commands
from .floors import Floors
from .structure import Mount, Structure

# Past its third point Hysteretic holds its force unless it is hardening, so put that point where
# a softening storey has next to nothing left, and any other beyond reach.
RESIDUAL_STRENGTH = 1e-3
FAR_DUCTILITY = 1e4
# Displacement control inverts the tangent, so a plateau needs a trace of slope.
LEAST_HARDENING = 1e-9
NEARLY_YIELDED = 0.99


class _Spring(NamedTuple):
    along: Direction
    at: float
    storey: int
    law: Elastic


class ShearStructure(Structure):
    def __init__(
        self, ops: Commands, building: Building, floors: Floors, springs: list[_Spring]
    ) -> None:
        self.ops, self.building, self.floors, self.springs = ops, building, floors, springs
        ops.comment("Storey springs")
        self.elements = [self._add_spring(spring) for spring in self.springs]
        loads = building.storey_loads()
        self.resisting = self.elements + (
            self.floors.add_p_delta(loads) if building.p_delta else []
        )
        self.p_over_h = (
            building.p_delta * np.array([each.load for each in loads]) / building.heights
        )

    def mounts(self, damper: Damper) -> list[Mount]:
        below = 0 if damper.placement == "fixed-point" else damper.storey - 1
        ends = self._ends(damper.along, damper.at or 0.0, below, damper.storey)
        return [Mount(*ends, damper.count, damper.factor, DIRECTIONS.index(damper.along))]

    def add_rayleigh(self, on_mass: float, on_initial: float, on_committed: float) -> None:
        super().add_rayleigh(on_mass, 0.0, 0.0)
        # Damp the stiffness left after P-Delta, so that the modes get their ratio.
        stiffness = [spring.law.stiffness for spring in self.springs]
        shares = {
            along: 1 - self.p_over_h / self._by_storey(stiffness, along)
            for along in self.building.directions
        }
        for element, spring in zip(self.elements, self.springs, strict=True):
            share = shares[spring.along][spring.storey - 1]
            factors = (0.0, 0.0, share * on_initial, share * on_committed)
            self.ops.region(self.ops.tag(), "-eleOnly", element, "-rayleigh", *factors)

    def yield_ratio(self, interpreter: Any) -> float:
        return float(self._ductility(interpreter).max())

    def softest_storey(self, interpreter: Any, last_step: Array, along: str) -> int:
        yielded = self._ductility(interpreter) > NEARLY_YIELDED
        slopes = [
            spring.law.stiffness * (getattr(spring.law, "hardening", 1.0) if past else 1.0)
            for spring, past in zip(self.springs, yielded, strict=True)
        ]
        net = self._by_storey(slopes, along) - self.p_over_h
        return int(np.where(self._by_storey(yielded, along) > 0, net, np.inf).argmin())

    def _by_storey(self, values: Any, along: str) -> Array:
        """The sum of a value over each storey's springs of one direction."""
        chosen = np.array([spring.along == along for spring in self.springs])
        storeys = [spring.storey - 1 for spring in self.springs]
        return np.bincount(storeys, chosen * np.array(values, dtype=float)).astype(float)

    def _ductility(self, interpreter: Any) -> Array:
        drifts = [interpreter.eleResponse(element, "deformation")[0] for element in self.elements]
        return np.abs(drifts) / [spring.law.yield_drift for spring in self.springs]

    def _ends(self, along: Direction, at: float, below: int, above: int) -> tuple[int, int]:
        place = (0.0, at) if along == "x" else (at, 0.0)
        return self.floors.point(below, *place), self.floors.point(above, *place)

    def _add_spring(self, spring: _Spring, damped: bool = True) -> int:
        ends = self._ends(spring.along, spring.at, spring.storey - 1, spring.storey)
        material, freedom = (
            self.ops.add_material(*_material(spring.law)),
            DIRECTIONS.index(spring.along) + 1,
        )
        options = "-mat", material, "-dir", freedom, "-doRayleigh", int(damped)
        return self.ops.add_element("zeroLength", *ends, *options)


def planar_structure(ops: Commands, building: ShearBuilding) -> ShearStructure:
    ops.start_model(1)
    ops.comment("The floors, bottom to top")
    floors = Floors(ops, building, [[ops.add_node(0.0)] for _ in building.masses])
    springs = [_Spring("x", 0.0, *each) for each in enumerate(building.springs, 1)]
    return ShearStructure(ops, building, floors, springs)


def structure_of_lines(ops: Commands, building: ShearBuilding3D) -> ShearStructure:
    ops.start_model(3)
    floors = Floors.rigid_in_plan(ops, building, [0.0] * building.storeys)
    springs = [_Spring(on.along, on.at, storey, law) for on, storey, law in building.springs()]
    return ShearStructure(ops, building, floors, springs)


def _material(spring: Elastic) -> tuple[Any, ...]:
    if isinstance(spring, Bilinear):
        return "Steel01", spring.yield_shear, spring.stiffness, spring.hardening or LEAST_HARDENING
    if not isinstance(spring, Trilinear):
        return "Elastic", spring.stiffness
    slope = (spring.hardening or LEAST_HARDENING) * spring.stiffness
    reach = FAR_DUCTILITY * spring.yield_displacement
    if slope < 0:
        reach = (RESIDUAL_STRENGTH - 1) * spring.yield_shear / slope
    backbone = (
        *(spring.crack_shear, spring.crack_displacement),
        *(spring.yield_shear, spring.yield_displacement),
        *(spring.yield_shear + slope * reach, spring.yield_displacement + reach),
    )
    mirrored = (-value for value in backbone)
    no_pinching, no_damage = (1.0, 1.0), (0.0, 0.0)
    return "Hysteretic", *backbone, *mirrored, *no_pinching, *no_damage, spring.unloading
