import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

DASHPOT = str(Path(sys.executable).with_name("dashpot"))


@pytest.fixture
def write_project(tmp_path):
    def write(text, name="project.toml"):
        path = tmp_path / name
        path.write_text(text, encoding="utf-8")
        return path

    return write


@pytest.fixture
def cli(tmp_path):
    def run(*arguments, **options):
        command = [DASHPOT, *map(str, arguments)]
        return subprocess.run(
            command, cwd=tmp_path, capture_output=True, text=True, timeout=500, **options
        )

    return run


def write_motion(path, seed=0, seconds=4.0, dt=0.01, pga=0.3):
    """An enveloped sum of sines, as two columns in s and g."""
    random = np.random.default_rng(seed)
    time = np.arange(round(seconds / dt) + 1) * dt
    frequencies, phases = random.uniform(0.5, 6, 25), random.uniform(0, 2 * np.pi, 25)
    shaking = np.sin(2 * np.pi * np.outer(time, frequencies) + phases).sum(axis=1)
    shaking *= np.sin(np.pi * time / seconds) ** 2
    shaking *= pga / np.abs(shaking).max()
    columns = np.column_stack([time, shaking])
    np.savetxt(path, columns, fmt="%.6f", delimiter=",", header="time (s),acc (g)", comments="")
    return path


@pytest.fixture
def short_record(tmp_path):
    return write_motion(tmp_path / "short.csv")
