"""A limit that has no criterion, or one that is left out in silence, would pass anything."""

from dashpot.pipeline.project.checks import ChecksTable, is_of_dampers
from dashpot.pipeline.stages.verification.criteria import CRITERIA


def test_each_limit_has_its_criterion():
    limits = [key for key in ChecksTable.model_fields if key.endswith("_limit")]
    assert sorted(limits) == sorted(f"{criterion.name}_limit" for criterion in CRITERIA)


def test_what_needs_dampers_is_refused_without_them():
    for criterion in CRITERIA:
        needs_them = criterion.over_bare or criterion.needs == "dampers"
        assert is_of_dampers(f"{criterion.name}_limit") == needs_them, criterion.name
