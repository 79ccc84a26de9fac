"""Projects on an ETABS file: named places, what the results state, and the links written back."""

import csv
import hashlib
import re
import shutil
from dataclasses import replace

import pytest

from dashpot.pipeline import InputError, export, init, modes, size
from dashpot.pipeline.project.load import load_project
from dashpot.pipeline.stages.tuning.project_file import tuned_project

from ...conftest import REAL_RECORDS
from ...models.etabs.files import frame, text

BUILDING = '[building]\ntype = "etabs"\nfile = "model.$et"\n'
DAMPERS = '[dampers]\nmethod = "given"\nc = 800\nalpha = 0.5\nstiffness = 2e5\n'
KIP, INCH = 4.4482216152605, 0.0254


@pytest.fixture
def project(tmp_path, write_project):
    def write(keys, lines=None, building=""):
        (tmp_path / "model.$et").write_text(text(lines or frame(3)))
        return write_project(BUILDING + building + (DAMPERS + keys if keys else ""))

    return write


def placed(results):
    names = results.building.storey_names
    return [(names[d.storey - 1], m.place) for d in results.design.dampers for m in d.mounts]


def test_dampers_go_by_grid_labels_and_storey_names(project, tmp_path):
    results = size(
        project('places = ["a1 - c1 @ l1", "2/C-1/C @ L2-L3", "point A2-B2 @ L1, L3"]'),
        out=tmp_path / "out",
    )
    assert sorted(placed(results)) == [
        ("L1", "A1-B1"), ("L1", "A2-B2"), ("L1", "B1-C1"), ("L2", "C1-C2"),
        ("L3", "A2-B2"), ("L3", "C1-C2"),
    ]  # fmt: skip
    first = next(csv.DictReader((tmp_path / "out/dampers.csv").read_text("utf-8-sig").splitlines()))
    assert (first["Storey"], first["Bays"]) == ("L1", "A1-B1, B1-C1")
    report = (tmp_path / "out/report.html").read_text("utf-8")
    assert all(words in report for words in ("approximated and left out", "Seismic weight", "L3"))
    digest = hashlib.sha256((tmp_path / "model.$et").read_bytes()).hexdigest()
    assert results.provenance.inputs["file model.$et"] == digest


def test_links_are_known_as_its_own_once_the_stored_runs_are_deleted(project, tmp_path):
    path, out = project('places = ["A1-B1"]'), tmp_path / "out"
    export(path, to="sap2000", out=out)
    shutil.rmtree(out / ".dashpot")
    export(path, to="etabs", out=out)
    assert sorted(file.name for file in out.glob("links.*")) == ["links.csv", "links.e2k"]


def test_columns_a_little_off_their_grid_line_keep_its_name(project):
    lines = [line.replace('"B" DIR "X" COORD 6.0', '"B" DIR "X" COORD 5.7') for line in frame(1)]
    (damper,) = size(project('places = ["A1-B1"]', lines)).design.dampers
    assert damper.mounts[0].end == (6, 0, 3)


def test_devices_a_storey_are_shared_among_its_places(project):
    results = size(project('places = ["A1-B1", "A1-A2"]\nper_storey = [4, 2, 0]'))
    assert [(d.storey, d.count) for d in results.design.dampers] == [(1, 2), (1, 2), (2, 1), (2, 1)]


@pytest.mark.parametrize(
    ("keys", "building", "words"),
    [
        ('places = ["A1-Z1"]', "", "places.*grid lines are A, B, C; 1, 2"),
        ('places = ["A1-B2"]', "", "is no bay"),
        ('places = ["A1-B1 @ Roof"]', "", '"Roof" is no storey.*L1, L2, L3'),
        ('places = ["A1-B1", "B1-A1"]', "", "places.*twice"),
        ('places = ["A1-B1"]\nbays = [1]', "", "conflicts with places"),
        ('places = ["A1-B1"]\nper_storey = [1, 1]', "", r"3 storey\(s\) \(by building.file"),
        ("\n", "", 'places: missing.*"A1-B1"'),
        ("", "mass = 100\n", "building.mass.*unknown key"),
        ("", 'substitutes = { X = "COL" }\n', 'no member has the section "X"'),
    ],
)
def test_bad_keys_are_refused(project, keys, building, words):
    with pytest.raises(InputError, match=words):
        size(project(keys, building=building))


def test_places_are_refused_where_there_are_no_labels(write_project):
    shear = "[building]\nheight = 3\nmass = 100\nstiffness = 1e5\n"
    with pytest.raises(InputError, match=r"dampers\.places.*etabs"):
        size(write_project(shear + DAMPERS + 'places = ["A-B"]'))


def test_the_files_fault_is_shown_with_its_line(project):
    with pytest.raises(InputError, match=r'model\.\$et": line \d+, FRAMESECTION "COL"'):
        modes(project("", [*frame(1), 'FRAMESECTION "COL" D nought']))


def test_p_delta_follows_the_file_unless_typed_and_missed_periods_are_said(project):
    lines = [*frame(3), 'PDELTA METHOD "NONITERATIVE"']
    softened = modes(project("", lines))
    plain = modes(project("", lines, "p_delta = false\nexpected_periods = [9]\n"))
    assert softened.periods[0] > plain.periods[0]
    assert (softened.warnings, "misses its expected_periods" in plain.warnings[0]) == ([], True)


