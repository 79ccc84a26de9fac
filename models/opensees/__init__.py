"""Analyses in OpenSees. No other package imports OpenSeesPy, and this one only on first use."""

from .assembly import lateral_stiffness
from .history import time_history
from .session import OpenSeesUnavailable, version

__all__ = ["OpenSeesUnavailable", "lateral_stiffness", "time_history", "version"]
