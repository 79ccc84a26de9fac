"""The report's numbers, formulas, tables and drawings, each on its own."""

import xml.etree.ElementTree as ET

import matplotlib
import pytest
from hypothesis import given, settings, strategies as st

from dashpot.pipeline.results.base import Column, DataTable, Step, quantity
from dashpot.pipeline.results.chart import Axis, Chart, Rule, Series
from dashpot.pipeline.results.display import Units
from dashpot.pipeline.results.pens import BLUE, RED, Pen
from dashpot.pipeline.results.runs import Check
from dashpot.pipeline.views.checks import check_row
from dashpot.pipeline.views.numbers import aligned
from dashpot.pipeline.views.report import grid, notation
from dashpot.pipeline.views.report.plot import draw

SI = Units()


@given(st.lists(st.floats(-1e12, 1e12).filter(lambda x: abs(x) > 1e-12), min_size=1, max_size=8))
@settings(max_examples=200)
def test_a_column_keeps_four_digits_of_its_largest_value_and_two_of_the_others(values):
    largest = max(map(abs, values))
    for value, text in zip(values, aligned(values), strict=True):
        tolerance = 5.1e-4 if abs(value) == largest else 5.1e-2
        printed = float(text.replace("−", "-"))
        assert printed == pytest.approx(value, rel=tolerance, abs=1e-9 * largest)


def test_a_column_shares_its_decimals_and_drops_zeros_that_say_nothing():
    assert aligned([12.3456, 1.5, -0.25]) == ["12.35", "1.50", "−0.25"]
    assert aligned([0.15, 0.3]) == ["0.15", "0.30"]
    assert aligned([100, 0, 20]) == ["100", "0", "20"]


@pytest.mark.parametrize(
    ("text", "html"),
    [
        ("c_NL = c_L·v^(1 − α)", "c<sub>NL</sub> = c<sub>L</sub>·v<sup>1 − α</sup>"),
        ("ω_1²·x^0.15", "ω<sub>1</sub>²·x<sup>0.15</sup>"),
        ("a < b_i", "a &lt; b<sub>i</sub>"),
    ],
)
def test_formulas_are_typeset(text, html):
    assert notation.formula(text) == html


def test_keys_in_prose_keep_their_underscores():
    assert notation.symbols("T_1 and per_storey") == "T<sub>1</sub> and per_storey"


def test_a_power_of_a_number_with_a_unit_or_a_sign_is_bracketed():
    terms = {"w": quantity(2, "frequency"), "x": quantity(-3), "n": quantity(4)}
    step = Step(
        title="", formula="", numbers="{w}² + {x} + {n}²", terms=terms, result="", source=""
    )
    assert notation.substituted(step, "si").striptags() == "(2 rad/s)² + (−3) + 4²"


def test_a_failure_never_reads_as_a_ratio_of_one():
    def row(ratio):
        check = Check(name="drift", title="", demand=ratio, limit=1, ratio=ratio, passed=ratio <= 1)
        return check_row(check, SI)

    assert row(1.004).ratio == "1.0040"
    assert row(1.004).demand != row(1.004).limit[2:]
    assert row(1 + 1e-7).ratio == ">\xa01"


@given(st.integers(1, 40), st.integers(1, 60))
def test_splitting_and_folding_a_table_loses_no_cell(count, rows):
    columns = [
        Column(title="Force", values=[1000 * column + row for row in range(rows)])
        for column in range(count)
    ]
    parts = grid.grids(DataTable(title="", columns=columns), SI)
    cells = {cell for part in parts for column in part for cell in column.cells if cell}
    assert cells == {str(value) for column in columns for value in column.values}
    for part in parts:
        assert part[0].cells[0] == "0"
        assert len({len(column.cells) for column in part}) == 1
        assert sum(column.width for column in part) <= grid.PAGE_CHARACTERS


def test_a_chart_puts_values_at_their_ticks_in_the_units_shown():
    """101.6 mm is 4 in, so the rule must stand on the tick that is labelled 4."""
    series = [Series([0, 0.15], [0, 0.001], Pen(BLUE))]
    chart = Chart(Axis("Stroke", "displacement"), Axis("y"), series, [Rule("x", 0.1016, Pen(RED))])
    svg = ET.fromstring(f"<svg>{draw(chart, Units('us'), 'a').body}</svg>")
    texts = {text.text: text for text in svg.iter("text")}
    (rule,) = (path for path in svg.iter("path") if RED in path.get("style", ""))
    assert "Stroke (in)" in texts
    assert float(rule.get("d").split()[1]) == pytest.approx(float(texts["4"].get("x")), abs=0.02)


def test_drawing_neither_reads_nor_changes_the_users_matplotlib_settings():
    chart = Chart(Axis("x"), Axis("y"), [Series([0, 1], [0, 1], Pen(BLUE))])
    plain = draw(chart, SI, "a")
    with matplotlib.rc_context({"font.size": 30, "text.usetex": True, "axes.facecolor": "black"}):
        before = dict.copy(matplotlib.rcParams)
        assert draw(chart, SI, "a") == plain
        assert dict.copy(matplotlib.rcParams) == before
