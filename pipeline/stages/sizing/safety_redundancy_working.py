"""The safety-redundancy method's hand calculation, from where the pushover's ends."""

import numpy as np
from numpy.typing import NDArray

from ....analytics import safety_redundancy as redundancy
from ....analytics.arrays import Array
from ....analytics.layout import Damper
from ...project.methods import SafetyRedundancyTable
from ...results.base import Columns, DataTable, Step, quantity, worked
from ..capacity.analysis import Capacity
from ..capacity.demand import D_H, SOURCE, rule_of
from ..site import Site
from .sizing import Prediction


class Working:
    """From the damping that the target needs to the `chosen` storeys' horizontal damper forces."""

    def __init__(
        self,
        table: SafetyRedundancyTable,
        alpha: float,
        capacity: Capacity,
        total_damping: float,
        gamma: float,
        chosen: NDArray[np.bool_],
    ) -> None:
        self.table, self.capacity, self.gamma, self.chosen = table, capacity, gamma, chosen
        self.total_damping = total_damping
        self.added_damping = total_damping - capacity.limit_damping
        self.paper = table.arithmetic == "paper"
        drift, summed = capacity.limit_drift, chosen if self.paper else None
        self.work = redundancy.storey_work(drift, capacity.limit_shear, summed)
        self.mean_drift = float(drift.mean()) * (gamma if self.paper else 1.0)
        self.loop = 1.0 if self.paper else redundancy.loop_factor(alpha)
        self.parameter = redundancy.force_parameter(
            self.added_damping,
            drift[chosen],
            self.mean_drift,
            table.brace_ratio,
            self.work,
            self.loop,
        )
        self.force = redundancy.storey_forces(self.parameter, drift, self.mean_drift) * chosen


def worked_steps(
    working: Working, site: Site, damper: Damper, prediction: Prediction
) -> list[Step]:
    """The last steps follow one damper."""
    storeys = Step(
        group="Step 2. Storeys",
        title=f"Storeys whose drift ratio is at least γ_u = {working.gamma:g} times the mean",
        formula="(d_i / h_i) / mean(d / h) ≥ γ_u",
        result=", ".join(map(str, np.flatnonzero(working.chosen) + 1)),
        source=f"{SOURCE}, Eq. 15",
    )
    return [storeys, *_damping_steps(working, site), *_force_steps(working, damper, prediction)]


def _damping_steps(working: Working, site: Site) -> list[Step]:
    limit, rule = working.capacity.limit_point, rule_of(working.capacity, site)
    terms = {
        "target": quantity(working.table.target_sri),
        "elastic": quantity(site.ordinate(limit.period), "acceleration"),
        "sau": quantity(limit.sa, "acceleration"),
        "total": quantity(working.total_damping, "ratio"),
        "own": quantity(working.capacity.limit_damping, "ratio"),
        "added": quantity(working.added_damping, "ratio"),
    }
    if rule is D_H:
        formula, source = "ξ_d = 0.15·α·S_a0 / S_au − 0.1", f"{SOURCE}, Eq. 20"
        numbers = "0.15 × {target} × {elastic} / {sau} − 0.1"
    else:
        formula, source = "ξ_d = D_h⁻¹(S_au / (α·S_a0))", rule.source
        numbers = "D_h⁻¹({sau} / ({target} × {elastic}))"
    return worked(
        "Step 3. Damping",
        terms,
        ("Total damping that the target needs", formula, numbers, terms["total"], source),
        (
            "The dampers' part",
            "ξ_r = ξ_d − ξ_s",
            "{total} − {own}",
            terms["added"],
            f"{SOURCE}, Eq. 21",
        ),
    )


def _force_steps(working: Working, damper: Damper, prediction: Prediction) -> list[Step]:
    drift, storey = working.capacity.limit_drift, damper.storey
    squares = (drift[working.chosen] ** 2).sum() / working.mean_drift
    terms = {
        "added": quantity(working.added_damping, "ratio"),
        "work": quantity(working.work, "energy"),
        "loop": quantity(working.loop),
        "r": quantity(working.table.brace_ratio),
        "squares": quantity(squares, "displacement"),
        "parameter": quantity(working.parameter, "force"),
        "drift": quantity(drift[storey - 1], "displacement"),
        "mean": quantity(working.mean_drift, "displacement"),
        "storey_force": quantity(working.force[storey - 1], "force"),
        "cos": quantity(damper.factor),
        "period": quantity(working.capacity.limit_point.period, "time"),
        "velocity": quantity(prediction.velocity or 0.0, "velocity"),
        "force": quantity(prediction.force or 0.0, "force"),
        "exponent": quantity(damper.alpha),
        "c": quantity(damper.c, "coefficient", damper.alpha),
    }
    summed = "the damped storeys" if working.paper else "all storeys"
    return worked(
        "Step 4. Forces and coefficients",
        terms,
        (
            f"Force parameter, with Σd·q over {summed} and κ the loop's share of its rectangle",
            "f_d = π·Σ(d·q)·ξ_r / (2·κ·(1 − r)·Σ(d_j² / d_mean))",
            "π × {work} × {added} / (2 × {loop} × (1 − {r}) × {squares})",
            terms["parameter"],
            f"{SOURCE}, Eq. 22",
        ),
        (
            f"Horizontal damper force in storey {storey}",
            "F_d = f_d·d / d_mean",
            "{parameter} × {drift} / {mean}",
            terms["storey_force"],
            f"{SOURCE}, Eq. 16",
        ),
        (
            f"Piston velocity in storey {storey}",
            "v = 2π·d·(1 − r)·cos θ / T_u",
            "2π × {drift} × (1 − {r}) × {cos} / {period}",
            terms["velocity"],
            "Harmonic motion at the safety limit",
        ),
        (
            f"Coefficient in storey {storey}, from one device's axial share F of F_d",
            "C = F / v^a",
            "{force} / {velocity}^{exponent}",
            terms["c"],
            f"{SOURCE}, Eq. 25",
        ),
    )


def storey_table(working: Working, deviation: Array) -> DataTable:
    capacity, drift = working.capacity, working.capacity.limit_drift
    columns: Columns = {
        "Storey": range(1, drift.size + 1),
        ("Displacement", "displacement"): drift.tolist(),
        ("Drift", "ratio"): (drift / capacity.sway.building.heights).tolist(),
        "Drift over the mean": deviation.tolist(),
        ("Shear", "force"): capacity.limit_shear.tolist(),
        ("Damper force", "force"): [force or None for force in working.force.tolist()],
    }
    note = "The damper force is horizontal, for all the storey's devices together."
    return DataTable.of_columns("Storeys at the safety limit", columns, note)


def notes(working: Working) -> list[str]:
    arithmetic = (
        "The paper's own arithmetic is used: strain energy of the damped storeys only, and a "
        "rectangular loop. The dampers therefore fall short of the target."
        if working.paper
        else "Strain energy is summed over all storeys, and the loop is the true power-law one. "
        "The paper's example does neither, and so finds smaller dampers."
    )
    return [
        arithmetic,
        "Predicted force, velocity and stroke are those at the safety limit, in harmonic motion "
        "at its secant period. An earthquake moves the dampers less far, but faster.",
    ]
