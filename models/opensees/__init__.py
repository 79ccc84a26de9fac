"""Analyses in OpenSees. No other package imports OpenSeesPy, and this one only on first use."""

from .assembly import lateral_stiffness
from .history import time_history
from .push import pushover
from .release import snap_back
from .script import export_script
from .session import OpenSeesUnavailable, version

__all__ = [
    "OpenSeesUnavailable",
    "export_script",
    "lateral_stiffness",
    "pushover",
    "snap_back",
    "time_history",
    "version",
]
