"""`[sections.NAME]`: the cross-sections of a frame."""

from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from .quantities import In, Length, Moment, Positive, Ratio, Stress
from .table import BadKey, Table, Variants

if TYPE_CHECKING:
    from ...models.frame import HingeData, Section

# The frame model is imported on need: a shear building's project should not wait for it.


def _section_size(value: float) -> float:
    if value > 10:
        raise ValueError('is over 10 m. Plain lengths are in m; else write "600 mm" or "24 in".')
    return value


def _strength(value: float) -> float:
    if value > 2500:
        raise ValueError('is over 2500 MPa. Plain stresses are in MPa; else write "4000 psi".')
    return value


def _modulus(value: float) -> float:
    if not 1e3 <= value <= 1e6:
        raise ValueError(
            'is outside 1 to 1000 GPa. Plain stresses are in MPa; else write "200 GPa".'
        )
    return value


def _both_ways(value: Any) -> Any:
    return value if isinstance(value, list) else [value, value]


Size = Annotated[Length, AfterValidator(_section_size)]
Strength = Annotated[Stress, AfterValidator(_strength)]
Modulus = Annotated[Stress, AfterValidator(_modulus)]
Moments = Annotated[
    list[Moment],
    Field(min_length=2, max_length=2),
    BeforeValidator(_both_ways, json_schema_input_type=Moment | list[Moment]),
]
KPA_PER_MPA = 1000.0


class HingeTable(Table):
    """A trilinear member's end hinges. An RC section derives whatever is left out."""

    crack_moment: Moments | None = Field(
        default=None, description="Cracking moment: one value, or [sagging, hogging]."
    )
    yield_moment: Moments | None = Field(
        default=None, description="Yield moment: one value, or [sagging, hogging]."
    )
    yield_secant: Annotated[float, Field(gt=0, lt=1), In("")] | None = Field(
        default=None, description="The member's secant stiffness at yield over its elastic one."
    )
    yield_rotation: Annotated[float, Field(gt=0, le=0.1), In("rad")] | None = Field(
        default=None, description="Chord rotation at yield, in place of `yield_secant`."
    )
    hardening: Ratio = Field(
        default=0.001, description="The member's stiffness past yield over its elastic one."
    )
    unloading: Annotated[float, Field(ge=0, le=0.5), In("")] = Field(
        default=0.4, description="Takeda's exponent of the fall in unloading stiffness."
    )

    @model_validator(mode="after")
    def _one_yield_point(self) -> Self:
        self.one_of("yield_secant", "yield_rotation", required=False)
        return self

    def build(self) -> "HingeData":
        from ...models.frame import HingeData

        typed: dict[str, Any] = {key: tuple(v) if isinstance(v, list) else v for key, v in self}
        return HingeData(**typed)


class SectionTable(Table):
    """The keys of every shape."""

    inertia_factor: Positive = Field(
        default=1.0, description="On the gross second moment of area, for a slab or for cracking."
    )
    hinge: HingeTable = Field(default_factory=HingeTable)

    def build(self, name: str, strengths: dict[str, float | None]) -> "Section":
        """`strengths` are the building's "fc" and "fy", for a section without its own."""
        raise NotImplementedError

    def _common(self, name: str) -> dict[str, Any]:
        return {"name": name, "inertia_factor": self.inertia_factor, "hinge": self.hinge.build()}

    def _strength(self, key: str, strengths: dict[str, float | None]) -> float:
        value = getattr(self, key) or strengths[key]
        if value is None:
            raise BadKey(key, f"missing. Give it here, or as building.{key} for every section.")
        return KPA_PER_MPA * value


class GeneralTable(SectionTable):
    """A section given by its properties, for elastic members or typed hinges."""

    shape: Literal["general"] = "general"
    modulus: Modulus = Field(description="Young's modulus.")
    area: Annotated[float, Field(gt=0), In("m^2")] = Field(description="Area.")
    inertia: Annotated[float, Field(gt=0), In("m^4")] = Field(description="Second moment of area.")
    depth: Size | None = Field(default=None, description="Needed only for `rigid_joints`.")

    def build(self, name: str, strengths: dict[str, float | None]) -> "Section":
        from ...models.frame import GeneralSection

        return GeneralSection(
            **self._common(name),
            modulus=KPA_PER_MPA * self.modulus,
            area=self.area,
            inertia=self.inertia,
            depth=self.depth or 0.0,
        )


