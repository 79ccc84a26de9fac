"""Small projects that the tests start from and vary."""

import copy

import tomli_w

OFFICE = {
    "format": 1,
    "title": "Office",
    "building": {"type": "shear", "height": [4.0, 3.3, 3.3], "mass": 400, "stiffness": 250e3},
    "spectrum": {"code": "ec8", "ag": 0.25, "ground": "C", "type": 1},
    "dampers": {
        "method": "five-step",
        "total_damping": 0.25,
        "per_storey": 2,
        "angle": 30,
        "alpha": 0.3,
    },
    "records": {"files": ["short.csv"]},
    "checks": {"drift_limit": 0.02},
}

GIVEN = {"method": "given", "c": [900, 700, 500], "alpha": 0.5, "stiffness": 5e5}


def office(**changes):
    """The office as TOML. `building__mass=1` sets a key, and None takes it out."""
    project = copy.deepcopy(OFFICE)
    for name, value in changes.items():
        *tables, key = name.split("__")
        table = project
        for step in tables:
            table = table.setdefault(step, {})
        if value is None:
            table.pop(key, None)
        else:
            table[key] = copy.deepcopy(value)
    return tomli_w.dumps(project)
