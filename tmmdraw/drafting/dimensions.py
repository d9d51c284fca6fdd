"""Dimensions (GOST 2.307), built from lines, arrowheads and labels."""

import cmath
import math

import numpy as np

from tmmdraw.drafting.figure import Figure, heading
from tmmdraw.drafting.labels import Label
from tmmdraw.drafting.lettering import typeset
from tmmdraw.drafting.primitives import Measure
from tmmdraw.drafting.style import DIMENSION, PROJECTION

_OVERSHOOT = 2.0


def readable(along: complex) -> complex:
    """The way along a line in which text reads from the bottom or from the right."""
    along = heading(along)
    return along if along.real > 1e-6 or (along.real > -1e-6 and along.imag > 0) else -along


def write_on(figure: Figure, text: str, start: complex, end: complex, near: float = 0.5) -> None:
    """Over a line and parallel to it; past an end where the line is too short."""
    along, line = readable(end - start), typeset(text, figure.style.text)
    length, way = abs(end - start), heading(end - start)
    clear = line.width / 2 + 0.5
    if length > 2 * clear + 1:
        places = np.append(np.linspace(clear, length - clear, 15), np.clip(near * length, clear, length - clear))
        costs = 4 * np.abs(places / length - near)
    else:
        places, costs = np.array([length + clear + 1, -clear - 1]), np.zeros(2)
    headings = np.repeat([1j * along, -1j * along], len(places))
    anchors, costs = np.tile(start + way * places, 2), np.concatenate([costs, costs + 7])
    figure.add_label(Label(line, np.array([start, end]), anchors, headings, costs, angle=cmath.phase(along)))


def span(figure: Figure, start: complex, end: complex, text: str, near: float = 0.5) -> None:
    with figure.measuring(Measure("linear", (start, end, start, end), text)):
        _dimension_line(figure, start, end, text, near)


def _dimension_line(figure: Figure, start: complex, end: complex, text: str, near: float, aside: bool = False) -> None:
    """Its arrows stand outside where it is short."""
    style, way, length = figure.style, heading(end - start), abs(end - start)
    inside = length > 2.2 * style.arrow and not aside
    tail = 0 if inside else 1.4 * style.arrow
    width = typeset(text, style.text).width
    shelf = width + 2 if length <= width + 2 or aside else 0
    figure.line(start - way * tail, end + way * (tail + shelf), DIMENSION)
    figure.arrowhead(start, -way if inside else way, DIMENSION)
    figure.arrowhead(end, way if inside else -way, DIMENSION)
    if shelf:
        write_on(figure, text, end + way * (tail - 0.5), end + way * (tail + shelf + 0.5))
    else:
        write_on(figure, text, start, end, near)


def extension(figure: Figure, start: complex, end: complex) -> None:
    if abs(end - start) > 0.1:
        figure.line(start, end + _OVERSHOOT * heading(end - start), PROJECTION)


def linear(
    figure: Figure, first: complex, second: complex, through: complex, along: complex, text: str, aside: bool = False
) -> None:
    """The distance between two points along a direction, on a line through `through`; `aside` keeps text out of it."""
    ends = [through + along * ((point - through) / along).real for point in (first, second)]
    with figure.measuring(Measure("linear", (first, second, *ends), text)):
        for point, end in zip((first, second), ends, strict=True):
            extension(figure, point, end)
        _dimension_line(figure, ends[0], ends[1], text, 0.5, aside)


def radius(figure: Figure, centre: complex, tip: complex, text: str, shown: float = math.inf) -> None:
    """Broken, and `shown` long, where the centre is further than that."""
    way, unit = heading(tip - centre), figure.style.unit
    start = centre
    with figure.measuring(Measure("radius", (centre, tip), text)):
        if abs(tip - centre) > shown:
            start = tip - way * (shown - 9 * unit)
            figure.polyline([tip - way * (shown + 3j * unit), start + way * (2 - 3j) * unit, start], DIMENSION)
        figure.arrow(start, tip, DIMENSION)
        write_on(figure, text, start, tip, 0.6)


def angular(figure: Figure, centre: complex, reach: float, start: float, sweep: float, text: str) -> None:
    arrow, sense = figure.style.arrow, math.copysign(1, sweep)
    inside = abs(sweep) * reach > 2.2 * arrow
    tail = 0 if inside else sense * 1.4 * arrow / reach
    path = centre + reach * np.exp(1j * (start + sweep * np.linspace(0, 1, 25)))
    with figure.measuring(Measure("angular", (centre, *path[[0, -1]][:: int(sense)], path[12]), text)):
        figure.arc(centre, reach, start - tail, sweep + 2 * tail, DIMENSION)
        for bearing, outwards in ((start, -sense), (start + sweep, sense)):
            tip = cmath.rect(reach, bearing)
            back = tip * cmath.rect(1, (-1 if inside else 1) * outwards * 0.8 * arrow / reach)
            figure.arrowhead(centre + tip, tip - back, DIMENSION)
        figure.name_line(text, path, side=cmath.rect(1, start + sweep / 2))
