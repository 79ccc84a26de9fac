"""What a reader must know before trusting a collapse fragility."""

from collections.abc import Iterator, Mapping, Sequence

from ....models.building import Building
from ...results.ida import MODEL_NAMES, IdaModel
from ..motions.motion import some_of
from .hunt import Hunt

FEW_RECORDS = 11
FAR_BEYOND = 0.25
"""A larger share of a rate, from beyond the hazard curve's ends, is worth a warning."""


def collapse_doubts(
    models: Mapping[str, IdaModel], hunts: Sequence[Hunt], building: Building, engine: str
) -> Iterator[str]:
    yield "Members here lose no strength with cycles, so collapse margins are on the high side."
    if building.has_members:
        yield (
            "No beam or column here fails in shear or buckles, which can come long before these "
            "collapses. Rule that out with verify and [checks] members = true."
        )
    if not building.p_delta:
        yield "P-Delta is left out, although it is what topples a building. Set p_delta = true."
    if engine == "fast":
        yield "These runs are from Dashpot's fast engine: not an OpenSees verification."
        if broken := [hunt.name for hunt in hunts if hunt.breaks_a_device]:
            yield (
                f"A device fails under {some_of(broken)}. After a failure "
                "the fast engine's collapse factors can differ from OpenSees'. "
                "Confirm them with --engine screened."
            )
    if (count := len(models["bare"].records)) < FEW_RECORDS:
        yield f"The dispersion rests on {count} record(s). FEMA P695 takes 44."
    for name, model in models.items():
        collapse, building_is = model.fragilities[0], f"the {MODEL_NAMES[name]} building"
        if doubted := [record.name for record in model.records if record.unknown]:
            yield (
                f"Runs of {building_is} did not converge under {some_of(doubted)}, even at a "
                "quarter of their step. They count neither as collapses nor as survivals."
            )
        if 2 * collapse.censored > count:
            yield (
                f"{collapse.censored} of {count} records never collapsed {building_is}, so its "
                "median lies beyond the runs. Raise [ida] largest_scale."
            )
        if (collapse.beyond_hazard or 0) > FAR_BEYOND:
            yield (
                f"{100 * (collapse.beyond_hazard or 0):.0f} % of the collapse rate of "
                f"{building_is} is extrapolated beyond the ends of the hazard curve."
            )
