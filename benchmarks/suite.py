"""A damped shear building under artificial motions, as a project file."""

from pathlib import Path

PROJECT = """
[building]
storeys = {storeys}
height = 3.3
mass = 400
period = 1.2

[spectrum]
code = "ec8"
ag = 0.25
ground = "C"

[dampers]
method = "five-step"
total_damping = 0.25
alpha = 0.15

[records]
generate = {records}
"""


def write_project(folder: str, storeys: int = 10, records: int = 11) -> Path:
    path = Path(folder, f"suite-{storeys}-{records}.toml")
    path.write_text(PROJECT.format(storeys=storeys, records=records))
    return path
