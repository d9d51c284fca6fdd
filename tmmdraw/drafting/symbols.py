"""Symbols of kinematic diagrams (GOST 2.770). They keep their size whatever the scale."""

import cmath
import math

import numpy as np

from tmmdraw.drafting.figure import Figure, heading
from tmmdraw.drafting.font import Points
from tmmdraw.drafting.style import HATCH, OUTLINE, POINT, SYMBOL, Pen, Style


def joint(figure: Figure, at: complex) -> None:
    figure.ring(at, figure.style.joint, SYMBOL)


def point(figure: Figure, at: complex) -> None:
    figure.ring(at, 0.8 * figure.style.unit, POINT)


def cross(figure: Figure, at: complex) -> None:
    for arm in (1 + 1j, 1 - 1j):
        figure.line(at - arm * figure.style.unit, at + arm * figure.style.unit, POINT)


def mass_centre(figure: Figure, at: complex) -> None:
    radius = 1.2 * figure.style.unit
    figure.ring(at, radius, POINT)
    for start in (1, -1):
        rim = at + radius * start * np.exp(1j * np.linspace(0, math.pi / 2, 4))
        for k in range(3):
            figure.solid([at, rim[k], rim[k + 1]], POINT)


def ground(figure: Figure, start: complex, end: complex, side: complex) -> None:
    """An edge of the frame, hatched towards `side`."""
    unit, along = figure.style.unit, heading(end - start)
    outwards = 1j * along * math.copysign(1, (side / along).imag)
    stroke = 2.4 * unit * (outwards - along)
    for place in np.linspace(start + 2.4 * unit * along, end, max(2, round(abs(end - start) / (2.2 * unit)))):
        figure.line(place, place + stroke, HATCH)
    figure.line(start, end, SYMBOL)


def support(figure: Figure, at: complex, down: complex = -1j) -> None:
    """The stand of a fixed pivot; its joint is drawn over it."""
    step = figure.style.unit * down
    outline = at + step * np.array([7 - 4j, 0, 7 + 4j])
    figure.mask(at + step * np.array([0, 7 - 4j, 7 - 6.5j, 9.6 - 6.5j, 9.6 + 6.5j, 7 + 6.5j, 7 + 4j]))
    figure.polyline(outline, SYMBOL)
    ground(figure, at + step * (7 - 6.5j), at + step * (7 + 6.5j), down)


def block_size(style: Style) -> complex:
    """Half a slider's length and height."""
    return (6.5 + 3.8j) * style.unit


def block_outline(style: Style, at: complex, along: complex) -> Points:
    half = block_size(style)
    return at + along * np.array([half, -half.conjugate(), -half, half.conjugate()])


def block(figure: Figure, at: complex, along: complex) -> None:
    outline = block_outline(figure.style, at, along)
    figure.mask(outline)
    figure.polyline(outline, OUTLINE, closed=True)


def sleeve(figure: Figure, at: complex, along: complex) -> None:
    """A fixed bearing of a rod."""
    step = figure.style.unit * along
    for side in (1j, -1j):
        ground(figure, at + step * (1.6 * side - 6), at + step * (1.6 * side + 6), along * side)


def rigid_corner(figure: Figure, at: complex, first: complex, second: complex) -> None:
    """Between two parts of a link that leave `at` along these vectors."""
    legs = (heading(way) * min(4 * figure.style.unit, abs(way) / 2) for way in (first, second))
    figure.solid([at, *(at + leg for leg in legs)], OUTLINE)


def turn_arrow(
    figure: Figure, centre: complex, radius: float, middle: float, sweep: float, name: str, pen: Pen = SYMBOL
) -> None:
    """About the bearing `middle`; counter-clockwise if `sweep` is positive."""
    figure.arc(centre, radius, middle - sweep / 2, sweep, pen)
    tip = cmath.rect(radius, middle + sweep / 2)
    back = tip * cmath.rect(1, -math.copysign(figure.style.arrow / radius, sweep))
    figure.arrowhead(centre + tip, tip - back, pen)
    path = centre + radius * np.exp(1j * (middle + sweep * np.linspace(-0.5, 0.5, 9)))
    figure.name_line(name, path, side=cmath.rect(1, middle))


def freest(ways: Points, taken: list[complex]) -> complex:
    """Of `ways`, the first that is about as far as any from the directions `taken`."""
    if not taken:
        return complex(ways[0])
    clear = np.abs(np.angle(ways[:, None] / np.array([heading(way) for way in taken]))).min(axis=1)
    return complex(ways[np.argmax(clear >= min(clear.max() - 1e-6, math.radians(75)))])
