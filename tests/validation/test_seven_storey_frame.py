import numpy as np
import pytest

from dashpot.analytics.modes import undamped_modes
from dashpot.models.opensees import lateral_stiffness, pushover
from dashpot.pipeline.project.load import load_project

from .harness import Source
from .projects import run

SOURCE = Source("seven_storey_frame")
KIP, INCH = 4.4482216, 0.0254
AREA_AND_INERTIA = {
    "C1": (84.4, 3910),
    "C2": (72.3, 3230),
    "C3": (62.1, 2670),
    "C4": (51.7, 2150),
    "B1": (47.1, 5120),
    "B2": (38.3, 4020),
    "B3": (32.5, 3330),
}


def the_frame():
    building = {
        "type": "frame",
        "height": ["162 in"] * 2 + ["156 in"] * 5,
        "mass": "0.49 kip*s^2/in",
        "bays": ["360 in"] * 2,
        "p_delta": False,
        "columns": {
            "1-3": ["C2", "C1", "C2"],
            "4-5": ["C3", "C2", "C3"],
            "6-7": ["C4", "C3", "C4"],
        },
        "beams": {"1-2": "B1", "3-4": "B2", "5-7": "B3"},
    }
    steel = {"shape": "general", "modulus": "29500 ksi"}
    sections = {
        name: steel | {"area": f"{area} in^2", "inertia": f"{inertia} in^4"}
        for name, (area, inertia) in AREA_AND_INERTIA.items()
    }
    file = run(lambda path, jobs: load_project(path), building=building, sections=sections)
    return file.project.building.build()


@SOURCE.computes("assembled")
def assembled(given):
    frame, loads = the_frame(), KIP * np.array(given["floor_loads_kip"])
    stiffness = frame.stiffness_matrix()
    return {
        "periods_s": undamped_modes(frame.masses, stiffness).periods,
        "roof_in": np.linalg.solve(stiffness, loads)[-1] / INCH,
    }


@SOURCE.computes("opensees")
def from_opensees(given):
    frame, loads = the_frame(), KIP * np.array(given["floor_loads_kip"])
    curve = pushover(frame, loads, 0.003)
    return {
        "periods_s": undamped_modes(frame.masses, lateral_stiffness(frame)).periods,
        "roof_in": np.interp(loads.sum(), curve.storey_shear[:, 0], curve.displacement[:, -1])
        / INCH,
    }


@pytest.mark.parametrize("case", SOURCE.parameters())
def test_published_case(case):
    SOURCE.check(case)
