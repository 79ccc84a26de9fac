"""Bringing the fast engine's peaks to OpenSees', from one design that both have run."""

from dataclasses import replace

import numpy as np

from ...analytics.layout import Layout
from ...models.response import Peaks, Response

MOST_FACTOR = 3.0
"""A ratio of two small peaks, such as residual drifts, says little; the excess is added instead."""


class Correction:
    """For one record, level and bound. It is exact at that design, and holds near it."""

    def __init__(self, real: Peaks, fast: Peaks, layout: Layout) -> None:
        self.factors, self.offsets = {}, {}
        for name, wanted in vars(real).items():
            found = getattr(fast, name)
            factor = np.clip(wanted / np.maximum(found, 1e-30), 1 / MOST_FACTOR, MOST_FACTOR)
            offset = wanted - factor * found
            if name.startswith("device"):
                # Other designs have other devices, so these are kept by storey.
                storeys, everywhere = _storeys(layout), np.arange(real.drift_ratio.size)
                factor = (
                    np.interp(everywhere, storeys, factor) if layout else np.ones(everywhere.size)
                )
                offset = 0.0
            self.factors[name], self.offsets[name] = factor, offset

    def __call__(self, response: Response, layout: Layout) -> Response:
        if response.peaks is None:
            return response
        peaks, storeys = {}, _storeys(layout)
        for name, found in vars(response.peaks).items():
            factor = (
                self.factors[name][storeys] if name.startswith("device") else self.factors[name]
            )
            peaks[name] = np.maximum(factor * found + self.offsets[name], 0.0)
        return replace(response, peaks=Peaks(**peaks))


def _storeys(layout: Layout) -> list[int]:
    return [damper.storey - 1 for damper in layout]
