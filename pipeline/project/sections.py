"""`[sections.NAME]`: the cross-sections of a frame."""

import re
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, ValidationInfo, model_validator

from ..errors import BadKey
from .quantities import In, Length, Positive, Stress, at_most
from .strengths import CapacityTable, HingeTable
from .table import Table, Variants, blaming

if TYPE_CHECKING:
    from ...models.frame import Section

# The frame model is imported on need: a shear building's project should not wait for it.


def _modulus(value: float) -> float:
    if not 1e3 <= value <= 1e6:
        raise ValueError(
            'is outside 1 to 1000 GPa. Plain stresses are in MPa; else write "200 GPa".'
        )
    return value


Size = Annotated[Length, at_most(10, "m", "mm", "in")]
Strength = Annotated[Stress, at_most(2500, "MPa", "psi", "kPa")]
Modulus = Annotated[Stress, AfterValidator(_modulus)]
Area = Annotated[float, Field(gt=0), In("m^2")]
Inertia = Annotated[float, Field(gt=0), In("m^4")]
MemberModel = Literal["elastic", "trilinear", "fiber"]
KPA_PER_MPA = 1000.0


class SectionTable(Table):
    """The keys of every shape."""

    model: MemberModel | None = Field(
        default=None, description="Of the members that have this section (default: the building's)."
    )

    def build(self, name: str, strengths: dict[str, float | None]) -> "Section":
        """`strengths` are the building's "fc" and "fy", for a section without its own."""
        raise NotImplementedError


class MasonryTable(SectionTable):
    """A masonry infill panel, which acts as a diagonal strut."""

    shape: Literal["masonry"] = "masonry"
    thickness: Size = Field(description="Of the panel.")
    strength: Strength = Field(description="In compression along the strut.")
    modulus: Stress | None = Field(default=None, description="Default: 550 times the strength.")
    strut_width: Size | None = Field(
        default=None, description="Default: Mainstone's, for a panel without openings."
    )

    def build(self, name: str, strengths: dict[str, float | None]) -> "Section":
        from ...models.frame.struts import Masonry

        if self.modulus and not 50 <= self.modulus / self.strength <= 5000:
            raise BadKey("modulus", "is not 50 to 5000 times the strength. Plain stresses are MPa.")
        return Masonry(
            name=name,
            model=self.model,
            width=self.thickness,
            strength=KPA_PER_MPA * self.strength,
            modulus=KPA_PER_MPA * (self.modulus or 550 * self.strength),
            strut_width=self.strut_width,
        )


class BendingTable(SectionTable):
    """The keys of every section that can bend."""

    inertia_factor: Positive = Field(
        default=1.0, description="On the gross second moments of area, for a slab or for cracking."
    )
    torsion_factor: Annotated[float, Field(ge=0), In("")] = Field(
        default=1.0, description="3D: on the gross torsion constant."
    )
    hinge: HingeTable = Field(default_factory=HingeTable)
    hinge_weak: HingeTable | None = Field(
        default=None, description="As `hinge`, for a column that bends about its weak axis."
    )
    capacity: CapacityTable = Field(default_factory=CapacityTable)

    def _common(self, name: str) -> dict[str, Any]:
        own = {key: getattr(self, key) for key in ("model", "inertia_factor", "torsion_factor")}
        weak = self.hinge_weak and self.hinge_weak.build()
        own |= {"name": name, "capacity": self.capacity.build()}
        return own | {"hinge": self.hinge.build(), "hinge_weak": weak}

    def _strength(self, key: str, strengths: dict[str, float | None]) -> float:
        value = getattr(self, key) or strengths[key]
        if value is None:
            raise BadKey(key, f"missing. Give it here, or as building.{key} for every section.")
        return KPA_PER_MPA * value


