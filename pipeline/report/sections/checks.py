"""Every check, in the project's order."""

from collections.abc import Iterator

from ...results.document import Results
from ..blocks import Block, Checks, Paragraph


def blocks(results: Results) -> Iterator[Block]:
    if results.checks:
        yield Paragraph(
            "A demand is the suite's statistic, at the storey and bound where it comes nearest its "
            "limit. The record named is the one that gives most there. A ratio above 1 fails."
        )
        yield Checks(results.checks)
