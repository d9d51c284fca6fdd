"""The cam mechanism's scheme, and the follower drawn bold."""

import cmath

import numpy as np

from tmmdraw.drafting import symbols
from tmmdraw.drafting.figure import Figure
from tmmdraw.drafting.numbers import scale_note
from tmmdraw.drafting.style import AXIS, OUTLINE, Style
from tmmdraw.numeric import Array
from tmmdraw.solver.cam.profile import Cam


def closed_angles(cam: Cam) -> Array:
    return np.append(cam.programme.angles, 0)


def draw_cam(figure: Figure, cam: Cam, factor: float) -> None:
    """The working profile on its shaft; both walls of a groove."""
    for side in cam.walls:
        figure.curve(cam.working_profile(closed_angles(cam), side) / factor, OUTLINE)


def draw_shaft(figure: Figure, cam: Cam, factor: float) -> None:
    symbols.support(figure, 0)
    symbols.joint(figure, 0)
    figure.name_point("O", 0, 1 + 1j, figure.style.joint)
    radius = max(0.55 * (cam.radius - cam.roller) / factor, 13 * figure.style.unit)
    sweep = cam.follower.sense * min(26 * figure.style.unit / radius, 1.1)
    symbols.turn_arrow(figure, 0, radius, cmath.pi / 2 + cam.follower.sense * 1.0, sweep, "ω_{1}")


def face_ends(cam: Cam, factor: float) -> tuple[float, float]:
    """Of a flat follower, from its axis."""
    half = max(map(abs, cam.face_reach)) / factor + 4
    return -half, half


def draw_follower(figure: Figure, cam: Cam, factor: float, headroom: float = 0.0) -> list[complex]:
    """At the start of the rise. Returns the ends of its stem or arm."""
    unit, point = figure.style.unit, -cam.centre / factor
    if cam.pivot is not None:
        end = cam.pivot / factor
        symbols.support(figure, end, symbols.freest(np.array([-1j, 1j, -1, 1]), [point - end, -end]))
    else:
        # The guide clears the cam's highest point, the roller on it, and the headroom.
        guide = point + 1j * ((cam.programme.stroke + cam.roller) / factor + headroom + 12 * unit)
        end = guide + 10j * unit
        symbols.sleeve(figure, guide, 1j)
    figure.line(point, end, OUTLINE)
    if cam.roller:
        figure.circle(point, cam.roller / factor, OUTLINE)
        symbols.joint(figure, point)
    elif cam.is_flat:
        figure.polyline(point + np.array(face_ends(cam, factor)), OUTLINE)
        for way in (9, -9):
            symbols.rigid_corner(figure, point, 9j, way)
    else:
        figure.solid(point + unit * np.array([0, 1.8 + 6j, -1.8 + 6j]), OUTLINE)
    if cam.pivot is not None:
        symbols.joint(figure, end)
        figure.name_point("C", end, 1j, figure.style.joint)
    return [point, end]


def scheme_figure(style: Style, cam: Cam, factor: float) -> Figure:
    figure = Figure(style, "cam-scheme", "Схема механизма", scale_note("l", factor, "м"))
    draw_cam(figure, cam, factor)
    box = figure.box.grown(3)
    figure.line(box.left, box.right, AXIS)
    figure.line(1j * box.bottom, 1j * box.top, AXIS)
    draw_shaft(figure, cam, factor)
    stem = draw_follower(figure, cam, factor)
    figure.name_line("1", cam.working_profile(np.linspace(1.5, 4.5, 30)) / factor, on_shelf=True)
    figure.name_line("2", stem, on_shelf=True)
    if cam.roller:
        figure.name_line("3", stem[0] + cam.roller / factor * np.exp(1j * np.linspace(0, 3, 12)), 0.15, on_shelf=True)
    figure.name_point("B", stem[0], 1 + 1j, style.joint)
    return figure
