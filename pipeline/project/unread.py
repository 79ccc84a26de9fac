"""Keys that the rest of the project would leave without effect: each one's path, and its need."""

from collections.abc import Iterator

from .project import Project, level_key
from .table import Table


def refused_keys(project: Project) -> Iterator[tuple[str, str]]:
    if dampers := project.dampers:
        for number, group in enumerate(dampers.each_group):
            for key, kind in (("places", "etabs"), ("nodes", "opensees")):
                if getattr(group, key) and key != project.building.DAMPERS_BY:
                    yield dampers.key(number, key), f'building.type = "{kind}"'
    if not any(level.checks.members for level in project.hazards):
        for name, section in project.sections.items():
            if "capacity" in section.model_fields_set:
                yield f"sections.{name}.capacity", "[checks] members = true"
    for number, level in enumerate(project.hazards):
        where = level_key(number, "checks")
        if not level.checks.members:
            for key in ("performance", "confidence_factor"):
                yield from _changed(where, level.checks, key, "members = true")


def idle_keys(project: Project) -> Iterator[tuple[str, str]]:
    """These only warn, since released files may hold them and must still open."""
    yield from project.building.idle_keys()
    damping, schedule = project.building.damping, project.schedule
    if damping.model == "modal":
        yield from _changed("building.damping", damping, "modes", 'model = "rayleigh" or "mass"')
    if damping.model != "rayleigh":
        yield from _changed("building.damping", damping, "stiffness", 'model = "rayleigh"')
    if project.dampers is None:
        for key in type(schedule).model_fields:
            yield from _changed("schedule", schedule, key, "[dampers]")
    for number, level in enumerate(project.hazards):
        records, spectrum = level.records, level.spectrum
        if records and not records.generate:
            yield from _changed(level_key(number, "records"), records, "seed", "generate")
        if spectrum and all(getattr(spectrum, it, None) for it in ("alpha_max", "tg")):
            where = level_key(number, "spectrum")
            yield from _changed(where, spectrum, "level", "intensity or site")


def _changed(path: str, table: Table, key: str, needed: str) -> Iterator[tuple[str, str]]:
    """A key at its default misleads nobody."""
    if getattr(table, key) != type(table).model_fields[key].default:
        yield f"{path}.{key}", needed
