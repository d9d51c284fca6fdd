"""Specific sliding and specific pressure along the line of action."""

import numpy as np

from tmmdraw.drafting import dimensions, symbols
from tmmdraw.drafting.charts import Axis, Chart, factor_for
from tmmdraw.drafting.figure import Figure
from tmmdraw.drafting.numbers import fixed, number, scale_note
from tmmdraw.drafting.primitives import Box
from tmmdraw.drafting.style import CHART_AXIS, PROJECTION, THIN, Style
from tmmdraw.solver.gears.pair import GearPair

_DEEPEST = -12.0  # sliding runs to minus infinity at the base circle


def sliding_chart(figure: Figure, pair: GearPair, size: float, window: Box, height: float) -> None:
    """Under the mesh, whose pitch point is at the origin; `size` is millimetres in a metre."""
    text, (low, high) = figure.style.text, pair.active_part
    end = pair.line_length if pair.side > 0 else 1.5 * high - 0.5 * low
    first, last = max(0, pair.pitch_point + window.left / size), min(end, pair.pitch_point + window.right / size)
    g, active = np.linspace(first, last, 601)[1:-1], np.linspace(low, high, 101).clip(1e-9, end - 1e-9)
    floor = max(min(1.35 * np.min(pair.sliding(active)), -1.0), _DEEPEST)
    y = Axis("λ", figure.style.scales.factor("sliding", factor_for([floor, 1], height)), floor, 1.0)
    top = figure.box.bottom - 7 * text
    chart = Chart(
        figure, complex((first - pair.pitch_point) * size, top - y.length), Axis("", 1 / size, first, last), y
    )
    caption = f"Удельное скольжение, μ_{{λ}} = {number(y.factor)} 1/мм"
    figure.text(caption, chart.at((first + last) / 2, floor) - 3j * text, "centre")
    chart.y_axis()
    figure.line(chart.at(first, 0), chart.at(last, 0), CHART_AXIS)
    for place in (0, low, pair.pitch_point, high, pair.from_second(0)):
        if first <= place <= last:
            foot = chart.at(place, floor)
            figure.line(foot.real, foot if place != first else chart.at(first, 1) + 3j * text, PROJECTION)
    for index, (whole, part) in enumerate(zip(pair.sliding(g), pair.sliding(active), strict=True)):
        kept = whole >= floor
        chart.curve(g[kept], whole[kept])
        figure.name_line(f"λ_{{{index + 1}}}", chart.at(g[kept], whole[kept])[::12], 0.1 if index else 0.9, 1j)
        area = np.concatenate([chart.at(active, part.clip(floor)), chart.at(active[[-1, 0]], 0)])
        figure.hatch(area, 2.5 * figure.style.unit, np.pi / 4 * (1 - 2 * index))
        for place, value, way in ((active[0], part[0], -1), (active[-1], part[-1], 1)):
            if value >= floor:
                symbols.point(figure, chart.at(place, value))
                figure.name_point(fixed(value, 2), chart.at(place, value), way, 0.8)


def pressure_diagram(style: Style, pair: GearPair, factor: float) -> Figure:
    """Over the active part, with the zones in which two pairs of teeth share the load."""
    (low, high), pitch = pair.active_part, pair.rack.base_pitch
    g = np.linspace(low + 1e-3 * (high - low), high - 1e-3 * (high - low), 201)
    pressure = pair.specific_pressure(g)
    ceiling = min(pressure.max(), 5 * pressure.min())
    x, y = (
        Axis("g, мм", 1000 * factor, 0, 1000 * (high - low)),
        Axis(
            "ϑ", style.scales.factor("pressure.pressure", factor_for(ceiling, 0.55 * (high - low) / factor)), 0, ceiling
        ),
    )
    figure = Figure(
        style,
        "pressure",
        "Удельное давление и перекрытие",
        f"{scale_note('l', factor, 'м')};  μ_{{ϑ}} = {number(y.factor)} 1/мм",
    )
    chart = Chart(figure, 0, x, y)
    chart.x_axis(grid=False)
    chart.y_axis()
    chart.curve(1000 * (g - low)[pressure <= ceiling], pressure[pressure <= ceiling])
    for name, place in (("a", low), ("P", pair.pitch_point), ("b", high)):
        if low <= place <= high:
            at = chart.at(1000 * (place - low), 0)
            figure.line(at, at + 1j * min(np.interp(place, g, pressure), ceiling) / y.factor, THIN)
            figure.name_point(name, at, 1 + 1j)
    length, single = x.length, pitch / factor
    if length > single:
        for rank, (start, end) in enumerate(((0, single), (length - single, length))):
            level = -1j * style.text * (5.5 + 2.6 * rank)
            dimensions.linear(
                figure, start - 3j * style.text, end - 3j * style.text, level, 1, f"p_{{b}} = {fixed(1000 * pitch, 2)}"
            )
        for start in (0, single):
            zone = Box(start, 0, start + length - single, 3 * style.unit).corners
            figure.hatch(zone, 1.5 * style.unit)
            figure.polyline(zone, THIN, closed=True)
        figure.notes.append(
            "Заштрихованы зоны, где работают две пары зубьев" if length < 2 * single else "Заштрихованы зоны перекрытия"
        )
    return figure
