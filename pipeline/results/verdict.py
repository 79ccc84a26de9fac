"""The verdict in words, the same in every view."""

from dataclasses import dataclass
from typing import Literal

from .document import Results

_ALL_MET = {1: "The check is met", 2: "Both checks are met"}


@dataclass(frozen=True)
class Verdict:
    tone: Literal["pass", "fail", "open"]
    headline: str
    reason: str


def verdict(results: Results) -> Verdict:
    """For results that hold runs."""
    checks, runs = results.checks or [], results.runs or []
    engine = "OpenSees" if results.provenance.engine == "opensees" else "the fast engine"
    counted = "1 run" if len(runs) == 1 else f"{len(runs)} runs"
    if results.unfinished:
        count = len(results.unfinished)
        return Verdict("fail", "NOT VERIFIED", f"{count} of {counted} did not finish.")
    if failed := [check for check in checks if not check.passed]:
        titles = ", ".join(dict.fromkeys(check.title for check in failed))
        return Verdict("fail", "FAIL", f"{len(failed)} of {len(checks)} checks not met: {titles}.")
    if all(check.name == "collapse" for check in checks):
        return Verdict("open", "NO LIMITS SET", f"{counted} finished in {engine}.")
    met = _ALL_MET.get(len(checks), f"All {len(checks)} checks are met")
    return Verdict("pass", "PASS", f"{met}, by {counted} in {engine}.")
