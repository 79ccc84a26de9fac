"""Running a case through the pipeline, as a user would."""

import tempfile
from pathlib import Path

import tomli_w


def run(command, **tables):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "case.toml")
        path.write_text(tomli_w.dumps({"format": 1, **tables}), encoding="utf-8")
        return command(path, jobs=1)
