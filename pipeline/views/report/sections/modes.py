"""The damped building's modes: complex, by generalized oscillators, and in free vibration."""

import math
from collections.abc import Iterator
from itertools import cycle

from ....results.chart import Axis, Chart, Rule, Series, by_storey, storey_chart
from ....results.document import Results
from ....results.modal import SnapBack, Sweep
from ....results.pens import COLOURS, DASHED, GUIDE, INK, Pen
from ....results.tables import modal as modal_tables
from ....results.tables.shaping import without
from ..blocks import Block, Figure, Paragraph

MOST_FLOORS = 5


def blocks(results: Results) -> Iterator[Block]:
    if results.sweep:
        yield Paragraph(results.sweep.basis, symbols=True)
    for tabulated in (modal_tables.modes, modal_tables.oscillators, modal_tables.lever_arms):
        if table := tabulated(results):
            yield without(table)
    if results.sweep:
        yield _sweep(results.sweep)
    if results.snap_back:
        yield _snap_back(results.snap_back)
        yield modal_tables.snap_back(results)


def mode_shapes(shapes: list[list[float]]) -> Chart:
    series = []
    for (mode, shape), colour in zip(enumerate(shapes, 1), cycle(COLOURS)):
        largest = max(map(abs, shape))
        scaled = [value / largest for value in shape]
        series.append(by_storey(scaled, Pen(colour, marker="o"), f"Mode {mode}"))
    return storey_chart(Axis("Shape", scale="symmetric"), series, len(shapes[0]))


def _sweep(sweep: Sweep) -> Figure:
    def lines(by_mode: list[list[float]]) -> list[Series]:
        return [
            Series(sweep.sizes, values, Pen(colour), f"Mode {mode}")
            for (mode, values), colour in zip(enumerate(by_mode, 1), cycle(COLOURS))
        ]

    damping = lines(sweep.damping)
    if sweep.estimate:
        damping.append(Series(sweep.sizes, sweep.estimate, Pen(INK, 0.9, DASHED), "Mode 1 by GRO"))
    most = min(1.0, 1.2 * max(map(max, sweep.damping)))
    size, rules = Axis("Factor on every c", scale="log"), [Rule("x", 1, GUIDE, "As designed")]
    charts = [
        Chart(size, Axis("Damping", "ratio", most=most), damping, rules),
        Chart(size, Axis("ω", "frequency"), lines(sweep.omega), rules),
    ]
    return Figure(
        "sweep", "The complex modes as the dampers grow, inherent damping included.", charts
    )


def _snap_back(released: SnapBack) -> Figure:
    floors = len(released.displacement)
    shown = range(floors, 0, -math.ceil(floors / MOST_FLOORS))
    series = [
        Series(released.time, released.displacement[floor - 1], Pen(colour, 1.0), f"Floor {floor}")
        for floor, colour in zip(shown, cycle(COLOURS))
    ]
    time = Axis("Time", "time", most=released.time[-1])
    chart = Chart(time, Axis("Displacement over the roof's first", scale="free"), series)
    return Figure("snap-back", "Free vibration in OpenSees, released from the first mode.", [chart])
