"""What a sheet is made of. Points are complex numbers: millimetres on paper, with y up."""

import cmath
import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple, Self

import numpy as np

from tmmdraw.drafting.font import Points
from tmmdraw.drafting.lettering import Line
from tmmdraw.drafting.style import TEXT, Pen, Style

TAU = 2 * math.pi
_SAG = 0.01  # of a chord that stands for an arc


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Points) -> "Box":
        return cls(*map(float, (points.real.min(), points.imag.min(), points.real.max(), points.imag.max())))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def corners(self) -> Points:
        left, bottom, right, top = self
        return np.array([complex(left, bottom), complex(right, bottom), complex(right, top), complex(left, top)])

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def meets(self, other: "Box") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.bottom < other.top and other.bottom < self.top
        )

    def holds(self, points: Points) -> Points:
        x, y = points.real, points.imag
        return (x >= self.left) & (x <= self.right) & (y >= self.bottom) & (y <= self.top)


@dataclass(frozen=True, eq=False)
class Polyline:
    points: Points  # a closed one ends on its first point
    pen: Pen

    def moved(self, by: complex) -> Self:
        return type(self)(self.points + by, self.pen)


@dataclass(frozen=True, eq=False)
class Solid:
    """A filled triangle."""

    points: Points
    pen: Pen

    def moved(self, by: complex) -> Self:
        return replace(self, points=self.points + by)


@dataclass(frozen=True, eq=False)
class Arc:
    """Counter-clockwise from `start` through `sweep` radians."""

    centre: complex
    radius: float
    start: float
    sweep: float
    pen: Pen

    @property
    def is_circle(self) -> bool:
        return self.sweep > TAU - 1e-9

    @cached_property
    def points(self) -> Points:
        count = 2 + int(self.sweep * math.sqrt(self.radius / (8 * _SAG)))
        return self.centre + self.radius * np.exp(1j * (self.start + self.sweep / count * np.arange(count + 1)))

    def moved(self, by: complex) -> Self:
        return replace(self, centre=self.centre + by)


@dataclass(frozen=True, eq=False)
class Text:
    line: Line
    at: complex  # the baseline's start
    angle: float = 0.0
    pen: Pen = TEXT

    @cached_property
    def points(self) -> Points:
        """The corners of its box."""
        return self.on_paper(Box(0, self.line.bottom, self.line.width, self.line.top).corners)

    @cached_property
    def box(self) -> Box:
        if self.angle:
            return Box.around(self.points)
        return Box(
            self.at.real, self.at.imag + self.line.bottom, self.at.real + self.line.width, self.at.imag + self.line.top
        )

    def on_paper(self, local: Points) -> Points:
        return self.at + local * cmath.rect(1, self.angle)

    def moved(self, by: complex) -> Self:
        return replace(self, at=self.at + by)


Item = Polyline | Solid | Arc | Text


class Measure(NamedTuple):
    """A dimension as CAD defines it.

    Linear: the two points and the dimension line's ends. Radius: the centre and the tip.
    Angular: the vertex, the arc's ends counter-clockwise, and its middle.
    """

    kind: Literal["linear", "radius", "angular"]
    points: tuple[complex, ...]
    text: str


def bounds(items: list[Item] | tuple[Item, ...]) -> Box:
    return Box.around(np.concatenate([item.points for item in items]))


@dataclass(frozen=True)
class Drawing:
    """A finished figure: its labels are placed and its dashes cut."""

    name: str
    items: tuple[Item, ...]
    measures: tuple[Measure, ...] = ()
    window: Box | None = None  # all outside it is hidden

    @cached_property
    def box(self) -> Box:
        return bounds(self.items)

    @cached_property
    def samples(self) -> Points:
        """Points of its ink, about 4 mm apart."""
        points = np.concatenate([item.points for item in self.items])
        steps = np.abs(np.diff(points))
        steps[np.cumsum([len(item.points) for item in self.items[:-1]], dtype=int) - 1] = 1e-6
        along = np.concatenate([[0], np.cumsum(steps)])
        return np.unique((np.append(np.interp(np.arange(0.123, along[-1], 4), along, points), points) / 2).round()) * 2

    def moved(self, by: complex) -> "Drawing":
        measures = tuple(each._replace(points=tuple(at + by for at in each.points)) for each in self.measures)
        window = self.window and Box.around(self.window.corners + by)
        return Drawing(self.name, tuple(item.moved(by) for item in self.items), measures, window)


@dataclass(frozen=True)
class Page:
    name: str
    title: str
    style: Style
    frame: Drawing
    figures: tuple[Drawing, ...]
    subject: str = ""

    @property
    def drawings(self) -> tuple[Drawing, ...]:
        return (self.frame, *self.figures)

    def ink(self, text: Text) -> tuple[Points, list[int]]:
        """All its strokes in a row, and their lengths."""
        points, lengths = text.line.ink(self.style.slant is not False)
        return text.on_paper(points), lengths

    def strokes(self, text: Text) -> list[Points]:
        points, lengths = self.ink(text)
        return np.split(points, np.cumsum(lengths[:-1])) if lengths else []

    def line_width(self, item: Item) -> float:
        """Lettering takes the pen that suits its indices too."""
        if isinstance(item, Text):
            return {1.8: 0.18, 2.5: 0.2, 3.5: 0.3, 5.0: 0.5}.get(item.line.size, item.line.size / 10)
        return self.style.line_width(item.pen)
