"""A compiled second engine for shear buildings. It needs no OpenSees."""

from .engine import time_histories, time_history

__all__ = ["time_histories", "time_history"]
