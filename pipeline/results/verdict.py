"""The one verdict: from checks and evidence to its name, and to the words of every view."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from .contents import Contents, VerdictName
from .runs import Check, Run

MISSING_CAPACITY = "member_capacities"
"""The check that stands for members which cannot be checked. It is never met."""
_ALL_MET = {1: "The check is met", 2: "Both checks are met"}
_EVENTS = ("collapse", "end_stop", "device_failure")
"""Checks that one run fails, and whose note says what happened in it."""
_NO_LIMIT = (*_EVENTS, "suite_rule")
"""Checks that can fail a design, but whose passing limits nothing."""
_WORDS: dict[VerdictName, tuple[Literal["pass", "fail", "open"], str]] = {
    "pass": ("pass", "PASS"),
    "fail": ("fail", "FAIL"),
    "not-verified": ("fail", "NOT VERIFIED"),
    "no-limits": ("open", "NO LIMITS SET"),
}


@dataclass(frozen=True)
class Verdict:
    tone: Literal["pass", "fail", "open"]
    headline: str
    reason: str
    reservations: Sequence[str] = ()
    """Sentences that a checker must know, although no check failed on them."""
    name: VerdictName = "no-limits"

    @property
    def passed(self) -> bool:
        return self.tone != "fail"

    @property
    def sentences(self) -> list[str]:
        """All of it. A pass is never read without its first reservation."""
        if not (self.passed and self.reservations):
            return [f"{self.headline}.", self.reason, *self.reservations]
        first, *others = self.reservations
        starts_a_sentence = first[1:2].islower() or first[1:2] == " "
        clause = first[0].lower() + first[1:] if starts_a_sentence else first
        return [f"{self.headline}, but {clause}", *others, self.reason]

    @property
    def text(self) -> str:
        return " ".join(self.sentences)


def decide(
    checks: Sequence[Check],
    runs: Sequence[Run],
    engine: str | None,
    objections: Sequence[str] = (),
    reservations: Sequence[str] = (),
) -> Verdict:
    """`objections` are sentences of evidence against a pass; any one withdraws it."""
    counted = "1 run" if len(runs) == 1 else f"{len(runs)} runs"
    made = f"{counted} in {'OpenSees' if engine == 'opensees' else 'the fast engine'}"
    if engine == "screened":
        made += f" and {sum(run.engine == 'opensees' for run in runs)} of them again in OpenSees"
    name: VerdictName
    if unfinished := sum(not run.finished for run in runs):
        name, reason = "not-verified", f"{unfinished} of {counted} did not finish."
    elif failed := [check for check in checks if not check.passed]:
        name, reason = "fail", _failure(failed, len(checks))
        if all(check.name == MISSING_CAPACITY for check in failed):
            name, reason = "not-verified", failed[0].note
    elif objections:
        name, reason = "not-verified", " ".join(objections)
    elif all(check.name in _NO_LIMIT for check in checks):
        name, reason = "no-limits", f"{made} finished."
    else:
        met = _ALL_MET.get(len(checks), f"All {len(checks)} checks are met")
        name, reason = "pass", f"{met}, by {made}."
    if engine in ("screened", "fast") and name in ("fail", "not-verified"):
        reason += f" There were {made}."
    return Verdict(*_WORDS[name], reason, list(dict.fromkeys(reservations)), name)


def _failure(failed: list[Check], of: int) -> str:
    titles = ", ".join(dict.fromkeys(check.title for check in failed))
    causes: dict[str, str] = {}
    for check in failed:
        happened = check.name in _EVENTS and (check.record or check.name == "collapse")
        # A suite can miss its rule although the check's one ratio is met.
        if check.note and (happened or check.name == "suite_rule"):
            causes.setdefault(check.name, check.note)
    return " ".join([f"{len(failed)} of {of} checks not met: {titles}.", *causes.values()])


def verdict(results: Contents) -> Verdict:
    """The verdict of results that hold runs. A file of the first release does not state one."""
    if results.verdict is None:
        return decide(results.checks or [], results.runs or [], results.provenance.engine)
    name, reason = results.verdict, results.verdict_reason or ""
    return Verdict(*_WORDS[name], reason, results.reservations or [], name)
