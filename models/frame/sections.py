"""Cross-sections that are not of concrete. Lengths are in m and stresses in kN/m²."""

from dataclasses import dataclass, field
from functools import cached_property

from ..building import ModelError
from .fibers import Fiber, Steel, layers
from .rc_member import MPA

STEEL_MODULUS = 200_000 * MPA


@dataclass(frozen=True, kw_only=True)
class HingeData:
    """What is typed in for a trilinear hinge; an RC section supplies whatever is None.

    Moments (kN·m) are (sagging, hogging). A column sags when its right face is in tension.
    """

    crack_moment: tuple[float, float] | None = None
    yield_moment: tuple[float, float] | None = None
    yield_secant: float | None = None
    """The member's secant stiffness at yield over its elastic stiffness."""
    yield_rotation: float | None = None
    """The member end's chord rotation at yield (rad), in place of `yield_secant`."""
    hardening: float = 0.001
    """The member's stiffness past yield over its elastic stiffness."""
    unloading: float = 0.4
    """Takeda's exponent."""


@dataclass(frozen=True, kw_only=True)
class Section:
    """What every section answers."""

    name: str
    modulus: float
    depth: float
    """In the frame's plane."""
    inertia_factor: float = 1.0
    """On the gross second moment of area, for a slab or for cracking."""
    cracked_factor: float = 1.0
    """A further factor on it between the end regions of a fiber member."""
    hinge: HingeData = field(default_factory=HingeData)
    hinge_length: float | None = None
    """Fiber members: the length of each end region; None takes the default."""

    def geometry(self) -> tuple[float, float]:
        """The gross area (m²) and second moment of area (m⁴)."""
        raise NotImplementedError

    @cached_property
    def fibers(self) -> tuple[Fiber, ...]:
        raise self.refusal('has no shape to divide into fibers. Use an "rc", "i" or "box" section')

    def default_hinge_length(self, shear_span: float) -> float:
        raise NotImplementedError

    def refusal(self, problem: str) -> ModelError:
        return ModelError(f'section "{self.name}" {problem}')


@dataclass(frozen=True, kw_only=True)
class GeneralSection(Section):
    """A section known only by its properties."""

    area: float
    inertia: float
    depth: float = 0.0

    def geometry(self) -> tuple[float, float]:
        return self.area, self.inertia


@dataclass(frozen=True, kw_only=True)
class SteelI(Section):
    """A doubly symmetric I, bent about its strong axis, without fillets."""

    width: float
    flange: float
    web: float
    fy: float
    modulus: float = STEEL_MODULUS
    hardening: float = 0.01

    def __post_init__(self) -> None:
        if 2 * self.flange >= self.depth:
            raise self.refusal(
                f"has two flanges of {self.flange:g} m in a depth of {self.depth:g} m. Plain "
                'lengths are in m; else write "20 mm"'
            )
        if self.web_width >= self.width:
            raise self.refusal(
                f"has {self.web_width:g} m of web in a width of {self.width:g} m. Plain lengths "
                'are in m; else write "12 mm"'
            )

    @property
    def web_width(self) -> float:
        return self.web

    def geometry(self) -> tuple[float, float]:
        clear, void = self.depth - 2 * self.flange, self.width - self.web_width
        area = self.width * self.depth - void * clear
        return area, (self.width * self.depth**3 - void * clear**3) / 12

    @cached_property
    def fibers(self) -> tuple[Fiber, ...]:
        steel = Steel(self.fy, self.modulus, self.hardening)
        outer, inner = self.depth / 2, self.depth / 2 - self.flange
        return (
            *layers(steel, self.width, -outer, -inner, 2),
            *layers(steel, self.web_width, -inner, inner, 10),
            *layers(steel, self.width, inner, outer, 2),
        )

    def default_hinge_length(self, shear_span: float) -> float:
        return self.depth


@dataclass(frozen=True, kw_only=True)
class SteelBox(SteelI):
    """A rectangular tube with square corners: in its plane, an I with two webs."""

    @property
    def web_width(self) -> float:
        return 2 * self.web
