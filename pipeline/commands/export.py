"""`dashpot export`."""

from pathlib import Path
from typing import Unpack

from ...models.opensees import export_script
from ..errors import BadKey, InputError, suggestion
from ..project.load import ProjectFile
from ..results.document import Results
from ..stages.inputs import describe_inputs
from ..stages.modes.undamped import build, find_modes
from ..stages.verification.simulator import run_settings
from ..views.links import link_files
from ..views.names import SCRIPT
from ..workers.job import Job
from .design import design, sizing_levels
from .execute import load, publish, results_of, working_on
from .options import Options

PROGRAMS = ("opensees", "sap2000", "etabs")


def export(project: str | Path, *, to: str = "opensees", **options: Unpack[Options]) -> Results:
    """Write the damped building and its design records as a stand-alone OpenSeesPy script.

    With `to` = "sap2000" or "etabs", write its dampers as links instead. The text is the results'
    `script`, and with `out` also a file there: model.py, links.s2k or links.e2k.
    """
    if to not in PROGRAMS:
        raise InputError(f'--to "{to}" is not known. {suggestion(to, PROGRAMS)}')
    options["report"] = False
    file = load("export", project, options)
    return _script(file, options) if to == "opensees" else _links(file, to, options)


def _links(file: ProjectFile, program: str, options: Options) -> Results:
    tables = file.project
    with working_on(file, options) as (runner, warnings):
        warn = warnings.append
        building = build(tables.building, warn)
        if not building.has_members:
            raise BadKey("building.type", "has no joints for links. Use a frame or an ETABS file.")
        modes = find_modes(building, runner, warn)
        levels = sizing_levels(file, modes, runner, warn)
        designed = design(tables, building, modes, levels, options.get("engine"), runner, warn)
        if not designed.layout:
            raise BadKey("dampers", "gives no device, so there are no links to write. Add some.")
    stated = describe_inputs(file.source(), building, modes, levels)
    units = options.get("units") or tables.output.units
    results = results_of("export", warnings, stated, design=designed.design, units=units)
    files, notes = link_files(results, program)
    name = next(iter(files))
    written = {"script": files[name], "script_name": name, "warnings": results.warnings + notes}
    return publish(results.model_copy(update=written), file, options, files)


def _script(file: ProjectFile, options: Options) -> Results:
    tables, engine = file.project, options.get("engine")
    with working_on(file, options) as (runner, warnings):
        warn = warnings.append
        building = build(tables.building, warn)
        if building.is_opaque:
            raise BadKey("building.type", "is a script already. Use --to sap2000 for its dampers.")
        modes = find_modes(building, runner, warn)
        levels = sizing_levels(file, modes, runner, warn, wanted=tables.records is not None)
        motions = [(m.name, m.acceleration, m.dt) for level in levels for m in level.suite.motions]
        if not motions:
            warn("The project has no [records], so the script only defines the model.")
        designed = design(tables, building, modes, levels, engine, runner, warn)
        settings = run_settings(tables.analysis, building, modes)
        arguments = (building, designed.layout, motions, settings, tables.title)
        if building.stiffness_matrix() is None:
            script = runner.one(Job("Export", export_script, arguments))
        else:
            script = export_script(*arguments)
    stated = describe_inputs(file.source(), building, modes, levels)
    results = results_of("export", warnings, stated, design=designed.design, script=script)
    return publish(results, file, options, {SCRIPT: script})
