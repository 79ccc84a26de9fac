"""From a `[records]` table to scaled motions, and to what the results say of them."""

from .load import load_suite
from .motion import Motion
from .suite import Suite

__all__ = ["Motion", "Suite", "load_suite"]
