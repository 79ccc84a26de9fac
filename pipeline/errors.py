"""The two ways in which a command stops without results."""


class InputError(ValueError):
    """Bad input (exit status 2). The message names the file, the key, the value and the remedy."""


class AnalysisError(RuntimeError):
    """An analysis that everything else depends on did not finish (exit status 3)."""
