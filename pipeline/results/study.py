"""A parametric study."""

from .base import DataTable, Part


class Study(Part):
    name: str
    title: str
    records: int
    """How many components the statistics are of; 0 where the study needs none."""
    table: DataTable
    """Every case, beside its published value."""
    summary: DataTable
    findings: list[str]
