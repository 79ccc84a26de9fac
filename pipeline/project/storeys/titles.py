"""What the title of a column in a storey table means."""

import difflib
import re
from collections.abc import Sequence
from dataclasses import dataclass

from ..sheets import Column
from ..units import measures


@dataclass(frozen=True)
class Meaning:
    unit: str
    """Of a plain number."""
    pattern: str


_STOREY = (
    r"stor(?:e?y|ies)|levels?|floors?|piano|livello|piso|planta|nivel|nível|pavimento|andar|"
    r"geschoss|stockwerk|ebene|[eé]tage|niveau|kat|etaj|tầng|lantai|этаж|階|層|楼层|樓層|层|层号|층"
)
# The first pattern that fits a title decides.
MEANINGS = {
    "hardening": Meaning("", r"hardening|post yield"),
    "yield_displacement": Meaning("m", r"yield\w* (?:dis|def)|^[duδ]y$|降伏変位"),
    "crack_shear": Meaning("kN", r"crack\w* (?:shear|force|strength)|^[qv]c$"),
    "yield_shear": Meaning(
        "kN", r"yield\w* (?:shear|force|strength)|^[qvf]y$|降伏(?:せん断力|耐力)"
    ),
    "gravity_load": Meaning("kN", r"gravity load"),
    "leaning_load": Meaning("kN", r"leaning load"),
    "stiffness": Meaning(
        "kN/m", r"stiff|rigide|steifig|raideur|rijitlik|ж[её]сткость|剛性|刚度|勁度|강성|^k ?[xy]?$"
    ),
    "weight": Meaning("kN", r"weight|peso|gewicht|poids|ağırlık|^вес|重量|중량|^w$"),
    "mass": Meaning("t", r"mass|masa|kütle|масса|質量|质量|질량|^m$|^u[xy]$"),
    "elevation": Meaning("m", r"elev|quota|cota|отметка|標高|标高|^z$"),
    "height": Meaning(
        "m", r"height|altezza|altura|höhe|hauteur|yüksekli|высота|階高|层高|層高|층고|^h$"
    ),
    "storey": Meaning(
        "", rf"^(?:{_STOREY}|name|nombre|nome|no|nr)(?: (?:no|number|name|id|label))?$"
    ),
}
_UNRELATED = re.compile(
    r"splice|cum|total|cent(?:er|re|ro)|inertia|moment|rotat|torsion|\b[ur]?z\b.|. z$|"
    r"(?<!with )(?<!without )(?<!no )\b(?:damper|brace|modifier|[xy]h)\b"
)
_OF_ANOTHER = re.compile(r"\bratio\b|%|比")
_SPELT = ("height", "elevation", "mass", "weight", "stiffness", "yield", "hardening", "crack")


def meaning_of(column: Column, beside: Sequence[Column]) -> str | None:
    """The key that a column fills, if any; `beside` are the columns of its table."""
    name = column.name
    if _UNRELATED.search(name):
        return None
    key = next((key for key, it in MEANINGS.items() if re.search(it.pattern, name)), None)
    if key != "hardening" and _OF_ANOTHER.search(name):
        return None
    if key == "storey" and measures(column.unit, "m"):
        return "elevation"
    # Beside "Ux" or "Vx", the y of "Uy" or "Vy" is a direction and not yield.
    in_pair = re.fullmatch(".y", name) and any(it.name == f"{name[0]}x" for it in beside)
    if name == "ux" or (name == "uy" and (in_pair or measures(column.unit, "t"))):
        is_motion = any(measures(column.unit, unit) for unit in ("m", "m/s", "m/s^2"))
        return None if is_motion else "mass"
    return None if in_pair and key != "stiffness" else key


def direction_of(column: Column) -> str | None:
    found = re.search(r"(?:^[uk]?| )([xy])(?: |$)|^([xy])[^a-z]", column.name)
    return found and (found[1] or found[2])


def names_storeys(column: Column) -> bool:
    """Whether the title says "storey", and not just "name" or "no.", which may count rows."""
    return re.match(rf"(?:{_STOREY})\b", column.name) is not None


def is_near_miss(column: Column) -> bool:
    """Whether a title that means nothing looks meant to, so that dropping it would mislead."""
    if _UNRELATED.search(column.name) or _OF_ANOTHER.search(column.name):
        return False
    words = column.name.split()
    return any(difflib.get_close_matches(word, _SPELT, cutoff=0.78) for word in words)
