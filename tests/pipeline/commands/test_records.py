"""`dashpot records`."""

import csv
import json
from xml.etree import ElementTree

import numpy as np
import pytest

from dashpot.pipeline import InputError, records
from dashpot.records import G, read_records
from tests.records import specimens

from ..stages.motions.test_suites import BUILDING, EC8


def test_info_lists_every_component(cli, write_project):
    path = write_project(specimens.afad(), "[b]site.txt")
    infos = json.loads(cli("records", "info", path, "--json").stdout)["records"]
    assert [(info["component"], info["vertical"]) for info in infos] == [
        ("N-S", False),
        ("E-W", False),
        ("U-D", True),
    ]
    assert (infos[0]["npts"], infos[0]["dt"]) == (200, 0.01)
    assert infos[0]["pga"] == pytest.approx(specimens.PGA)
    assert "[b]site N-S" in cli("records", "info", path).stdout


def test_bare_values_need_their_step_and_units(cli, tmp_path):
    np.savetxt(tmp_path / "bare.txt", specimens.MOTION)
    refused = cli("records", "info", "bare.txt", "--dt", "0.01")
    assert (refused.returncode, refused.stdout) == (2, "")
    assert "bare.txt: does not state its units" in refused.stderr
    (info,) = records("info", tmp_path / "bare.txt", dt=0.01, units="m/s2").records
    assert info.pga == pytest.approx(specimens.PGA)


def test_spectrum_writes_a_table_and_a_plot_in_which_names_stay_text(write_project, tmp_path):
    step = specimens.text("t,acc (g)", [f"{n / 100},0.5" for n in range(300)])
    path, out = write_project(step, "=$a_$<b>.csv"), tmp_path / "out"
    records("spectrum", path, damping=[0, 0.05], periods=[1, 0], out=out)
    with (out / "spectra.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert {row["Record"] for row in rows} == {"'=$a_$<b>"}
    # A step overshoots by exp(-πξ/√(1 - ξ²)).
    assert [float(row["PSa (g)"]) for row in rows] == pytest.approx([0.5, 1, 0.5, 0.92723], 1e-4)
    assert "=$a_$<b>, 5 %" in "".join(ElementTree.parse(out / "spectra.svg").getroot().itertext())


def test_damping_in_per_cent_is_refused(short_record):
    with pytest.raises(InputError, match=r"write 0\.05"):
        records("spectrum", short_record, damping=5)


def test_an_input_is_never_overwritten(write_project, tmp_path):
    path = write_project(specimens.columns(), "records.csv")
    with pytest.raises(InputError, match="would overwrite"):
        records("info", path, out=tmp_path)
    assert path.read_text() == specimens.columns()


@pytest.mark.parametrize("format", ["at2", "csv"])
def test_generate_writes_the_motions_that_the_project_runs(write_project, tmp_path, format):
    table = '[records]\ngenerate = 1\nseed = 4\nscaling = "pga"\npga = 0.5'
    project = write_project(f"{BUILDING}[spectrum]\n{EC8}\n{table}")
    records("generate", project, format=format, out=tmp_path / "out")
    (written,) = read_records(tmp_path / "out")
    (info,) = records("info", project).records
    assert (written.name, written.npts, written.dt) == (info.name, info.npts, info.dt)
    assert (written.pga, written.pgv) == pytest.approx((0.5 * G, info.pgv * info.scale), rel=1e-5)
