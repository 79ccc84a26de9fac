import numpy as np
import pytest
from hypothesis import given

from dashpot.analytics import gsdof, gsdof_uniform
from dashpot.analytics.effective_damping import modal_added_damping
from dashpot.analytics.layout import Damper

from .buildings import damped_buildings, in_every_storey, uniform


def layouts(storeys):
    yield gsdof_uniform.stiffness_proportional(storeys), in_every_storey(storeys, c=70, angle=30)
    yield gsdof_uniform.mass_proportional(), in_every_storey(storeys, c=70, placement="fixed-point")
    for level in range(1, storeys + 1):
        across = Damper(storey=level, c=70, count=2, angle=40)
        fixed = Damper(storey=level, c=70, placement="fixed-point")
        yield gsdof_uniform.single_inter_storey(storeys, level), (across,)
        yield gsdof_uniform.single_fixed_point(storeys, level), (fixed,)


@pytest.mark.parametrize("storeys", [1, 2, 5, 12])
def test_the_general_oscillators_give_tables_1_2_and_4(storeys):
    modes, line = uniform(storeys), 3.0 * np.arange(1, storeys + 1)
    omegas = gsdof_uniform.frequencies(storeys, 100, 1e5)
    for efficiencies, layout in layouts(storeys):
        pair = gsdof.translational(modes, layout, line), gsdof.rotational(modes, layout, line, line)
        for oscillator, efficiency, omega in zip(pair, efficiencies, omegas, strict=True):
            size = gsdof.total_size(layout)
            closed_form = gsdof_uniform.damping_ratio(efficiency, size, 100 * storeys, omega)
            assert (oscillator.omega, oscillator.damping) == pytest.approx((omega, closed_form))


def test_lever_arms_of_five_storeys():
    """Figs. 5, 6 and 12: inertia acts at h·(2N + 1)/3, the springs at the roof."""
    modes, line = uniform(), 3.0 * np.arange(1, 6)

    def arms(layout):
        gto, gro = (
            gsdof.translational(modes, layout, line),
            gsdof.rotational(modes, layout, line, line),
        )
        return vars(gsdof.lever_arms(gto, gro))

    spd, mpd = in_every_storey(5, c=9), in_every_storey(5, c=9, placement="fixed-point")
    assert arms(spd) == pytest.approx({"mass": 11, "damping": 15, "stiffness": 15})
    assert arms(mpd)["damping"] == pytest.approx(11)
    assert arms((Damper(storey=3, c=9, angle=33),))["damping"] is None


@given(damped_buildings())
def test_on_the_first_mode_every_oscillator_has_its_frequency(building):
    modes, layout = building
    shape, heights = modes.shapes[0], np.arange(1.0, modes.mass.size + 1) ** 1.3
    quotient = gsdof.rayleigh_quotient(modes, layout, shape)
    assert quotient.damping == pytest.approx(modal_added_damping(modes, layout)[0])
    for oscillator in (
        quotient,
        gsdof.translational(modes, layout, shape),
        gsdof.rotational(modes, layout, shape, heights),
    ):
        assert oscillator.omega == pytest.approx(modes.omega[0])
    assert gsdof.rayleigh_quotient(modes, layout, heights).omega >= modes.omega[0] * (1 - 1e-12)


def test_power_law_dampers_are_refused():
    with pytest.raises(ValueError, match="linear"):
        gsdof.damper_matrix((Damper(storey=1, c=1, alpha=0.5),), 1)
