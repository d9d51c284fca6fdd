"""The dimensions of the mesh."""

import cmath

import numpy as np

from tmmdraw.builders.gears.view import WheelView
from tmmdraw.drafting import cutting, dimensions
from tmmdraw.drafting.figure import Figure, heading
from tmmdraw.drafting.numbers import fixed
from tmmdraw.drafting.primitives import Box, Polyline
from tmmdraw.drafting.style import DIMENSION
from tmmdraw.solver.gears.pair import GearPair


def millimetres(metres: float) -> str:
    return fixed(1000 * metres, 2)


def dimension_mesh(figure: Figure, pair: GearPair, views: list[WheelView], teeth: list[range], window: Box) -> None:
    for view, drawn in zip(views, teeth, strict=True):
        _radii(figure, pair, view, drawn, window)
        wheel, half = view.wheel, view.wheel.thickness / (2 * view.wheel.radius)
        reach, tooth = wheel.radius * view.size, max(drawn.start, -3) + 0.5 * wheel.is_ring
        name = f"s_{{{view.number}}} = {millimetres(wheel.thickness)}"
        dimensions.angular(figure, view.centre, reach, view.bearing(tooth) - half, 2 * half, name)
        if view.number == 2:
            start = view.bearing(min(drawn.stop - 2, 2) - 0.5 * wheel.is_ring) + half
            dimensions.angular(figure, view.centre, reach, start, view.step, f"p = {millimetres(pair.rack.pitch)}")
    _clearance(figure, pair, views)
    _centre_distance(figure, pair, views, window)


def _radii(figure: Figure, pair: GearPair, view: WheelView, teeth: range, window: Box) -> None:
    """A fan over the drawn teeth, clear of the line of centres and of the radius to N."""
    wheel = view.wheel
    radii = {
        "f": wheel.root_radius,
        "b": wheel.base_radius,
        "": wheel.radius,
        "w": view.pitch_radius,
        "a": wheel.tip_radius,
    }
    low, high = (view.bearing(end) - view.to_pitch_point for end in (teeth.start - 0.3, teeth.stop - 0.7))
    bearings = np.linspace(max(low, -1.35), min(high, 1.35 + pair.working_angle), 200)
    # In millimetres along the root circle.
    apart = np.minimum(np.abs(bearings), np.abs(bearings - pair.working_angle)) * wheel.root_radius * view.size
    clear = (apart > 12) & ((bearings < 0) | (bearings > pair.working_angle) | (high < pair.working_angle))
    bearings = bearings[clear] if clear.mean() > 0.3 else bearings
    whole = window.holds(np.array([view.centre])).all()
    for (index, radius), bearing in zip(
        radii.items(), np.quantile(bearings, [0.04, 0.22, 0.42, 0.75, 0.96], method="nearest"), strict=True
    ):
        shown = np.inf if whole else max(radius - wheel.root_radius, 0) * view.size + 16 * figure.style.text
        name = f"r_{{{index}{view.number}}} = {millimetres(radius)}"
        tip = view.at(radius, view.to_pitch_point + bearing)
        if wheel.is_ring:
            # From outside, as the pinion is within.
            start, end = (
                view.at(wheel.root_radius + mm / view.size, view.to_pitch_point + bearing)
                for mm in (2, 11 * figure.style.text)
            )
            figure.arrow(end, tip, DIMENSION)
            dimensions.write_on(figure, name, start, end)
        else:
            dimensions.radius(figure, view.centre, tip, name, shown)


def _clearance(figure: Figure, pair: GearPair, views: list[WheelView]) -> None:
    first, second = views
    tip, root = (
        first.at(first.wheel.tip_radius, first.to_pitch_point),
        second.at(second.wheel.root_radius, second.to_pitch_point),
    )
    dimensions.span(figure, tip, root, f"c = {millimetres(pair.clearance)}")


def _centre_distance(figure: Figure, pair: GearPair, views: list[WheelView], window: Box) -> None:
    """Beside the line of centres; it is broken off towards a centre that is off the sheet."""
    way = heading(views[1].centre - views[0].centre)
    shown = [bool(window.holds(np.array([view.centre])).all()) for view in views]
    if not shown[0] and (pair.side < 0 or not shown[1]):
        figure.notes.append(f"Центры колёс вне листа;  a_{{w}} = {millimetres(pair.centre_distance)} мм")
        return
    aside = way * cmath.rect(1.45 * pair.rack.pitch * views[0].size, -np.pi / 2)
    ends = [view.centre + aside for view in views]
    within = cutting.inside(Polyline(np.array(ends), DIMENSION), window)
    ends = [
        end if is_shown or not within else complex(within[0].points[index])
        for end, is_shown, index in zip(ends, shown, (0, -1), strict=True)
    ]
    figure.line(ends[0], ends[1], DIMENSION)
    for view, end, is_shown, sign in zip(views, ends, shown, (-1, 1), strict=True):
        if is_shown:
            dimensions.extension(figure, view.centre, end)
            figure.arrowhead(end, sign * way, DIMENSION)
    dimensions.write_on(figure, f"a_{{w}} = {millimetres(pair.centre_distance)}", ends[0], ends[1], 0.8)
