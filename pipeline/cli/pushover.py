"""`dashpot pushover` and `export`."""

from .common import DisplayUnits, Engine, Jobs, Json, NoReport, Out, Project, run_on_project


def pushover(
    project: Project,
    out: Out = None,
    as_json: Json = False,
    jobs: Jobs = None,
    no_report: NoReport = False,
    engine: Engine = "opensees",
    units: DisplayUnits = None,
) -> None:
    """Push the bare building: capacity curve and spectrum, limit points, SRI-α."""
    options = {"jobs": jobs, "report": not no_report, "engine": engine, "units": units}
    run_on_project("pushover", project, out, as_json, **options)


def export(
    project: Project,
    out: Out = None,
    as_json: Json = False,
    jobs: Jobs = None,
    no_report: NoReport = False,
    engine: Engine = "opensees",
    units: DisplayUnits = None,
) -> None:
    """Write model.py, a stand-alone OpenSeesPy script of the model."""
    options = {"jobs": jobs, "report": not no_report, "engine": engine, "units": units}
    run_on_project("export", project, out, as_json, **options)
