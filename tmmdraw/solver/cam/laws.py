"""Motion laws. Each maps u, the fraction of a phase, to a lift from 0 to 1 and its two derivatives."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from tmmdraw.assignment.values import Rows
from tmmdraw.numeric import TAU, Array
from tmmdraw.solver.diagram import Diagram

Lift = tuple[Array, Array, Array]
_POLYGONS: dict[str, Rows] = {
    "constant": ((0, 1), (0.5, 1), (0.5, -1), (1, -1)),
    "linear": ((0, 1), (1, -1)),
    "triangular": ((0, 0), (0.25, 1), (0.75, -1), (1, 0)),
    "trapezoidal": ((0, 0), (0.125, 1), (0.375, 1), (0.625, -1), (0.875, -1), (1, 0)),
}
_FORMULAS: dict[str, Callable[[Array], Lift]] = {
    "cosine": lambda u: (
        (1 - np.cos(math.pi * u)) / 2,
        math.pi / 2 * np.sin(math.pi * u),
        math.pi**2 / 2 * np.cos(math.pi * u),
    ),
    "sine": lambda u: (u - np.sin(TAU * u) / TAU, 1 - np.cos(TAU * u), TAU * np.sin(TAU * u)),
    "polynomial": lambda u: (
        u**3 * (10 - 15 * u + 6 * u**2),
        30 * u**2 * (1 - u) ** 2,
        60 * u * (1 - u) * (1 - 2 * u),
    ),
}


@dataclass(frozen=True)
class Law:
    lift: Callable[[Array], Lift]
    knots: Array  # where the acceleration may jump or kink, with 0 and 1
    balance: float = 1.0  # the factor by which the given deceleration was scaled to bring the follower to rest


def make_law(given: str | Rows, asymmetry: float = 1.0) -> Law:
    """`asymmetry` is the ratio of the acceleration to the deceleration."""
    if isinstance(given, str):
        law = Law(_FORMULAS[given], np.array([0, 0.5, 1])) if given in _FORMULAS else _polygon(_POLYGONS[given])
    else:
        law = _polygon(given)
    return law if asymmetry == 1 else _skewed(law, asymmetry)


def _polygon(rows: Rows) -> Law:
    """An acceleration that is straight between rows, integrated exactly."""
    points = [rows[0]]
    for x, a in rows[1:]:
        before, was = points[-1]
        if was * a < 0:
            points.append((before + (x - before) * was / (was - a), 0))
        points.append((x, a))
    u, accel = np.array(points, float).T
    u = (u - u[0]) / (u[-1] - u[0])
    width = np.diff(u)
    areas = (accel[1:] + accel[:-1]) / 2 * width
    balance = float(areas[areas > 0].sum() / -min(areas[areas < 0].sum(), -1e-300))
    accel = np.where(accel < 0, accel * min(balance, 1e9), accel)
    speed = np.concatenate([[0], np.cumsum((accel[1:] + accel[:-1]) / 2 * width)])
    rise = np.concatenate([[0], np.cumsum(speed[:-1] * width + (2 * accel[:-1] + accel[1:]) / 6 * width**2)])
    diagram, total = Diagram(u, accel), rise[-1] or 1.0

    def lift(at: Array) -> Lift:
        row, here = diagram.piece(at), diagram(at)
        t = at - u[row]
        s = rise[row] + speed[row] * t + (2 * accel[row] + here) / 6 * t**2
        return s / total, (speed[row] + (accel[row] + here) / 2 * t) / total, here / total

    return Law(lift, np.unique(u), balance)


def _skewed(law: Law, asymmetry: float) -> Law:
    """The part before the top speed is squeezed `asymmetry` times against the part after it."""
    peak = float(law.knots[law.lift(law.knots)[1].argmax()])
    first = 1 / (peak + asymmetry * (1 - peak))
    second, turn = asymmetry * first, peak * first
    before = float(law.lift(np.array([peak]))[0][0])
    total = first * before + second * (1 - before)

    def lift(u: Array) -> Lift:
        early = u < turn
        s, v, a = law.lift(np.where(early, u / first, peak + (u - turn) / second))
        s = np.where(early, first * s, first * before + second * (s - before))
        return s / total, v / total, a / np.where(early, first, second) / total

    knots = np.where(law.knots < peak, law.knots * first, turn + (law.knots - peak) * second)
    return Law(lift, knots, law.balance)
