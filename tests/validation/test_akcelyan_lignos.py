import math

import pytest

from dashpot.pipeline import verify

from .harness import Source
from .projects import run

SOURCE = Source("akcelyan_lignos")


@SOURCE.computes("*")
def one_storey_frame(given):
    takatori = {"path": str(given["records"] / "opensees/TakY.th"), "dt": 0.01, "units": "g"}
    results = run(
        verify,
        building={
            "height": 3.0,
            "mass": 1000 / 9.81,
            "period": 0.7,
            "damping": {"ratio": 0.02, "model": "mass"},
        },
        dampers={
            "method": "given",
            "angle": math.degrees(math.atan(given["rise_over_run"])),
            "alpha": 0.35,
            "c": "20.7452 kN/(mm/s)^0.35",
            "stiffness": "25 kN/mm",
        },
        records={"files": [takatori | {"scale": 0.5}]},
    )
    peaks = results.summary["nonlinear"]
    return {
        "roof_mm": 1000 * peaks.displacement[0],
        "stroke_mm": 1000 * peaks.damper_stroke[0],
        "force_kn": peaks.damper_force[0],
    }


@pytest.mark.parametrize("case", SOURCE.parameters())
def test_published_case(case):
    SOURCE.check(case)
