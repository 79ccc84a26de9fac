"""What the sizing method predicted for the devices, and what the time histories gave."""

from collections.abc import Iterator

from ....results.chart import Axis, Chart, by_storey, filling_a_row, storey_chart
from ....results.design import DesignedDamper
from ....results.document import Results
from ....results.pens import AMBER, Pen
from ....results.runs import Summary
from ....results.tables import design as design_tables
from ....results.tables.runs import STOREY_PEAKS
from ..blocks import Block, Figure, Paragraph
from ..cases import case_name, case_pen, statistic

PREDICTED = Pen(AMBER, 1.2, marker="D", hollow=True)
QUANTITIES = ("velocity", "force", "stroke")


def blocks(results: Results) -> Iterator[Block]:
    table, summary = design_tables.predictions(results), results.summary or {}
    if table is None or results.design is None:
        return
    dampers, built = results.design.dampers, summary["nonlinear"]
    if built.damper_force:
        ratios = [text for name in QUANTITIES if (text := _ratios(results, dampers, name))]
        yield Paragraph(
            f"Simulated over predicted, from device to device: {'; '.join(ratios)}. "
            "Above 1 the prediction is unconservative."
        )
        cases = [case for case in summary.values() if case.model != "bare" and case.damper_force]
        caption = (
            f"Predicted peaks of a device beside {statistic(results, built)}, at the design level."
        )
        charts = [_chart(dampers, cases, name) for name in QUANTITIES]
        yield Figure("prediction", caption, filling_a_row(charts))
    yield table


def _predicted(dampers: list[DesignedDamper], storeys: int, name: str) -> list[float | None]:
    """Of each storey's most loaded device, as the simulated peaks are."""
    return [
        max((getattr(d, name) or 0 for d in dampers if d.storey == storey), default=0) or None
        for storey in range(1, storeys + 1)
    ]


def _ratios(results: Results, dampers: list[DesignedDamper], name: str) -> str:
    ratios = sorted(
        (design_tables.simulated_peak(results, "nonlinear", name, damper) or 0) / predicted
        for damper in dampers
        if (predicted := getattr(damper, name))
    )
    ends = dict.fromkeys(f"{ratio:.2f}" for ratio in ratios[:1] + ratios[-1:])
    return f"{name} {' to '.join(ends)}" if ratios else ""


def _chart(dampers: list[DesignedDamper], cases: list[Summary], name: str) -> Chart:
    peak = f"damper_{name}"
    series = [
        by_storey([value or None for value in getattr(case, peak)], case_pen(case), case_name(case))
        for case in cases
    ]
    storeys = len(series[0].x)
    series.append(by_storey(_predicted(dampers, storeys, name), PREDICTED, "Predicted"))
    return storey_chart(Axis(*STOREY_PEAKS[peak]), series, storeys)
