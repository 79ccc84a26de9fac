"""Sizing methods: each is a `[dampers]` table that returns a damper layout."""

from ..project.dampers import DampersTable
from .five_step import FiveStepTable
from .given import GivenTable

METHODS: dict[str, type[DampersTable]] = {
    "five-step": FiveStepTable,
    "given": GivenTable,
}
