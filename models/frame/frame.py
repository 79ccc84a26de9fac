"""Planar moment frames on a grid of storeys and bays."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ...analytics.arrays import GRAVITY, Array
from ...analytics.modes import Modes
from ..building import Building, ModelError
from .backbone import backbones
from .member import Member, MemberModel
from .ranges import shear_span_warnings, span_hinge_warnings
from .sections import Section
from .stiffness import lateral_stiffness

Grid = tuple[tuple[Section, ...], ...]
"""One row a storey from the bottom, each row from the left."""


@dataclass(frozen=True, kw_only=True)
class Frame(Building):
    """Lengths are in m and loads in kN; lists of loads hold one value a floor."""

    bays: tuple[float, ...]
    columns: Grid
    beams: Grid
    column_model: MemberModel = "elastic"
    beam_model: MemberModel = "elastic"
    base: Literal["fixed", "pinned"] = "fixed"
    rigid_joints: bool = False
    """Whether members bend, and hinge, only from the faces of those that they meet."""
    gravity_loads: tuple[float, ...] | None = None
    """All that each floor weighs; None is the weight of its mass."""
    beam_loads: tuple[float, ...] | None = None
    """The part of it that is spread along the beams (kN/m)."""
    leaning_loads: tuple[float, ...] | None = None
    """The part of it that stands on a leaning column. The rest acts at the joints."""
    joint_shares: tuple[float, ...] | None = None
    """In what proportion the column lines take that rest; None is their tributary widths."""
    hinge_stiffness_factor: float = 20.0
    integration: Literal["hinge", "distributed"] = "hinge"
    """Where a fiber member can yield: in its end regions, or anywhere."""
    braces: Literal["inward", "outward", "left", "right"] = "inward"
    """Which of its bay's upper joints a damper meets."""

    def __post_init__(self) -> None:
        self._check_grid("columns", self.columns, len(self.bays) + 1)
        self._check_grid("beams", self.beams, len(self.bays))
        if self.hinge_stiffness_factor <= 1:
            raise ModelError("hinge_stiffness_factor must be above 1")
        self._check_loads()
        for member in self.members():
            if member.length <= 0:
                raise member.refusal("its joints leave it no length. Check the sections' depths")
            if member.model == "trilinear":
                backbones(member)
            elif member.model == "fiber":
                _check_fibers(member)
        if np.linalg.eigvalsh(lateral_stiffness(self))[0] <= 0:
            raise ModelError(
                "the frame buckles under its gravity loads. Check the units of its sections, "
                "masses and heights"
            )

    def _check_grid(self, name: str, grid: Grid, across: int) -> None:
        if [len(row) for row in grid] != [across] * self.storeys or not self.bays:
            raise ModelError(f"{name} needs {self.storeys} rows of {across} sections each")

    def _check_loads(self) -> None:
        parts = self.beam_load() * sum(self.bays) + self.leaning_load()
        for floor, (part, whole) in enumerate(zip(parts, self.floor_load(), strict=True), start=1):
            if part > whole * (1 + 1e-9):
                raise ModelError(
                    f"floor {floor} has {part:.5g} kN of beam_load and leaning_load, but weighs "
                    f"{whole:.5g} kN in all. Lower them, or raise gravity_load"
                )

    @property
    def freedoms_a_floor(self) -> int:
        return 3 * (len(self.bays) + 1)

    @property
    def can_yield(self) -> bool:
        return self.column_model != "elastic" or self.beam_model != "elastic"

    @property
    def yields_gradually(self) -> bool:
        return self.beam_model != "elastic"

    @property
    def has_fibers(self) -> bool:
        return "fiber" in (self.column_model, self.beam_model)

    @property
    def has_rigid_floors(self) -> bool:
        """Fiber beams lengthen as they crack and yield; held, they would be far too strong."""
        return self.beam_model != "fiber"

    def floor_load(self) -> Array:
        if self.gravity_loads is None:
            return GRAVITY * np.array(self.masses)
        return np.array(self.gravity_loads, dtype=float)

    def beam_load(self) -> Array:
        return np.array(self.beam_loads or [0] * self.storeys, dtype=float)

    def leaning_load(self) -> Array:
        return np.array(self.leaning_loads or [0] * self.storeys, dtype=float)

    def tributary_widths(self) -> Array:
        return np.add((*self.bays, 0.0), (0.0, *self.bays)) / 2

    def joint_loads(self) -> Array:
        """The load (floors × lines) that is neither on the beams nor on the leaning column."""
        rest = self.floor_load() - self.leaning_load() - self.beam_load() * sum(self.bays)
        shares = np.array(self.joint_shares or self.tributary_widths())
        return rest[:, None] * shares / shares.sum()

    def column_loads(self) -> Array:
        """Gravity compression (storeys × lines), as if the beams were simply supported."""
        floors = self.joint_loads() + np.outer(self.beam_load(), self.tributary_widths())
        return np.cumsum(floors[::-1], axis=0)[::-1]

    def members(self) -> list[Member]:
        """The columns and then the beams, each storey by storey from the left."""
        axial, rows = self.column_loads(), range(self.storeys)
        columns = itertools.product(rows, range(len(self.bays) + 1))
        beams = itertools.product(rows, range(len(self.bays)))
        return [
            *(self._column(row, line, float(axial[row, line])) for row, line in columns),
            *(self._beam(row, bay) for row, bay in beams),
        ]

    def _column(self, row: int, line: int, axial: float) -> Member:
        beside = slice(max(line - 1, 0), line + 1)
        bottom = self._rigid_end(self.beams[row - 1][beside]) if row else 0.0
        top = self._rigid_end(self.beams[row][beside])
        return Member(
            kind="column",
            storey=row + 1,
            line=line + 1,
            section=self.columns[row][line],
            model=self.column_model,
            length=self.heights[row] - bottom - top,
            rigid_ends=(bottom, top),
            pinned=row == 0 and self.base == "pinned",
            axial=axial,
        )

    def _beam(self, row: int, bay: int) -> Member:
        left, right = (self._rigid_end([column]) for column in self.columns[row][bay : bay + 2])
        return Member(
            kind="beam",
            storey=row + 1,
            line=bay + 1,
            section=self.beams[row][bay],
            model=self.beam_model,
            length=self.bays[bay] - left - right,
            rigid_ends=(left, right),
        )

    def _rigid_end(self, crossing: Sequence[Section]) -> float:
        if not self.rigid_joints:
            return 0.0
        for section in crossing:
            if not section.depth:
                raise section.refusal("has no depth, which rigid_joints needs. Give it one")
        return max(section.depth for section in crossing) / 2

    def stiffness_matrix(self) -> Array | None:
        return None if self.has_fibers else lateral_stiffness(self)

    def cracked_share(self, modes: Modes) -> float:
        """Gravity cracks concrete fibers, so their initial stiffness would damp too much."""
        if not self.has_fibers:
            return 1.0
        shape = modes.shapes[0]
        return float(shape @ modes.stiffness @ shape / (shape @ lateral_stiffness(self) @ shape))

    def warnings(self) -> list[str]:
        members, loads = self.members(), self.beam_load()
        hinged = self.beam_model == "trilinear" or (
            self.beam_model == "fiber" and self.integration == "hinge"
        )
        beams = [(m, loads[m.storey - 1]) for m in members if hinged and m.kind == "beam"]
        return shear_span_warnings(members) + span_hinge_warnings(beams)


def _check_fibers(member: Member) -> None:
    squash = sum(fiber.area * fiber.material.strength for fiber in member.section.fibers)
    if member.axial >= squash:
        raise member.refusal(
            f"its gravity load of {member.axial:.5g} kN crushes it at {squash:.5g} kN. Enlarge the "
            "section or check the loads"
        )
    typed, longest = member.section.hinge_length, member.longest_hinge
    if typed is not None and typed > longest:
        raise member.refusal(
            f"hinge_length is {typed:g} m, over a sixth of the member. Give at most {longest:.3g} m"
        )
