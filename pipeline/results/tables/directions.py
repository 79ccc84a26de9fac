"""A 3D building's results, one direction at a time."""

from collections.abc import Callable

from ..base import DataTable, Row
from ..contents import Contents
from ..runs import Summary
from .runs import case_cells
from .shaping import largest

MODE_NAMES = {"x": "x", "y": "y", "rotation": "torsion"}


def mode_name(results: Contents, mode: int) -> str:
    """What moves in it: nothing need be said of a planar building's."""
    shares = {name: each[mode] for name, each in (results.mass_ratios_by_direction or {}).items()}
    leading = [name for name, share in shares.items() if share >= max(shares.values()) / 2]
    return "+".join(MODE_NAMES[name] for name in sorted(leading, key=shares.__getitem__)[::-1])


def eccentricity(results: Contents) -> str | None:
    """What a 3D building's time histories did about accidental eccentricity."""
    if not (results.runs and results.mass_ratios_by_direction):
        return None
    if not results.accidental_eccentricity:
        return "Accidental eccentricity was not run."
    return f"Accidental eccentricity of {100 * results.accidental_eccentricity:g} % is enveloped."


def seen_along(case: Summary, bare: Summary, direction: str) -> Summary:
    """One direction of a case, with its own η."""
    own, before = case.along(direction), bare.along(direction)

    def eta(damped: float | None, undamped: float | None) -> float | None:
        moved = bare.directions and before.sri_beta
        return damped / undamped if moved and damped is not None and undamped else None

    return own.model_copy(
        update={
            "floor_acceleration": None,
            "eta_drift": eta(largest(own.drift_ratio), largest(before.drift_ratio)),
            "eta_frame_shear": eta(own.frame_shear, before.frame_shear),
            "eta_base_shear": eta(own.base_shear, before.base_shear),
        }
    )


def response(
    results: Contents, name: Callable[[Summary], str] = lambda case: case.model
) -> DataTable | None:
    bare = {case.level: case for case in results.cases or () if case.model == "bare"}
    rows: list[Row] = [
        {
            "Along": along,
            "Level": case.level,
            "Model": name(case),
            "Bound": case.bound,
            ("Centre drift", "ratio"): largest(own.drift_ratio),
            ("Edge drift", "ratio"): largest(own.edge_drift_ratio),
            "Torsional ratio": own.torsional_ratio,
            ("Frame shear", "force"): own.frame_shear,
            ("Total shear", "force"): own.base_shear,
            "η drift": seen.eta_drift,
            "η frame shear": seen.eta_frame_shear,
            "SRI-β": own.sri_beta,
        }
        for along in "xy"
        for case in results.cases or ()
        if case.directions
        for own, seen in [(case.directions[along], seen_along(case, bare[case.level], along))]
    ]
    note = (
        "The largest storey's values. The torsional ratio is the drift at the worst edge over "
        "that at the centre of mass; above 1.2 is irregular. Shears are at the base: the frame's "
        "is of the members alone, and the foundations carry the total."
    )
    return DataTable.of_rows("The suite's statistic by direction", rows, note) if rows else None


def storeys(results: Contents) -> DataTable | None:
    rows: list[Row] = [
        {
            **case_cells(case),
            "Along": along,
            "Storey": index + 1,
            ("Displacement", "displacement"): own.displacement[index],
            ("Centre drift", "ratio"): own.drift_ratio[index],
            ("Edge drift", "ratio"): own.edge_drift_ratio[index],
            ("Storey shear", "force"): own.storey_shear[index],
            ("Damper force", "force"): own.damper_force[index],
            "Rotation (rad)": case.rotation[index] if case.rotation else None,
        }
        for case in results.cases or ()
        for along, own in (case.directions or {}).items()
        for index in range(len(own.drift_ratio))
    ]
    title = "The suite's statistic by direction and storey"
    return DataTable.of_rows(title, rows) if rows else None
