"""What the title of a column says that it holds, in the languages of the main services."""

import re
from typing import Literal

from ..units import plain, title_unit

Quantity = Literal[
    "a spectrum", "time", "index", "velocity", "displacement", "acceleration", "other", "unknown"
]

_LENGTH = r"(?:[cm]?m|in|inch|ft)"
# The first pattern that fits decides.
_QUANTITIES: dict[Quantity, str] = {
    "a spectrum": r"^(?:p[eé]r[ií]od|periyot|freq|fréq|frec|周期|振動数|период)|spe[ck]tr|spettr|"
    r"^(?:p?s_?[avde]|tn)(?![a-z])|^f\W*hz|\bhz\b",
    "time": r"^(?:t|secs?|seconds|m?s)(?![a-z0-9])(?!.*(?:\bg\b|gal|/s))|^(?:elapsed |rel\w*? ?)?"
    r"(?:time(?!.?(?:hist|series))|temp[os]|tiempo|zeit|zaman|süre|czas|tijd|時間|時刻|时间|время)",
    "index": r"^(?:n|no|nr|i|idx|index|step|sample|point|row|unnamed: 0|番号)\W*$",
    "acceleration": r"^(?:ground |corrected )?(?:acc|acel|beschl|ivme|ускор)|加速度",
    "velocity": rf"(?<![a-z])(?:vel|vitesse|geschw|hız|скорость)|速度|"
    rf"(?<![a-z]){_LENGTH}[/_]s(?:ec)?\s*(?:[)\]]|$)",
    "displacement": rf"(?<![a-z])(?:dis[pl]|d[eé]s?pla|spost|verschieb|перемещ)|変位|位移|"
    rf"[(\[]\s*{_LENGTH}\s*[)\]]",
    "other": r"arias|intensity|energy|flux|husid|envelope",
}


def quantity_of(title: str) -> Quantity:
    text = plain(title).strip(" \"'([")
    for quantity, pattern in _QUANTITIES.items():
        if re.search(pattern, text):
            return quantity
    return "acceleration" if title_unit(title) else "unknown"


def time_unit(title: str) -> float:
    """The size in seconds of the unit of a column of times or periods."""
    return 0.001 if re.search(r"(?<![a-z])(?:ms|msec|millis\w*)(?![a-z])", plain(title)) else 1.0


def component_of(title: str) -> str:
    """What is left of a title without its unit and its word for acceleration."""
    name = re.sub(r"[(\[（][^)\]）]*[)\]）]", " ", title)
    name = re.sub(
        r"(?i)(?:ground )?(?:ac+[eé]l\w*?|acc|beschleunigung)(?=[\W_]|$)|加速度", " ", name
    )
    words = [word for word in re.split(r"[\s_]+", name) if not title_unit(word)]
    return " ".join(words).strip(" .,:-")[:40]
