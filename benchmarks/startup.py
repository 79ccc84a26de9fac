"""How long the quick commands take, against importing NumPy."""

import subprocess
import sys
import tempfile
from pathlib import Path

from dashpot.pipeline import init

from .common import Row, wall_time

REPEATS = 15


def run() -> list[Row]:
    dashpot = str(Path(sys.executable).with_name("dashpot"))
    with tempfile.TemporaryDirectory() as folder:
        init("school-y", Path(folder, "school.toml"))

        def seconds(*command: str) -> float:
            return wall_time(
                lambda: subprocess.run(command, cwd=folder, check=True, capture_output=True),
                REPEATS,
            )

        numpy = seconds(sys.executable, "-c", "import numpy")
        rows = []
        for arguments, target in (
            ("--help", "≤ 2"),
            ("size school.toml", "≤ 6"),
            ("size school.toml --no-report", "≤ 6"),
        ):
            taken = seconds(dashpot, *arguments.split())
            detail = f"{1000 * taken:.0f} ms against {1000 * numpy:.0f} ms"
            rows.append(
                Row(f"`dashpot {arguments}` over `import numpy`", taken / numpy, target, detail)
            )
        return rows
