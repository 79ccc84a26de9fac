"""Charts as SVG, through matplotlib. It is slow to import, so import this module on need."""

import io
import re
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis as PlotAxis
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, MaxNLocator, NullLocator

from ...results.chart import FOOT, HEAD, QUARTER, STOREY, Axis, Chart, Drawing, Series
from ...results.display import Units
from ...results.pens import INK, SHADE, Pen

LONGEST_NAME = 8
"""Of a storey, on an axis."""
MOST_MARKERS = 24
"""A line with more points than this is drawn without its markers."""

_Limits = tuple[float, float]
_RAISED = str.maketrans("0123456789.", "⁰¹²³⁴⁵⁶⁷⁸⁹˙")
_STEPS = [1, 2, 5, 10]
_STYLE: dict[Any, Any] = {
    "svg.fonttype": "none",
    "text.parse_math": False,
    "font.size": 7,
    "axes.edgecolor": "#9aa2ad",
    "axes.linewidth": 0.5,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "#e4e7eb",
    "grid.linewidth": 0.5,
    "lines.scale_dashes": False,
    "text.color": INK,
    **{
        f"{axis}tick.{key}": value
        for axis in "xy"
        for key, value in {"major.size": 0, "major.pad": 3, "labelcolor": "#566070"}.items()
    },
}


def draw(chart: Chart, units: Units, name: str) -> Drawing:
    """`name` keeps this chart's SVG ids apart from the others' on a page."""
    style: dict[Any, Any] = {**matplotlib.rcParamsDefault, **_STYLE, "svg.hashsalt": name}
    del style["backend"]  # The one setting that the context would not put back.
    with matplotlib.rc_context(style):
        figure = Figure(figsize=(chart.width / 72, chart.height / 72))
        _fill(figure.add_axes((0, 0, 1, 1)), chart, units)
        text = io.StringIO()
        FigureCanvasSVG(figure).print_svg(text, metadata={"Date": None})
    description = f"{chart.title} {_title(chart.y, units)} and {_title(chart.x, units)}".strip()
    return Drawing(chart.width, chart.height, _elements(text.getvalue()), description)


def _fill(axes: Axes, chart: Chart, units: Units) -> None:
    scales = {
        "x": units.scale(chart.x.kind, chart.x.alpha),
        "y": units.scale(chart.y.kind, chart.y.alpha),
    }
    for series in chart.series:
        _plot(axes, series, scales["x"], scales["y"])
    for rule in chart.rules:
        across = axes.axvline if rule.axis == "x" else axes.axhline
        across(rule.at * scales[rule.axis], **_line(rule.pen))
        axes.update_datalim(
            [(rule.at * scales[rule.axis],) * 2], rule.axis == "x", rule.axis == "y"
        )
    if chart.shaded:
        start, end = (edge * scales["x"] for edge in chart.shaded)
        axes.axvspan(start, end, color=SHADE.colour, alpha=SHADE.opacity, linewidth=0)
    narrow = chart.width < 1.5 * QUARTER
    if chart.x.scale == "log":
        axes.set_xscale("log")
    x_limits, _ = _scale(axes.xaxis, chart.x, scales["x"], 4 if narrow else 7)
    y_limits, labels = _scale(axes.yaxis, chart.y, scales["y"], 7)
    if units.storey_names and chart.y.title == STOREY.title:
        labels = [units.storey(int(label))[-LONGEST_NAME:] for label in labels]
        axes.yaxis.set_ticklabels(labels, parse_math=False)
    axes.set(xlim=x_limits, ylim=y_limits)
    _frame(axes, chart, units, max(map(len, labels), default=0))


def _plot(axes: Axes, series: Series, x_scale: float, y_scale: float) -> None:
    pen = series.pen
    x, y = np.array(series.x, dtype=float) * x_scale, np.array(series.y, dtype=float) * y_scale
    drawn = np.isfinite(x + y)
    marked = drawn if pen.marker and (not pen.width or x.size <= MOST_MARKERS) else _alone(drawn)
    axes.plot(
        x,
        y,
        **_line(pen),
        marker=(pen.marker or "o") if marked.any() else "",
        markevery=marked,
        clip_on=bool(pen.width),
        markersize=4.5 if not pen.width else 1 + 1.4 * pen.width,
        markeredgewidth=0.8,
        markerfacecolor="white" if pen.hollow else pen.colour,
    )


