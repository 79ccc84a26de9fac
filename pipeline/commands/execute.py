"""What every command on a project does around its stages."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any

from ...models.building import ModelError
from ...records import RecordError
from ..atomic import Content
from ..errors import BadKey, InputError
from ..project.load import ProjectFile, load_project
from ..results.document import Results
from ..stages.modes.sway import said_once
from ..views.names import is_view
from ..views.output.folder import OutputFolder
from ..workers.runner import Runner
from .options import Options, check_options


def load(command: str, project: str | Path, options: Options) -> ProjectFile:
    """The project, once it is known that the command's results will have a place."""
    check_options(options)
    file = load_project(project)
    if folder := output_folder(options, input_files(file)):
        folder.check(command)
    return file


def input_files(file: ProjectFile) -> list[Path]:
    """With its records, whether or not this command reads them."""
    tables = [level.records for level in file.project.hazards if level.records]
    tables += filter(None, [file.project.tune.unseen])
    named = [entry.path for table in tables for entry in table.all_entries]
    return [file.path, *file.inputs, *_record_files(named, file.folder)]


def source_files(sources: Sequence[str | Path]) -> list[Path]:
    """The inputs of a command that takes records, or a project for its records."""
    if sources and Path(sources[0]).suffix.lower() == ".toml":
        return input_files(load_project(sources[0])) + source_files(sources[1:])
    return _record_files(map(str, sources), Path())


def _record_files(named: Iterable[str], folder: Path) -> list[Path]:
    files = []
    for text in named:
        # Here, so that a project with no record files starts without their readers.
        from ...records.files.archives import folder_files
        from ..stages.motions.files import paths_named

        with suppress(RecordError):  # which reading them will report
            hits = paths_named(text, folder)
            found = [
                each for hit in hits for each in (folder_files(hit) if hit.is_dir() else [hit])
            ]
            # Earlier results that a folder or a pattern takes in are no records.
            files += [path for path in found if found == [folder / text] or not is_view(path)]
    return files


def output_folder(options: Options, inputs: Iterable[Path] = ()) -> OutputFolder | None:
    if not (out := options.get("out")):
        return None
    report, verbose = options.get("report", True), options.get("verbose", False)
    return OutputFolder(out, inputs, report=report, verbose=verbose)


@contextmanager
def working_on(file: ProjectFile, options: Options) -> Iterator[tuple[Runner, list[str]]]:
    """Workers, and a list for the warnings. What a stage refuses is blamed on the file."""
    folder, warnings = output_folder(options), file.warnings()
    runner = Runner(
        jobs=options.get("jobs"),
        timeout=file.project.analysis.timeout,
        scheduler=options.get("scheduler"),
        store=folder.runs if folder else None,
        progress=options.get("progress"),
        warn=warnings.append,
    )
    try:
        with closing(runner):
            yield runner, warnings
    except BadKey as error:
        raise file.refuse(error.key, str(error)) from None
    except (InputError, ModelError) as error:
        raise InputError(f"{file.path}: {error}") from None


def results_of(command: str, warnings: list[str], *stages: object, **parts: Any) -> Results:
    """The results object, from stages' values whose fields are its keys, and from single parts."""
    for stage in stages:
        parts |= vars(stage)
    return Results(command=command, warnings=said_once(warnings), **parts)


def publish(
    results: Results,
    file: ProjectFile,
    options: Options,
    attachments: Mapping[str, Content] | None = None,
) -> Results:
    results = results.model_copy(
        update={"units": options.get("units") or file.project.output.units}
    )
    if folder := output_folder(options, input_files(file)):
        folder.publish(results, attachments)
    return results
