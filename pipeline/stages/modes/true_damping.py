"""What a design really gives: the complex first modes, with braces and frame flexibility."""

from dataclasses import dataclass

import numpy as np

from ....analytics.arrays import Array
from ....analytics.complex_modes import ComplexMode
from ....analytics.layout import Layout
from ....analytics.modes import Modes
from ....analytics.reduction import ReductionRule
from ....models.building import Building
from ....models.damping import modal_ratios
from ....models.linear import linear_model
from ....models.linear.damped import Motion, at_amplitude, leading_inherent, leading_modes
from ..site import Site

USUAL_DRIFT = 0.01


@dataclass(frozen=True)
class Shaking:
    """How far the first modes swing: to a drift ratio, or else as a reduced spectrum has them."""

    building: Building
    site: Site
    rule: ReductionRule | None = None
    drift: float | None = None
    target: float = 1.0
    """Damping beyond the design's target is not taken to lower its amplitude."""

    def amplitude(self, mode: ComplexMode) -> float:
        building = self.building
        if self.rule is None:
            drifts = np.array([building.edge_drifts(along) for along in building.directions])
            largest = np.abs(drifts @ mode.shape / building.heights).max()
            return (self.drift or USUAL_DRIFT) / float(largest)
        period, inertia = 2 * np.pi / mode.omega, building.mass_vector() * mode.shape
        shaken = np.linalg.norm(building.influence()[: len(building.directions)] @ inertia)
        reduction = self.site.reduction(self.rule, period, min(mode.damping, self.target))
        swing = reduction * self.site.spectrum(period) / mode.omega**2
        return float(swing * shaken / np.vdot(mode.shape, inertia).real)

    @property
    def words(self) -> str:
        if self.rule:
            return "the amplitude that the design spectrum gives"
        if self.drift:
            return f"a drift of {100 * self.drift:.3g} %"
        return f"an assumed drift of {100 * USUAL_DRIFT:g} % (set [modes] drift or a spectrum)"


@dataclass(frozen=True, eq=False)
class Damped:
    linear: Layout
    """The dampers, or the linear ones that lose as much."""
    modes: list[ComplexMode]
    leading: dict[Motion, int]
    inherent: Array
    """Of each bare mode."""
    own_inherent: dict[Motion, float]
    """Of the bare building's leading modes."""
    strokes: Array
    """Of each group, in the first modes of sway (m)."""
    basis: str

    def added(self, motion: Motion) -> float:
        return self.modes[self.leading[motion]].damping - self.own_inherent[motion]


def damped_building(layout: Layout, bare: Modes, shaking: Shaking) -> Damped:
    building = shaking.building
    model = linear_model(building, layout, bare)
    linear, modes = at_amplitude(model, layout, shaking.amplitude)
    leading = leading_modes(model, modes)
    swaying = [modes[leading[along]] for along in building.directions]
    swings = [mode.shape * shaking.amplitude(mode) for mode in swaying]
    strokes = np.linalg.norm(model.axes.strokes @ np.transpose(swings), axis=1)
    strokes = strokes[model.worst_axes(strokes)]
    basis = "The complex mode of the " + "elastic " * building.can_yield + "building, with the "
    basis += "flexibility of the braces" + " and of the frame at the devices" * building.has_members
    if linear != layout:
        basis += f"; power-law devices are taken at {shaking.words}"
    inherent = modal_ratios(building.damping, bare.omega)
    own = leading_inherent(model)
    return Damped(linear, modes, leading, inherent, own, strokes, f"{basis}.")
