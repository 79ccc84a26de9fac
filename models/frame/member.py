"""One column or beam of a frame."""

from dataclasses import dataclass
from typing import Literal

from ..building import ModelError
from .sections import Section

MemberModel = Literal["elastic", "trilinear", "fiber"]
End = Literal["bottom", "top", "left", "right"]
Joint = tuple[int, int]
"""A level (0 at the ground) and a column line (0 at the left)."""


@dataclass(frozen=True, kw_only=True)
class Member:
    """The part between two joints that bends."""

    kind: Literal["column", "beam"]
    storey: int
    """From 1; a beam belongs to the storey below it."""
    line: int
    """From 1 at the left: the column line, or the beam's bay."""
    section: Section
    model: MemberModel
    length: float
    rigid_ends: tuple[float, float] = (0.0, 0.0)
    """From each joint's centre to where `length` begins."""
    pinned: bool = False
    """Whether its first end stands on a pin."""
    axial: float = 0.0
    """Compression (kN) under gravity."""

    @property
    def joints(self) -> tuple[Joint, Joint]:
        if self.kind == "column":
            return (self.storey - 1, self.line - 1), (self.storey, self.line - 1)
        return (self.storey, self.line - 1), (self.storey, self.line)

    @property
    def ends(self) -> tuple[End, End]:
        return ("bottom", "top") if self.kind == "column" else ("left", "right")

    @property
    def shear_span(self) -> float:
        """From a hinge to the point of contraflexure (m)."""
        return self.length if self.pinned else self.length / 2

    @property
    def area(self) -> float:
        return self.section.geometry()[0]

    @property
    def inertia(self) -> float:
        """Of the member's elastic part (m⁴)."""
        cracked = self.section.cracked_factor if self.model == "fiber" else 1.0
        return self.section.geometry()[1] * self.section.inertia_factor * cracked

    @property
    def end_stiffness(self) -> float:
        """K0 = 3·E·I/a (kN·m/rad), which is 6·E·I/L in double curvature."""
        return 3 * self.section.modulus * self.inertia / self.shear_span

    @property
    def longest_hinge(self) -> float:
        """Longer end regions would leave the part between them a negative flexibility."""
        return self.length / 6

    @property
    def hinge_length(self) -> float:
        """Of a fiber member's end regions (m)."""
        default = self.section.default_hinge_length(self.shear_span)
        return self.section.hinge_length or min(default, self.longest_hinge)

    def refusal(self, problem: str) -> ModelError:
        place = "line" if self.kind == "column" else "bay"
        return ModelError(
            f'section "{self.section.name}", as the {self.kind} of storey {self.storey}, '
            f"{place} {self.line}: {problem}"
        )
