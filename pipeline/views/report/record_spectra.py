"""The plots of `dashpot records`."""

from dataclasses import replace

from ...results.base import Kind
from ...results.chart import Axis, Chart, Series
from ...results.display import Units
from ...results.document import Results
from ...results.motions import SpectrumInfo
from ...results.pens import COLOURS, DASHED, DOTTED, LIMIT, Pen
from . import matching
from .blocks import Figure
from .figures import Gallery

_PANELS: tuple[tuple[str, str, Kind], ...] = (
    ("psa", "Pseudo-acceleration", "acceleration"),
    ("sa", "Absolute acceleration", "acceleration"),
    ("sv", "Relative velocity", "velocity"),
    ("sd", "Relative displacement", "displacement"),
)
_PENS = [Pen(colour, 1.0, dashes) for dashes in ((), DASHED, DOTTED) for colour in COLOURS]
_LONGEST_LABEL = 60


def spectra_figure(results: Results) -> bytes:
    """Four spectra of every record, with the design spectrum if there is one, as an SVG file."""
    spectra = results.spectra or []
    few = len(spectra) <= len(_PENS)
    if few:
        pens = _PENS
        labels = [_label(it, it.direction) for it in spectra]
    else:
        ratios = list(dict.fromkeys(it.damping for it in spectra))
        pens = [_PENS[ratios.index(it.damping) % len(_PENS)].faint(len(spectra)) for it in spectra]
        labels = [f"Records, {100 * it.damping:g} %" for it in spectra]
    charts = []
    for name, title, kind in _PANELS:
        series = [
            Series(spectrum.periods, getattr(spectrum, name), pen, label)
            for spectrum, pen, label in zip(spectra, pens, labels, strict=False)
        ]
        for spectrum, pen in zip(spectra, pens, strict=False):
            if name == "psa" and spectrum.rotd100 and spectrum.direction == "x" and few:
                bold = replace(pen, width=1.8)
                series.append(
                    Series(spectrum.periods, spectrum.rotd100, bold, _label(spectrum, "RotD100"))
                )
        for suite in results.suites or ():
            if name == "psa" and suite.target:
                series.append(Series(suite.periods, suite.target, LIMIT, "Target, 5 %"))
        charts.append(Chart(Axis("Period", "time"), Axis(title, kind), series))
    gallery = Gallery(Units(results.units))
    gallery.add(Figure(name="spectra", caption="Response spectra", panels=charts))
    return next(iter(gallery.files.values()))


def matching_figures(results: Results) -> dict[str, bytes]:
    """An SVG file for each matched record, by its path in the output folder."""
    gallery = Gallery(Units(results.units))
    for suite in results.suites or ():
        for figure in matching.figures(suite):
            gallery.add(figure)
    return gallery.files


def _label(spectrum: SpectrumInfo, part: str | None) -> str:
    name = f"{spectrum.record[:_LONGEST_LABEL]} {part or ''}".strip()
    return f"{name}, {100 * spectrum.damping:g} %"