class GeneralTable(BendingTable):
    """A section given by its properties, for elastic members or typed hinges."""

    shape: Literal["general"] = "general"
    modulus: Modulus = Field(description="Young's modulus.")
    shear_modulus: Annotated[float, Field(ge=100, le=1e6), In("MPa")] | None = Field(
        default=None, description="Default: the modulus over 2.4."
    )
    area: Area = Field(description="Area.")
    inertia: Inertia = Field(description="Second moment of area, for bending along its depth.")
    inertia_weak: Inertia | None = Field(
        default=None, description="For bending along its width: in 3D, or in a turned column."
    )
    torsion: Annotated[float, Field(ge=0), In("m^4")] | None = Field(
        default=None, description="3D: the torsion constant J; it may be 0."
    )
    shear_area: Area | None = Field(
        default=None, description="For shear along its depth (default: 5/6 of the area)."
    )
    shear_area_weak: Area | None = Field(
        default=None, description="For shear along its width (default: `shear_area`)."
    )
    depth: Size | None = Field(default=None, description="Needed for `rigid_joints` and in walls.")
    width: Size | None = Field(default=None, description="Needed for `rigid_joints` in 3D.")
    fy: Strength | None = Field(default=None, description="Of a brace that can yield.")

    def build(self, name: str, strengths: dict[str, float | None]) -> "Section":
        from ...models.frame import GeneralSection

        shear_area = self.shear_area or 5 / 6 * self.area
        return GeneralSection(
            **self._common(name),
            modulus=KPA_PER_MPA * self.modulus,
            shear_modulus=self.shear_modulus and KPA_PER_MPA * self.shear_modulus,
            area=self.area,
            inertia=self.inertia,
            inertia_weak=self.inertia_weak,
            torsion=self.torsion,
            shear_areas=(shear_area, self.shear_area_weak or shear_area),
            depth=self.depth or 0.0,
            width=self.width or 0.0,
            fy=self.fy and KPA_PER_MPA * self.fy,
        )


class FiberedTable(BendingTable):
    """The keys of every section that can be cut into fibers."""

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


class NamedTable(FiberedTable):
    """A rolled steel shape."""

    shape: str = Field(description='An AISC or European name, as "W14x257" or "HEB300".')
    modulus: Modulus = Field(default=200_000, description="Young's modulus.")

    def build(self, name: str, strengths: dict[str, float | None]) -> "Section":
        from ...models.frame.shapes import rolled_section

        return rolled_section(
            self.shape,
            **self._common(name),
            modulus=KPA_PER_MPA * self.modulus,
            fy=KPA_PER_MPA * (self.fy or strengths["fy"] or 0.0),
            hardening=self.hardening,
            hinge_length=self.hinge_length,
        )


class ShapedTable(FiberedTable):
    """The keys of every section that is given by its dimensions."""

    width: Size = Field(description="Across the plane of its strong bending.")
    depth: Size = Field(description="In that plane: a beam's height, or a wall's length.")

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
        with blaming(key, ValueError):
            return None if mark is None else parse(mark)


SHAPES: dict[str, type[SectionTable]] = {
    "rc": ConcreteTable,
    "i": SteelTable,
    "box": SteelTable,
    "general": GeneralTable,
    "masonry": MasonryTable,
    "W14x257": NamedTable,
}


def is_shape_name(text: object) -> bool:
    """Whether it is written as the name of a rolled shape is. "C1" and "W2" are not."""
    pattern = r"(2L|[A-Z]{1,3}) ?[0-9][0-9./-]*X[0-9].*|(IPE|HE[ABM]?|PIPE) ?[0-9].*"
    return isinstance(text, str) and re.fullmatch(pattern, text.strip().upper()) is not None


class _Shapes(Variants):
    def _validate(self, data: Any, info: ValidationInfo) -> Table:
        if isinstance(data, dict) and is_shape_name(data.get(self.key)):
            return NamedTable.model_validate(data, context=info.context)
        return super()._validate(data, info)


AnySection = Annotated[SectionTable, _Shapes("shape", SHAPES)]
