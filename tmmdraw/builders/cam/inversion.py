"""The cam's profile by inversion."""

import cmath
import math

import numpy as np

from tmmdraw.builders.cam.scheme import closed_angles, draw_cam, draw_follower, draw_shaft, face_ends
from tmmdraw.drafting import dimensions, symbols
from tmmdraw.drafting.figure import Figure, heading
from tmmdraw.drafting.numbers import degrees, number, scale_note
from tmmdraw.drafting.style import AXIS, POSITION, PROJECTION, THIN, Style
from tmmdraw.numeric import Array
from tmmdraw.solver.cam.profile import Cam

PHASES = (
    ("Угол удаления", "у"),
    ("Угол дальнего стояния", "дс"),
    ("Угол возвращения", "в"),
    ("Угол ближнего стояния", "бс"),
)
_PHASE_ARC = 14  # units past the outer radius


def outer_radius(cam: Cam) -> float:
    """Of the circle that holds the follower in all its positions."""
    reach = float(np.abs(cam.pitch_curve(cam.programme.angles)).max()) + cam.roller
    return max(reach, abs(cam.pivot or 0), float(np.abs(cam.working_profile(cam.programme.angles)).max()))


def inversion_figure(style: Style, cam: Cam, positions: Array, factor: float) -> Figure:
    figure = Figure(style, "cam-profile", "Профилирование кулачка", scale_note("l", factor, "м"))
    start, turns = -cam.centre / factor, cam.inversion(positions)
    points, pivot = cam.pitch_curve(positions) / factor, None if cam.pivot is None else cam.pivot / factor
    figure.circle(0, abs(start), THIN)
    if pivot is not None:
        _pivot_path(figure, cam, factor, pivot)
    elif abs(start.real) > 1:
        figure.circle(0, abs(start.real), THIN)
    if cam.roller or cam.is_flat:
        figure.curve(cam.pitch_curve(closed_angles(cam)) / factor, AXIS)
    for index, (point, turn) in enumerate(zip(points, turns, strict=True)):
        foot = (start.real if pivot is None else pivot) * turn
        figure.line(foot, point, POSITION)
        if index and cam.roller:
            figure.circle(point, cam.roller / factor, POSITION)
        if index and cam.is_flat:
            contact = complex(cam.working_profile(positions[[index]])[0]) / factor
            along, over = ((contact - point) / turn).real, 0.3 * face_ends(cam, factor)[1] + 5
            figure.line(point + turn * (min(along, 0) - over), point + turn * (max(along, 0) + over), POSITION)
    draw_cam(figure, cam, factor)
    for index, (point, turn) in enumerate(zip(points, turns, strict=True)):
        if index and abs(point - start) > 1e-6:
            symbols.point(figure, point)
            if pivot is not None:
                symbols.point(figure, pivot * turn)
                figure.name_point(f"C_{{{index}}}", pivot * turn, pivot * turn, 0.8)
        figure.name_point(f"B_{{{index}}}", point, point, style.joint if not index else 0.8)
    _phase_angles(figure, cam, factor, start if pivot is None else pivot)
    _sizes(figure, cam, factor)
    draw_shaft(figure, cam, factor)
    draw_follower(figure, cam, factor, _PHASE_ARC * style.unit)
    return figure


def _pivot_path(figure: Figure, cam: Cam, factor: float, pivot: complex) -> None:
    """Most of a long near dwell is left out: the paper it spares goes to a larger profile."""
    sense, moving = cam.follower.sense, cam.programme.bounds[3]
    if moving > 1.4 * math.pi:
        figure.circle(0, abs(pivot), AXIS)
    else:
        figure.arc(0, abs(pivot), cmath.phase(pivot) + sense * 0.15, -sense * (moving + 0.55), AXIS)
    past = min(0.3, max((math.tau - moving) / 2, 0.1))
    tip = pivot * cmath.rect(1, -sense * (moving + past))
    dimensions.radius(figure, 0, tip, f"a = {number(1000 * abs(pivot) * factor)}")


def _phase_angles(figure: Figure, cam: Cam, factor: float, first: complex) -> None:
    unit, sense, bounds = figure.style.unit, cam.follower.sense, cam.programme.bounds
    reach = outer_radius(cam) / factor + _PHASE_ARC * unit
    for start, end, (_, index) in zip(bounds, bounds[1:], PHASES, strict=False):
        if end - start > 1e-9:
            bearing = cmath.phase(first) - sense * start
            figure.line(0, cmath.rect(reach + 2, bearing), PROJECTION)
            if index != "бс":
                dimensions.angular(
                    figure, 0, reach, bearing, -sense * (end - start), f"φ_{{{index}}} = {degrees(end - start)}"
                )
    bearing = cmath.phase(first) - sense * bounds[1] / 4
    symbols.turn_arrow(figure, 0, reach + 6 * unit, bearing, -sense * 26 * unit / reach, "−ω_{1}")


def _sizes(figure: Figure, cam: Cam, factor: float) -> None:
    """In millimetres; radii stand in the near dwell, where nothing else is drawn."""
    start, sense, unit = -cam.centre / factor, cam.follower.sense, figure.style.unit
    way = heading(start) * cmath.rect(1, sense * max((2 * math.pi - cam.programme.bounds[3]) * 0.75, 0.12))
    dimensions.radius(figure, 0, way * abs(start), f"r_{{0}} = {number(1000 * cam.radius)}")
    if cam.roller:
        tip = start + cam.roller / factor * heading(start) * cmath.rect(1, sense * 1.1)
        dimensions.radius(figure, start, tip, f"r_{{р}} = {number(1000 * cam.roller)}")
    if cam.pivot is not None:
        dimensions.write_on(
            figure, f"l = {number(1000 * abs(cam.pivot / factor - start) * factor)}", start, cam.pivot / factor
        )
        return
    top = start + 1j * cam.programme.stroke / factor
    aside = -sense * (max(cam.roller / factor, face_ends(cam, factor)[1] * cam.is_flat) + 14 * unit)
    dimensions.linear(figure, start, top, start + aside, 1j, f"h = {number(1000 * cam.programme.stroke)}")
    figure.arc(0, abs(top), cmath.phase(top), -sense * cam.programme.bounds[1], PROJECTION)
    if abs(start.real) > 1:
        dimensions.linear(
            figure, 0, start.real, -1j * (abs(start.real) + 16 * unit), 1, f"e = {number(1000 * abs(cam.offset))}"
        )
