"""A run's histories: thinned for the report, or whole as CSV."""

import io
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ....analytics.arrays import Array
from ....analytics.layout import Layout
from ....models.response import DeviceUse, Histories
from ...results.runs import Loop, Trace
from .cases import Outcome, runs_of

POINTS = 1200
MOST_LOOPS = 4
LOOP_ENERGY = 0.98
"""Loops are drawn until the dampers have taken this share of their energy."""


def _short(values: Array) -> list[float]:
    return [float(f"{value:.5g}") for value in values]


def _samples(steps: int, *keep_peaks_of: Array) -> NDArray[np.intp]:
    evenly = np.linspace(0, steps - 1, min(steps, POINTS)).round().astype(int)
    return np.union1d(evenly, [np.abs(values[:steps]).argmax() for values in keep_peaks_of])


def _loops(histories: Histories, layout: Layout, uses: Sequence[DeviceUse]) -> list[Loop]:
    if not layout:
        return []
    taken = histories.energy["dampers"]
    strong = int(np.argmax(taken >= LOOP_ENERGY * taken[-1])) + 1
    most_worked = int(np.abs(histories.device_stroke).max(axis=0).argmax())
    spread = np.linspace(0, len(layout) - 1, MOST_LOOPS - 1).round().astype(int)
    jolted = [
        use.group
        for use in sorted(uses, key=lambda use: not use.failed)
        if use.failed or use.stopped
    ]
    shown = list(dict.fromkeys([*jolted[:2], most_worked, *spread.tolist()]))[:MOST_LOOPS]
    loops = []
    for group in sorted(shown):
        stroke, force = histories.device_stroke[:, group], histories.device_force[:, group]
        end = max(strong, *(int(np.abs(values).argmax()) + 1 for values in (stroke, force)))
        kept = _samples(end, stroke, force)
        loops.append(
            Loop(
                storey=layout[group].storey, stroke=_short(stroke[kept]), force=_short(force[kept])
            )
        )
    return loops


def thinned_trace(
    histories: Histories, layout: Layout, run: dict[str, Any], uses: Sequence[DeviceUse]
) -> Trace:
    roof, ground = histories.displacement[:, -1], histories.ground_acceleration
    if roof.ndim > 1:
        axis = int(np.abs(roof).max(axis=0).argmax())
        roof, ground, run = roof[:, axis], ground[:, axis], run | {"direction": "xy"[axis]}
    kept = _samples(histories.time.size, roof, ground)
    return Trace(
        **run,
        time=_short(histories.time[kept]),
        ground_acceleration=_short(ground[kept]),
        roof_displacement=_short(roof[kept]),
        energy={name: _short(values[kept]) for name, values in histories.energy.items()},
        loops=_loops(histories, layout, uses),
    )


def history_tables(outcomes: Sequence[Outcome]) -> Iterator[tuple[str, Callable[[], str]]]:
    """A name and a maker of CSV for each run that kept its histories, numbered as the runs are."""
    for number, run in enumerate(runs_of(outcomes), start=1):
        case, response = run.outcome.case, run.response
        if response.status == "completed" and response.histories:
            name = f"{number:03}-{case.level.name}-{case.model}-{case.bound}-{run.record}"
            yield name, partial(histories_csv, response.histories, case.layout)


def histories_csv(histories: Histories, layout: Layout) -> str:
    """Every analysis step, in kN, m and s."""
    floors = range(1, histories.displacement.shape[1] + 1)
    groups = [f"{number} in storey {damper.storey}" for number, damper in enumerate(layout, 1)]

    def by_axis(titles: list[str], values: Array) -> list[tuple[list[str], Array]]:
        """Titles hold a {} for the direction."""
        if histories.rotation is None:
            return [([title.format("") for title in titles], values)]
        return [
            ([title.format(f" along {axis}") for title in titles], values[..., index])
            for index, axis in enumerate("xy")
        ]

    turning = histories.rotation
    blocks = [
        (["time (s)"], histories.time),
        *by_axis(["ground acceleration{} (m/s2)"], histories.ground_acceleration),
        *by_axis([f"displacement {floor}{{}} (m)" for floor in floors], histories.displacement),
        *by_axis([f"acceleration {n}{{}} (m/s2)" for n in floors], histories.floor_acceleration),
        *by_axis([f"storey shear {floor}{{}} (kN)" for floor in floors], histories.storey_shear),
        *([] if turning is None else [([f"rotation {n} (rad)" for n in floors], turning)]),
        ([f"force of damper {group} (kN)" for group in groups], histories.device_force),
        ([f"stroke of damper {group} (m)" for group in groups], histories.device_stroke),
        *(([f"{name} energy (kN m)"], values) for name, values in histories.energy.items()),
    ]
    text = io.StringIO()
    header = ",".join(title for titles, _ in blocks for title in titles)
    table = np.column_stack([values for _, values in blocks])
    np.savetxt(text, table, fmt="%.7g", delimiter=",", header=header, comments="")
    return text.getvalue()
