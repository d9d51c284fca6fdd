"""The whole pair."""

import cmath
import math

from tmmdraw.builders.gears.mesh_dimensions import millimetres
from tmmdraw.builders.gears.view import wheel_views
from tmmdraw.drafting import dimensions, symbols
from tmmdraw.drafting.figure import Figure
from tmmdraw.drafting.numbers import ratio, scale_note
from tmmdraw.drafting.style import AXIS, SYMBOL, Style
from tmmdraw.solver.gears.pair import GearPair

_LEAST_TOOTH = 2.0  # mm; smaller teeth are shown by their tip circle


def pair_figure(style: Style, pair: GearPair, scale: float) -> Figure:
    figure = Figure(style, "pair", f"Зубчатая передача ({ratio(scale)})", scale_note("l", 0.001 / scale, "м"))
    views = wheel_views(pair, scale, cmath.rect(1, pair.working_angle - math.pi / 2))
    for view, sense in zip(views, (-1, pair.side), strict=True):
        wheel, reach = view.wheel, view.wheel.tip_radius * view.size
        if wheel.height * view.size >= _LEAST_TOOTH:
            figure.curve(view.outline(range(wheel.teeth)), SYMBOL)
        else:
            figure.circle(view.centre, reach, SYMBOL)
        figure.circle(view.centre, view.pitch_radius * view.size, AXIS)
        figure.line(view.centre - 1j * (reach + 3), view.centre + 1j * (reach + 3), AXIS)
        way = cmath.rect(reach, math.pi / 2 - sense * 0.8 + 1.6 * -wheel.is_ring)
        dimensions.span(figure, view.centre - way, view.centre + way, f"Ø{millimetres(2 * wheel.tip_radius)}", 0.7)
        radius = reach + 6 * style.unit
        if wheel.is_ring:
            radius = (wheel.root_radius + wheel.height) * view.size + 9 * style.unit
            figure.circle(view.centre, radius - 6 * style.unit, SYMBOL)
        name = f"z_{{{view.number}}} = {wheel.teeth}"
        symbols.turn_arrow(
            figure, view.centre, radius, math.pi / 2 - sense * 0.9, sense * min(22 * style.unit / radius, 1), name
        )
    box = figure.box
    figure.line(box.left - 2, box.right + 2, AXIS)
    dimensions.linear(
        figure,
        views[0].centre,
        views[1].centre,
        1j * (box.bottom - 8 * style.unit),
        1,
        millimetres(pair.centre_distance),
    )
    return figure
