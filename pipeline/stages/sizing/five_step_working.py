"""The five-step procedure written out, so that it can be checked by hand."""

from dataclasses import dataclass

from ....analytics import five_step, silvestri
from ....analytics.arrays import Array
from ....analytics.layout import Layout
from ....analytics.power_law import added_damping, damper_force
from ...results.base import Columns, DataTable, Line, Quantity, Step, quantity, worked
from ..modes.sway import Sway
from .target import Target

_PAPER = "Palermo et al. (2016)"


@dataclass(frozen=True, kw_only=True)
class Working:
    """Steps 1 to 3. The lists follow the layout, and are axial."""

    sway: Sway
    target: Target
    linear: Layout
    profile: five_step.Profile
    profile_stated: bool
    misfit: dict[five_step.Profile, float]
    higher_modes: str
    factor: float
    simulated: bool
    first_mode: Array
    """Horizontal velocities by storey, before the higher-mode factor."""
    velocity: list[float]
    stroke: list[float]
    sized_for: list[float]

    @property
    def magnified(self) -> bool:
        """Whether toggles or scissors put their factor f in the place of cos θ."""
        return any(damper.magnification for damper in self.linear)

    @property
    def total_mass(self) -> float:
        return float(self.sway.modes.mass.sum())


def worked_steps(working: Working, layout: Layout) -> list[Step]:
    """For the fastest group of devices; the table of dampers gives the others."""
    index = max(range(len(layout)), key=lambda i: working.velocity[i] / layout[i].factor)
    terms = _terms(working, layout, index)
    storey = layout[index].storey
    groups = {
        f"Step 2. Linear dampers (storey {storey})": _step_2(working, terms, storey),
        f"Step 3. Peak velocity (storey {storey})": _step_3(working, terms, storey),
        f"Step 4. Nonlinear dampers (storey {storey})": _step_4(terms),
    }
    return [step for group, lines in groups.items() for step in worked(group, terms, *lines)]


def _terms(working: Working, layout: Layout, index: int) -> dict[str, Quantity]:
    damper, velocity = layout[index], working.velocity[index]
    peers = [peer for peer in layout if peer.storey == damper.storey]
    return {
        "xi": quantity(working.target.added, "ratio"),
        "sa": quantity(working.target.sa, "acceleration"),
        "period": quantity(working.sway.period, "time"),
        "omega": quantity(working.sway.omega, "frequency"),
        "mass": quantity(working.total_mass, "mass"),
        "N": quantity(working.sway.storeys),
        "i": quantity(damper.storey),
        "n": quantity(damper.count),
        "n_cos2": quantity(sum(peer.count * peer.factor**2 for peer in peers)),
        "f": quantity(damper.factor),
        "angle": quantity(damper.angle, "angle"),
        "c_L": quantity(working.linear[index].c, "damping"),
        "v_1": quantity(working.first_mode[damper.storey - 1], "velocity"),
        "factor": quantity(working.factor),
        "v": quantity(velocity, "velocity"),
        "stroke": quantity(working.stroke[index], "displacement"),
        "alpha": quantity(damper.alpha),
        "c": quantity(damper.c, "coefficient", damper.alpha),
        "force": quantity(damper_force(damper.c, velocity, damper.alpha), "force"),
    }


def _step_2(working: Working, terms: dict[str, Quantity], storey: int) -> list[Line]:
    alike = sum(damper.storey == storey for damper in working.linear) == 1
    divisor, numbers = ("(n·cos²θ)", "({n} × cos²{angle})") if alike else ("Σcos²θ", "{n_cos2}")
    if working.magnified:
        divisor, numbers = "Σf²", "{n_cos2}"
    real = added_damping(working.sway.modes, working.linear)
    modal_mass = float(working.sway.modes.modal_mass[0])
    terms["modal_mass"] = quantity(modal_mass, "mass")
    terms["modal_c"] = quantity(real * 2 * terms["omega"].value * modal_mass, "damping")
    return [
        ("First frequency", "ω_1 = 2π / T_1", "2π / {period}", terms["omega"], "Modal analysis"),
        (
            "Linear coefficient of one device",
            f"c_L = ξ·ω_1·m_tot·(N + 1) / {divisor}",
            "{xi} × {omega} × {mass} × ({N} + 1) / " + numbers,
            terms["c_L"],
            f"{_PAPER}, Eq. 17",
        ),
        (
            "What these dampers would add to the first mode if nothing gave but the storeys",
            "ξ_1 = Σ(n·c_L·cos²θ·Δφ²) / (2·ω_1·Σm·φ²)",
            "{modal_c} / (2 × {omega} × {modal_mass})",
            quantity(real, "ratio"),
            "FEMA 273, in Sadek et al. (1999), Eq. 5.6",
        ),
    ]


