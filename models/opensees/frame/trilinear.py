"""Trilinear members: one element that holds an elastic bar and the springs at its ends."""

import numpy as np

from ....analytics.arrays import Array
from ...frame import Frame
from ...frame.member import Member
from ...frame.spring import Spring, member_spring
from ..commands import Commands
from .members import Limits, MemberType

NO_PINCHING = (1.0, 1.0)
NO_DAMAGE = (0.0, 0.0)


class TrilinearMembers(MemberType):
    """An end's demands are its spring's sagging and hogging rotation.

    Rayleigh damping acts on the whole element's stiffness, so the stiff springs get none of
    their own.
    """

    questions = (("hingeDefoAndForce",),)

    def __init__(self, ops: Commands, frame: Frame) -> None:
        super().__init__(ops, frame)
        self.materials: dict[Spring, int] = {}

    def _spring(self, member: Member) -> Spring:
        return member_spring(member, self.frame.hinge_stiffness_factor)

    def _element(self, member: Member, nodes: tuple[int, int], transformation: int) -> int:
        spring = self._spring(member)
        if spring not in self.materials:
            self.materials[spring] = self.ops.add_material(*hysteretic(spring))
        bar = member.area, member.section.modulus, spring.bar_inertia
        hinges = [self.materials[spring]] * 2
        return self.ops.add_element("componentElement2d", *nodes, *bar, transformation, *hinges)

    def demands(self, answers: list[Array]) -> Array:
        rotation = answers[0][:, 0::2].reshape(-1, len(self.members), 2)
        return np.stack([rotation, -rotation], axis=-1)

    def limits(self, member: Member) -> Limits:
        spring = self._spring(member)
        rotations = np.array([spring.sagging, spring.hogging])[:, :, 0]
        return Limits(rotations[:, 0].tolist(), rotations[:, 1].tolist())

    def measures(self, member: Member, largest: Array) -> dict[str, float]:
        return {"rotation": self._spring(member).hinge_rotation(*largest)}


def hysteretic(spring: Spring) -> tuple[str, *tuple[float, ...]]:
    """The arguments of the spring's uniaxial material."""
    backbone = [
        sign * value
        for sign, points in ((1, spring.sagging), (-1, spring.hogging))
        for rotation, moment in points
        for value in (moment, rotation)
    ]
    return "Hysteretic", *backbone, *NO_PINCHING, *NO_DAMAGE, spring.unloading
