"""`dashpot records info`, `spectrum`, `generate` and `match`."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, Literal, TypeVar, get_args

import numpy as np
from pydantic import ValidationError

from ...records import format_record
from ...records.errors import require_choice
from ...records.writing import WRITERS
from ..atomic import Content
from ..errors import BadKey, InputError
from ..messages import explain
from ..project.load import ProjectFile, load_project
from ..project.motions import ReadingKeys, RecordsTable
from ..project.table import Table
from ..results.document import Results
from ..results.inputs import Provenance
from ..results.motions import SpectrumInfo
from ..stages.modes.undamped import build, find_modes
from ..stages.motions import Motion, Suite, suite_for
from ..stages.motions.inspection import inspected, spectrum_infos
from ..stages.motions.motion import blaming
from ..version import VERSION
from ..views.names import safe_name
from ..views.output.folder import OutputFolder
from ..workers.store import Store
from .execute import source_files, working_on

USUAL_PERIODS = np.concatenate(
    [np.arange(0, 100) / 100, np.arange(50, 100) / 50, np.arange(40, 101) / 20]
)
USUAL_COUNT = 7
MOST_PERIODS = 10_000
MOST_DAMPING = 2.0

Action = Literal["info", "spectrum", "generate", "match"]
AnyTable = TypeVar("AnyTable", bound=Table)
_OF_RECORDED = {"files", "pairs", "library", "normalised", "select", "dt", "units", "component"}
_OF_OTHER_SCALINGS = {"pga", "pgv", "sa", "same_factor"}


def records(
    action: Action,
    *sources: str | Path,
    out: str | Path | None = None,
    report: bool = True,
    damping: float | Sequence[float] = 0.05,
    periods: Sequence[float] | None = None,
    format: str = "at2",
    pairs: bool = False,
    **keys: Any,
) -> Results:
    """Inspect, plot, make or match accelerograms. Nothing is written without `out`.

    "info" and "spectrum" take record files, folders and archives, with the `keys` dt, units,
    component, baseline, highpass and lowpass, and with `pairs` two by two; or one project file,
    for its scaled suite.
    "spectrum" adds response spectra at `damping` and `periods`, and with `report` their plot.
    "generate" takes a project file and the `keys` count, seed and duration, and writes artificial
    motions as "at2", "csv" or "txt".
    "match" takes a project file, and writes its records matched to its spectrum; or, in their
    place, those of further sources, which are read with the `keys`.
    """
    if action not in get_args(Action):
        raise InputError(f"records {action}: not known. Use info, spectrum, generate or match.")
    if not sources:
        raise InputError(f"records {action}: no file is given. Name one.")
    with blaming("--format"):
        require_choice("format", format, WRITERS)
    keys = {key: value for key, value in keys.items() if value is not None}
    folder = None if out is None else OutputFolder(out, source_files(sources), report=False)
    if folder:
        folder.check(f"records {action}")
    writes, warnings = action in ("generate", "match"), []
    parts: dict[str, Any] = {}
    if writes or Path(sources[0]).suffix.lower() == ".toml":
        file = load_project(sources[0])
        table = _table(action, file, sources[1:], keys | ({"pairs": True} if pairs else {}))
        suite, warnings = project_suite(file, table, out)
        motions = suite.motions
        project = file.project
        parts = {"title": project.title, "units": project.output.units}
        parts["suites"] = [suite.describe("design")]
    else:
        reading = _validated(ReadingKeys, keys)
        motions = inspected(list(map(str, sources)), reading, pairs, warnings)
    results = Results(
        command=f"records {action}",
        provenance=Provenance(dashpot=VERSION),
        records=[motion.info() for motion in motions],
        spectra=_spectra(motions, damping, periods) if action == "spectrum" else None,
        warnings=warnings,
        **parts,
    )
    if folder:
        attachments = dict(_record_files(motions, format) if writes else ())
        attachments |= _plots(action, results) if report else {}
        folder.publish(results, attachments)
    return results


def project_suite(
    file: ProjectFile, table: RecordsTable | None = None, out: str | Path | None = None
) -> tuple[Suite, list[str]]:
    """The design level's suite, or that of another table in its place, and the warnings."""
    project, table = file.project, table or file.project.records
    with working_on(file, {}) as (runner, warnings):
        if table is None:
            raise BadKey(
                "records", "missing. Add a [records] table with files = [...] or generate = 7."
            )
        modes = find_modes(build(project.building, warnings.append), runner, warnings.append)
        spectrum = project.spectrum and project.spectrum.build()
        store = Store(OutputFolder(out).runs) if out else None
        suite = suite_for(table, spectrum, modes, file.folder, store)
    return suite, list(dict.fromkeys(warnings + suite.warnings))


