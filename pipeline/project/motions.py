"""`[records]`: where the ground motions come from, and how they are scaled."""

from collections.abc import Iterable
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, Strict, model_validator

from ...records.limits import MAX_FILES, MAX_GENERATED
from .quantities import Count, Flag, In, Time, at_most
from .spectrum import Ordinate
from .table import BadKey, Table


def _usable_factor(value: float) -> float:
    if not 0 < abs(value) <= 1000:
        raise ValueError("must be a factor up to 1000, and not zero.")
    return value


Factor = Annotated[float, AfterValidator(_usable_factor), In("")]
Frequency = Annotated[float, Field(gt=0), In("Hz")]
Component = Annotated[int, Strict()] | str
Baseline = Literal["mean", "linear", "quadratic", "cubic"]
_FILE_KEYS = ("dt", "units", "component")


class ReadingKeys(Table):
    """The keys that an entry of `files` takes from `[records]` unless it has its own."""

    dt: Time | None = Field(default=None, description="Time step, for files that state none.")
    units: str | None = Field(
        default=None, description='For files that state none: "g", "m/s2", "cm/s2", "in/s2", ...'
    )
    component: Component | None = Field(
        default=None, description='A component\'s name or number, or "horizontal" for all such.'
    )
    baseline: Baseline | None = Field(
        default=None, description="The trend to subtract from the acceleration (default: none)."
    )
    highpass: Frequency | None = Field(default=None, description="Filter corner (default: none).")
    lowpass: Frequency | None = Field(default=None, description="Filter corner (default: none).")


class FileTable(ReadingKeys):
    """An entry of `files`, or one of a pair. A path alone may stand for it."""

    path: str = Field(min_length=1, description="A file, folder, archive, or pattern with `*`.")
    scale: Factor = Field(
        default=1.0, description="A factor on top of `scaling`; negative reverses the direction."
    )


def _as_table(entry: Any) -> Any:
    if not isinstance(entry, str | dict):
        raise ValueError('must be a path in quotes, or a table such as { path = "site.txt" }.')
    return {"path": entry} if isinstance(entry, str) else entry


def _as_list(files: Any) -> Any:
    return [files] if isinstance(files, str | dict) else files


FileEntry = Annotated[FileTable, BeforeValidator(_as_table, json_schema_input_type=str | FileTable)]


def _two_entries(pair: Any) -> Any:
    if not isinstance(pair, list | tuple) or len(pair) != 2:
        raise ValueError(
            'must be two records, x then y, as in pairs = [["a-ns.AT2", "a-ew.AT2"]]. '
            "A file that holds both components goes under files."
        )
    return pair


Pair = Annotated[list[FileEntry], Field(min_length=2, max_length=2), BeforeValidator(_two_entries)]


class RuleTable(Table):
    """Overrides of the suite rule. A changed rule is never reported as code compliance."""

    period_range: Annotated[list[Time], Field(min_length=2, max_length=2)] | None = Field(
        default=None, description="The shortest and longest period compared."
    )
    ratio: Annotated[float, Field(gt=0, le=3), In("")] | None = Field(
        default=None, description="The least fraction of the target that the mean must reach."
    )
    min_records: Count | None = Field(default=None, description="The fewest records.")
    combination: Literal["mean", "rotd100", "srss"] | None = Field(
        default=None, description="The spectrum that stands for a pair (default: the code's)."
    )


