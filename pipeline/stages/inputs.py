"""What the results say of the inputs: the building, its modes, assumptions and provenance."""

import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from ...analytics.modes import Modes
from ...models.building import Building
from ..project.building import BuildingTable
from ..project.load import Source
from ..results.inputs import BuildingInfo, Provenance
from ..version import VERSION
from ..workers.job import installed_version
from .levels import Level
from .modes.torsion import torsion_reservations, torsional_irregularity
from .verification.simulator import Simulator

MOTIONS = ("x", "y", "rotation")
SHAPES_KEPT = 3
"""For each way in which a floor can move."""


@dataclass(frozen=True, kw_only=True)
class Stated:
    """What every command on a project states, under its keys in the results."""

    title: str
    project_text: str
    provenance: Provenance
    building: BuildingInfo
    assumptions: list[str]
    periods: list[float]
    mode_shapes: list[list[float]]
    mass_ratios: list[float]
    mass_ratios_by_direction: dict[str, list[float]] | None
    torsional_irregularity: dict[str, list[float]] | None
    accidental_eccentricity: float | None


def describe_inputs(
    source: Source,
    building: Building,
    modes: Modes,
    levels: Sequence[Level] = (),
    simulator: Simulator | None = None,
) -> Stated:
    """`levels` are those whose records were read, and `simulator` what ran them, if any did."""
    spatial, ratios = bool(building.plans), modes.mass_ratios.T.tolist()
    eccentricity = levels[0].eccentricity if spatial and simulator else None
    return Stated(
        title=source.title,
        project_text=source.text,
        provenance=_provenance(source, building, levels, simulator),
        building=source.building,
        assumptions=_assumptions(building, eccentricity),
        periods=modes.periods.tolist(),
        mode_shapes=modes.shapes[: SHAPES_KEPT * len(ratios)].tolist(),
        mass_ratios=ratios[0],
        mass_ratios_by_direction=dict(zip(MOTIONS, ratios, strict=True)) if spatial else None,
        torsional_irregularity=torsional_irregularity(building, modes),
        accidental_eccentricity=eccentricity,
    )


def model_reservations(
    table: BuildingTable, building: Building, modes: Modes, eccentricity: float
) -> list[str]:
    """What a checker must know of the model itself, whatever the runs give."""
    return [
        *table.reservations(),
        *table.period_misses(modes.periods.tolist()),
        *torsion_reservations(building, modes, eccentricity),
    ]


def _assumptions(building: Building, eccentricity: float | None) -> list[str]:
    damping = building.damping
    first, last = damping.modes[0], damping.modes[-1]
    where = f"mode {first}" if first == last else f"modes {first} and {last}"
    model = {
        "rayleigh": f"Rayleigh, in {where}, on the {damping.stiffness} stiffness",
        "mass": f"mass-proportional, in mode {first}",
        "modal": "in every mode",
    }[damping.model]
    scope = ["The model is planar: one horizontal direction, with no torsion or vertical shaking."]
    if building.plans:
        scope = ["Floors are rigid, and sway both ways and twist. There is no vertical shaking."]
    if eccentricity:
        scope.append(
            f"Every record is also run with the masses {100 * eccentricity:g} % of the plan off "
            "their centres, each way along both axes, and the worst of the five places governs."
        )
    elif eccentricity is not None:
        scope.append("No accidental eccentricity was run.")
    return [
        *scope,
        *[f"Inherent damping is {100 * damping.ratio:g} %, {model}."] * (not building.is_opaque),
        f"P-Delta is {'included' if building.p_delta else 'left out'}.",
    ]


def _provenance(
    source: Source, building: Building, levels: Sequence[Level], simulator: Simulator | None
) -> Provenance:
    inputs = {
        "project": _sha256(source.text.encode()),
        "building": _sha256(repr(building).encode()),
    }
    records = [path for level in levels for path in level.suite.files]
    inputs |= _file_hashes([*source.files, *records], source.folder)
    for level in levels:
        for motion in level.suite.motions if level.own_suite else ():
            samples = b"".join(record.acceleration.tobytes() for record in motion.components)
            inputs[f"{level.name}: {motion.name}"] = _sha256(samples)
    stated = {}
    if simulator:
        settings = simulator.settings
        stated = {
            "step": settings.step or "from the model",
            "collapse_drift": settings.collapse_drift,
            "free_vibration": settings.free_vibration,
        }
    return Provenance(
        dashpot=VERSION,
        opensees=installed_version("openseespy"),
        engine=simulator.engine if simulator else None,
        inputs=inputs,
        settings=stated,
    )


def _file_hashes(paths: Iterable[Path], folder: Path) -> dict[str, str]:
    """By path from the project's folder, or else by name, which stays the same on any machine."""
    hashes = {}
    for path in dict.fromkeys(paths):
        name = path.relative_to(folder).as_posix() if path.is_relative_to(folder) else path.name
        while f"file {name}" in hashes:
            name += "'"
        with path.open("rb") as content:
            hashes[f"file {name}"] = hashlib.file_digest(content, "sha256").hexdigest()
    return hashes


def _sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
