"""Which column of a storey table holds which key of `[building]`, and in what unit."""

import difflib
import re
from dataclasses import dataclass

from ...records import RecordError
from ...records.units import plain
from .units import convert


@dataclass(frozen=True)
class Meaning:
    unit: str | None
    """Of a plain number; None for the storey's name."""
    pattern: str


# The first pattern that fits a title decides.
MEANINGS = {
    "hardening": Meaning("", r"hardening|post yield"),
    "yield_displacement": Meaning("m", r"yield\w* (?:dis|def)|^[du]y$|降伏変位"),
    "crack_shear": Meaning("kN", r"crack\w* (?:shear|force|strength)|^[qv]c$"),
    "yield_shear": Meaning(
        "kN", r"yield\w* (?:shear|force|strength)|^[qvf]y$|降伏(?:せん断力|耐力)"
    ),
    "gravity_load": Meaning("kN", r"gravity load"),
    "leaning_load": Meaning("kN", r"leaning load"),
    "stiffness": Meaning("kN/m", r"stiff|rigide|steifig|raideur|剛性|刚度|^k ?[xy]?$"),
    "weight": Meaning("kN", r"weight|peso|gewicht|poids|重量|^w$"),
    "mass": Meaning("t", r"mass|masa|質量|质量|^m$|^u[xy]$"),
    "elevation": Meaning("m", r"elev|quota|cota|標高|标高|^z$"),
    "height": Meaning("m", r"height|altezza|altura|höhe|hauteur|階高|层高|^h$"),
    "storey": Meaning(
        None,
        r"^(?:stor(?:e?y|ies)|level|floor|piano|piso|planta|geschoss|[eé]tage|niveau|name|no|階|層|"
        r"楼层|层)(?: (?:no|number|name|id|label))?$",
    ),
}
_UNRELATED = re.compile(r"splice|cum|total|cent(?:er|re)|inertia|moment|rotat|torsion|\b[ur]?z\b.")
_SPELT = ("height", "elevation", "mass", "weight", "stiffness", "yield", "hardening", "crack")
_TRAILING_UNIT = re.compile(
    r"(?i)(.+?)[\s_,/]+(?:in\s+)?((?:[kmc]?m|in|ft|t|kg|tons?|tonnes?|tonf|[km]?n|kips?|lbf?|"
    r"kgf|tf|%)(?![a-z]).*)"
)


def split_title(title: str) -> tuple[str, str]:
    """A column's name, in lower case, and its unit: "Mass (t)", "mass_t" and "Mass, t" agree."""
    title = title.replace("（", "(").replace("）", ")").strip()
    match = re.fullmatch(r"([^(\[]*)[(\[](.*)[)\]]", title) or _TRAILING_UNIT.fullmatch(title)
    name, unit = match.groups() if match else (title, "")
    unit = re.sub(r"_per_|_", "/", unit.strip())
    return " ".join(re.findall(r"[^\W_]+", plain(name))), "" if unit in ("-", "–") else unit


def meaning_of(title: str) -> str | None:
    """The key that a column of this title fills, if any."""
    name, _ = split_title(title)
    if _UNRELATED.search(name):
        return None
    return next((key for key, it in MEANINGS.items() if re.search(it.pattern, name)), None)


def is_near_miss(title: str) -> bool:
    """Whether a title that means nothing looks meant to, so that dropping it would mislead."""
    name, _ = split_title(title)
    if meaning_of(title) or _UNRELATED.search(name):
        return False
    return any(difflib.get_close_matches(word, _SPELT, cutoff=0.78) for word in name.split())


def unit_factor(key: str, title: str, unit: str) -> float:
    """What brings the column's numbers to kN, m and t."""
    if not unit:
        return 1.0
    if key != "mass" or re.search(r"lb\W*s", unit):
        unit = re.sub(r"\blbs?\b", "lbf", unit)  # analysis programs write lb for the force
    try:
        return convert(f"1 {unit}", MEANINGS[key].unit or "")
    except ValueError as error:
        raise RecordError(f"column {title!r}, read as {key}: {str(error).rstrip('.')}") from None
