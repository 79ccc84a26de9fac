"""What tuning costs against verifying, and what it saves against equal dampers in every storey."""

import subprocess
import sys
import tempfile
import tomllib
from functools import cache
from pathlib import Path

import tomli_w
from scipy.optimize import brentq

from dashpot.pipeline import init, tune, verify

from .common import Row, wall_time

TEN_STOREYS = {
    "format": 1,
    "building": {"storeys": 10, "height": 3.3, "mass": 400, "period": 1.2},
    "spectrum": {"code": "ec8", "ag": 0.3, "ground": "C", "type": 1},
    "dampers": {
        "method": "five-step",
        "total_damping": 0.25,
        "per_storey": 2,
        "angle": 30,
        "alpha": 0.15,
    },
    "records": {"generate": 11},
    "checks": {"drift_limit": 0.005},
}

EXAMPLES = ("school-y", "rc12-trilinear")


def time_ratio(folder: Path) -> Row:
    project = folder / "ten.toml"
    project.write_text(tomli_w.dumps(TEN_STOREYS), encoding="utf-8")

    def seconds(command: str, out: str) -> float:
        line = [sys.executable, "-m", "dashpot.pipeline", command, project, "--out", folder / out]
        return wall_time(lambda: subprocess.run(line, capture_output=True, check=True))

    seconds("verify", "warm-up")  # Compiles the fast engine on a fresh install.
    verifying, tuning = seconds("verify", "verified"), seconds("tune", "tuned")
    detail = f"tune {tuning:.1f} s, verify {verifying:.1f} s, each from an empty folder"
    return Row("tune over verify, 10 storeys, 11 records", tuning / verifying, "< 3", detail)


def least_uniform(tuned_text: str, too_small: float, folder: Path) -> float:
    """The least total of equal devices in every storey that passes `verify`, within 1 %.

    Their stiffness is in the tuned devices' proportion to their coefficient.
    """
    project = tomllib.loads(tuned_text) | {"analysis": {"half_step": False}}
    dampers = project["dampers"]
    stiffness_ratio = max(dampers["stiffness"]) / max(dampers["c"])
    passing = []

    @cache
    def excess(c: float) -> float:
        dampers.update(c=c, stiffness=stiffness_ratio * c)
        path = folder / "uniform.toml"
        path.write_text(tomli_w.dumps(project), encoding="utf-8")
        results = verify(path, out=folder / "out", report=False)
        if results.passed:
            passing.append(sum(each.count * each.c for each in results.design.dampers))
        return max(check.ratio or 0.0 for check in results.checks) - 1

    low = too_small
    while excess(3 * low) > 0:
        low *= 3
    brentq(excess, low, 3 * low, rtol=0.01)
    return min(passing)


def saving(name: str, folder: Path) -> Row:
    path = folder / f"{name}.toml"
    init(name, path)
    tuning = tune(path, out=folder / "out", report=False).tuning
    tuned, start = tuning.tuned, tuning.start
    too_small = 0.9 * sum(tuned.c) / len(tuned.c)
    uniform = least_uniform(tuning.project_text, too_small, folder)
    proofs = sum(point.stage == "proof" for point in tuning.history)
    detail = (
        f"tuned {tuned.total_coefficient:.0f} in {tuned.devices} devices after {proofs} designs in "
        f"OpenSees; uniform {uniform:.0f}; {100 * (1 - tuned.total_coefficient / uniform):.0f} % "
        f"saved; as sized {start.total_coefficient:.0f}"
    )
    ratio = uniform / tuned.total_coefficient
    return Row(f"Uniform over tuned total coefficient, {name}", ratio, "", detail)


def run() -> list[Row]:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        return [time_ratio(folder), *(saving(name, folder) for name in EXAMPLES)]
