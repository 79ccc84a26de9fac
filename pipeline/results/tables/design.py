"""Tables of the dampers."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import groupby

from ..base import DataTable, Row
from ..contents import Contents
from ..design import Design, DesignedDamper, DeviceType, DirectionDesign
from ..display import Units
from .directions import MODE_NAMES
from .shaping import without

FOR_THE_MAKER = ("C (kN/(mm/s)^α)", "Required velocity", "Force capacity", "Stroke capacity")
"""The columns of the schedule that a summary leaves out."""


def storey_ranges(storeys: Sequence[int], name: Callable[[int], str] = str) -> str:
    """Such as "1–3, 7". The dash is one that spreadsheets do not take for a date's."""
    runs = [
        [storey for _, storey in run]
        for _, run in groupby(enumerate(storeys), key=lambda pair: pair[1] - pair[0])
    ]
    return ", ".join("–".join(map(name, dict.fromkeys((run[0], run[-1])))) for run in runs)


def _coefficient(device: DesignedDamper | DeviceType, alphas: set[float], units: Units) -> Row:
    """Devices of several exponents share no unit, so each is converted here."""
    if len(alphas) == 1:
        return {("C", "coefficient", device.alpha): device.c}
    title = f"C ({units.label('force')}/({units.label('velocity')})^α)"
    return {title: device.c * units.scale("coefficient", device.alpha)}


def by_direction(design: Design) -> dict[str, Design | DirectionDesign]:
    """A planar design has one, with no name."""
    return {**design.directions} if design.directions else {"": design}


def damping(results: Contents) -> DataTable | None:
    if not (results.design and results.design.damping):
        return None
    rows: list[Row] = [
        {
            "Motion": mode.motion and MODE_NAMES[mode.motion],
            ("Damped period", "time"): mode.period,
            ("Inherent", "ratio"): mode.inherent,
            ("With the dampers", "ratio"): mode.total,
            ("Target", "ratio"): mode.target,
        }
        for mode in results.design.damping
    ]
    note = results.design.damping_basis
    return without(DataTable.of_rows("Damping of the first mode", rows, note))


def damping_words(design: Design) -> dict[str, str]:
    """By motion, which has no name in a planar building: the true figure, and its target."""
    return {
        MODE_NAMES.get(row.motion or "", ""): f"{100 * row.total:.1f} %"
        + (f" (target {100 * row.target:.3g} %)" if row.target else "")
        for row in design.damping
    }


def schedule(results: Contents) -> DataTable | None:
    if results.schedule is None:
        return None
    units, alphas = Units.of(results), {device.alpha for device in results.schedule.types}

    def row(device: DeviceType) -> Row:
        own = [damper for damper in results.dampers if damper.type == device.name]
        return {
            "Type": device.name,
            "Along": ", ".join(sorted({damper.along for damper in own if damper.at is not None})),
            "Storeys": storey_ranges(device.storeys, units.storey),
            "Quantity": device.quantity,
            **_coefficient(device, alphas, units),
            "C (kN/(mm/s)^α)": device.c / 1000**device.alpha if units.system == "si" else None,
            "α": device.alpha,
            ("Stiffness", "stiffness"): device.stiffness or "rigid",
            ("Relief", "force"): own[-1].relief_force if own else None,
            "Relief ratio": own[-1].relief_ratio if own else None,
            ("Velocity", "velocity"): device.velocity,
            ("Force", "force"): device.force,
            ("Stroke", "displacement"): device.stroke,
            ("Required velocity", "velocity"): device.required_velocity,
            ("Required force", "force"): device.required_force,
            ("Required stroke", "displacement"): device.required_stroke,
            ("Force capacity", "force"): device.force_capacity,
            ("Stroke capacity", "displacement"): device.stroke_capacity,
        }

    note = (
        "Axial and per device; strokes are each way. "
        f"{results.schedule.basis} Required values include the margins. {results.schedule.margins}"
    )
    return without(DataTable.of_rows("Damper schedule", [*map(row, results.schedule.types)], note))


