"""The verdict in words, the same in every view."""

from dataclasses import dataclass
from typing import Literal

from .document import Results


@dataclass(frozen=True)
class Verdict:
    tone: Literal["pass", "fail", "open"]
    headline: str
    reason: str


def verdict(results: Results) -> Verdict:
    """For results that hold runs."""
    checks, runs = results.checks or [], results.runs or []
    engine = "OpenSees" if results.provenance.engine == "opensees" else "the fast engine"
    if results.unfinished:
        count = len(results.unfinished)
        return Verdict("fail", "NOT VERIFIED", f"{count} of {len(runs)} runs did not finish.")
    if failed := [check for check in checks if not check.passed]:
        titles = ", ".join(dict.fromkeys(check.title for check in failed))
        return Verdict("fail", "FAIL", f"{len(failed)} of {len(checks)} checks not met: {titles}.")
    if all(check.name == "collapse" for check in checks):
        return Verdict("open", "NO LIMITS SET", f"{len(runs)} runs finished in {engine}.")
    met = "The check is met" if len(checks) == 1 else f"All {len(checks)} checks are met"
    return Verdict("pass", "PASS", f"{met}, by {len(runs)} runs in {engine}.")
