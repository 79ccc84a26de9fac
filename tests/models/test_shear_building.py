"""What both engines share: the building's checks, inherent damping and the step."""

from dataclasses import replace

import numpy as np
import pytest

from dashpot.analytics.modes import undamped_modes
from dashpot.models.building import InherentDamping, ModelError
from dashpot.models.damping import damping_matrix
from dashpot.models.response import Settings
from dashpot.models.shear import Bilinear, Elastic, Trilinear
from dashpot.models.step import analysis_step

from .samples import DT, dampers_for, motion, shear_building

TRILINEAR = Trilinear(stiffness=1e5, crack_shear=100, yield_shear=300, yield_displacement=0.01)


def modes_of(building):
    return undamped_modes(building.masses, building.stiffness_matrix())


def step_of(building, dampers=(), **settings):
    return analysis_step(
        building, modes_of(building), dampers, motion(10), DT, Settings(**settings)
    )


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"masses": (-1.0,)}, "positive and finite"),
        ({"heights": (3.0, 3.0)}, "for each storey"),
        ({"springs": (Elastic(stiffness=np.nan),)}, "storey 1 is impossible"),
        ({"springs": (Bilinear(stiffness=1e5, yield_shear=0.0),)}, "yields at 0"),
        ({"springs": (replace(TRILINEAR, yield_displacement=0.001),)}, "cracking must come first"),
        ({"springs": (Elastic(stiffness=300.0),), "p_delta": True}, "buckles"),
    ],
)
def test_an_impossible_building_is_refused(change, words):
    with pytest.raises(ModelError, match=words):
        replace(shear_building(1), **change)


def test_unloading_softer_than_the_secant_is_warned_of():
    """At yield the secant is 0.6 of the stiffness and the ductility 5: ln(1/0.6) / ln 5."""
    stiff = replace(TRILINEAR, yield_displacement=0.005)
    assert stiff.most_unloading(3.0) == pytest.approx(0.3174, abs=1e-4)
    assert "0.4 to 0.317" in replace(shear_building(1), springs=(stiff,)).warnings()[0]
    assert replace(shear_building(1), springs=(TRILINEAR,)).warnings() == []


@pytest.mark.parametrize(
    ("storeys", "model", "exact_in"),
    [
        (1, "rayleigh", [0]),
        (2, "rayleigh", [0, 1]),
        (5, "rayleigh", [0, 2]),
        (5, "mass", [0]),
        (5, "modal", [0, 1, 2, 3, 4]),
    ],
)
def test_the_chosen_modes_get_the_ratio(storeys, model, exact_in):
    modes = modes_of(shear_building(storeys, p_delta=True))
    modal = (
        modes.shapes
        @ damping_matrix(InherentDamping(ratio=0.03, model=model), modes)
        @ modes.shapes.T
    )
    ratios = np.diag(modal) / (2 * modes.omega * modes.modal_mass)
    assert np.flatnonzero(np.isclose(ratios, 0.03)).tolist() == exact_in
    assert modal == pytest.approx(np.diag(np.diag(modal)), abs=1e-6)


def test_the_step_is_a_whole_fraction_of_the_records():
    building = shear_building()
    assert step_of(building, step=0.003) == pytest.approx(DT / 7)
    assert step_of(building, step=0.1) == DT
    assert step_of(building, refine=2) == step_of(building) / 2
    assert DT / step_of(building) == pytest.approx(round(DT / step_of(building)))


def test_light_damping_and_stiff_braces_shorten_the_step():
    building = shear_building(8, 1.0)
    usual = step_of(building)
    assert step_of(replace(building, damping=InherentDamping(ratio=0.005))) < usual / 1.5
    assert step_of(building, dampers_for(building, 1.0, 0.15, 1000)) < usual / 5
    assert step_of(building, dampers_for(building, 1.0, 1.0, 1000)) == usual