def demands_by_level(results: Contents) -> DataTable | None:
    rows: list[Row] = [
        {
            "Type": device.name,
            "Level": demand.level,
            ("Velocity", "velocity"): demand.velocity,
            ("Force", "force"): demand.force,
            ("Stroke", "displacement"): demand.stroke,
        }
        for device in (results.schedule.types if results.schedule else ())
        for demand in device.levels or ()
    ]
    note = "The suite's statistic, the largest over bounds, without margins."
    return DataTable.of_rows("Demands at each level", rows, note) if rows else None


def placing(damper: DesignedDamper, among: Sequence[DesignedDamper]) -> Row:
    """The cells that tell where it stands."""
    if all(other.at is None for other in among):
        return {"Storey": damper.storey}
    return {"Storey": damper.storey, "Along": damper.along, ("At", "length"): damper.at}


def places(results: Contents) -> list[Row]:
    """Where each group of devices stands, and how it is mounted."""
    mixed = any(damper.placement != "inter-storey" for damper in results.dampers)
    return [
        {
            **placing(damper, results.dampers),
            "Type": damper.type,
            "Count": damper.count,
            "Placement": damper.placement if mixed else None,
            "Bays": _bays(damper) or None,
            "Brace": damper.brace if damper.magnification else None,
            "Magnification": damper.magnification,
            ("Angle", "angle"): damper.angle,
        }
        for damper in results.dampers
    ]


def _bays(damper: DesignedDamper) -> str:
    named = [mount.place for mount in damper.mounts if mount.place]
    return ", ".join(named or map(str, damper.bays))


def dampers(results: Contents) -> DataTable | None:
    units, alphas = Units.of(results), {damper.alpha for damper in results.dampers}
    rows: list[Row] = [
        {
            **place,
            **_coefficient(damper, alphas, units),
            "α": damper.alpha,
            ("Stiffness", "stiffness"): damper.stiffness or "rigid",
            ("Stop", "displacement"): damper.stroke_limit,
            ("Fails at", "force"): damper.failure_force,
            ("Slack", "displacement"): damper.slack or None,
            ("Relief", "force"): damper.relief_force,
            "Relief ratio": damper.relief_ratio,
            ("Linear C", "damping"): damper.c_linear,
            ("Velocity", "velocity"): damper.velocity,
            ("Force", "force"): damper.force,
            ("Stroke", "displacement"): damper.stroke,
        }
        for place, damper in zip(places(results), results.dampers, strict=True)
    ]
    note = (
        "Axial and per device. Stiffness is of device and brace together; "
        "velocity, force and stroke are predictions."
    )
    return without(DataTable.of_rows("Dampers by storey", rows, note)) if rows else None


def simulated_peak(
    results: Contents, model: str, name: str, damper: DesignedDamper
) -> float | None:
    """A device's "force", "stroke" or "velocity", at the design level."""
    case = (results.summary or {}).get(model)
    if case and case.devices:
        return getattr(case.devices[results.dampers.index(damper)], name)
    by_storey = getattr(case, f"damper_{name}", None)  # all that the first release kept
    return by_storey[damper.storey - 1] if by_storey else None


def predictions(results: Contents) -> DataTable | None:
    predicted = [damper for damper in results.dampers if damper.force]
    if not predicted or "nonlinear" not in (results.summary or {}):
        return None
    simulated = partial(simulated_peak, results)
    rows: list[Row] = [
        {
            **placing(damper, predicted),
            ("Velocity predicted", "velocity"): damper.velocity,
            ("Velocity linear", "velocity"): simulated("linear", "velocity", damper),
            ("Velocity nonlinear", "velocity"): simulated("nonlinear", "velocity", damper),
            ("Force predicted", "force"): damper.force,
            ("Force nonlinear", "force"): simulated("nonlinear", "force", damper),
            ("Stroke predicted", "displacement"): damper.stroke,
            ("Stroke nonlinear", "displacement"): simulated("nonlinear", "stroke", damper),
        }
        for damper in predicted
    ]
    note = "Axial and per device, at the design level with nominal properties."
    return without(DataTable.of_rows("Prediction beside simulation", rows, note))
