"""Formats (GOST 2.301), pens (2.303) and the sizes of all annotation."""

from dataclasses import dataclass, field, replace
from typing import Literal

from tmmdraw.drafting.scales import Scales


@dataclass(frozen=True)
class Pen:
    """A kind of line, on a layer of its own. One with a `gap_cost` may be broken to make room for a label."""

    layer: str
    weight: Literal["main", "medium", "thin"]
    gap_cost: float | None = None
    dashes: tuple[float, ...] = ()  # dash, gap, dash, gap…
    measure: int | None = None  # which of its figure's dimensions the line belongs to


FRAME = Pen("FRAME", "main")
FRAME_THIN = Pen("FRAME-THIN", "thin")
OUTLINE = Pen("OUTLINES", "main")
CURVE = Pen("CURVES", "main")
VECTOR = Pen("VECTORS", "medium")
SYMBOL = Pen("SYMBOLS", "medium")
TABLE = Pen("TABLES", "medium")
RULING = Pen("RULINGS", "thin")
PART = Pen("THIN-VECTORS", "thin")
DIMENSION = Pen("DIMENSIONS", "thin")
LEADER = Pen("LEADERS", "thin")
POINT = Pen("POINTS", "thin")
CHART_AXIS = Pen("CHART-AXES", "thin")
POSITION = Pen("POSITIONS", "thin", 9)
THIN = Pen("CONSTRUCTION", "thin", 9)
PROJECTION = Pen("PROJECTIONS", "thin", 1.5)
HATCH = Pen("HATCHING", "thin", 1.5)
DASHED = Pen("DASHED", "thin", 9, (4, 1.5))
AXIS = Pen("CENTRE-LINES", "thin", 5, (12, 1.5, 1, 1.5))
PITCH_CIRCLE = Pen("PITCH-CIRCLES", "medium", 9, (12, 1.8, 1, 1.8))
PHANTOM = Pen("EXTREMES", "thin", 9, (10, 1.3, 0.7, 1.3, 0.7, 1.3))
TEXT = Pen("TEXT", "thin")

LETTER_SIZES = (1.8, 2.5, 3.5, 5.0, 7.0, 10.0)


@dataclass(frozen=True)
class Style:
    """Millimetres on paper."""

    format: str
    width: float
    height: float
    text: float
    caption: float
    main: float
    medium: float
    thin: float
    unit: float  # symbols, arrows and gaps are multiples of it
    slant: bool | None = None  # None: slanted, except for a DXF's editable text
    scales: Scales = field(default_factory=Scales, compare=False)

    def lettered(self, size: float | None, slant: bool | None) -> "Style":
        text = size or self.text
        return replace(self, text=text, caption=LETTER_SIZES[LETTER_SIZES.index(text) + 1], slant=slant)

    @property
    def reach(self) -> float:
        """The sheet's side over that of A1: what the wished sizes of figures are multiplied by."""
        return self.width / 841

    @property
    def arrow(self) -> float:
        return 4.5 * self.unit

    @property
    def joint(self) -> float:
        return 1.8 * self.unit

    @property
    def gap(self) -> float:
        """The least between figures."""
        return 9 * self.unit

    def line_width(self, pen: Pen) -> float:
        return {"main": self.main, "medium": self.medium, "thin": self.thin}[pen.weight]


STYLES = {
    "A1": Style("A1", 841, 594, 3.5, 5.0, 0.8, 0.5, 0.3, 1.0),
    "A2": Style("A2", 594, 420, 2.5, 3.5, 0.6, 0.4, 0.2, 0.75),
    "A3": Style("A3", 420, 297, 2.5, 3.5, 0.6, 0.4, 0.2, 0.7),
}
