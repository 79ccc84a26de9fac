"""The calculation report: a view of the results object, and of nothing else."""

from jinja2 import Environment, PackageLoader

from ..results.display import Units
from ..results.document import Results
from ..results.tables import data_tables


def report_files(results: Results) -> dict[str, bytes]:
    """The report and its figures, by their paths in the output folder."""
    environment = Environment(loader=PackageLoader(__name__), autoescape=True)
    page = environment.get_template("report.html").render(
        results=results, tables=data_tables(results).values(), units=Units(results.units)
    )
    return {"report.html": page.encode()}