class ShapedTable(SectionTable):
    """The keys of every section that can be cut into fibers."""

    width: Size = Field(description="Across the frame's plane.")
    depth: Size = Field(description="In the frame's plane.")
    fy: Strength | None = Field(
        default=None, description="Yield strength of the steel (default: the building's)."
    )
    hardening: Annotated[float, Field(ge=0, le=0.2), In("")] = Field(
        default=0.01, description="Fiber members: the steel's slope past yield over its modulus."
    )
    hinge_length: Size | None = Field(
        default=None,
        description="Fiber members: the length of each end region, at most a sixth of the member "
        "(default: a steel section's depth, or 0.08·a + 0.022·db·fy in concrete).",
    )

    def _shape(self, name: str, strengths: dict[str, float | None]) -> dict[str, Any]:
        keys = ("width", "depth", "hardening", "hinge_length")
        own = {key: getattr(self, key) for key in keys}
        return self._common(name) | own | {"fy": self._strength("fy", strengths)}


class SteelTable(ShapedTable):
    """A steel I, bent about its strong axis, or a rectangular box."""

    shape: Literal["i", "box"] = "i"
    flange: Size = Field(description="Flange thickness.")
    web: Size | None = Field(
        default=None, description="Web thickness; a box's is its flange's if left out."
    )
    modulus: Modulus = Field(default=200_000, description="Young's modulus.")

    def build(self, name: str, strengths: dict[str, float | None]) -> "Section":
        from ...models.frame import SteelBox, SteelI

        if self.web is None and self.shape == "i":
            raise BadKey("web", "missing. Give the web's thickness.")
        return (SteelI if self.shape == "i" else SteelBox)(
            **self._shape(name, strengths),
            flange=self.flange,
            web=self.web or self.flange,
            modulus=KPA_PER_MPA * self.modulus,
        )


class ConcreteTable(ShapedTable):
    """A reinforced-concrete rectangle. Bars are written "16-D35" (JIS sizes) or "8-20mm"."""

    shape: Literal["rc"] = "rc"
    bars: str | None = Field(
        default=None, description="Bars spread equally round the four faces: 4, 8, 12, ..."
    )
    top: str | None = Field(
        default=None, description="In place of `bars`: the row at a beam's top or a column's left."
    )
    bottom: str | None = Field(default=None, description="The row at the opposite face.")
    side: str | None = Field(default=None, description="The bars between those rows, both sides.")
    hoops: str | None = Field(
        default=None,
        description='Legs each way, size and spacing in mm, as "4-D13@100" or "2-10mm@150"; '
        "without them the core is unconfined.",
    )
    cover: Size = Field(default=0.04, description="Clear cover to the outermost steel.")
    fc: Strength | None = Field(
        default=None, description="Cylinder strength of the concrete (default: the building's)."
    )
    hoop_fy: Strength | None = Field(default=None, description="Of the hoops (default: `fy`).")
    modulus: Modulus | None = Field(default=None, description="The concrete's (default: 4700·√fc).")
    cracked_factor: Annotated[float, Field(gt=0, le=1), In("")] = Field(
        default=0.5,
        description="Fiber members: a further factor on the second moment of area between the "
        "end regions.",
    )

    @model_validator(mode="after")
    def _all_round_or_in_rows(self) -> Self:
        self.one_of("bars", "top")
        for key in ("bottom", "side"):
            self.one_of("bars", key, required=False)
        if self.top is not None and self.bottom is None:
            raise BadKey("bottom", "missing. Give the bars at the opposite face too.")
        return self

    def build(self, name: str, strengths: dict[str, float | None]) -> "Section":
        from ...models.frame import RCSection, parse_hoops
        from ...models.frame.rc_member import concrete_modulus

        fc = self._strength("fc", strengths)
        return RCSection(
            **self._shape(name, strengths),
            **self._rows(),
            hoops=self._read("hoops", parse_hoops),
            cover=self.cover,
            fc=fc,
            hoop_fy=self.hoop_fy and KPA_PER_MPA * self.hoop_fy,
            modulus=KPA_PER_MPA * self.modulus if self.modulus else concrete_modulus(fc),
            cracked_factor=self.cracked_factor,
        )

    def _rows(self) -> dict[str, Any]:
        from ...models.frame import Bars, parse_bars

        bars: Bars | None = self._read("bars", parse_bars)
        if bars is None:
            return {key: self._read(key, parse_bars) for key in ("top", "bottom", "side")}
        if bars.count % 4 or not bars.count:
            raise BadKey("bars", "cannot be equal on four faces. Give top, bottom and side.")
        face = Bars(bars.count // 4 + 1, bars.diameter)
        between = bars.count - 2 * face.count
        return {
            "top": face,
            "bottom": face,
            "side": Bars(between, bars.diameter) if between else None,
        }

    def _read(self, key: str, parse: Any) -> Any:
        mark = getattr(self, key)
        try:
            return None if mark is None else parse(mark)
        except ValueError as error:
            raise BadKey(key, f"{error}.") from None


SHAPES: dict[str, type[SectionTable]] = {
    "rc": ConcreteTable,
    "i": SteelTable,
    "box": SteelTable,
    "general": GeneralTable,
}
AnySection = Annotated[SectionTable, Variants("shape", SHAPES)]