def _table(
    action: Action, file: ProjectFile, others: Sequence[str | Path], keys: dict[str, Any]
) -> RecordsTable | None:
    """What stands in for the project's `[records]`, if anything."""
    own = file.project.records
    if action == "match" and others:
        paths = [str(Path(other).absolute()) for other in others]
        rule = own.model_dump(exclude_unset=True, include={"rule"}) if own else {}
        return _validated(RecordsTable, {**keys, **rule, "files": paths, "scaling": "match"})
    if others or "pairs" in keys or (keys and action != "generate"):
        raise InputError(f"{file.path}: a project file stands alone. Set all else in [records].")
    if action == "generate":
        return _to_generate(own, keys)
    if action == "match" and own:
        stated = own.model_dump(exclude_unset=True, exclude=_OF_OTHER_SCALINGS)
        for entry in [*stated.get("files", ()), *(e for p in stated.get("pairs", ()) for e in p)]:
            entry["scale"] = float(np.sign(entry.get("scale", 1)))
        if own.scaling != "match":
            stated.pop("scale", None)
        return _validated(RecordsTable, stated | {"scaling": "match"})
    return None


def _to_generate(own: RecordsTable | None, keys: dict[str, Any]) -> RecordsTable:
    """The project's own artificial motions, scaled as it scales them; else a plain set."""
    stated: dict[str, Any] = {"generate": USUAL_COUNT}
    if own and own.generate:
        stated = own.model_dump(exclude_unset=True, exclude=_OF_RECORDED)
    stated |= {"generate" if key == "count" else key: value for key, value in keys.items()}
    return _validated(RecordsTable, stated)


def _validated(table: type[AnyTable], keys: dict[str, Any]) -> AnyTable:
    try:
        return table.model_validate(keys)
    except ValidationError as error:
        raise InputError("\n".join(explain(error, keys)).replace("generate", "count")) from None


def _spectra(
    motions: Sequence[Motion], damping: float | Sequence[float], periods: Sequence[float] | None
) -> list[SpectrumInfo]:
    ratios = np.atleast_1d(damping).tolist()
    for ratio in ratios:
        if ratio >= MOST_DAMPING:
            raise InputError(
                f"--damping {ratio:g}: must be a fraction below {MOST_DAMPING:g}. "
                f"For {ratio:g} %, write {ratio / 100:g}."
            )
    at = USUAL_PERIODS if periods is None else np.unique(periods)
    if not 1 <= at.size <= MOST_PERIODS or at[-1] > 1000:
        raise InputError(f"--periods: give 1 to {MOST_PERIODS:,} periods, of 1000 s at most.")
    return [info for it in motions for ratio in ratios for info in spectrum_infos(it, at, ratio)]


def _record_files(motions: Sequence[Motion], format: str) -> Iterator[tuple[str, Content]]:
    """A pair's files end in "-x" and "-y", so that they pair by themselves when they are read."""
    stems = [safe_name(motion.name) for motion in motions]
    if len({stem.casefold() for stem in stems}) < len(stems):
        stems = [f"{number}-{stem}" for number, stem in enumerate(stems, start=1)]
    suffix = "AT2" if format == "at2" else format
    for stem, motion in zip(stems, motions, strict=True):
        endings = ("-x", "-y") if len(motion.components) == 2 else ("",)
        for ending, record in zip(endings, motion.scaled_components, strict=True):
            yield f"{stem}{ending}.{suffix}", format_record(record, format)


def _plots(action: Action, results: Results) -> dict[str, Content]:
    if action not in ("spectrum", "match"):
        return {}
    from ..views.report import record_spectra  # it takes long to import

    if action == "match":
        return {**record_spectra.matching_figures(results)}
    return {"spectra.svg": record_spectra.spectra_figure(results)}
