"""The building and its dampers."""

from collections.abc import Iterator

from ...results.display import Units
from ...results.document import Results
from ...results.tables import design as design_tables, tuning as tuning_tables
from ...results.tables.directions import mode_name
from ...results.tables.shaping import retitled, without
from .screen import Item, Rows, Say

_IN_THE_REPORT = (*design_tables.FOR_THE_MAKER, "Required force", "Required stroke", "Linear C")


def building(results: Results) -> Item:
    if results.building is None or not results.periods:
        return None
    info, units = results.building, Units(results.units)
    periods = ", ".join(
        f"{period:.3f}" + f" ({name})" * bool(name)
        for mode, period in enumerate(results.periods[:3])
        for name in [mode_name(results, mode)]
    )
    return (
        f"{len(info.heights)}-storey {info.type} building, {units.text(sum(info.masses), 'mass')}; "
        f"period{'s' * (len(results.periods) > 1)} {periods} s"
    )


def schedule(results: Results) -> Item:
    table = design_tables.schedule(results)
    if table is None or not table.columns:
        return " ".join(results.design.notes) if results.design else None
    title = "Damper schedule: axial, per device; peaks are the analyses', without margins"
    return Rows(retitled(without(table, _IN_THE_REPORT), title, ""), "types")


def damping(results: Results) -> Item:
    figures = design_tables.damping_words(results.design) if results.design else {}
    listed = ", ".join(f"{motion} {words}".strip() for motion, words in figures.items())
    return f"Damping{' in mode 1' * ('' in figures)}: {listed}." if figures else None


def dampers(results: Results, verbose: bool) -> Iterator[Item]:
    design = results.design
    if design is None:
        return
    yield design.title
    if results.runs:
        yield schedule(results)
    elif table := design_tables.dampers(results):
        places = {(damper.storey, damper.along, damper.at) for damper in design.dampers}
        needless = ("Bays", "Angle") * (len(places) == len(design.dampers))
        yield without(table, (*_IN_THE_REPORT, *needless))
    else:
        yield from design.notes
    yield damping(results)
    for along, own in design_tables.by_direction(design).items():
        if verbose and own.target_eta:
            yield f"The sizing aimed at η = {own.target_eta:.3f}{f' along {along}' * bool(along)}."
    if verbose and design.dampers:
        yield from (Say(note, "dim") for note in design.notes if note not in results.warnings)
    if verbose and design.method == "gsdof":
        yield from design.tables


def tuning(results: Results) -> Iterator[Item]:
    if results.tuning:
        for make in (tuning_tables.by_storey, tuning_tables.margins, tuning_tables.comparison):
            yield make(results)
        yield ""
        yield Say(results.tuning.conclusion)
