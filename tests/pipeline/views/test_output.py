"""Nothing lost: the output folder spares what is not Dashpot's, and holds one whole set."""

import errno
import io
import json
import os
import shutil
from fnmatch import fnmatch
from pathlib import Path

import openpyxl
import pytest

from dashpot.pipeline import InputError, size
from dashpot.pipeline.results.base import DataTable
from dashpot.pipeline.results.display import Units
from dashpot.pipeline.views.names import planned
from dashpot.pipeline.views.output.files import save
from dashpot.pipeline.views.output.folder import OutputFolder
from dashpot.pipeline.views.output.sheets import workbook

from ..samples import office


@pytest.fixture(scope="module")
def sized(tmp_path_factory):
    """Two results that differ in every file."""
    project = tmp_path_factory.mktemp("sized") / "p.toml"
    both = []
    for mass in (400, 500):
        project.write_text(office(building__mass=mass), encoding="utf-8")
        both.append(size(project))
    return both


def files(folder):
    found = (path for path in folder.rglob("*") if path.is_file() and ".dashpot" not in path.parts)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in found}


@pytest.mark.parametrize(
    ("command", "name"),
    [
        ("verify", "storeys.csv"),
        ("verify", "schedule.xlsx"),
        ("verify", "histories"),
        ("size", "report.html"),
        ("size", "results.json"),
        ("size", "figures/elevation.svg"),
        ("export", "model.py"),
        ("tune", "tuned.toml"),
        ("study", "study.csv"),
        ("records spectrum", "spectra.csv"),
    ],
)
def test_a_users_file_in_the_way_is_found_beforehand(command, name, tmp_path):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("mine")
    with pytest.raises(InputError, match=f"{name}: Dashpot did not write it"):
        OutputFolder(tmp_path).check(command)
    assert files(tmp_path) == {name: b"mine"}


def test_a_users_other_files_stay(sized, tmp_path):
    (tmp_path / "figures").mkdir()
    mine = dict.fromkeys(["model.py", "storeys.csv", "figures/site.svg"], b"mine")
    for name, content in mine.items():
        (tmp_path / name).write_bytes(content)
    for results in sized:
        OutputFolder(tmp_path).check("size")
        OutputFolder(tmp_path).publish(results)
    assert mine.items() <= files(tmp_path).items()
    for name in files(tmp_path).keys() - mine.keys():
        assert any(fnmatch(name, pattern) for pattern in planned("size", report=True))


def test_a_file_of_its_own_is_spared_once_it_is_an_input(sized, tmp_path):
    OutputFolder(tmp_path).publish(sized[0], {"tuned.toml": "a project"})
    OutputFolder(tmp_path, [tmp_path / "tuned.toml"]).publish(sized[1])
    assert (tmp_path / "tuned.toml").read_text() == "a project"
    with pytest.raises(InputError, match=r"schedule\.csv: is an input"):
        OutputFolder(tmp_path, [tmp_path / "figures/../schedule.csv"]).check("size")


def test_notes_added_to_its_own_file_are_kept(sized, tmp_path):
    OutputFolder(tmp_path).publish(sized[0])
    (tmp_path / "schedule.csv").write_text("with my notes")
    for _ in range(2):
        OutputFolder(tmp_path).publish(sized[1])
    copies = {name: content for name, content in files(tmp_path).items() if "edited" in name}
    assert copies == {"schedule-edited-1.csv": b"with my notes"}


@pytest.mark.parametrize("listing", ["of the first release", "deleted"])
def test_an_older_folder_can_be_used_again(listing, sized, tmp_path):
    OutputFolder(tmp_path / "fresh").publish(sized[1])
    out = tmp_path / "old"
    OutputFolder(out).publish(sized[0])
    (out / ".dashpot/written.json").write_text(json.dumps(list(files(out))))
    if listing == "deleted":
        shutil.rmtree(out / ".dashpot")
    OutputFolder(out).check("size")
    OutputFolder(out).publish(sized[1])
    assert files(out) == files(tmp_path / "fresh")


@pytest.mark.parametrize("name", ["schedule.csv", "report.html", "old.csv", "results.json"])
def test_a_locked_file_is_named_and_leaves_the_earlier_set(name, sized, tmp_path, monkeypatch):
    OutputFolder(tmp_path).publish(sized[0], {"old.csv": "1"})
    before = files(tmp_path)

    def as_on_windows(operation):
        def refusing(*paths):
            if name in (Path(path).name for path in paths):
                raise PermissionError(errno.EACCES, "in use by another process")
            return operation(*paths)

        return refusing

    with monkeypatch.context() as patch, pytest.raises(InputError, match=f"{name}: .*Close it"):
        patch.setattr(os, "replace", as_on_windows(os.replace))
        patch.setattr(os, "unlink", as_on_windows(os.unlink))
        patch.setattr(shutil, "rmtree", lambda *_, **__: None)
        OutputFolder(tmp_path).publish(sized[1], {"new.csv": "2"})
    assert files(tmp_path) == before
    OutputFolder(tmp_path).publish(sized[1])
    assert "old.csv" not in files(tmp_path)


def test_loose_files_replace_only_their_like_and_come_together(tmp_path):
    first, second = tmp_path / "a.xml", tmp_path / "b.xml"
    second.write_text("mine")
    with pytest.raises(InputError, match=r"b\.xml: Dashpot did not write it"):
        save({first: ("<ours>1", b"<ours>"), second: ("<ours>1", b"<ours>")})
    for content in ("<ours>1", "<ours>2"):
        assert files(tmp_path).keys() <= {"b.xml", "a.xml"} and second.read_text() == "mine"
        save({first: (content, b"<ours>")})
    assert files(tmp_path) == {"a.xml": b"<ours>2", "b.xml": b"mine"}


def test_a_workbook_opens_whatever_characters_its_text_has():
    table = DataTable.of_columns("", {"Type": ["=A\x01\uffff1"]})
    cell = openpyxl.load_workbook(io.BytesIO(workbook([], {"a": table}, Units())))["a"]["A2"]
    assert (cell.value, cell.data_type) == ("=A1", "s")
