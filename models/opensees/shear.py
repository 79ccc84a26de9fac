"""A shear building in OpenSees: one node a floor and one zero-length spring a storey."""

from itertools import pairwise
from typing import Any

import numpy as np

from ...analytics.arrays import Array
from ...analytics.layout import Damper
from ..shear import Bilinear, Elastic, ShearBuilding, Trilinear
from .commands import Commands
from .structure import Mount, Probe, Structure

# Past its third point Hysteretic holds its force unless it is hardening, so put that point where
# a softening storey has next to nothing left, and any other beyond reach.
RESIDUAL_STRENGTH = 1e-3
FAR_DUCTILITY = 1e4
# Displacement control inverts the tangent, so a plateau needs a trace of slope.
LEAST_HARDENING = 1e-9
NEARLY_YIELDED = 0.99


class ShearStructure(Structure):
    def __init__(self, ops: Commands, building: ShearBuilding) -> None:
        self.ops = ops
        self.building = building
        ops.comment("The ground and the floors, bottom to top")
        ops.model("basic", "-ndm", 1, "-ndf", 1)
        self.nodes = [ops.add_node(0.0) for _ in range(building.storeys + 1)]
        ops.fix(self.nodes[0], 1)
        self.floors = self.levels = [[node] for node in self.nodes[1:]]

        ops.comment("Storey springs" + (", each with -P/h beside it" if building.p_delta else ""))
        self.springs = []
        storeys = zip(building.springs, building.geometric_stiffness(), strict=True)
        for ends, (spring, geometric) in zip(pairwise(self.nodes), storeys, strict=True):
            self.springs.append(self._add_spring(ends, _material(spring), "-doRayleigh", 1))
            if building.p_delta:
                self._add_spring(ends, ("Elastic", -geometric))
        self.probes = {"springs": Probe(tuple(self.springs), ("deformationsANDforces",))}

    def mounts(self, damper: Damper) -> list[Mount]:
        below = 0 if damper.placement == "fixed-point" else damper.storey - 1
        return [Mount(self.nodes[below], self.nodes[damper.storey], damper.count, damper.factor)]

    def add_rayleigh(self, on_mass: float, on_initial: float, on_committed: float) -> None:
        self.ops.rayleigh(on_mass, 0.0, 0.0, 0.0)
        storeys = zip(self.building.springs, self.building.net_stiffness(), strict=True)
        for element, (spring, net) in zip(self.springs, storeys, strict=True):
            # Damp the stiffness left after P-Delta, so that the modes get exactly their ratio.
            share = net / spring.stiffness
            factors = (0.0, 0.0, share * on_initial, share * on_committed)
            self.ops.region(self.ops.tag(), "-eleOnly", element, "-rayleigh", *factors)

    def storey_shears(self, rows: dict[str, Array]) -> Array:
        drift, force = rows["springs"][:, 0::2], rows["springs"][:, 1::2]
        return force - self.building.geometric_stiffness() * drift

    def yield_ratio(self, interpreter: Any) -> float:
        return float(self._ductility(interpreter).max())

    def softest_storey(self, interpreter: Any, last_step: Array) -> int:
        slopes = [getattr(s, "hardening", 1.0) * s.stiffness for s in self.building.springs]
        net = np.array(slopes) - self.building.geometric_stiffness()
        return int(np.where(self._ductility(interpreter) > NEARLY_YIELDED, net, np.inf).argmin())

    def _ductility(self, interpreter: Any) -> Array:
        drifts = [interpreter.eleResponse(element, "deformation")[0] for element in self.springs]
        return np.abs(drifts) / [spring.yield_drift for spring in self.building.springs]

    def _add_spring(self, ends: tuple[int, int], material: tuple[Any, ...], *options: Any) -> int:
        tag = self.ops.add_material(*material)
        return self.ops.add_element("zeroLength", *ends, "-mat", tag, "-dir", 1, *options)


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