def test_a_tuned_project_keeps_only_the_places_that_tuning_kept(project, tmp_path):
    file = load_project(project('places = ["A1-C1", "A1-A2 @ L1"]'))
    offered = file.project.building.positions(file.project.dampers)
    kept = [replace(offered[1], bays=(2,), count=1), offered[-1]]
    devices = tuple(
        at.fitted(c=c, alpha=0.5, stiffness=2e5) for at, c in zip(kept, (300, 500), strict=True)
    )
    (tmp_path / "tuned.toml").write_text(tuned_project(file, devices, 3, tmp_path))
    results = size(tmp_path / "tuned.toml")
    assert placed(results) == [("L1", "A1-A2"), ("L2", "B1-C1")]
    assert [damper.c for damper in results.design.dampers] == [500, 300]


def s2k_tables(written):
    tables = {}
    for block in re.sub(r" _\r?\n", " ", written).split("TABLE:")[1:]:
        title, *rows = block.strip().splitlines()
        pairs = [re.findall(r'(\w+)=("[^"]*"|\S+)', row) for row in rows]
        tables[title.strip(' "\r')] = [dict(row) for row in pairs if row]
    return tables


@pytest.fixture
def imperial(project):
    lines = frame(1, force=("KIP", KIP), length=("IN", INCH))
    return project('places = ["A1-B1"]', [line.replace("ELEV 0", "ELEV -100") for line in lines])


def test_links_for_sap2000_are_in_the_models_units(imperial, tmp_path):
    tables = s2k_tables(export(imperial, to="sap2000", out=tmp_path / "out").script)
    assert tables["PROGRAM CONTROL"][0]["CurrUnits"] == '"Kip, in, F"'
    (law,) = tables["LINK PROPERTY DEFINITIONS 04 - DAMPER"]
    # The same force at 1 m/s, and at a stretch of 1 m.
    assert KIP * float(law["TransC"]) * (1 / INCH) ** float(law["CExp"]) == pytest.approx(800)
    assert KIP * float(law["TransK"]) / INCH == pytest.approx(2e5)
    joints = {j["Joint"]: (float(j["XorR"]), float(j["Z"])) for j in tables["JOINT COORDINATES"]}
    (link,) = tables["CONNECTIVITY - LINK"]
    ends = *joints[link["JointI"]], *joints[link["JointJ"]]
    assert ends == pytest.approx((0, -100, 6 / INCH, 3 / INCH - 100))
    assert tables["LINK PROPERTY ASSIGNMENTS"] == [{"Link": link["Link"], "LinkProp": law["Link"]}]


def test_links_have_the_tables_and_fields_of_a_real_export(imperial):
    """CSI's verification example 6-007."""
    path = REAL_RECORDS.with_name("models") / "Example_6-007.s2k"
    if not path.is_file():
        pytest.skip("the real models are not beside this checkout")
    real = s2k_tables(path.read_text("latin-1"))
    for title, (row, *_) in s2k_tables(export(imperial, to="sap2000").script).items():
        assert list(row) == [field for field in real[title][0] if field in row]
        for field in {"LinkType", "DOF", "Fixed", "NonLinear", "CoordType"} & row.keys():
            assert row[field] == real[title][0][field]


def test_for_etabs_a_table_says_where_each_link_goes(project, tmp_path):
    keys = 'places = ["B1-C1 @ L2"]\nbrace = "toggle"\nmagnification = 4'
    results = export(project(keys), to="etabs", out=tmp_path / "out")
    assert 'NONLIN "Yes"  K 3200000  C 6400  EXP 0.5' in (tmp_path / "out/links.e2k").read_text()
    (row,) = csv.DictReader((tmp_path / "out/links.csv").read_text("utf-8-sig").splitlines())
    assert (row["Storey"], row["Bay"], row["I X (M)"], row["J Z (M)"]) == (
        "L2",
        "B1-C1",
        "9.0",
        "6.0",
    )
    assert any("stiff braces" in warning for warning in results.warnings)


def test_a_typed_frame_has_links_too_and_a_shear_building_none(tmp_path):
    results = export(init_as("retrofit", tmp_path), to="sap2000")
    links = s2k_tables(results.script)["CONNECTIVITY - LINK"]
    assert len(links) == sum(damper.count for damper in results.design.dampers)
    with pytest.raises(InputError, match="has no joints"):
        export(init_as("fema274", tmp_path), to="sap2000")


def init_as(example, folder):
    init(example, folder / f"{example}.toml")
    return folder / f"{example}.toml"


def test_init_writes_the_examples_model_and_spares_an_edited_one(tmp_path):
    assert size(init_as("office-etabs", tmp_path)).warnings == []
    init("office-etabs", tmp_path / "again.toml")
    (tmp_path / "office-etabs.e2k").write_text("mine")
    with pytest.raises(InputError, match=r"office-etabs\.e2k exists"):
        init("office-etabs", tmp_path / "third.toml")
    assert not (tmp_path / "third.toml").exists()
