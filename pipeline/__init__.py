"""Dashpot's commands as functions. Each returns the results object."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .commands.compare import compare
    from .commands.init import init
    from .commands.records import records
    from .commands.size import size
    from .commands.verify import verify
    from .errors import AnalysisError, InputError
    from .regression.baselines import assert_matches_baseline
    from .results.document import Results
    from .results.load import load_results

# Each name is imported on first use, so that the command line starts quickly.
_EXPORTS = {
    "AnalysisError": ".errors",
    "InputError": ".errors",
    "Results": ".results.document",
    "assert_matches_baseline": ".regression.baselines",
    "compare": ".commands.compare",
    "init": ".commands.init",
    "load_results": ".results.load",
    "records": ".commands.records",
    "size": ".commands.size",
    "verify": ".commands.verify",
}

__all__ = [
    "AnalysisError",
    "InputError",
    "Results",
    "assert_matches_baseline",
    "compare",
    "init",
    "load_results",
    "records",
    "size",
    "verify",
]


def __getattr__(name: str) -> Any:
    if name not in _EXPORTS:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_EXPORTS[name], __name__), name)


def __dir__() -> list[str]:
    return __all__
