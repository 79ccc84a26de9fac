import math
import re

import numpy as np
import pytest
from hypothesis import given, strategies as st

from dashpot.pipeline import size, verify
from dashpot.pipeline.results.display import Units

from ...samples import office


@pytest.fixture
def sized(write_project):
    return lambda **changes: size(write_project(office(**changes)))


def coefficients(results):
    return [damper.c for damper in results.design.dampers]


def test_the_three_ways_to_state_a_target_agree(sized):
    total = coefficients(sized())
    added = sized(dampers__total_damping=None, dampers__added_damping=0.20)
    by_eta = sized(dampers__total_damping=None, dampers__eta=math.sqrt(10 / 30))
    assert coefficients(added) == pytest.approx(total)
    assert coefficients(by_eta) == pytest.approx(total)


def test_the_profile_follows_the_first_mode_unless_stated(sized):
    def velocities(**changes):
        return [damper.velocity for damper in sized(**changes).design.dampers]

    uniform = velocities()
    assert np.divide(uniform, uniform[0]) == pytest.approx([1, 5 / 6, 3 / 6])  # Eq. 9
    straight = {"building__stiffness": [6e5, 5e5, 3e5]}  # Eq. 13
    assert len(set(velocities(**straight))) == 1
    assert len(set(velocities(dampers__profile="B"))) == 1


def test_profile_a_uses_one_device_or_sizes_each_storey(sized):
    equal = coefficients(sized(dampers__profile="A"))
    own = coefficients(sized(dampers__profile="A", dampers__equal_dampers=False))
    assert equal == pytest.approx([own[0]] * 3)
    assert own[2] / own[0] == pytest.approx(0.5 ** (1 - 0.3))  # Eqs. 9 and 18


def test_gamma_replaces_m(sized):
    """Ten storeys: γ = 0.14 × 10 + 0.38, and 0.30 × 10 + 0.17 (Silvestri et al., Eqs. 16, 17)."""
    tall = {"building__height": [3.0] * 10, "dampers__profile": "A"}
    by_m = sized(**tall)
    first_mode = by_m.design.dampers[0].velocity / (0.31 * by_m.periods[0] + 0.85)
    for choice, gamma in (("gamma-mean", 1.78), ("gamma-mean-sigma", 3.17)):
        damper = sized(**tall, dampers__higher_modes=choice).design.dampers[0]
        assert damper.velocity == pytest.approx(gamma * first_mode)


def test_the_real_added_damping_stands_beside_the_target(sized):
    design = sized().design
    assert design.target_added_damping == pytest.approx(0.20)
    assert design.added_damping == pytest.approx(0.20 * 1.1884, rel=1e-3)  # the energy formula


def test_empty_storeys_get_no_device_and_a_warning(sized):
    results = sized(dampers__per_storey=[0, 2, 2])
    assert [damper.storey for damper in results.design.dampers] == [2, 3]
    assert any("where 25 % was asked" in warning for warning in results.warnings)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"building__height": [3.0] * 40}, "30 storeys"),
        ({"building__stiffness": 2e3}, "period of 5 s"),
        ({"building__stiffness": 2e4}, "understate"),
        ({"building__mass": [900, 400, 400]}, "equal floor masses"),
        ({"dampers__brace_stiffness": 1e4}, "softer than"),
        ({"dampers__total_damping": 0.6}, "beyond usual practice"),
        ({"dampers__reduction": "newmark-hall"}, "Newmark-Hall"),
    ],
)
def test_use_outside_the_stated_range_warns(changes, words, sized):
    assert not any(words in warning for warning in sized().warnings)
    assert any(words in warning for warning in sized(**changes).warnings)


@pytest.mark.parametrize(("limit", "verdict"), [(0.02, "pass"), (1e-4, "fail")])
def test_rough_predictions_are_a_warning_until_the_runs_pass(
    limit, verdict, write_project, short_record
):
    results = verify(write_project(office(building__yield_shear=3000, checks__drift_limit=limit)))
    (caution,) = [note for note in results.design.notes if "can yield" in note]
    assert results.verdict == verdict
    assert (caution in results.warnings) == (verdict == "fail")


def test_the_codes_own_reduction_keeps_its_floor(sized):
    assert sized(
        dampers__total_damping=0.35, dampers__reduction="code"
    ).design.target_eta == pytest.approx(0.55)


@given(st.floats(0.2, 5), st.integers(1, 8))
def test_devices_scale_with_the_building_and_share_the_work(write_project, factor, count):
    base = size(write_project(office())).design.dampers[0]
    text = office(
        building__mass=400 * factor, building__stiffness=250e3 * factor, dampers__per_storey=count
    )
    scaled = size(write_project(text)).design.dampers[0]
    assert scaled.c * count == pytest.approx(base.c * 2 * factor)
    assert scaled.stroke == pytest.approx(base.stroke)


def evaluate(step, units):
    """What a checking engineer's calculator makes of a step's numbers."""
    values = {
        name: f"({term.value * units.scale(term.kind, term.alpha)!r})"
        for name, term in step.terms.items()
    }
    text = step.numbers.format(**values)
    text = re.sub(r"cos²(\([^)]*\))", r"cos\1²", text)
    for typed, python in {
        "×": "*",
        "−": "-",
        "^": "**",
        "²": "**2",
        "√": "sqrt",
        "2π": "tau",
    }.items():
        text = text.replace(typed, python)
    names = {"sqrt": math.sqrt, "tau": math.tau, "cos": lambda angle: math.cos(math.radians(angle))}
    return eval(text, names)


@pytest.mark.parametrize("system", ["si", "us"])
@pytest.mark.parametrize(
    "changes",
    [
        {"dampers__profile": "B"},
        {"dampers__profile": "A", "dampers__per_storey": [0, 2, 2]},
        {"dampers__higher_modes": "gamma-mean", "building__height": [3.0] * 8},
    ],
)
def test_each_steps_numbers_give_its_result(system, changes, sized):
    units = Units(system, consistent=True)
    steps = [step for step in sized(**changes).design.steps if step.numbers]
    assert len(steps) >= 12
    for step in steps:
        result = step.result.value * units.scale(step.result.kind, step.result.alpha)
        assert evaluate(step, units) == pytest.approx(result), step.title


def test_the_original_procedure_takes_velocities_from_the_linear_runs(write_project, short_record):
    text = office(dampers__procedure="original", dampers__equal_dampers=False)
    results = verify(write_project(text), engine="fast")
    simulated = results.summary["linear"].damper_velocity
    for damper, velocity in zip(results.design.dampers, simulated, strict=True):
        assert damper.c == pytest.approx(damper.c_linear * (0.8 * velocity) ** 0.7)  # Eq. 18
