"""Force-based members with fiber sections."""

import math

import numpy as np

from ....analytics.arrays import Array
from ...frame import Frame, RCSection, Section
from ...frame.fibers import Concrete, Steel
from ...frame.member import Member
from ...frame.rc_member import cracking_stress
from ..commands import Commands
from .members import Limits, MemberType

POINTS = {"hinge": 4, "distributed": 5}
STEEL_TRANSITION = (18.0, 0.925, 0.15)
"""R0, cR1 and cR2 of the Menegotto-Pinto curve."""
ITERATIONS = (20, 1e-8)
"""Within an element: the most, and the work (kN·m) that may be left out of balance."""


class FiberMembers(MemberType):
    """An end's demands are the stretching and the shortening of its two outermost steel fibers."""

    def __init__(self, ops: Commands, frame: Frame) -> None:
        super().__init__(ops, frame)
        ends = (1, POINTS[frame.integration])
        self.questions = tuple(("section", point, "deformation") for point in ends)
        self.materials: dict[Steel | Concrete, int] = {}
        self.sections: dict[Section, int] = {}
        self.levers: list[tuple[float, float]] = []

    def _element(self, member: Member, nodes: tuple[int, int], transformation: int) -> int:
        self.levers.append(_steel_levers(member.section))
        rule = self._integration(member)
        return self.ops.add_element(
            "forceBeamColumn", *nodes, transformation, rule, "-iter", *ITERATIONS
        )

    def _integration(self, member: Member) -> int:
        ops, tag = self.ops, self.ops.tag()
        fibers, points = self._section(member.section), POINTS[self.frame.integration]
        if self.frame.integration == "distributed":
            ops.beamIntegration("Lobatto", tag, fibers, points)
            return tag
        elastic = ops.tag()
        ops.section("Elastic", elastic, member.section.modulus, member.area, member.inertia)
        places, weights = hinge_quadrature(member.hinge_length / member.length)
        sections = fibers, elastic, elastic, fibers
        ops.beamIntegration("UserDefined", tag, points, *sections, *places, *weights)
        return tag

    def _section(self, section: Section) -> int:
        if section not in self.sections:
            fibers = section.fibers
            for material in dict.fromkeys(fiber.material for fiber in fibers):
                if material not in self.materials:
                    self.materials[material] = self.ops.add_material(*uniaxial(material))
            self.sections[section] = self.ops.tag()
            self.ops.section("Fiber", self.sections[section])
            for fiber in fibers:
                self.ops.fiber(fiber.y, 0.0, fiber.area, self.materials[fiber.material])
        return self.sections[section]

    def demands(self, answers: list[Array]) -> Array:
        ends = np.stack([rows.reshape(-1, len(self.members), 2) for rows in answers], axis=2)
        axial, curvature = ends[..., :1], ends[..., 1:]
        strain = axial - curvature * np.array(self.levers)[:, None, :]
        return np.concatenate([strain, -strain], axis=-1)

    def limits(self, member: Member) -> Limits:
        section = member.section
        steel = next(f.material for f in section.fibers if isinstance(f.material, Steel))
        cracking = math.inf
        if isinstance(section, RCSection):
            cracking = cracking_stress(section.fc) / section.modulus
        return Limits([cracking] * 2 + [math.inf] * 2, [steel.strength / steel.modulus] * 4)

    def measures(self, member: Member, largest: Array) -> dict[str, float]:
        return {"strain": float(largest.max())}


def hinge_quadrature(hinge: float) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """Places and weights, as shares of the length, for end regions of the share `hinge`.

    Each end stands for its region, and two inner points make the rule exact for cubics. With an
    elastic interior this is the modified Gauss-Radau rule (Scott and Fenves 2006), at four points
    in place of six.
    """
    inner = 0.5 - hinge
    offset = math.sqrt(max(1 / 6 - hinge, 0.0) / (4 * inner))
    return (0.0, 0.5 - offset, 0.5 + offset, 1.0), (hinge, inner, inner, hinge)


def uniaxial(material: Steel | Concrete) -> tuple[str, *tuple[float, ...]]:
    """The arguments of a fiber's uniaxial material."""
    if isinstance(material, Steel):
        return "Steel02", material.strength, material.modulus, material.hardening, *STEEL_TRANSITION
    compression = -material.strength, -material.peak_strain, -material.crushing_strain
    return "Concrete04", *compression, material.modulus


def _steel_levers(section: Section) -> tuple[float, float]:
    """The outermost steel fibers' heights above the centre of area, which OpenSees bends about."""
    fibers = section.fibers
    centre = float(np.average([f.y for f in fibers], weights=[f.area for f in fibers]))
    heights = [fiber.y - centre for fiber in fibers if isinstance(fiber.material, Steel)]
    return min(heights), max(heights)
