"""The linear static and dynamic procedures of Sadek et al. (1999) and FEMA 273. kN, m, t, s."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from .arrays import Array, Spectrum
from .combination import combine, cqc_correlation
from .effective_damping import (
    energy_added_damping,
    iterated_damping,
    linearised,
    modal_added_damping,
)
from .layout import Layout
from .modes import Modes
from .power_law import damper_force
from .stages import Method, Stages


@dataclass(frozen=True, kw_only=True, eq=False)
class DampedBuilding:
    """An elastic building and its dampers, whose braces are taken as rigid."""

    modes: Modes
    elevations: Array
    """Of the floors above the base (m)."""
    inherent: Array
    """β_0 of each mode."""
    layout: Layout


@dataclass(frozen=True, kw_only=True, eq=False)
class Estimate:
    """Peak magnitudes by floor, storey or damper group. Device values are axial, for one."""

    stages: tuple[Stages, ...]
    """One for each mode; the static procedure has one."""
    displacement: Array
    velocity: Array
    drift: Array
    drift_velocity: Array
    device_stroke: Array
    device_velocity: Array
    device_force: Array
    """From each device's own law, at `device_velocity`."""
    storey_shear: Array


def height_exponent(period: float) -> float:
    """k of the lateral load: 1 up to 0.5 s, 2 from 2.5 s, and linear between (FEMA 273)."""
    return float(np.interp(period, (0.5, 2.5), (1.0, 2.0)))


def static_loads(mass: Array, elevations: Array, sa: float, exponent: float) -> Array:
    """Floor loads (kN) ∝ m·h^k that add up to the whole mass (t) times sa (m/s²).

    Sadek et al. (1999), Eq. 6.1, with C_1·C_2·C_3 = 1 for an elastic building.
    """
    shares = mass * elevations**exponent
    return sa * mass.sum() * shares / shares.sum()


def static_procedure(
    building: DampedBuilding,
    spectrum: Spectrum,
    method: Method,
    *,
    damping_from: Literal["mode", "loads"] = "mode",
    exponent: float | None = None,
) -> Estimate:
    """The LSP; Sadek et al. (1999), Sections 3 and 5.1.

    The effective damping is that of the first "mode" (Eq. 5.6), or is iterated on the
    displacements under the "loads" (step 4).
    """
    modes = building.modes
    period = float(modes.periods[0])
    exponent = height_exponent(period) if exponent is None else exponent
    loads = static_loads(modes.mass, building.elevations, spectrum(period), exponent)
    damping, dampers = _first_mode_damping(building, method, loads, damping_from)
    stages = _stages(modes, method, 0, loads, damping, dampers)
    return _combined(building.layout, method, (stages,), np.eye(1))


def dynamic_procedure(
    building: DampedBuilding,
    spectrum: Spectrum,
    method: Method,
    *,
    combination: Literal["srss", "cqc"] = "srss",
    count: int | None = None,
) -> Estimate:
    """The LDP on the first `count` modes (default: all); Sadek et al. (1999), Sections 3 and 5.2.

    On a mode's own displacements, the iteration of step 4 and Eq. 5.6 are the same. Power-law
    dampers keep, in every mode, the linear coefficient of equal energy in the first.
    """
    modes = building.modes
    loads = [
        modes.mass * shape * participation * spectrum(float(period))
        for shape, participation, period in zip(
            modes.shapes[:count], modes.participation, modes.periods, strict=False
        )
    ]
    _, dampers = _first_mode_damping(building, method, loads[0], "mode")
    damping = (building.inherent + modal_added_damping(modes, dampers))[:count]
    stages = tuple(
        _stages(modes, method, mode, loads[mode], float(damping[mode]), dampers)
        for mode in range(len(loads))
    )
    if combination == "srss":
        return _combined(building.layout, method, stages, np.eye(len(stages)))
    return _combined(building.layout, method, stages, cqc_correlation(modes.omega[:count], damping))


def _deflection(modes: Modes, loads: Array) -> Array:
    return (modes.shapes @ loads / (modes.modal_mass * modes.omega**2)) @ modes.shapes


def _first_mode_damping(
    building: DampedBuilding, method: Method, loads: Array, damping_from: Literal["mode", "loads"]
) -> tuple[float, Layout]:
    """The effective damping under these 5 % loads, and the linear dampers that give it."""
    modes, inherent = building.modes, float(building.inherent[0])
    omega, period = float(modes.omega[0]), float(modes.periods[0])
    displacement = _deflection(modes, loads)

    def dampers_at(damping: float) -> Layout:
        reduced = method.factors(period, damping).alpha_d * displacement
        return linearised(building.layout, omega, reduced)

    def resulting(damping: float) -> float:
        if damping_from == "loads":
            return inherent + energy_added_damping(dampers_at(damping), omega, loads, displacement)
        return inherent + float(modal_added_damping(modes, dampers_at(damping))[0])

    damping = iterated_damping(resulting, resulting(inherent))
    return damping, dampers_at(damping)


def _stages(
    modes: Modes, method: Method, mode: int, loads: Array, damping: float, dampers: Layout
) -> Stages:
    factors = method.factors(float(modes.periods[mode]), damping)
    reduced = factors.alpha_d * loads
    return Stages(
        omega=float(modes.omega[mode]),
        damping=damping,
        factors=factors,
        dampers=dampers,
        load_drift=reduced,
        displacement=_deflection(modes, reduced),
    )


def _combined(
    layout: Layout, method: Method, stages: tuple[Stages, ...], correlation: Array
) -> Estimate:
    def peak(name: str) -> Array:
        return combine(np.array([getattr(mode, name) for mode in stages]), correlation)

    # CQC needs each mode's sign back on its design shear.
    shears = np.array([np.copysign(method.design_shear(mode), mode.shear_drift) for mode in stages])
    speeds = peak("device_velocity")
    forces = [
        damper_force(damper.c, float(speed), damper.alpha)
        for damper, speed in zip(layout, speeds, strict=True)
    ]
    return Estimate(
        stages=stages,
        displacement=peak("displacement"),
        velocity=peak("velocity"),
        drift=peak("drift"),
        drift_velocity=peak("drift_velocity"),
        device_stroke=peak("device_stroke"),
        device_velocity=speeds,
        device_force=np.array(forces),
        storey_shear=combine(shears, correlation),
    )
