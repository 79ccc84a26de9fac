"""Keys that the rest of the project would leave without effect: each one's path, and its need."""

from collections.abc import Iterator

from .project import Project
from .table import Table


def refused_keys(project: Project) -> Iterator[tuple[str, str]]:
    if dampers := project.dampers:
        for number, group in enumerate(dampers.each_group):
            if group.places and not project.building.NAMES_PLACES:
                yield dampers.key(number, "places"), 'building.type = "etabs"'
            if group.nodes and not project.building.NAMES_NODES:
                yield dampers.key(number, "nodes"), 'building.type = "opensees"'
    if not any(level.checks.members for level in project.hazards):
        for name, section in project.sections.items():
            if "capacity" in section.model_fields_set:
                yield f"sections.{name}.capacity", "[checks] members = true"
    for number, level in enumerate(project.hazards):
        if not level.checks.members:
            for key in ("performance", "confidence_factor"):
                yield from _changed(f"{_of(number)}checks", level.checks, key, "members = true")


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
        where = _of(number)
        if level.records and not level.records.generate:
            yield from _changed(f"{where}records", level.records, "seed", "generate")
        if level.spectrum and all(getattr(level.spectrum, it, None) for it in ("alpha_max", "tg")):
            yield from _changed(f"{where}spectrum", level.spectrum, "level", "intensity or site")


def _of(level: int) -> str:
    return f"levels[{level}]." if level else ""


def _changed(path: str, table: Table, key: str, needed: str) -> Iterator[tuple[str, str]]:
    """A key at its default misleads nobody."""
    if getattr(table, key) != type(table).model_fields[key].default:
        yield f"{path}.{key}", needed
