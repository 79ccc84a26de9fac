import pytest

from dashpot.pipeline import tune

from .harness import Source
from .projects import run

SOURCE = Source("pollini")
HEIGHT = 3.0


@SOURCE.computes("two_storeys")
def two_storeys(given):
    results = run(
        tune,
        building={
            "height": HEIGHT,
            "mass": given["mass_t"],
            "stiffness": given["stiffness_kn_m"],
            "damping": {"modes": [1, 2]},
        },
        dampers={"method": "given", "alpha": 1, "c": 300},
        records={"files": [str(given["records"] / "two_column/LA02.csv")]},
        checks={"drift_limit": given["storey_displacement_m"] / HEIGHT},
    )
    assert results.passed
    return {
        "total_kn_s_m": results.tuning.tuned.total_coefficient,
        "c_kn_s_m": results.tuning.tuned.c,
        "roof_mm": 1e3 * results.summary["nonlinear"].displacement[-1],
    }


@pytest.mark.parametrize("case", SOURCE.parameters())
def test_published_case(case):
    SOURCE.check(case)
