"""The size that reaches a G-SDOF target, and what the same size would give elsewhere."""

import numpy as np

from ....analytics import gsdof
from ....analytics.effective_damping import modal_added_damping
from ....analytics.gsdof_uniform import required_size
from ....analytics.layout import Damper, Layout, Placement
from ...errors import BadKey, Warn
from ...project.methods.gsdof import GsdofTable
from ...results.base import DataTable, Row, Step, quantity, worked
from ..modes.first_mode import added_on_floors, check_first_mode
from ..modes.sway import Sway

_PAPER = "Palermo et al. (2022)"
_GROUP = "Size"
# Each oscillator's name, the row vector that it projects on, and the equations that define it.
_OSCILLATORS = {
    "gro": ("G-SDOF (GRO)", "z", "9 and 21"),
    "gto": ("G-SDOF (GTO)", "i", "8 and 20"),
    "rayleigh": ("Rayleigh quotient", "d", "13"),
}


def size_factor(
    table: GsdofTable, sway: Sway, unit: Layout, added: float
) -> tuple[float, list[Step]]:
    """The factor on `unit` that adds this damping, and the steps that find it."""
    if table.oscillator == "complex":
        factor = _complex_factor(sway, table.braced(unit), added)
        step = Step(
            group=_GROUP,
            title="Least total horizontal coefficient at which complex mode 1 meets the target",
            formula="c_tot: −Re λ_1/|λ_1| = ξ_0 + ξ",
            result=quantity(factor * gsdof.total_size(unit), "damping"),
            source="Eigenvalues of the building condensed to its floors, with the series stiffness",
        )
        return factor, [step]
    oscillator = _oscillator(sway, table, unit)
    if not oscillator.exists:
        raise BadKey(
            "dampers.shape", "gives this oscillator no stiffness. Take one nearer the first mode."
        )
    if oscillator.coefficient <= 0:
        raise BadKey(
            "dampers.oscillator",
            "gets no damping from this layout and shape. The translational one sees only "
            'first-storey and fixed-point dampers. Use "gro" or "complex".',
        )
    return _sized(sway, table, oscillator, gsdof.total_size(unit), added)


def _oscillator(sway: Sway, table: GsdofTable, layout: Layout) -> gsdof.Oscillator:
    modes, heights = sway.modes, sway.elevations
    usual = modes.shapes[0] if table.oscillator == "rayleigh" else heights
    shape = np.array(table.shape) if table.shape else usual
    if table.oscillator == "gto":
        return gsdof.translational(modes, layout, shape)
    if table.oscillator == "gro":
        return gsdof.rotational(modes, layout, shape, heights)
    return gsdof.rayleigh_quotient(modes, layout, shape)


def _sized(
    sway: Sway, table: GsdofTable, oscillator: gsdof.Oscillator, unit_size: float, added: float
) -> tuple[float, list[Step]]:
    own = table.frequency == "oscillator"
    omega = oscillator.omega if own else sway.omega
    name, row, equations = _OSCILLATORS[table.oscillator]
    mass = float(sway.modes.mass.sum())
    efficiency = (oscillator.coefficient / unit_size) / (oscillator.mass / mass)
    terms = {
        "added": quantity(added, "ratio"),
        "mass": quantity(mass, "mass"),
        "omega": quantity(omega, "frequency"),
        "efficiency": quantity(efficiency),
    }
    return added / oscillator.damping_at(omega), worked(
        _GROUP,
        terms,
        (
            "Frequency of the oscillator" if own else "Frequency of the first mode",
            f"ω = √({row}ᵀ·K·d / {row}ᵀ·M·d)" if own else "ω = ω_1",
            "",
            terms["omega"],
            f"{_PAPER}, Eqs. 16, 17 and 19" if own else "The bare building's modes",
        ),
        (
            f"Efficiency of the layout, by the {name} on the shape d",
            f"e = ({row}ᵀ·C·d / c_tot) / ({row}ᵀ·M·d / m_tot)",
            "",
            terms["efficiency"],
            f"{_PAPER}, Eq. {equations}; for equal storeys, Table 4",
        ),
        (
            "Total horizontal coefficient of the linear dampers",
            "c_tot = 2·ξ·m_tot·ω / e",
            "2 × {added} × {mass} × {omega} / {efficiency}",
            quantity(required_size(efficiency, added, mass, omega), "damping"),
            f"{_PAPER}, Table 4, inverted",
        ),
    )


def _complex_factor(sway: Sway, unit: Layout, added: float) -> float:
    """Narrows in on the first size that is enough; past its peak, damping falls again."""
    by_energy = added / float(modal_added_damping(sway.modes, unit)[0])
    sizes = by_energy * np.geomspace(1 / 16, 64, 101)
    for _ in range(3):
        reached = added_on_floors(sway, unit, sizes.tolist())
        if reached.max() < added:
            raise BadKey(
                "dampers",
                f"this layout can add at most {100 * reached.max():.1f} % to the first mode, not "
                f"{100 * added:.1f} %: larger dampers lock. Lower the target, damp more storeys, "
                "or stiffen the braces.",
            )
        first = max(1, int((reached >= added).argmax()))
        sizes = np.linspace(sizes[first - 1], sizes[first], 17)
    return float(sizes[8])


def compare_layouts(table: GsdofTable, sway: Sway, linear: Layout, warn: Warn) -> DataTable:
    """The design, which is checked against its complex mode, beside others of its total size."""
    modes, heights = sway.modes, sway.elevations
    size, storeys = gsdof.total_size(linear), sway.storeys

    def spread(placement: Placement, weights: np.ndarray) -> Layout:
        return tuple(
            Damper(storey=index + 1, placement=placement, c=float(size * weight / weights.sum()))
            for index, weight in enumerate(weights)
            if weight > 0
        )

    others = {
        "Inter-storey, by stiffness (SPD)": spread("inter-storey", sway.storey_stiffness),
        "Fixed-point, by mass (MPD)": spread("fixed-point", modes.mass),
        "One in storey 1 (IS-1)": spread("inter-storey", np.eye(storeys)[0]),
        f"One fixed to the roof (FP-{storeys})": spread("fixed-point", np.eye(storeys)[-1]),
    }

    def estimated(oscillator: gsdof.Oscillator) -> float | None:
        return oscillator.damping if oscillator.exists else None

    def row(name: str, layout: Layout, exact: float) -> Row:
        return {
            "Layout": name,
            ("Total c", "damping"): gsdof.total_size(layout),
            ("GTO", "ratio"): estimated(gsdof.translational(modes, layout, heights)),
            ("GRO", "ratio"): estimated(gsdof.rotational(modes, layout, heights, heights)),
            ("Energy formula", "ratio"): float(modal_added_damping(modes, layout)[0]),
            ("Complex mode", "ratio"): exact,
        }

    rows = [row("This design", linear, check_first_mode(sway, table.braced(linear), warn))]
    for name, layout in others.items():
        rows.append(row(name, layout, float(added_on_floors(sway, layout, [1.0])[0])))
    return DataTable.of_rows(
        "Added damping of layouts of equal total size",
        rows,
        note="Total c is horizontal. The oscillators have a linear shape and their own frequency. "
        "The other layouts have rigid braces and get the whole drift; "
        "above 100 % the first mode is overdamped.",
    )
