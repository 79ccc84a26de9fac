"""No key is ignored: changing it changes the results, or the file is refused."""

from fnmatch import fnmatchcase

import pytest

from .probing import Prober, all_keys, other_values, with_heirs
from .scenes import SCENES, VALUES

# Scenes, keys, and why those keys rightly change no number there. Blanks part the keys' patterns.
EXCEPTIONS = [
    ("*", "title *.name", "They are only words."),
    ("*", "output.*", "They choose what is shown and saved; results are always in kN, m, t and s."),
    ("*", "analysis.timeout", "It ends only a run that hangs."),
    ("*", "building.storey_columns", "Format 1 of `tune` keeps it beside the table's lists."),
    ("no dampers", "modes.drift", "Format 1 of `tune` keeps it when it takes the dampers out."),
    ("* frame", "building.braces", "Likewise: it only sets the way that dampers rise."),
    ("*elastic*", "building.damping.stiffness", "The tangent stiffness is the initial one."),
    (
        "elastic*frame",
        "*.fc *.fy *.bars *.hoops *.hoop_fy *.cover",
        "They give strength, which an elastic member lacks, and stay for the other member models.",
    ),
    (
        "elastic*frame",
        "building.beam_load building.leaning_load building.joint_shares",
        "An elastic frame's sway depends on each floor's gravity load, and not on where it lies.",
    ),
    (
        "* planar * frame",
        "*.torsion* *.inertia_weak *.shear_* *.hinge_weak.*",
        "A section has its properties for twist, weak bending and shear, used or not.",
    ),
    ("* planar general frame", "*.depth *.width", "Likewise its size, for rigid joints."),
    ("trilinear*", "*.hoop_fy", "It sets when a hinge crushes, and none does here."),
    ("catalogue", "*.price", "A catalogue has its prices, whatever `tune` makes least."),
    ("tune", "tune.places", "A shear building has one place a storey, however it is counted."),
    ("asce7 multi-period", "spectrum.tl", "It shapes that spectrum only past 10 s."),
    ("given groups in 3D", "dampers.along dampers.at", "Every group has its own."),
    ("* in 3D", "*.brace", "A toggle and a scissor of one magnification are the same model."),
]
# Patterns of "Table.key" that no scene shows acting, and where they are held instead.
HELD_ELSEWHERE = {
    "StoreyChoices.*": "test_storey_table.py and test_etabs_tables.py",
    "RecordsTable.max_scale": "motions/test_suites.py, since it acts by refusing a record",
    "ScriptTable.height": "test_scripted.py, by the read-back of a shear building",
    "*.name": "words",
    "Project.title": "words",
    "OutputTable.*": "tests/pipeline/views",
    "AnalysisTable.timeout": "tests/pipeline/workers",
}


def fits(name, patterns):
    return any(fnmatchcase(name, pattern) for pattern in patterns)


def is_excepted(scene, path):
    return any(fits(scene, [scenes]) and fits(path, keys.split()) for scenes, keys, _ in EXCEPTIONS)


def probe(name, folder):
    """The keys that act in a scene. Fails on one that is ignored."""
    scene, outcomes = SCENES[name], {}
    prober = Prober(scene, folder)
    for key in prober.probed():
        values = other_values(key, scene.values or {}, VALUES)
        excepted = is_excepted(name, key.name)
        outcome = prober.outcome(key, values, scene.commands[: 1 if excepted else None])
        outcomes[key.name, key.entry] = "excepted" if excepted and outcome != "acts" else outcome
    ignored = [path for (path, _), outcome in outcomes.items() if outcome == "ignored"]
    assert not ignored, (
        f'In the scene "{name}", these change nothing: {", ".join(ignored)}. Make each act, refuse '
        "it (see project/unread.py), or list it in EXCEPTIONS with the reason."
    )
    return {entry for (_, entry), outcome in outcomes.items() if outcome == "acts"}


def missing(entries):
    return sorted(entry for entry in all_keys() - entries if not fits(entry, HELD_ELSEWHERE))


@pytest.mark.parametrize("name", [name for name, scene in SCENES.items() if not scene.long])
def test_a_change_of_each_key_acts_or_is_refused(name, folder, no_workers):
    assert probe(name, folder), "Nothing acts in this scene."


def test_every_key_of_the_schema_is_changed_in_some_scene(folder):
    keys = [(scene, key) for scene in SCENES.values() for key in Prober(scene, folder).probed()]
    lacking = {key.name for scene, key in keys if not other_values(key, scene.values or {}, VALUES)}
    assert not lacking, f"Add a value for {', '.join(sorted(lacking))} to VALUES in scenes.py."
    probed = {key.entry for _, key in keys}
    assert not missing(probed), (
        f"Add a small project that can have {', '.join(missing(probed))} to SCENES in scenes.py."
    )


@pytest.mark.long
def test_every_key_acts_in_some_scene(folder, no_workers):
    """A key whose trial value is refused everywhere has shown nothing."""
    acting = with_heirs({entry for name in SCENES for entry in probe(name, folder)})
    assert not missing(acting), (
        f"No scene shows {', '.join(missing(acting))} acting. Add one, or a value, to scenes.py."
    )


def test_a_key_that_nothing_reads_is_caught(folder, no_workers, monkeypatch):
    monkeypatch.setitem(globals(), "EXCEPTIONS", EXCEPTIONS[1:])
    with pytest.raises(AssertionError, match="change nothing: title"):
        probe("analysis", folder)
