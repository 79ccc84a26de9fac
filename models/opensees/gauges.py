"""What a time history records, and how that becomes floor, storey and device quantities."""

from dataclasses import dataclass

import numpy as np

from ...analytics.arrays import Array
from ...analytics.layout import Layout, incidence
from ...analytics.modes import Modes
from ..building import InherentDamping
from ..damping import damping_matrix
from .dampers import Link
from .recording import NodeProbe, Recording
from .session import Session
from .structure import Probe, Structure


@dataclass(frozen=True, eq=False)
class Stretch:
    """Consecutive steps, one a row; motion is relative to the ground, and from gravity's state."""

    time: Array
    displacement: Array
    velocity: Array
    acceleration: Array
    member_shear: Array
    damping_force: Array
    """Inherent, on each floor."""
    tension: Array
    """One column a link, as is `elongation`."""
    elongation: Array

    def up_to(self, row: int) -> "Stretch":
        return Stretch(**{name: values[: row + 1] for name, values in vars(self).items()})


class Gauges:
    """Reads a run in stretches, each of which starts with the last row of the one before."""

    def __init__(
        self,
        current: Session,
        structure: Structure,
        links: list[Link],
        damping: InherentDamping,
        modes: Modes,
    ) -> None:
        self.structure = structure
        self.mounts = [link.mount for link in links]
        masses = tuple(node for nodes in structure.floors for node in nodes)
        ends = (node for mount in self.mounts for node in (mount.start, mount.end))
        moving = tuple(dict.fromkeys((*masses, *ends)))
        freedoms = (1, 2)[: max((len(link.direction) for link in links), default=1)]
        probes: dict[str, Probe | NodeProbe] = {
            "_displacement": NodeProbe(moving, "disp", freedoms),
            "_velocity": NodeProbe(masses, "vel"),
            "_acceleration": NodeProbe(masses, "accel"),
            "_tension": Probe(tuple(link.element for link in links), ("basicForce",)),
        }
        # A matrix serves wherever the damping forces follow from the floors' velocities alone.
        self.damping_matrix = damping_matrix(damping, modes)
        if damping.model == "rayleigh" and damping.ratio:
            level_nodes = tuple(node for nodes in structure.levels for node in nodes)
            probes["_damping"] = NodeProbe(level_nodes, "rayleighForces")
        self.to_level = _sums(structure.levels)
        self.to_floor = _sums(structure.floors) / [len(nodes) for nodes in structure.floors]
        self.to_elongation = _elongations(links, moving, len(freedoms))
        self.freedoms = len(freedoms)
        self.recording = Recording(current, probes | structure.probes)
        self.time, self.rows = np.zeros(1), dict(self.recording.present)
        self.rows["_acceleration"] = np.array([[current.ops.nodeAccel(n, 1) for n in masses]])
        self.origin = self.rows["_displacement"]
        structure.observe(self.rows, self.mounts, self.rows["_tension"])

    def read(self) -> Stretch:
        time, fresh = self.recording.collect()
        if not self.mounts:
            fresh["_tension"] = np.zeros((len(time), 0))
        if len(time):
            self.structure.observe(fresh, self.mounts, fresh["_tension"])
        self.time = np.concatenate([self.time[-1:], time])
        rows = self.rows = {name: np.vstack([self.rows[name][-1:], fresh[name]]) for name in fresh}
        moved = rows["_displacement"] - self.origin
        velocity = rows["_velocity"] @ self.to_floor
        if "_damping" in rows:
            damping_force = rows["_damping"] @ self.to_level
        else:
            damping_force = velocity @ self.damping_matrix
        return Stretch(
            time=self.time,
            displacement=moved[:, :: self.freedoms][:, : len(self.to_floor)] @ self.to_floor,
            velocity=velocity,
            acceleration=rows["_acceleration"] @ self.to_floor,
            member_shear=self.structure.storey_shears(rows),
            damping_force=damping_force,
            tension=rows["_tension"],
            elongation=moved @ self.to_elongation,
        )


def sway_elongations(links: list[Link], dampers: Layout, storeys: int) -> Array:
    """The matrix (links × floors) of the elongation that the floors' sway alone gives."""
    ends = np.sign(incidence(dampers, storeys))[[link.group for link in links]]
    return ends * np.array([link.direction[0] for link in links])[:, None]


def _sums(groups: list[list[int]]) -> Array:
    """The matrix that adds up the columns of each group's nodes."""
    return np.repeat(np.eye(len(groups)), [len(nodes) for nodes in groups], axis=0)


def _elongations(links: list[Link], nodes: tuple[int, ...], freedoms: int) -> Array:
    matrix = np.zeros((len(nodes), freedoms, len(links)))
    for column, link in enumerate(links):
        matrix[nodes.index(link.mount.end), :, column] += link.direction
        matrix[nodes.index(link.mount.start), :, column] -= link.direction
    return matrix.reshape(len(nodes) * freedoms, len(links))
