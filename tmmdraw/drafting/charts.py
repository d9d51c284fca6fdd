"""Axes with ticks, curves, and the poles and rays of graphical calculus."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from tmmdraw.drafting import dimensions, symbols
from tmmdraw.drafting.figure import Figure
from tmmdraw.drafting.font import Points
from tmmdraw.drafting.lettering import typeset, wrap
from tmmdraw.drafting.numbers import fixed, number, round_factor
from tmmdraw.drafting.style import CHART_AXIS, CURVE, PROJECTION, THIN, Pen

Ticks = list[tuple[float, str]]
_TICK = 1.2


@dataclass(frozen=True)
class Axis:
    name: str  # the symbol and the unit
    factor: float  # units in a millimetre
    low: float
    high: float

    @classmethod
    def holding(cls, name: str, factor: float, *values: Any) -> "Axis":
        """From zero, as far as the values go."""
        every = np.concatenate([np.zeros(1), *map(np.ravel, values)])
        return cls(name, factor, float(every.min()), float(every.max()))

    @property
    def length(self) -> float:
        return (self.high - self.low) / self.factor

    def ticks(self, least_step: float) -> Ticks:
        step = round_factor(least_step * self.factor, (1, 2, 5))
        slack = 1.5 * self.factor
        counts = range(math.ceil((self.low - slack) / step), math.floor((self.high + slack) / step) + 1)
        return [(count * step, number(count * step, 6)) for count in counts]


def thinned(ticks: Ticks, factor: float, size: float, across: bool = False) -> Ticks:
    """Every tick stays, but a number is left off where it would touch the one before."""
    kept, edge = [], -math.inf
    for value, text in ticks:
        half = (size if across else typeset(text, size).width) / 2 + 0.3 * size
        fits = bool(text) and value / factor - half >= edge
        edge = value / factor + half if fits else edge
        kept.append((value, text if fits else ""))
    return kept


class Chart:
    """`corner` is the place of the least x and y. A turned chart has x downwards and y to the right."""

    def __init__(self, figure: Figure, corner: complex, x: Axis, y: Axis, turned: bool = False) -> None:
        self.figure, self.corner, self.x, self.y, self.turned = figure, corner, x, y, turned
        self._way = -1j if turned else 1 + 0j

    def at(self, x: Any, y: Any) -> Any:
        return self.corner + self._way * ((x - self.x.low) / self.x.factor + 1j * (y - self.y.low) / self.y.factor)

    @property
    def level(self) -> float:
        """The y of the x axis."""
        return min(max(0.0, self.y.low), self.y.high)

    def curve(self, x: Points, y: Points, pen: Pen = CURVE) -> None:
        self.figure.curve(self.at(x, y), pen)

    def x_axis(self, *rows: Ticks, grid: bool = True) -> None:
        """The first row of ticks has grid lines. Numbers stand under the chart, clear of the curves."""
        figure, size = self.figure, self.figure.style.text
        end = self.at(self.x.high, self.level) + self._way * 3 * size
        figure.arrow(self.at(self.x.low, self.level), end, CHART_AXIS)
        figure.name_end(self.x.name, end, self._way * (1 + 0.5j))
        for index, row in enumerate(rows or [self.x.ticks(6 * size)]):
            for value, text in thinned(row, self.x.factor, size, self.turned):
                foot = self.at(value, self.y.low) - 1j * self._way * _TICK
                if index == 0 and grid:
                    figure.line(foot, self.at(value, self.y.high), PROJECTION)
                elif index == 0:
                    for level in sorted({self.y.low, self.level}):
                        figure.polyline(self.at(value, level) + 1j * self._way * _TICK * np.array([-1, 1]), PROJECTION)
                if self.turned:
                    figure.text(text, foot - 1, "right", "middle")
                else:
                    figure.text(text, foot - 1j * (1.2 + 1.6 * size * index), "centre", "top")

    def y_axis(self, far_numbers: bool = False) -> None:
        """With `far_numbers` the numbers stand at the far edge, which leaves the axis to a pole's rays."""
        figure, size, way = self.figure, self.figure.style.text, self._way
        end = self.at(self.x.low, self.y.high) + 1j * way * 3 * size
        figure.arrow(self.corner, end, CHART_AXIS)
        figure.name_end(self.y.name, end, way * (-1 + 0.3j) if not self.turned else 1 + 1j)
        if far_numbers:
            figure.line(self.at(self.x.high, self.y.low), self.at(self.x.high, self.y.high), THIN)
        widest = max(typeset(text, size).width for _, text in [(0, "0"), *self.y.ticks(3 * size)])
        for value, text in self.y.ticks(
            widest + size if self.turned else min(3 * size, max(self.y.length / 3, 1.6 * size))
        ):
            near, far = self.at(self.x.low, value), self.at(self.x.high, value)
            figure.line(near - way * _TICK, near, CHART_AXIS)
            if self.turned:
                figure.text_if_clear(text, near + 1j * (_TICK + 1.2), "centre", "base")
            elif not far_numbers:
                figure.text_if_clear(text, near - _TICK - 1, "right", "middle")
            elif value != self.level:
                figure.line(far, far + _TICK, CHART_AXIS)
                figure.text_if_clear(text, far + _TICK + 1, "left", "middle")

    def rays(self, distance: float, index: str, x: Points, y: Points) -> None:
        """The pole, and a ray to each ordinate y carried over from its x to the axis."""
        figure, origin = self.figure, self.at(self.x.low, 0)
        pole = origin - distance
        figure.line(pole, origin, THIN)
        drawn = [origin.imag]
        # Rays that would merge are drawn once, for the furthest ordinate.
        for place in sorted(self.at(x, y), key=lambda place: -place.real):
            if min(abs(place.imag - level) for level in drawn) > 1.2 * figure.style.unit:
                drawn.append(place.imag)
                figure.line(pole, complex(origin.real, place.imag), THIN)
                figure.line(complex(origin.real, place.imag), place, PROJECTION)
        symbols.point(figure, pole)
        figure.name_point(f"P_{{{index}}}" if index else "P", pole, -1, 0.8)
        under = self.corner - 4.9j * figure.style.text - 1.5j
        name = f"H_{{{index}}}" if index else "H"
        dimensions.linear(
            figure, self.corner - 4j * figure.style.text, pole, under, 1, f"{name} = {fixed(distance, 1)}"
        )


def pole_distance(integral: Axis, derivative: Axis, argument: float) -> float:
    """At which a ray is parallel to the integral's chord; `argument` is the factor along x."""
    return integral.factor / (derivative.factor * argument)


def factor_for(values: Any, height: float, least: float = 0.0) -> float:
    """The round factor at which the values, with zero, take up to `height` millimetres."""
    extent = float(np.ptp(np.append(values, 0)))
    return round_factor(max(extent / height, least) or 1.0)


def stacked(figure: Figure, x: Axis, y: Axis, caption: str) -> Chart:
    """A chart under all that the figure holds, with its y axis at x = 0 and its own caption."""
    size = figure.style.text
    top = figure.box.bottom - 6.5 * size if figure.items else 0.0
    lines = wrap(caption, size, max(x.length - 2 * size, 20 * size))
    for row, line in enumerate(lines):
        figure.text(
            line,
            complex(max(x.length, typeset(line, size).width + 3 * size) / 2, top + size * (2 - 1.8 * row)),
            "centre",
        )
    return Chart(figure, complex(0, top - 1.8 * size * (len(lines) - 1) - y.length), x, y)
