"""Where dampers meet a frame, and what they add to its columns' axial forces."""

import math

import numpy as np

from ....analytics.arrays import Array
from ....analytics.layout import Damper
from ...frame import Frame
from ...frame.placement import check_position, upper_line
from ..commands import Commands
from ..structure import Mount

RIGID = 1e3
"""A chevron's axial rigidity over its storey's greatest column's. The damper holds its give."""


class Bracing:
    """`joints` are the frame's nodes by level and column line."""

    def __init__(self, ops: Commands, frame: Frame, joints: list[list[int]]) -> None:
        self.ops, self.frame, self.joints = ops, frame, joints
        self.lifts: dict[Mount, Array] = {}
        """The upward force on each joint (levels × lines) per unit of a mount's tension."""

    def mounts(self, damper: Damper) -> list[Mount]:
        check_position(self.frame, damper)
        devices = damper.count // len(damper.bays)
        return [self._mount(damper, bay - 1, devices) for bay in damper.bays]

    def column_compression(self, mounts: list[Mount], tension: Array) -> Array:
        """The dampers' vertical forces, added down each column line (steps × storeys × lines)."""
        lifts = np.array([self.lifts[mount] for mount in mounts])
        above = np.cumsum(lifts[:, :0:-1], axis=1)[:, ::-1]
        return -np.einsum("tm,msl->tsl", tension, above)

    def _mount(self, damper: Damper, bay: int, devices: int) -> Mount:
        level, line = damper.storey, upper_line(self.frame, bay)
        far_line = 2 * bay + 1 - line
        end = self.joints[level][line]
        slope = self.frame.heights[level - 1] / self.frame.bays[bay]
        lift = np.zeros(np.shape(self.joints))
        if damper.placement == "fixed-point":
            start = self._add_anchor(end, far_line - line, damper.angle)
            lift[level, line] = -math.sin(math.radians(damper.angle))
        elif damper.brace == "chevron":
            start = self._add_chevron(level, bay)
            lift[level - 1, [far_line, line]] = slope, -slope
        else:
            start = self.joints[level - 1][far_line]
            sine = math.sin(math.atan(slope))
            lift[[level - 1, level], [far_line, line]] = sine, -sine
        mount = Mount(start, end, devices)
        self.lifts[mount] = lift
        return mount

    def _add_anchor(self, joint: int, side: int, angle: float) -> int:
        x, y = self.ops.coordinates[joint]
        anchor = self.ops.add_node(x + side, y - math.tan(math.radians(angle)))
        self.ops.fix(anchor, 1, 1, 1)
        return anchor

    def _add_chevron(self, level: int, bay: int) -> int:
        """An inverted V on the bay's lower joints; its apex lies under the beam's middle."""
        ops = self.ops
        ops.comment(f"The chevron of storey {level}, bay {bay + 1}")
        corners = [ops.coordinates[node] for node in self.joints[level][bay : bay + 2]]
        apex = ops.add_node(*np.mean(corners, axis=0).tolist())
        ops.fix(apex, 0, 0, 1)
        column = max(s.modulus * s.geometry()[0] for s in self.frame.columns[level - 1])
        rigid = ops.add_material("Elastic", RIGID * column)
        for foot in self.joints[level - 1][bay : bay + 2]:
            ops.add_element("Truss", foot, apex, 1.0, rigid)
        return apex
