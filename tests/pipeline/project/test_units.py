"""Units as engineers and makers write them. The factors are those of NIST SP 811."""

import pytest

from dashpot.pipeline.project.alpha_tables import read_alpha_tables
from dashpot.pipeline.project.catalogue import read_catalogue
from dashpot.pipeline.project.quantities import coefficient
from dashpot.pipeline.project.units import convert

KIP, INCH, G = 4.448222, 0.0254, 9.80665


@pytest.mark.parametrize(
    ("units", "alpha", "expected"),
    [
        (
            "kN/(m/s)^0.3|kN-(s/m)^0.3|kN(s/m)^0.3|kN (s/m)^0.3|kN.(s/m)^0.3|kN·(s/m)^α|kN(s/m)α|"
            "KN/(M/SEC)^0,3|kN/(m/s)0.3|kN·(s/m)⁰·³|kN/(m/s)ᵅ|kN/[m/s]^{0.3}|kN*(s/m)**0.3|"
            "kN-s^0.3/m^0.3|kN s0.3/m0.3|kN×(s/m)^a|kN/(m/s)^n|kN-(sec/m)^Cexp|kN·s^α/m^α|"
            "kNs^0.3/m^0.3|kN/(m/s)^(0.30)|kN - (s/m)^alpha|ｋＮ・(s/m)^0.3|kN per (m/s)^0.3",
            0.3,
            1,
        ),
        ("kip-(sec/in)^0.3|kips/(in/sec)^0.3|k(s/in)^0.3|kip/(ips)^0.3", 0.3, KIP / INCH**0.3),
        ("lb-(sec/in)^0.5|lbs/(in./sec.)^0.5", 0.5, KIP / 1000 / INCH**0.5),
        ("kN.(s/mm)^0.35|kN/(mm/s)^alpha", 0.35, 1000**0.35),
        ("tf/kine^0.4|tonf-(s/cm)^0.4|t/(cm/s)^0.4", 0.4, G * 100**0.4),
        ("kNs/m|kN.s/m|kN-sec/m|kN s/m|kN/m/s|kNsec/m|Ns/mm|kN·s·m⁻¹|kN s m-1|t/s", 1, 1),
        ("MNs/m|kNs/mm|kN/mm/s", 1, 1000),
        ("kip-s/in|kip·sec/in|kips/in/sec", 1, KIP / INCH),
    ],
    ids=range(8),
)
def test_a_coefficient_in_every_spelling(units, alpha, expected):
    for unit in units.split("|"):
        assert coefficient(f"2 {unit}", alpha) == pytest.approx(2 * expected, rel=1e-6), unit


@pytest.mark.parametrize("unit", ["kN(s/m)^0.35", "kNs/m", "kN/m", "kN-s/m^0.3", "kN"])
def test_a_coefficient_of_another_exponent_is_refused(unit):
    with pytest.raises(ValueError, match="cannot be converted"):
        coefficient(f"2 {unit}", 0.3)


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("1 ksf", "kPa", 47.88026),
        ("100 PSF", "kPa", 4.788026),
        ("1 klf", "kN/m", 14.5939),
        ("210 kg/cm2", "MPa", 21 * G / 10),
        ("30 N/mm²", "MPa", 30),
        ("1000 lb", "kN", KIP),
        ("1000 lb", "t", 0.4535924),
        ("1 kip-s2/in", "t", KIP / INCH),
        ("5 kNm", "kN*m", 5),
        ("1 k-ft", "kN*m", 1.355818),
        ("100 daN", "kN", 1),
        ("12'-6\"", "m", 3.81),
        ('4"', "m", 0.1016),
        ("50\u00a0mm", "m", 0.05),
        ("250 кН/мм", "kN/m", 250e3),
    ],
)
def test_other_units(text, unit, expected):
    assert convert(text, unit) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    ("text", "unit"),
    [("400 kN", "t"), ("4 ton", "kN"), ("4 mN", "kN"), ("2 10 kN", "kN"), ("1 kips/in", "kN*s/m")],
)
def test_what_would_need_a_guess_is_refused(text, unit):
    with pytest.raises(ValueError, match=r"cannot be converted|ambiguous|thousandth|not a unit"):
        convert(text, unit)


def test_a_maker_s_catalogue_with_a_unit_in_each_cell(tmp_path):
    path = tmp_path / "range.csv"
    path.write_text(
        "Model No.;Velocity exponent;Damping coefficient;Rated force;Stroke;Weight (kg)\n"
        "17120;0,3;74,7 kip-(sec/in)^0,3;1.250 kN;±50 mm;90\n"
        "Total;0,3;74,7;1250;;90\n",
        encoding="utf-8",
    )
    (product,), reading = read_catalogue(path)
    assert coefficient(product["c"], product["alpha"]) == pytest.approx(74.7 * KIP / INCH**0.3)
    assert (product["name"], product["force"], product["stroke"]) == ("17120", "1250 kN", "50 mm")
    assert 'stroke from "Stroke" (mm)' in reading


def test_a_catalogue_with_a_second_name_and_two_prices(tmp_path):
    path = tmp_path / "devices.csv"
    path.write_text("Model no.,Name,alpha,C (kN s/m),Price (EUR),Price (USD)\n77,A,1,100,5,6\n")
    (product,), reading = read_catalogue(path)
    assert product["name"] == "A"
    assert "price" not in product
    assert "could be the price" in reading


@pytest.mark.parametrize(
    ("titles", "whole"), [("T1,% damping", 100), ("T,Damping%", 100), ("T,Damping (ratio)", 1)]
)
def test_the_titles_of_alpha_tables(tmp_path, titles, whole):
    rows = [f"{period},{whole * ratio},1,1,1" for period in (1, 2) for ratio in (0.005, 0.5)]
    path = tmp_path / "alpha.csv"
    path.write_text("\n".join([f"{titles},alpha_d,alpha_v,alpha_a", *rows]))
    assert read_alpha_tables(path).dampings == (0.005, 0.5)


def test_a_column_beside_c_and_a_price_that_is_none_are_passed_over(tmp_path):
    path = tmp_path / "devices.csv"
    path.write_text("Name,alpha,Cd,C (kN s/m),Price\nA,1,5,100,-1\n")
    (product,), _ = read_catalogue(path)
    assert coefficient(product["c"], 1) == 100
    assert "price" not in product
