"""Planar frames: their geometry, sections and hinges. Nothing here needs OpenSees."""

from .bars import Bars, Hoops, parse_bars, parse_hoops
from .frame import Frame
from .rc_section import RCSection
from .sections import GeneralSection, HingeData, Section, SteelBox, SteelI

__all__ = [
    "Bars",
    "Frame",
    "GeneralSection",
    "HingeData",
    "Hoops",
    "RCSection",
    "Section",
    "SteelBox",
    "SteelI",
    "parse_bars",
    "parse_hoops",
]
