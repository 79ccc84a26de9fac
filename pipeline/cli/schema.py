"""`dashpot schema`."""

import json
import sys
from typing import Annotated

import typer


def schema(
    markdown: Annotated[
        bool, typer.Option("--markdown", help="Print the reference page instead.")
    ] = False,
) -> None:
    """Print the project file's JSON Schema, for editors."""
    from ..project.schema import json_schema, reference_page

    text = reference_page() if markdown else json.dumps(json_schema(), indent=1) + "\n"
    sys.stdout.buffer.write(text.encode())