def _step_3(working: Working, terms: dict[str, Quantity], storey: int) -> list[Line]:
    if working.simulated:
        source = "The suite's statistic of the runs with the linear dampers"
        return [
            ("Peak axial velocity", "v", "", terms["v"], source),
            ("Peak stroke", "s", "", terms["stroke"], source),
        ]
    misfit = ", ".join(f"{name} {value:.3f}" for name, value in working.misfit.items())
    why = "as the project asks" if working.profile_stated else "the nearer"
    if working.profile == "B":
        formula, numbers, equation = "2 / (N + 1)", "2 / ({N} + 1)", 12
    elif storey == 1:
        formula, equation = "12N / (2 + 5N + 5N²)", 10
        numbers = "12 × {N} / (2 + 5 × {N} + 5 × {N}²)"
    else:
        formula, equation = "12·(N(N + 1) − i(i − 1)) / ((N + 1)(2 + 5N + 5N²))", 9
        numbers = (
            "12 × ({N} × ({N} + 1) − {i} × ({i} − 1)) / (({N} + 1) × (2 + 5 × {N} + 5 × {N}²))"
        )
    symbol = "M" if working.higher_modes == "M" else "γ"
    return [
        (
            "Assumed first mode",
            f"Misfit to the real storey drifts: {misfit}",
            "",
            f"profile {working.profile}, {why}",
            f"{_PAPER}, Eqs. 1 and 11",
        ),
        (
            "Storey velocity of the first mode",
            f"v_1 = (S_a / ω_1)·{formula}",
            "({sa} / {omega}) × " + numbers,
            terms["v_1"],
            f"{_PAPER}, Eq. {equation}",
        ),
        _higher_modes(working, terms),
        (
            "Peak axial velocity",
            f"v = {symbol}·v_1·{'f' if working.magnified else 'cos θ'}",
            "{factor} × {v_1} × " + ("{f}" if working.magnified else "cos {angle}"),
            terms["v"],
            f"{_PAPER}, Eqs. 14, 15, 20 and 21",
        ),
        ("Peak stroke", "s = v / ω_1", "{v} / {omega}", terms["stroke"], f"{_PAPER}, Eq. 2"),
    ]


def _higher_modes(working: Working, terms: dict[str, Quantity]) -> Line:
    low_rise = working.sway.storeys < 5
    if working.higher_modes == "M":
        source = f"{_PAPER}, Eq. 16"
        if working.sway.period <= 0.5:
            formula, numbers = "M = 1, as T_1 ≤ 0.5 s", ""
        else:
            formula, numbers = "M = 0.31·T_1 + 0.85", "0.31 × {period} + 0.85"
    elif working.higher_modes == "gamma-mean":
        source = "Silvestri et al., Eq. 18"
        formula, numbers = (
            ("γ = 1, as N < 5", "") if low_rise else ("γ = 0.14·N + 0.38", "0.14 × {N} + 0.38")
        )
    else:
        source = "Silvestri et al., Eq. 19"
        formula, numbers = (
            ("γ = 1.5, as N < 5", "") if low_rise else ("γ = 0.30·N + 0.17", "0.30 × {N} + 0.17")
        )
    return "Factor for the higher modes", formula, numbers, terms["factor"], source


def _step_4(terms: dict[str, Quantity]) -> list[Line]:
    least = five_step.least_axial_stiffness(terms["c_L"].value, terms["omega"].value)
    return [
        (
            "Nonlinear coefficient of one device",
            "c_NL = c_L·(0.8·v)^(1 − α)",
            "{c_L} × (0.8 × {v})^(1 − {alpha})",
            terms["c"],
            f"{_PAPER}, Eq. 18",
        ),
        (
            "Least axial stiffness",
            "k = 10·c_L·ω_1",
            "10 × {c_L} × {omega}",
            quantity(least, "stiffness"),
            f"{_PAPER}, Eq. 19",
        ),
        (
            "Peak force",
            "F = c_NL·v^α",
            "{c} × ({v})^{alpha}",
            terms["force"],
            f"{_PAPER}, Eqs. 22 and 23",
        ),
    ]


def estimate_tables(working: Working) -> list[DataTable]:
    """Both profiles storey by storey, and Silvestri's estimates beside M's."""
    target = working.target
    storeys, omega = working.sway.storeys, working.sway.omega
    a = five_step.velocities_a(target.sa, omega, storeys)
    b = five_step.velocities_b(target.sa, omega, storeys)
    forces = silvestri.storey_forces(target.added, working.total_mass, target.sa, storeys)
    m = five_step.higher_mode_factor(working.sway.period)
    mean, sigma = silvestri.gamma_mean(storeys), silvestri.gamma_mean_plus_sigma(storeys)
    own, storey_c = working.first_mode, forces[0] / a[0]
    profiles: Columns = {
        "Storey": range(1, storeys + 1),
        ("Drift A", "displacement"): (a / omega).tolist(),
        ("Drift B", "displacement"): (b / omega).tolist(),
        ("Velocity A", "velocity"): a.tolist(),
        ("Velocity B", "velocity"): b.tolist(),
    }
    estimates: Columns = {
        "Storey": range(1, storeys + 1),
        ("Velocity by M", "velocity"): (m * own).tolist(),
        ("Velocity by mean γ", "velocity"): (mean * a).tolist(),
        ("Velocity by γ + σ", "velocity"): (sigma * a).tolist(),
        ("Force by M", "force"): (m * own * storey_c).tolist(),
        ("Force by mean γ", "force"): (mean * forces).tolist(),
        ("Force by γ + σ", "force"): (sigma * forces).tolist(),
    }
    on_profiles = f"Horizontal, before any factor for the higher modes. {_PAPER}, Eqs. 8, 9 and 12."
    on_estimates = (
        f"Horizontal; a force is that of all of a storey's linear dampers. M = {m:.3f}, on "
        f"profile {working.profile}. γ = {mean:.2f} (mean) and {sigma:.2f} (mean + σ), on "
        "profile A (Silvestri et al., Eqs. 16 to 21)."
    )
    return [
        DataTable.of_columns("First-mode storey drifts and velocities", profiles, on_profiles),
        DataTable.of_columns("Higher modes: M beside γ", estimates, on_estimates),
    ]
