"""Scaling a method's design until its true damping is the target."""

import math
from dataclasses import replace

from ....analytics.layout import Damper
from ....analytics.modes import Modes
from ....analytics.plan import Direction
from ...errors import BadKey
from ...project.dampers import DampersTable
from ...results.base import Step, quantity
from ..modes.true_damping import Shaking, damped_building
from .sizing import Prediction, Sizing

_TOLERANCE, _MOST_ROUNDS = 2e-3, 40
_START, _LONGEST_STRIDE = 1 / 8, math.log(2.0)
"""The search rises from a small size, and so finds the least: past a peak, more gives less."""

Factors = dict[Direction, float]


def calibrated(sizing: Sizing, table: DampersTable, bare: Modes, shaking: Shaking) -> Sizing:
    """Each direction takes one factor."""
    inherent = shaking.building.damping.ratio
    targets: Factors = {
        aim.along or "x": inherent + (aim.added_damping or 0) for aim in sizing.aims
    }

    def scaled(damper: Damper, factor: float) -> Damper:
        stated = damper.stiffness is None or getattr(table.of(damper), "stiffness", None)
        stiffness = damper.stiffness if stated else factor * (damper.stiffness or 0.0)
        return replace(damper, c=damper.c * factor, stiffness=stiffness)

    searches: dict[Direction, _Search] = {along: _Search() for along in targets}
    for _ in range(_MOST_ROUNDS):
        factors: Factors = {along: search.factor for along, search in searches.items()}
        layout = tuple(scaled(damper, factors[damper.along]) for damper in sizing.layout)
        damped = damped_building(table.braced(layout), bare, shaking)
        reached = {along: damped.modes[damped.leading[along]].damping for along in targets}
        if all(math.isclose(reached[a], targets[a], rel_tol=_TOLERANCE) for a in targets):
            break
        for along, search in searches.items():
            own = reached[along] - damped.added(along)
            if not search.step(damped.added(along), targets[along] - own):
                raise _out_of_reach(own + search.most, targets[along], sizing, along)
    else:
        raise BadKey("dampers.calibrate", "finds no size that meets the target. Take it out.")

    gains = [factors[damper.along] for damper in layout]
    return replace(
        sizing,
        layout=layout,
        predictions=tuple(map(_scaled_prediction, sizing.predictions, gains)),
        aims=tuple(replace(aim, calibrated=True) for aim in sizing.aims),
        steps=[
            *sizing.steps,
            *(_step(aim.along, factors[aim.along or "x"]) for aim in sizing.aims),
        ],
    )


class _Search:
    """The secant method on the logarithms of the factor and of the added damping."""

    def __init__(self) -> None:
        self.factor, self.most = _START, 0.0
        self._last: tuple[float, float] | None = None
        self._enough = False

    def step(self, added: float, wanted: float) -> bool:
        """Choose the next factor; False where the damping has peaked short of what is wanted."""
        here = math.log(self.factor), math.log(max(added, 1e-9))
        self._enough |= added > wanted * (1 - 10 * _TOLERANCE)
        self.most, slope = max(self.most, added), 1.0
        if self._last and abs(here[0] - self._last[0]) > 1e-3:
            slope = (here[1] - self._last[1]) / (here[0] - self._last[0])
        if slope <= 0 and not self._enough:
            return False
        stride = (math.log(max(wanted, 1e-9)) - here[1]) / min(max(slope, 0.1), 3.0)
        # Where the curve flattens, a long stride could pass over its peak.
        longest = _LONGEST_STRIDE * min(max(slope, 0.25), 1.0)
        self._last, self.factor = here, self.factor * math.exp(min(max(stride, -longest), longest))
        return True


def _out_of_reach(most: float, target: float, sizing: Sizing, along: Direction) -> BadKey:
    where = f" along {along}" if sizing.aims[0].along else ""
    return BadKey(
        "dampers.calibrate",
        f"this layout gives at most about {100 * most:.0f} % damping{where}, not "
        f"{100 * target:.3g} %: larger dampers only strain their braces and the frame. Lower the "
        "target, or use more bays, more storeys or stiffer braces.",
    )


def _scaled_prediction(prediction: Prediction, factor: float) -> Prediction:
    """Velocities and strokes were predicted for the target, which is now met."""
    c_linear, force = prediction.c_linear, prediction.force
    return replace(
        prediction, c_linear=c_linear and factor * c_linear, force=force and factor * force
    )


def _step(along: Direction | None, factor: float) -> Step:
    return Step(
        group="Calibration",
        title="Least factor on the coefficients and forces above at which the complex first mode "
        + f"along {along} " * bool(along)
        + "meets the target",
        formula="k: −Re λ_1/|λ_1| = ξ_tot",
        result=quantity(factor),
        source="Eigenvalues of the damped building, with the flexibility of braces and frame",
    )
