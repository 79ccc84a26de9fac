"""Design spectra at check points from independent implementations of each code, or by hand."""

import numpy as np
import pytest
from hypothesis import given, strategies as st
from openpyxl import Workbook

from dashpot.records import (
    ASCE7MultiPeriodSpectrum,
    ASCE7Spectrum,
    BSLSpectrum,
    EC8Spectrum,
    G,
    GB50011Spectrum,
    NTCSpectrum,
    RecordError,
    TableSpectrum,
    read_spectrum,
)

EC8 = EC8Spectrum(0.3, "C")
NTC = NTCSpectrum(0.25, 2.4, 0.35, "C")
ASCE = ASCE7Spectrum(1, 0.6, 8)
MULTI = ASCE7MultiPeriodSpectrum([0.6, 1.5, 0.9, 0.6, 0.06], [0, 0.2, 1, 1.5, 10], tl=12, vs30=500)
GB = GB50011Spectrum(0.16, 0.4)
TABLE = TableSpectrum([0, 0.2, 0.5, 1, 4], [0.3, 0.75, 0.75, 0.375, 0.05])
EVERY_CODE = [EC8, NTC, ASCE, MULTI, BSLSpectrum(2), GB, TABLE]


@pytest.mark.parametrize(
    ("spectrum", "period", "damping", "in_g"),
    [
        # The streng and EzGM libraries
        (EC8, 0.1, 0.05, 0.60375),
        (EC8, 1, 0.05, 0.5175),
        (EC8, 3, 0.2, 0.072732),
        (EC8Spectrum(0.1, "D", type=2), 0.5, 0.3, 0.1485),
        # norma-ntc
        (NTC, 0.1, 0.05, 0.605757),
        (NTC, 1, 0.05, 0.417802),
        (NTC, 3, 0.2, 0.076336),
        # asce7-16 and EzGM
        (ASCE, 0.06, 0.05, 0.7),
        (ASCE, 1.5, 0.05, 0.4),
        (ASCE, 10, 0.05, 0.048),
        # ground-motion-tools
        (GB, 1, 0.05, 0.070141),
        (GB, 1, 0.2, 0.048045),
        (GB, 3, 0.2, 0.026702),
        # By hand from each code's formulas
        (GB, 0.05, 0.2, 0.086),
        (ASCE, 1.5, 0.25, 0.4 / 1.65),
        (ASCE7Spectrum(1, 0.6, level="mcer"), 1.5, 0.05, 0.6),
        (MULTI, 1.25, 0.05, 0.5),
        (MULTI, 15, 0.05, 0.021333),
        (BSLSpectrum(0), 0.1, 0.05, 6.2 / G),
        (BSLSpectrum(0), 1.28, 0.2, 0.5 * 4 / G),
        (BSLSpectrum(1), 0.636, 0.05, 8 * 0.864 / 0.636 / G),
        (BSLSpectrum(2), 1, 0.05, 10.368 / G),
        (BSLSpectrum(2, level="rare"), 1, 0.05, 10.368 / 5 / G),
        (BSLSpectrum(3, z=0.9), 0.8, 0.2, 5.4 / G),
        (TABLE, 0.75, 0.15, 0.5625 * 0.5**0.5),
    ],
)
def test_check_points(spectrum, period, damping, in_g):
    assert spectrum(period, damping) / G == pytest.approx(in_g, rel=2e-5)


def test_design_values_of_the_multi_period_spectrum():
    at_two_seconds = 2 / 3 * (0.6 - 0.54 * 0.5 / 8.5)
    assert (MULTI.sds, MULTI.sd1) == pytest.approx((0.9, 0.9 * 2 * at_two_seconds))


@pytest.mark.parametrize("spectrum", EVERY_CODE)
@given(period=st.floats(0, 15), damping=st.floats(0, 0.9))
def test_spectra_are_positive_and_continuous(spectrum, period, damping):
    here, just_after = spectrum([period, period + 1e-7], damping)
    assert here == spectrum(period, damping) > 0
    assert just_after == pytest.approx(here, rel=1e-4)


