"""`dashpot size`."""

from pathlib import Path
from typing import Unpack

from ..capacity.redundancy import pushover_parts
from ..design import design_dampers
from ..linear.estimates import estimate_response
from ..options import Options
from ..problem import Problem
from ..results.document import Results
from ..schedule.schedule import predicted_schedule
from .execute import execute


def size(project: str | Path, **options: Unpack[Options]) -> Results:
    """Size the dampers and predict their response in closed form."""
    return execute(project, _size, options)


def _size(problem: Problem) -> Results:
    if problem.project.dampers is None:
        raise problem.refuse("dampers", "missing. Add a [dampers] table with the method to use.")
    designed = design_dampers(problem)
    parts = designed.parts | {"schedule": predicted_schedule(problem, designed)}
    parts["estimates"] = estimate_response(problem, designed)
    parts |= pushover_parts(problem, designed.layout)
    return problem.results("size", **parts)
