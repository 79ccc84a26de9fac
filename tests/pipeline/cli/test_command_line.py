import json
import os
import subprocess
import sys

import pytest

from dashpot import pipeline

from ..samples import office

EXAMPLES = "school-x school-y hao12-shear rc12-trilinear rc12-fiber steel3-fiber fema274 gsdof5"
COMMANDS = "init size modes pushover verify tune study records compare export"


def test_every_command_has_its_function(cli):
    listed = cli("--help").stdout
    for name in COMMANDS.split():
        assert f"  {name} " in listed
        assert name in pipeline.__all__
    assert all(callable(getattr(pipeline, name)) for name in pipeline.__all__)


def test_init_lists_writes_and_never_overwrites(cli, tmp_path):
    assert set(EXAMPLES.split()) <= set(cli("init").stdout.split())
    assert cli("init", "school-x").returncode == 0
    assert "stand-in" in (tmp_path / "school-x.toml").read_text(encoding="utf-8")
    (tmp_path / "mine.toml").write_text("mine")
    assert cli("init", "school-x", "mine.toml").returncode == 2
    assert (tmp_path / "mine.toml").read_text() == "mine"
    assert 'Did you mean "fema274"' in cli("init", "fema273").stderr


def test_verify_prints_a_verdict_and_nothing_of_opensees(
    cli, write_project, short_record, tmp_path
):
    done = cli("verify", write_project(office(title="[red]Office[/] :smile:")))
    assert done.returncode == 0
    assert done.stdout.startswith("[red]Office[/] :smile:\n")
    assert "\nPASS" in done.stdout
    assert "Process 0" not in done.stdout + done.stderr
    written = {path.name for path in (tmp_path / "project-results/verify").iterdir()}
    assert {"results.json", "report.html", "schedule.csv", "schedule.xlsx", "runs.csv"} <= written


def test_json_is_alone_on_standard_output(cli, write_project, short_record, tmp_path):
    project = write_project(office(checks__drift_limit=1e-4))
    done = cli("verify", project, "--json", "--no-report", "--out", "out", "--engine", "FAST")
    assert done.returncode == 1
    assert done.stdout == (tmp_path / "out/results.json").read_text(encoding="utf-8")
    assert "Warning:" in done.stderr
    assert not (tmp_path / "out/report.html").exists()


@pytest.mark.parametrize(
    "arguments",
    [["nowhere.toml"], ["."], ["project.toml", "--jobs", "0"], ["project.toml", "--engine", "x"]],
)
def test_bad_input_exits_2_without_a_traceback(arguments, cli, write_project):
    write_project(office())
    done = cli("size", *arguments)
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.startswith("Error: ")


def test_several_projects_all_run_and_the_gravest_status_stands(
    cli, write_project, short_record, tmp_path
):
    projects = [
        write_project(office(building__mass=-1), "bad.toml"),
        write_project(office(checks__drift_limit=1e-4), "fails.toml"),
        write_project(office(), "passes.toml"),
    ]
    done = cli("verify", *projects, "--out", "out", "--no-report", "--engine", "fast", "--json")
    assert done.returncode == 2
    assert [document["passed"] for document in json.loads(done.stdout)] == [False, True]
    assert {path.name for path in (tmp_path / "out").iterdir()} == {"fails", "passes"}


@pytest.mark.parametrize(
    ("arguments", "unneeded"),
    [(["--help"], {"numpy", "pydantic", "rich"}), (["size", "project.toml"], set())],
)
def test_quick_commands_import_nothing_heavy(arguments, unneeded, write_project, tmp_path):
    write_project(office())
    command = [sys.executable, "-X", "importtime", "-m", "dashpot.pipeline", *arguments]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    heavy = {"scipy", "pandas", "matplotlib", "numba", "pint", "openpyxl", "openseespy"}
    assert done.returncode == 0
    assert "typer" in imported
    assert not imported & (heavy | unneeded)


def test_size_starts_without_what_only_time_histories_need(cli, tmp_path):
    cli("init", "school-y")
    done = cli("size", "school-y.toml", env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"})
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert done.returncode == 0 and "numpy" in imported
    assert not imported & {"dashpot.records.formats", "scipy", "numba", "openseespy"}
