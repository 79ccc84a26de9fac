"""`[spectrum]`: the site's 5 % elastic spectrum, one table a code."""

from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, PrivateAttr, Strict, ValidationInfo, model_validator

from ... import records
from ...records import DesignSpectrum, RecordError
from .quantities import In, Time, Velocity, at_most
from .table import BadKey, InputFile, Table, blaming, resolve_path


def _as_number(value: Any) -> Any:
    numerals = {"1": 1, "2": 2, "3": 3, "I": 1, "II": 2, "III": 3, "BEDROCK": 0}
    return numerals.get(value.strip().upper(), value) if isinstance(value, str) else value


GroundAcceleration = Annotated[float, Field(gt=0), at_most(1.5, "g", "m/s^2"), In("g")]
Ordinate = Annotated[float, Field(gt=0), at_most(10, "g", "m/s^2"), In("g")]
Period = Annotated[float, Field(ge=0), In("s")]
Factor = Annotated[float, Field(gt=0, le=5), In("")]
Ground = Literal["A", "B", "C", "D", "E"]
_NUMBERED = BeforeValidator(_as_number)


class SpectrumTable(Table):
    """A design code adds its keys, and says what spectrum they make."""

    _spectrum: DesignSpectrum = PrivateAttr()

    @model_validator(mode="after")
    def _makes_a_spectrum(self, info: ValidationInfo) -> Self:
        try:
            self._spectrum = self._make(info.context.inputs.folder if info.context else Path())
        except RecordError as error:
            raise ValueError(f"{error}.") from None
        return self

    def _make(self, folder: Path) -> DesignSpectrum:
        raise NotImplementedError

    def _needed(self, key: str, remedy: str) -> Any:
        value = getattr(self, key)
        if value is None:
            raise BadKey(key, f"missing. {remedy}")
        return value

    def _only_with(self, needed: str, *keys: str) -> None:
        for key in keys:
            if key in self.model_fields_set and getattr(self, needed) is None:
                raise BadKey(key, f"belongs with {needed}. Take it out.")

    def build(self) -> DesignSpectrum:
        return self._spectrum


class Ec8Table(SpectrumTable):
    """EN 1998-1:2004."""

    code: Literal["ec8"]
    ag: GroundAcceleration = Field(description="Reference peak acceleration on ground A.")
    ground: Ground = Field(description="Ground type.")
    type: Annotated[Literal[1, 2], _NUMBERED] = Field(default=1, description="Spectrum type.")
    importance: Factor = Field(default=1.0, description="Importance factor; it multiplies `ag`.")
    soil_factor: Factor | None = Field(default=None, description="S, from a national annex.")
    tb: Time | None = Field(default=None, description="TB, from a national annex.")
    tc: Time | None = Field(default=None, description="TC, from a national annex.")
    td: Time | None = Field(default=None, description="TD, from a national annex.")

    def _make(self, folder: Path) -> DesignSpectrum:
        return records.EC8Spectrum(**self.model_dump(exclude={"code"}))


class NtcTable(SpectrumTable):
    """NTC 2018."""

    code: Literal["ntc"]
    ag: GroundAcceleration = Field(description="Peak acceleration on rock, for the limit state.")
    f0: Annotated[float, Field(ge=1, le=5), In("")] = Field(description="Amplification F0.")
    tc_star: Annotated[float, Field(gt=0, le=1.5), In("s")] = Field(description="Tc*.")
    ground: Ground = Field(description="Subsoil category.")
    topography: Literal["T1", "T2", "T3", "T4"] = Field(
        default="T1", description="Topographic category."
    )
    limit_state: Literal["ultimate", "service"] = Field(
        default="ultimate", description="Sets the period range of the suite rule."
    )

    def _make(self, folder: Path) -> DesignSpectrum:
        return records.NTCSpectrum(**self.model_dump(exclude={"code"}))


