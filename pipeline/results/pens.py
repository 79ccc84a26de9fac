"""The colours and lines of charts and drawings."""

from dataclasses import dataclass, replace
from typing import Literal

# Told apart by lightness and dashes too, for a grey printer and for colour-blind readers.
INK, GREY, BLUE, TEAL, AMBER, RED = "#1b2430", "#7b8491", "#14538c", "#2a9d9a", "#c9820e", "#b3261e"
PURPLE, GREEN = "#7d54a3", "#1c6b45"
COLOURS = (BLUE, AMBER, TEAL, PURPLE, GREY)


@dataclass(frozen=True)
class Pen:
    colour: str
    width: float = 1.4
    """0 draws the markers alone."""
    dashes: tuple[float, ...] = ()
    marker: Literal["o", "s", "D", "^"] | None = None
    hollow: bool = False
    opacity: float = 1.0

    def faint(self, records: int) -> "Pen":
        """For the single records behind a suite's statistic, which many must not drown."""
        opacity = 0.45 if records <= 15 else 0.22
        return replace(self, width=0.5, dashes=(), marker=None, opacity=opacity)


DASHED, DOTTED = (4.0, 2.0), (1.2, 1.6)
LIMIT = Pen(RED, 1.0, DASHED)
GUIDE = Pen(INK, 0.6, DOTTED)
SHADE = Pen(BLUE, 7, opacity=0.09)
