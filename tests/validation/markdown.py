"""The pieces of the validation page."""

import numpy as np

from dashpot.pipeline.results.display import Units


def table(headings, rows):
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join("| " + " | ".join(str(cell) for cell in line) + " |" for line in lines)


def data_table(data, units="si"):
    shown = Units(units)
    cells = zip(*(shown.cells(column, digits=3) for column in data.columns), strict=True)
    return table([shown.heading(column) for column in data.columns], cells)


def numbers(values, digits):
    def one(value):
        text = np.format_float_positional(value + 0.0, digits, fractional=False, trim="-")
        return text.replace("-", "−")

    return "; ".join(", ".join(map(one, row)) for row in np.atleast_2d(values))


def differences(ours, reference):
    """In per cent of the reference, or as they are where it is nil."""
    if ours.shape != reference.shape:
        return "another length"

    def one(value, exact):
        text = f"{100 * (value / exact - 1):+.1f}" if exact else f"{value:+.2g} (absolute)"
        return "0.0" if text in ("+0.0", "-0.0") else text.replace("-", "−")

    rows = zip(np.atleast_2d(ours), np.atleast_2d(reference), strict=True)
    return "; ".join(", ".join(map(one, *row)) for row in rows)
