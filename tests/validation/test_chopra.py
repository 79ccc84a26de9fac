import pytest

from dashpot.pipeline import verify

from .harness import Source
from .projects import run

SOURCE = Source("chopra")
INCH, KIP = 0.0254, 4.4482216


def under_el_centro(given, **building):
    records = {"files": [str(given["records"] / "two_column/elcentro_chopra.csv")]}
    return run(verify, building={"height": "12 ft", **building}, records=records)


@SOURCE.computes("oscillators")
def oscillators(given):
    runs = [
        under_el_centro(given, mass=1.0, period=period, damping={"ratio": ratio})
        for period, ratio in zip(given["period_s"], given["damping"], strict=True)
    ]
    return {"displacement_in": [each.summary["bare"].displacement[0] / INCH for each in runs]}


@SOURCE.computes("five_storeys")
def five_storeys(given):
    results = under_el_centro(
        given,
        storeys=5,
        mass=f"{given['weight_kip'] / given['g_in_s2']} kip*s^2/in",
        stiffness=f"{given['stiffness_kip_in']} kip/in",
        damping={"model": "modal"},
    )
    peaks = results.summary["bare"]
    return {
        "period_s": results.periods,
        "roof_in": peaks.displacement[-1] / INCH,
        "base_shear_kip": peaks.base_shear / KIP,
        "top_shear_kip": peaks.storey_shear[-1] / KIP,
    }


@pytest.mark.parametrize("case", SOURCE.parameters())
def test_published_case(case):
    SOURCE.check(case)