class RecordsTable(ReadingKeys):
    """Ground motions. `files`, `pairs`, `library` and `generate` may be combined."""

    files: Annotated[list[FileEntry], BeforeValidator(_as_list)] = Field(
        default=[], max_length=MAX_FILES, description="Record files, folders or archives."
    )
    pairs: list[Pair] = Field(
        default=[],
        max_length=MAX_FILES,
        description="For a 3D building: each pair's x record, then its y record.",
    )
    library: (
        Literal[
            "p695-far-field", "p695-near-field", "p695-near-field-pulse", "p695-near-field-no-pulse"
        ]
        | None
    ) = Field(default=None, description="A FEMA P695 set; needs the `p695` extra.")
    normalised: Flag = Field(
        default=True, description="Whether the library has P695's normalisation by PGV."
    )
    generate: Annotated[Count, Field(ge=1, le=MAX_GENERATED)] | None = Field(
        default=None, description="The number of artificial motions that match the spectrum."
    )
    seed: Count = Field(default=1, description="The same seed gives the same artificial motions.")
    duration: Annotated[float, Field(ge=10, le=300), In("s")] | None = Field(
        default=None, description="Of artificial motions (default: 25 s, more for long periods)."
    )
    scaling: Literal["none", "pga", "pgv", "sa-t1", "code", "match"] = Field(
        default="none",
        description="To a peak, to Sa(T1), the least that meets the suite rule, or matched to the "
        "spectrum.",
    )
    pga: Ordinate | None = Field(
        default=None, description='The target of "pga" (default: the spectrum at T = 0).'
    )
    pgv: Annotated[float, Field(gt=0), at_most(5, "m/s", "cm/s"), In("m/s")] | None = Field(
        default=None, description='The target of "pgv".'
    )
    sa: Ordinate | None = Field(
        default=None, description='The target of "sa-t1" (default: the spectrum at T1).'
    )
    same_factor: Flag = Field(
        default=False,
        description='One factor for all: their median meets the target, or their mean the "code".',
    )
    scale: Factor = Field(default=1.0, description="A factor on every record, on top of `scaling`.")
    select: Annotated[Count, Field(ge=1)] | None = Field(
        default=None, description="Keeps this many records: those that suit the spectrum best."
    )
    max_scale: Annotated[float, Field(gt=0), In("")] | None = Field(
        default=None, description="A cap on the factors of `scaling` (default: 4 with `select`)."
    )
    rule: RuleTable = Field(default_factory=RuleTable)

    def entries(self, entries: Iterable[FileTable]) -> list[FileTable]:
        """These entries, with the keys that they leave to this table."""
        own = self.model_dump(include=set(ReadingKeys.model_fields))
        return [
            entry.model_copy(update={k: v for k, v in own.items() if getattr(entry, k) is None})
            for entry in entries
        ]

    @property
    def all_entries(self) -> list[FileTable]:
        return self.entries([*self.files, *(entry for pair in self.pairs for entry in pair)])

    @model_validator(mode="after")
    def _keys_belong_together(self) -> Self:
        if not (self.files or self.pairs or self.library or self.generate):
            raise BadKey(
                "files", "missing or empty. Give files = [...], generate = 7 or a library."
            )
        scaled = self.scaling != "none"
        needs = {
            "pga": (self.scaling == "pga", 'scaling = "pga"'),
            "pgv": (self.scaling == "pgv", 'scaling = "pgv"'),
            "sa": (self.scaling == "sa-t1", 'scaling = "sa-t1"'),
            "same_factor": (scaled and self.scaling != "match", 'scaling, other than "match"'),
            "max_scale": (scaled, "scaling"),
            "duration": (self.generate, "generate"),
            "normalised": (self.library, "library"),
        } | dict.fromkeys(_FILE_KEYS, (self.files or self.pairs, "files"))
        for key, (met, what) in needs.items():
            if key in self.model_fields_set and not met:
                raise BadKey(key, f"has no effect without {what}. Add that, or take this key out.")
        if self.scaling == "pgv" and self.pgv is None:
            raise BadKey("pgv", 'missing. Give the target, such as pgv = "50 cm/s".')
        places = {f"files[{n}]": entry for n, entry in enumerate(self.files, start=1)} | {
            f"pairs[{n}][{side}]": entry
            for n, pair in enumerate(self.pairs, start=1)
            for side, entry in enumerate(pair, start=1)
        }
        for place, entry in places.items():
            if self.scaling in ("code", "match") and abs(entry.scale) != 1:
                raise BadKey(
                    f"{place}.scale",
                    f'conflicts with scaling = "{self.scaling}", which sets each factor. '
                    "Take it out.",
                )
        return self
