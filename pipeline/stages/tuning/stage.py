"""From a starting design to the best one that OpenSees has proved."""

import math
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field

from ....analytics.layout import Layout, Position
from ....analytics.modes import Modes
from ...errors import BadKey
from ...project.schedule import ScheduleTable
from ...project.tune import TuneTable
from ...results.tuning import SearchPoint, TradePoint
from ...workers.runner import Progress
from ..levels import Level
from ..schedule.order import Designed
from ..verification.criteria import criteria_of
from .orderable import best_orderable
from .proof import Proof, Prover
from .rounds import FITTED_MARGIN, Rounds, proof_point
from .search import Search
from .search_model import search_model
from .space import Space, most_types
from .surrogate import Surrogate

DRIFT_IF_COLLAPSED = 0.04
"""Stands for the bare building's drift ratio where its runs do not all complete."""
USUAL_ITERATIONS = 30
MANY_PLACES = 24
TRADES, FEWER_TRADES = ((0.9, 0.8), (1.1, 1.25)), ((0.85,), (1.15,))
"""Factors on the drift limits, each way from the project's own."""


@dataclass(frozen=True)
class Found:
    best: Proof
    history: list[SearchPoint]
    trade: list[TradePoint] = field(default_factory=list)
    fitted: bool = False


def check_tunable(
    table: TuneTable,
    schedule: ScheduleTable,
    levels: Sequence[Level],
    places: Sequence[Sequence[Position]],
    start: Layout,
) -> None:
    if not any(criteria_of(level.checks) for level in levels):
        raise BadKey("checks", "sets no limit to tune for. Add one, such as drift_limit.")
    if not places:
        raise BadKey("tune.exclude", "leaves no storey that can hold dampers. Shorten it.")
    if not start:
        raise BadKey(
            "dampers", 'sizes no devices to start from. Raise its target, or use method = "given".'
        )
    if len({damper.alpha for damper in start}) == 1:
        return
    if table.objective == "coefficient":
        raise BadKey(
            "dampers.alpha",
            "differs between storeys, so their coefficients have different units and no total. "
            'Use one alpha, or set objective = "force" in [tune].',
        )
    if most_types(table, schedule) or schedule.catalogue:
        raise BadKey(
            "dampers.alpha", "differs between storeys. Tuning to types or a catalogue needs one."
        )


def best_design(
    table: TuneTable,
    prover: Prover,
    start: Proof,
    modes: Modes,
    space_for: Callable[[float], Space],
) -> Found:
    """`space_for` gives the designs to choose among, from a typical roof displacement (m)."""
    history, simulator = [proof_point(start, 0, "start", 0)], prover.simulator
    bare = prover.prove(Designed())
    if bare.passed:
        return Found(bare, [*history, proof_point(bare, 0, "no dampers", 0)])
    for outcome in start.bare:
        on_bare = any(criterion.over_bare for criterion in criteria_of(outcome.case.level.checks))
        if on_bare and not outcome.complete:
            return Found(start, history)  # η has no value, whatever the dampers.

    drift, roof = _bare_sway(start, sum(simulator.building.heights))
    space = space_for(roof / 2)
    usual = USUAL_ITERATIONS * (space.size + 2)

    def on_progress(done: int) -> None:
        total = (done // usual + 1) * usual
        simulator.runner.progress(Progress("Designs on the fast engine", done, total, 0))

    model = search_model(simulator, modes, space.patterns, prover.levels[0].shifts, drift)
    with ThreadPoolExecutor(simulator.runner.cores) as threads:
        surrogate = Surrogate(space, prover, model, start.bare, threads, on_progress)
        rounds = Rounds(surrogate, start, table.rounds)
        best = rounds.run()
        trade = _trade(surrogate, best, bare) if table.trade and best.passed else []
    return Found(best, history + rounds.history, trade, model.fitted)


def _bare_sway(start: Proof, height: float) -> tuple[float, float]:
    """The largest drift ratio and roof displacement (m) that the search is likely to meet."""
    if not all(outcome.complete for outcome in start.bare):
        return DRIFT_IF_COLLAPSED, DRIFT_IF_COLLAPSED * height / 2
    drift = max(outcome.suite("drift_ratio").max() for outcome in start.bare)
    return float(drift), float(max(outcome.suite("displacement")[-1] for outcome in start.bare))


def _trade(surrogate: Surrogate, best: Proof, bare: Proof) -> list[TradePoint]:
    """The least objective under tighter and looser drift limits, each from the last design."""
    limits = (level.checks.drift_limit for level in surrogate.prover.levels)
    if (limit := next(filter(None, limits), None)) is None or best.total is None:
        return []
    surrogate.correct_by(best)
    bare_usage = max(check.ratio or math.inf for check in bare.checks if check.name == "drift")
    least = {1.0: best.total}
    for factors in TRADES if surrogate.space.size <= MANY_PLACES else FEWER_TRADES:
        c = surrogate.space.coefficients(best.designed.layout)
        for factor in (factor for factor in factors if factor < bare_usage):
            surrogate.scale_drift_limits(factor)
            search = Search(surrogate, FITTED_MARGIN, lambda stage, trial: None, quick=True)
            found = best_orderable(search, c)
            if not search.accepts(found):
                break
            c, least[factor] = found.c, found.total
    # A design that meets a tighter limit meets a looser one.
    points, lowest = [], math.inf
    for factor, total in sorted(least.items()):
        lowest, proved = min(lowest, total), factor == 1
        total = total if proved else lowest
        points.append(TradePoint(drift_limit=factor * limit, total=total, proved=proved))
    return points