class Asce7Table(SpectrumTable):
    """ASCE 7: two-period from `sds` and `sd1`, or multi-period (ASCE 7-22) from `mcer`."""

    code: Literal["asce7"]
    sds: Ordinate | None = Field(default=None, description="Design value at short periods.")
    sd1: Ordinate | None = Field(default=None, description="Design value at 1 s.")
    mcer: list[Ordinate] | None = Field(default=None, description="Multi-period MCER ordinates.")
    period: list[Period] | None = Field(
        default=None, description="The periods of `mcer` (default: the 22 of the USGS, 0 to 10 s)."
    )
    vs30: Velocity | None = Field(default=None, description="With `mcer`: sets the range for SD1.")
    tl: Time = Field(default=8.0, description="Long-period transition period.")
    level: Literal["design", "mcer"] = Field(
        default="design", description="The MCER level is 1.5 times the design level."
    )

    def _make(self, folder: Path) -> DesignSpectrum:
        self.one_of("sds", "mcer")
        self._only_with("sds", "sd1")
        self._only_with("mcer", "period", "vs30")
        if self.mcer is not None:
            from ...records.spectra.asce7 import USGS_PERIODS

            periods = self.period or USGS_PERIODS
            return records.ASCE7MultiPeriodSpectrum(
                self.mcer, periods, self.tl, self.level, self.vs30
            )
        sds, sd1 = (self._needed(key, "Give both sds and sd1.") for key in ("sds", "sd1"))
        return records.ASCE7Spectrum(sds, sd1, self.tl, self.level)


class BslTable(SpectrumTable):
    """Japan's limit-strength method."""

    code: Literal["bsl"]
    ground: Annotated[Literal[0, 1, 2, 3], _NUMBERED] = Field(
        description="Soil type; 0 is the engineering bedrock."
    )
    z: Annotated[float, Field(gt=0, le=2), In("")] = Field(default=1.0, description="Zone factor.")
    level: Literal["very-rare", "rare"] = Field(
        default="very-rare", description="The rare event is one fifth of the very rare one."
    )

    def _make(self, folder: Path) -> DesignSpectrum:
        return records.BSLSpectrum(self.ground, self.z, self.level)


class Gb50011Table(SpectrumTable):
    """GB 50011-2010: from the code's tables, or from `alpha_max` and `tg`."""

    code: Literal["gb50011"]
    intensity: Annotated[float, In("")] | None = Field(
        default=None, description="6, 7, 7.5 (for 0.15 g), 8, 8.5 (for 0.30 g) or 9."
    )
    level: Literal["frequent", "design", "rare"] | None = Field(
        default=None, description="The event; needed with `intensity` or `site`."
    )
    site: Literal["I0", "I1", "II", "III", "IV"] | None = Field(
        default=None, description="Site class."
    )
    group: Annotated[Literal[1, 2, 3], _NUMBERED] | None = Field(
        default=None, description="Design earthquake group, with `site`."
    )
    alpha_max: Ordinate | None = Field(default=None, description="In place of `intensity`.")
    tg: Time | None = Field(default=None, description="In place of `site` and `group`.")

    def _make(self, folder: Path) -> DesignSpectrum:
        from ...records.spectra.gb50011 import characteristic_period, maximum_coefficient

        self.one_of("intensity", "alpha_max")
        self.one_of("site", "tg")
        self._only_with("site", "group")
        levels = 'Give "frequent", "design" or "rare".'
        alpha_max = self.alpha_max or maximum_coefficient(
            self.intensity or 0, self._needed("level", levels)
        )
        tg = self.tg or characteristic_period(
            self.site or "", self._needed("group", "Give 1, 2 or 3."), self._needed("level", levels)
        )
        return records.GB50011Spectrum(alpha_max, tg)


class PointsTable(SpectrumTable):
    """A spectrum of your own, as two lists or from a file; linear between its points."""

    code: Literal["table"]
    period: list[Period] | None = Field(default=None, description="Periods, rising.")
    sa: list[Ordinate] | None = Field(default=None, description="Ordinates at 5 % damping.")
    file: InputFile | None = Field(default=None, description="A CSV or xlsx table, periods first.")
    units: str | None = Field(default=None, description="Of the file, unless its title has them.")
    column: Annotated[int, Strict()] | str | None = Field(
        default=None, description="The title or number of the file's column, if it has several."
    )
    sheet: str | None = Field(default=None, description="The worksheet, if several hold numbers.")

    def _make(self, folder: Path) -> DesignSpectrum:
        self.one_of("sa", "file")
        self._only_with("sa", "period")
        self._only_with("file", "units", "column", "sheet")
        if self.file is None:
            periods = self._needed("period", "Give the period of each ordinate.")
            return records.TableSpectrum(periods, self.sa or ())
        with blaming("file", ValueError):
            path = resolve_path(self.file, folder)
            return records.read_spectrum(
                path, units=self.units, column=self.column, sheet=self.sheet
            )


SPECTRUM_CODES: dict[str, type[SpectrumTable]] = {
    "ec8": Ec8Table,
    "ntc": NtcTable,
    "asce7": Asce7Table,
    "bsl": BslTable,
    "gb50011": Gb50011Table,
    "table": PointsTable,
}
