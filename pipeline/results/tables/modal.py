"""Tables of the modes."""

import math

from ..base import Columns, DataTable, Row
from ..contents import Contents
from ..modal import Gsdof


def mass_ratios(results: Contents) -> dict[str, list[float]]:
    """Of each mode: in 3D along x and y and in rotation, and otherwise under no name."""
    return results.mass_ratios_by_direction or {"": results.mass_ratios or []}


def leading_mode(results: Contents) -> int:
    """The index of the mode that the oscillators stand for."""
    shares = (results.mass_ratios_by_direction or {}).get(results.modes_along or "", [1.0])
    return shares.index(max(shares))


def modes(results: Contents) -> DataTable | None:
    if not (results.complex_modes and results.periods):
        return None
    rows: list[Row] = [
        {
            "Mode": index + 1,
            ("Period", "time"): results.periods[index],
            **{
                (f"Mass {name}".strip(), "ratio"): round(each[index], 6) if name else each[index]
                for name, each in mass_ratios(results).items()
            },
            ("Undamped ω", "frequency"): 2 * math.pi / results.periods[index],
            ("Complex ω", "frequency"): mode.omega,
            ("Complex ξ", "ratio"): mode.damping,
            ("Energy formula ξ", "ratio"): mode.energy_damping,
            "Motion": "overdamped" if mode.overdamped else "oscillates",
        }
        for index, mode in enumerate(results.complex_modes)
    ]
    note = (
        "Damping includes the inherent. Each complex mode is followed by shape from the "
        "undamped mode of its number; an overdamped one's ω and ξ are of its two real roots."
    )
    return DataTable.of_rows("Modes", rows, note)


def shapes(results: Contents, decimals: int = 12, modes: int | None = None) -> DataTable | None:
    if not (results.mode_shapes and results.building):
        return None
    floors = len(results.building.heights)
    parts = (" x", " y", " θ") if results.mass_ratios_by_direction else ("",)
    columns: Columns = {"Floor": range(1, floors + 1)}
    for number, shape in enumerate(results.mode_shapes[:modes], start=1):
        for index, part in enumerate(parts):
            values = shape[index * floors :][:floors]
            columns[f"Mode {number}{part}"] = [round(value, decimals) + 0.0 for value in values]
    note = "At the centres of mass; θ is in radians where x and y are in metres." * (len(parts) > 1)
    return DataTable.of_columns("Undamped mode shapes", columns, note)


def _by_shape(results: Contents) -> dict[str, Gsdof]:
    both = {"linear": results.gsdof, "given": results.gsdof_given}
    return {shape: gsdof for shape, gsdof in both.items() if gsdof}


def oscillators(results: Contents) -> DataTable | None:
    if not (results.gsdof and results.complex_modes):
        return None
    first = results.complex_modes[leading_mode(results)]
    exact = first.damping - first.inherent_damping
    compared = results.design is not None and exact > 0
    rows: list[Row] = [
        {
            "Oscillator": name,
            "Shape": shape,
            ("ω", "frequency"): each.omega,
            ("Added ξ", "ratio"): each.damping,
            ("Error of ξ", "ratio"): round(each.damping / exact - 1, 9) + 0.0 if compared else None,
        }
        for shape, gsdof in _by_shape(results).items()
        for name, each in (
            ("Translational (GTO)", gsdof.gto),
            ("Rotational (GRO)", gsdof.gro),
            ("Rayleigh quotient", gsdof.rayleigh),
        )
        if each
    ]
    along = f", along {results.modes_along}" * bool(results.modes_along)
    note = (
        "Palermo et al. (2022). The error is against what the dampers add to complex mode "
        f"{leading_mode(results) + 1}."
    )
    return DataTable.of_rows(f"Generalized oscillators{along}", rows, note)


def lever_arms(results: Contents) -> DataTable | None:
    rows: list[Row] = [
        {
            "Shape": shape,
            ("Inertia", "length"): gsdof.mass_arm,
            ("Damping", "length"): gsdof.damping_arm,
            ("Elastic", "length"): gsdof.stiffness_arm,
        }
        for shape, gsdof in _by_shape(results).items()
    ]
    note = (
        "Heights of the resultant forces. The nearer the inertia and elastic arms, the "
        "nearer the shape is to a mode. Forces with no resultant have no arm."
    )
    return DataTable.of_rows("Lever arms", rows, note) if rows else None


def sweep(results: Contents) -> DataTable | None:
    if (swept := results.sweep) is None:
        return None
    columns: Columns = {"Factor on c": swept.sizes}
    for number, (omega, damping) in enumerate(zip(swept.omega, swept.damping, strict=True), 1):
        columns[f"Mode {number} ω", "frequency"] = omega
        columns[f"Mode {number} ξ", "ratio"] = damping
    return DataTable.of_columns("Sweep of damper size", columns, swept.basis)


def snap_back(results: Contents) -> DataTable | None:
    if (released := results.snap_back) is None:
        return None
    columns: Columns = {
        "Floor": range(1, len(released.damping) + 1),
        "Decrement δ": released.decrement,
        ("Damping", "ratio"): released.damping,
    }
    note = "Over the first cycle after release from the first mode; inherent damping included."
    return DataTable.of_columns("Snap-back in OpenSees", columns, note)
