"""Small frames and a short motion for the frame tests, in kN and m."""

import numpy as np

from dashpot.models.frame import (
    Frame,
    GeneralSection,
    HingeData,
    RCSection,
    SteelI,
    parse_bars,
    parse_hoops,
)
from dashpot.models.frame.placement import bay_positions

DT = 0.01


def concrete(name="C", **changes):
    """A 600 mm square column with 12 bars."""
    properties = {
        "width": 0.6,
        "depth": 0.6,
        "fc": 30e3,
        "fy": 390e3,
        "modulus": 25e6,
        "top": parse_bars("4-D25"),
        "bottom": parse_bars("4-D25"),
        "side": parse_bars("4-D25"),
        "hoops": parse_hoops("4-D13@100"),
    }
    return RCSection(name=name, **(properties | changes))


def concrete_beam(name="G", **changes):
    return concrete(name, **({"width": 0.4, "depth": 0.7, "side": None} | changes))


def steel(name="S", **changes):
    properties = {"depth": 0.4, "width": 0.3, "flange": 0.02, "web": 0.012, "fy": 300e3}
    return SteelI(name=name, **(properties | changes))


def general(name="E", area=100.0, inertia=0.005, **hinge):
    """By default all but rigid along its axis."""
    return GeneralSection(
        name=name, modulus=25e6, area=area, inertia=inertia, hinge=HingeData(**hinge)
    )


def frame(model="elastic", *, storeys=3, bays=(6.0, 6.0), column=None, beam=None, **changes):
    properties = {
        "heights": (3.5,) * storeys,
        "masses": (45.0 * len(bays),) * storeys,
        "columns": ((column or concrete(),) * (len(bays) + 1),) * storeys,
        "beams": ((beam or concrete_beam(),) * len(bays),) * storeys,
        "column_model": model,
        "beam_model": model,
    }
    return Frame(bays=bays, **(properties | changes))


def dampers(building, brace="diagonal", bays=(1,), **changes):
    properties = {"c": 300.0, "alpha": 0.3, "stiffness": 1.5e5} | changes
    return tuple(
        position.fitted(**properties)
        for storey in range(1, building.storeys + 1)
        for position in bay_positions(building, storey, bays, brace)
    )


def shaking(pga=8.0, seconds=3.0, seed=3):
    """An enveloped sum of sines from 0.7 to 8 Hz, in m/s² at steps of `DT`."""
    random = np.random.default_rng(seed)
    time = np.arange(round(seconds / DT) + 1) * DT
    frequencies, phases = np.geomspace(0.7, 8, 20), random.uniform(0, 2 * np.pi, 20)
    waves = np.sin(2 * np.pi * np.outer(time, frequencies) + phases).sum(axis=1)
    waves *= np.sin(np.pi * time / seconds)
    return pga * waves / np.abs(waves).max()


def apart(ours, theirs):
    """The largest difference, over the largest value."""
    return np.abs(np.subtract(ours, theirs)).max() / np.abs(theirs).max()
