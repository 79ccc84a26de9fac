"""How long the quick commands take, against importing NumPy."""

import os
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from dashpot.pipeline import init

from .common import Row, in_turns, wall_time

TARGETS = {"--help": "≤ 2", "size school.toml": "≤ 6", "size school.toml --no-report": ""}


def run() -> list[Row]:
    dashpot = Path(sys.executable).with_name("dashpot")
    commands = [[sys.executable, "-c", "import numpy"]]
    commands += [[dashpot, *arguments.split()] for arguments in TARGETS]
    # An installed package has its bytecode, as NumPy does; a checkout must be let write it.
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
    with tempfile.TemporaryDirectory() as folder:
        init("school-y", Path(folder, "school.toml"))
        start = partial(
            subprocess.run, cwd=folder, env=environment, check=True, capture_output=True
        )
        numpy, *taken = in_turns(wall_time, *(partial(start, c) for c in commands), rounds=20)
    return [
        Row(
            f"`dashpot {arguments}` over `import numpy`",
            seconds / numpy,
            target,
            f"{1000 * seconds:.0f} ms against {1000 * numpy:.0f} ms",
        )
        for (arguments, target), seconds in zip(TARGETS.items(), taken, strict=True)
    ]
