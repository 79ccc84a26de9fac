"""The exported script, run as a user would run it."""

import ast
import json
import subprocess
import sys

import numpy as np
import pytest

from dashpot.analytics.layout import Damper
from dashpot.models.building import InherentDamping
from dashpot.models.opensees import export_script, time_history
from dashpot.models.response import Settings

from ..samples import DT, motion, shear_building

DAMPERS = (
    Damper(storey=1, count=2, angle=30, c=np.float64(150), alpha=0.3, stiffness=2e5),
    Damper(storey=2, count=2, angle=40, c=500, alpha=1.5, stiffness=3e5),
    Damper(storey=3, c=200, placement="fixed-point"),
)
HOSTILE = 'x"""\'\nimport os; os.mkdir("ran")  # {0} \\N{α}'


def run_script(text, folder):
    path = folder / "model.py"
    path.write_text(text, encoding="utf-8")
    done = subprocess.run(
        [sys.executable, str(path)], capture_output=True, text=True, cwd=folder, check=True
    )
    return [json.loads(line) for line in done.stdout.splitlines()]


@pytest.mark.parametrize("model", ["rayleigh", "modal"])
def test_the_script_gives_the_pipelines_peaks(tmp_path, model):
    building = shear_building(kind="trilinear", p_delta=True, damping=InherentDamping(model=model))
    motions = [(f"motion {seed}", motion(1.5, seed), DT) for seed in (1, 2)]
    settings = Settings(free_vibration=0.5)
    printed = run_script(export_script(building, DAMPERS, motions, settings), tmp_path)
    for (name, ground, dt), found in zip(motions, printed, strict=True):
        peaks = time_history(building, DAMPERS, ground, dt, settings).peaks
        assert (found.pop("record"), found.pop("status")) == (name, "completed")
        assert len(found) == 7
        for key, value in found.items():
            assert value == pytest.approx(getattr(peaks, key.replace("damper", "device")), rel=1e-6)


def test_names_stay_text_and_a_collapse_has_no_peaks(tmp_path):
    weak = shear_building(3, 1.5, "bilinear", hardening=0.0)
    text = export_script(weak, (), [(HOSTILE, np.full(200, 3.0), DT)], title=HOSTILE)
    assert run_script(text, tmp_path) == [{"record": HOSTILE, "status": "collapsed"}]
    assert not (tmp_path / "ran").exists()


def test_the_script_needs_only_openseespy():
    nodes = list(ast.walk(ast.parse(export_script(shear_building(), DAMPERS, []))))
    modules = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    modules |= {node.names[0].name for node in nodes if isinstance(node, ast.Import)}
    assert {name.split(".")[0] for name in modules} - sys.stdlib_module_names == {"openseespy"}