def _alone(drawn: np.ndarray) -> np.ndarray:
    """The points with no neighbour, which a line would not show."""
    padded = np.pad(drawn, 1)
    return drawn & ~padded[:-2] & ~padded[2:]


def _line(pen: Pen) -> dict[str, Any]:
    style = (0, pen.dashes) if pen.dashes else "-" if pen.width else ""
    return {"color": pen.colour, "linewidth": pen.width, "linestyle": style, "alpha": pen.opacity}


def _scale(drawn: PlotAxis, axis: Axis, scale: float, bins: int) -> tuple[_Limits, list[str]]:
    """Sets the ticks; returns the limits and the ticks' labels."""
    low, high = limits = _limits(*drawn.get_data_interval(), axis, scale)
    if axis.scale == "log":
        ticks = LogLocator(numticks=12).tick_values(low, high)
    elif axis.scale == "count":
        ticks = MaxNLocator(12, steps=_STEPS, integer=True).tick_values(0, high)
        low = 1
    else:
        ticks = MaxNLocator(bins, steps=_STEPS).tick_values(low, high)
    shown = [tick for tick in ticks if low <= tick <= high]
    labels = [f"{round(tick, 12) + 0:.7g}".replace("-", "−") for tick in shown]
    drawn.set_ticks(shown, labels)
    drawn.set_minor_locator(NullLocator())
    return limits, labels


def _limits(low: float, high: float, axis: Axis, scale: float) -> _Limits:
    """From the range of the data, which is reversed where there are none."""
    low, high = (low, high) if low <= high else (0, 1)
    if axis.scale == "log":
        return low, high
    if axis.scale == "count":
        count = axis.most or high
        margin = 0.5
        return 1 - margin, count + margin
    if axis.scale == "symmetric":
        low, high = min(low, -high), max(high, -low)
    if axis.scale == "from-zero":
        low, high = min(low, 0), max(high, 0)
    margin = 0.05 * (high - low) or 1
    return low - margin if low else 0, axis.most * scale if axis.most else high + margin


def _frame(axes: Axes, chart: Chart, units: Units, widest_tick: int) -> None:
    """Margins and titles are placed by rule: matplotlib's own layout takes twice as long."""
    left, right = 15 + 4.4 * max(widest_tick, 2), 8
    bottom, top = FOOT, HEAD
    width, height = chart.width - left - right, chart.height - bottom - top
    axes.set_position(
        (left / chart.width, bottom / chart.height, width / chart.width, height / chart.height)
    )
    write = axes.figure.text
    middle = (left + width / 2) / chart.width, (bottom + height / 2) / chart.height
    write(middle[0], 4 / chart.height, _title(chart.x, units), ha="center")
    upright = {"ha": "center", "rotation": 90, "rotation_mode": "anchor"}
    write(8 / chart.width, middle[1], _title(chart.y, units), **upright)
    write(left / chart.width, 1 - 9 / chart.height, chart.title, weight="bold")


def _title(axis: Axis, units: Units) -> str:
    base, _, exponent = units.label(axis.kind, axis.alpha).partition("^")
    label = base + exponent.translate(_RAISED)
    return f"{axis.title} ({label})" if label else axis.title


def _elements(svg: str) -> str:
    """What lies inside the file's root, made fit to share a page, and a third of the size."""
    body = svg[svg.index('<g id="figure_1"') : svg.rindex("</svg>")]
    body = re.sub(r'(?<=<g) id="[^"]*"|font-family:[^;"]*;?', "", body)
    body = re.sub(r' d="[^"]*"', lambda path: re.sub(r"(\.\d\d)\d+", r"\1", path[0]), body)
    body = re.sub(r"(?<=>)\s+(?=<)", "", body)
    return " ".join(body.split())
