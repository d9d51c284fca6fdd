"""The rack cutting the pinion. The line on which it rolls is the x axis."""

import cmath
import math

import numpy as np

from tmmdraw.builders.gears.mesh_dimensions import millimetres
from tmmdraw.drafting import cutting, dimensions, symbols
from tmmdraw.drafting.figure import Figure
from tmmdraw.drafting.numbers import degrees, ratio, scale_note
from tmmdraw.drafting.primitives import TAU, Box, Polyline
from tmmdraw.drafting.style import AXIS, OUTLINE, PROJECTION, SYMBOL, THIN, Style
from tmmdraw.solver.gears import outline
from tmmdraw.solver.gears.wheel import Wheel


def cutting_figure(style: Style, wheel: Wheel, scale: float) -> Figure:
    figure = Figure(style, "cutting", f"Станочное зацепление ({ratio(scale)})", scale_note("l", 0.001 / scale, "м"))
    size, rack, step, unit = 1000 * scale, wheel.rack, TAU / wheel.teeth, style.unit
    centre, datum, pitch = -1j * wheel.radius * size, 1j * wheel.shift * rack.module * size, rack.pitch * size
    tooth = outline.rack_tooth(rack) * size + datum
    profile = np.concatenate([tooth + place * pitch for place in (-1, 0, 1)])
    # As the wheel sees the rack's tooth while it cuts the middle space.
    for roll in np.linspace(-1, 1, 13) * min(1.1 * pitch, 0.6 * abs(centre)):
        rolled = Polyline(centre + (tooth[1:-1] + roll - centre) * cmath.rect(1, roll / abs(centre)), PROJECTION)
        figure.items += cutting.inside(rolled, Box(-pitch, -pitch, pitch, wheel.tip_radius * size + centre.imag))
    for radius, pen in ((wheel.radius, AXIS), (wheel.base_radius, THIN)):
        figure.arc(centre, radius * size, math.pi / 2 - 2 * step, 4 * step, pen)
    teeth = np.outer(np.exp(1j * (math.pi / 2 + step * np.arange(-1.5, 2))), outline.tooth(wheel)).ravel()
    figure.curve(centre + size * teeth, OUTLINE)
    back = profile[[-1, 0]] + 5j * unit
    figure.polyline(np.append(profile, back), SYMBOL, closed=True)
    reach, names = max(figure.box.right, 1.5 * pitch) + 8 * unit, ["делительная прямая", "станочно-начальная прямая"]
    lines = zip(names, (datum, 0j), strict=True) if abs(datum) > 0.5 else [(names[0], 0j)]
    for name, level in lines:
        figure.line(level - reach, level + reach, AXIS if level == datum else THIN)
        figure.name_end(name, level + reach, 1 + 1j * np.sign(2 * level.imag - datum.imag))
    if abs(datum) > 0.5:
        shift = f"xm = {millimetres(wheel.shift * rack.module)}"
        dimensions.linear(figure, -reach, datum - reach, -reach + 2, 1j, shift)
    dimensions.linear(
        figure, datum - 1.25 * pitch, datum - pitch / 4, back[0] + 9j * unit, 1, f"πm = {millimetres(rack.pitch)}"
    )
    way, window = cmath.rect(1, rack.angle), Box.around(np.append(centre + size * teeth, back))
    foot = -way * abs(centre) * math.sin(rack.angle)
    figure.line_within(foot - 6 * way, 1.3 * pitch * way, THIN, window)
    dimensions.angular(figure, 0, pitch, 0, rack.angle, degrees(rack.angle))
    for name, at in (("P_{0}", 0j), ("N", foot)):
        if window.holds(np.array([at])).all():
            symbols.point(figure, at)
            figure.name_point(name, at, -1j, 0.8)
    return figure
