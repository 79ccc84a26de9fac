"""Collapsed and unfinished runs, by name."""

from collections.abc import Iterator

from ....results.base import DataTable, Row
from ....results.document import Results
from ..blocks import Block, Paragraph
from ..cases import case_name, record_name, without_needless


def blocks(results: Results) -> Iterator[Block]:
    runs = [run for run in results.runs or [] if run.status != "completed"]
    if not runs:
        return
    yield Paragraph(
        "A collapsed run passed the collapse drift, which is an answer. A run that crashed or did "
        "not converge gives no answer. Neither enters a statistic: a suite that holds one has "
        "none, and every check that needs it fails."
    )
    rows: list[Row] = [
        {
            "Record": record_name(run),
            "Level": run.level,
            "Model": case_name(run),
            "Status": run.status,
            "What happened": run.message,
        }
        for run in runs
    ]
    table = DataTable.of_rows(f"{len(runs)} of {len(results.runs or [])} runs", rows)
    yield without_needless(table, results)