def test_past_its_range_a_code_warns_and_a_table_refuses():
    assert EC8.check_period(4) is None
    assert "defined up to 4 s" in EC8.check_period(4.5)
    with pytest.raises(RecordError, match=r"needed at 4\.5 s"):
        TABLE.check_period(4.5)


def test_suite_rules():
    def span(rule):
        return rule.shortest, rule.longest, rule.ratio, rule.min_records, rule.confirmed

    assert span(EC8.suite_rule(1.5)) == pytest.approx((0.3, 3, 0.9, 3, True))
    assert EC8.suite_rule(1.5).pga == pytest.approx(0.3 * 1.15 * G)
    assert span(NTC.suite_rule(0.5)) == (0.15, 2, 0.9, 3, True)
    assert span(ASCE7Spectrum(1, 0.6, level="mcer").suite_rule(1)) == (0.2, 2, 0.9, 11, True)
    assert not any(it.suite_rule(1).confirmed for it in (ASCE, BSLSpectrum(2), GB, TABLE))


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("Period (s),Sa (g)\n0,0.4\n0.5,1\n0.5,1\n2,0.25\n", {}),
        ("Site A\n\nT [s];Se [m/s²];SDe [m]\n2;2,4516625;0,2\n0,5;9,80665;0,1\n0;3,92266;0\n", {}),
        ("Sa (g),Period (s),Branch\n0.4,0,rise\n1,0.5,top\n0.25,2,tail\n", {}),
        ("Period (ms),Sa 5% damping (g)\n0,0.4\n500,1\n2000,0.25\n", {}),
        ("T,Sa 2% in 50 years (g)\n0,0.4\n0.5,1\n2,0.25\n", {}),
        ("0 0.4\n0.5 1\n2 0.25\n", {"units": "g"}),
        ("T,SLD (g),SLV (g)\n0,0.1,0.4\n0.5,0.3,1\n2,0.1,0.25\n", {"column": "slv"}),
    ],
)
def test_a_spectrum_from_a_file(save, content, options):
    spectrum = read_spectrum(save(content), **options)
    np.testing.assert_allclose(spectrum([0, 0.25, 2]) / G, [0.4, 0.7, 0.25])


def test_a_spectrum_from_one_of_several_sheets(tmp_path):
    book, path = Workbook(), tmp_path / "spectra.xlsx"
    for name, peak in (("Service", 300), ("Design", 980.665)):
        sheet = book.create_sheet(name)
        for row in (["T (s)", "Sa (gal)"], [0, 100], [1, peak]):
            sheet.append(row)
    book.save(path)
    assert read_spectrum(path, sheet="design")(1.0) == pytest.approx(G)
    with pytest.raises(RecordError, match="name the one"):
        read_spectrum(path)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("T,Sa\n0,0.4\n1,1\n", "does not state its units"),
        ("T,Sa 20% damping (g)\n0,0.4\n1,1\n", "not for 5 % damping"),
        ("T,Sa (g)\n0,400\n1,1000\n", "implausible"),
        ("T,Sa (g)\n0,0.4\n1,1\n0.5,1\n", "out of order"),
        ("T,Sa (g)\n0,0.4\n1,-1\n", "above zero"),
        ("f (Hz),Sa (g)\n1,0.4\n2,1\n", "frequencies"),
        ("T,Sd (m)\n0.1,0.01\n1,0.1\n", "none of its columns"),
        ("T,SLD (g),SLV (g)\n0,0.1,0.4\n1,0.3,1\n", "choose one with column"),
    ],
)
def test_a_doubtful_spectrum_file_is_refused(save, content, cause):
    with pytest.raises(RecordError, match=cause):
        read_spectrum(save(content))
