"""The train in two views (GOST 2.770). The main axis is at y = 0."""

import cmath
import math

import numpy as np

from tmmdraw.drafting import symbols
from tmmdraw.drafting.figure import Figure
from tmmdraw.drafting.primitives import TAU
from tmmdraw.drafting.style import AXIS, OUTLINE, PITCH_CIRCLE, SYMBOL
from tmmdraw.solver.planetary.train import Train


def wheel_numbers(train: Train) -> list[str]:
    """Of the four rims; a single planet is named once."""
    return ["1", "2", "3", "4"] if len(train.teeth) == 4 else ["1", "2", "", "3"]


def _rim(figure: Figure, centre: complex, radius: float, name: str) -> None:
    """An external wheel on edge. Its end bars stand just inside the pitch points, so a mesh shows two."""
    end, bar = 1j * (radius - 0.6 * figure.style.unit), 3 * figure.style.unit
    figure.line(centre - end, centre + end, OUTLINE)
    for at in (centre - end, centre + end):
        figure.line(at - bar, at + bar, SYMBOL)
    if name:
        upwards = centre.imag > 0
        figure.name_line(name, [centre + end * 0.3 * (upwards or -1), centre + end * (upwards or -1)], on_shelf=True)


def _ring(figure: Figure, x: float, radius: float, wall: float, name: str, fixed: bool) -> None:
    """Held by the frame, or joined to the main axis by a wall at x = `wall`."""
    unit = figure.style.unit
    figure.line(x, x - 1j * radius, AXIS)
    for way in (1j, -1j):
        mesh, back = x + way * (radius + 0.6 * unit), x + way * (radius + 7 * unit)
        figure.line(mesh - 3 * unit, mesh + 3 * unit, SYMBOL)
        figure.polyline([mesh, back, *([] if fixed else [back + wall - x, wall])], OUTLINE)
        if fixed:
            symbols.ground(figure, back - 6 * unit, back + 6 * unit, way)
    figure.name_line(name, [mesh, back] if fixed else [back + wall - x, (back + wall - x + wall) / 2], on_shelf=True)


def _bearing(figure: Figure, at: complex) -> None:
    """Of the planet's shaft in the carrier."""
    for way in (1.6j, -1.6j):
        figure.polyline(at + figure.style.unit * (way + np.array([-4, 4])), SYMBOL)


def side_view(figure: Figure, train: Train, factor: float) -> None:
    """Wheel 1 and its shaft are on the left, the carrier's shaft on the right. One planet is shown."""
    unit, names, arm = figure.style.unit, wheel_numbers(train), 1j * train.carrier_radius / factor
    first, second, third, last = (radius / factor for radius in train.radii)
    carrier = 15 * unit
    row = 2 * carrier * (len(train.teeth) == 4)
    left, right = -34 * unit, max(row, carrier) + 36 * unit
    figure.line(left - 4, right + 4, AXIS)
    if train.sides[0] > 0:
        _rim(figure, 0, first, names[0])
    else:
        _ring(figure, 0, first, -11 * unit, names[0], fixed=False)
    figure.line(left, -11 * unit * (train.sides[0] < 0), OUTLINE)
    _rim(figure, arm, second, names[1])
    if row:
        _rim(figure, arm + row, third, names[2])
    figure.line(arm, arm + (row or carrier + 6 * unit), OUTLINE)
    _bearing(figure, arm + carrier)
    figure.polyline([arm + carrier - 1.6j * unit, carrier, right], OUTLINE)
    figure.name_line("H", [carrier + 0.1 * arm, carrier + 0.8 * arm], 0.3, 1, on_shelf=True)
    if train.sides[1] < 0:
        _ring(figure, row, last, 0, names[3], fixed=True)
    else:
        # The carrier's shaft runs through this wheel's hollow hub.
        for way in (1j, -1j):
            hub, rim = row + way * 2.5 * unit, row + way * (last - 0.6 * unit)
            figure.polyline([rim, hub, hub + 4 * unit], OUTLINE)
            figure.line(rim - 3 * unit, rim + 3 * unit, SYMBOL)
            symbols.ground(figure, hub + 4 * unit, hub + 14 * unit, way)
        figure.name_line(names[3], [(hub + rim) / 2, rim], side=1, on_shelf=True)
    for x in (left + 11 * unit, right - 11 * unit):
        symbols.sleeve(figure, x, 1)


def front_view(figure: Figure, train: Train, centre: float, factor: float, senses: tuple[float, float]) -> None:
    """Pitch circles, seen from the side of wheel 1; `senses` of wheel 1 and the carrier are +1 counter-clockwise."""
    radii, arm, unit = [radius / factor for radius in train.radii], train.carrier_radius / factor, figure.style.unit
    planets = centre + arm * 1j * np.exp(1j * TAU * np.arange(train.planets) / train.planets)
    between = math.pi / train.planets
    for way in (1, 1j):
        along = ((planets - centre) / way).real
        back, ahead = (max(*radii[::3], far + max(radii[1:3])) + 4 for far in (-along.min(), along.max()))
        figure.line(centre - way * back, centre + way * ahead, AXIS)
    for rank, (name, radius) in enumerate(zip(wheel_numbers(train), radii, strict=True)):
        middles = planets if rank in (1, 2) else [complex(centre)]
        for middle in middles if name else ():
            figure.circle(middle, radius, PITCH_CIRCLE)
        if name:
            bearings = math.pi / 2 + (between, 1.1, -1.1, -between)[rank] + np.linspace(-0.35, 0.35, 9)
            path = middles[0] + radius * np.exp(1j * bearings)
            figure.name_line(name, path, side=cmath.rect(1, bearings[4]), on_shelf=True)
    for planet in planets:
        figure.line(centre, planet, OUTLINE)
    figure.name_line("H", [centre, planets[-1]], 0.75, on_shelf=True)
    for at in (*planets, centre):
        symbols.joint(figure, at)
    turns = ("1", max(min(0.6 * radii[0], 0.4 * arm), 8 * unit), math.pi / 2 + between), ("H", 0.8 * arm, math.pi / 2)
    for (name, radius, bearing), sense in zip(turns, senses, strict=True):
        symbols.turn_arrow(figure, centre, radius, bearing, sense * min(20 * unit / radius, 1.3), f"ω_{{{name}}}")
