"""Frames: where members cracked and yielded."""

from collections.abc import Iterable, Iterator

from ....results.base import Columns, DataTable, Row
from ....results.chart import HALF
from ....results.display import Units
from ....results.document import Results
from ....results.runs import Summary
from ....results.tables.shaping import without
from ..blocks import Block, Figure
from ..cases import at_level, cases_of, checked_levels, record_name, runs_of
from ..drawing.axonometric import axonometric
from ..drawing.elevation import elevation
from ..drawing.scene import Plane, Scene, scene_of
from ..drawing.sketch import Sketch


def blocks(results: Results) -> Iterator[Block]:
    for level in checked_levels(results):
        where = at_level(results, level.name)
        final = (results.envelope or {}).get(level.name)
        cases = cases_of(results, level.name)
        bare = next((case for case in cases if case.model == "bare"), None)
        if final is None or bare is None:
            continue
        shown = {"Bare": bare} | ({"Damped": final} if final.model != "bare" else {})
        yield _states(results, shown, level.name)
        if final.members:
            yield _demands(final, where)
            yield _counts(results, level.name, where)


def _states(results: Results, cases: dict[str, Summary], level: str) -> Figure | None:
    if results.building is None:
        return None
    scene = scene_of(results.building, results.dampers)
    scenes = {
        title: (scene.bare() if case.model == "bare" else scene).with_hinges(case.members)
        for title, case in cases.items()
        if case.members
    }
    if not scenes:
        return None
    caption = f"The worst state of each member end in any record{at_level(results, level)}."
    caption += " In each direction, the line with the most yielding." * bool(scene.floors)
    return Figure(f"members-{level}", caption, hinge_sketches(scenes, Units(results.units)))


def hinge_sketches(scenes: dict[str, Scene], units: Units) -> list[Sketch]:
    """Each scene by its title; in 3D, the worst line each way of the last of them."""
    last = list(scenes.values())[-1]
    if not last.floors:
        return [elevation(scene, units, title=title) for title, scene in scenes.items()]

    def damage(plane: Plane) -> tuple[int, int]:
        hinges = last.on(plane).hinges
        return sum(end.state == "yielded" for end in hinges), len(hinges)

    if not last.planes():  # all its lines are skew
        return [axonometric(scene, (HALF, HALF), title) for title, scene in scenes.items()]
    each_way = ([plane for plane in last.planes() if plane.along == along] for along in "xy")
    return [
        elevation(scene, units, plane, f"{title}, {plane.name(units)}".lstrip(", "))
        for plane in (max(planes, key=damage) for planes in each_way if planes)
        for title, scene in scenes.items()
    ]


def _demands(case: Summary, where: str) -> DataTable:
    def largest(values: Iterable[float | None]) -> float | None:
        return max((round(value, 5) for value in values if value is not None), default=None)

    def row(storey: int) -> Row:
        cells: Row = {"Storey": storey}
        for kind in dict.fromkeys(end.kind for end in case.members):
            ends = [end for end in case.members if (end.storey, end.kind) == (storey, kind)]
            name, counted = kind.capitalize(), "s" if kind in ("brace", "infill") else " ends"
            yielded = sum(end.state == "yielded" for end in ends)
            cells[f"{name}{counted} yielded"] = f"{yielded} of {len(ends)}" if ends else None
            cells[f"{name} hinge rotation (rad)"] = largest(end.rotation for end in ends)
            cells[f"{name} strain", "ratio"] = largest(end.strain for end in ends)
        return cells

    rows = [row(storey) for storey in sorted({end.storey for end in case.members})]
    title = f"Member demands in the {'bare' if case.model == 'bare' else 'damped'} frame{where}"
    note = "The largest in any record and bound. Rotations are inelastic, and the "
    note += "strains of fibers are those of their steel. A beam tops its storey."
    return without(DataTable.of_rows(title, rows, note))


def _counts(results: Results, level: str, where: str) -> DataTable:
    cases = [case for case in cases_of(results, level) if case.bound == "nominal"]
    suites = {
        "bare" if case.model == "bare" else "damped": runs_of(results, case)
        for case in cases
        if case.model != "linear"
    }
    columns: Columns = {"Record": [record_name(run) for run in suites["bare"]]}
    for model, runs in suites.items():
        columns[f"Cracked, {model}"] = [run.members_cracked for run in runs]
        columns[f"Yielded, {model}"] = [run.members_yielded for run in runs]
    title = f"Member ends that cracked or yielded under each record{where}"
    note = "With nominal dampers." * (len(suites) > 1)
    return without(DataTable.of_columns(title, columns, note))
