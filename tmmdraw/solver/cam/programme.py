"""The follower's lift over one turn of the cam: rise, far dwell, return, near dwell."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from tmmdraw.numeric import TAU, Array
from tmmdraw.solver.cam.laws import Law, Lift

_BESIDE = 1e-8
_STEPS = 600  # in each moving phase


@dataclass(frozen=True)
class Programme:
    stroke: float  # along the follower's path; for a rocker, the arc of its roller's centre
    phases: tuple[float, float, float]
    laws: tuple[Law, Law]

    @property
    def bounds(self) -> Array:
        """The five angles between which the four phases lie."""
        return np.minimum(np.concatenate([[0], np.cumsum(self.phases), [TAU]]), TAU)

    @cached_property
    def angles(self) -> Array:
        """A dense grid with a node on each side of every jump of the acceleration."""
        bounds, nodes = self.bounds, [np.linspace(0, TAU, 721)]
        for law, start, length in zip(self.laws, bounds[[0, 2]], self.phases[::2], strict=True):
            knots = start + length * law.knots
            nodes += [np.linspace(start, start + length, _STEPS + 1), knots - _BESIDE, knots + _BESIDE]
        return np.unique(np.clip(np.concatenate(nodes), 0, TAU - _BESIDE).round(10))

    def positions(self, parts: int) -> Array:
        """The numbered positions: the rise, then the return, each in equal parts."""
        rise, back = (np.linspace(self.bounds[k], self.bounds[k + 1], parts + 1) for k in (0, 2))
        return np.concatenate([rise, back if self.phases[1] else back[1:]])

    def is_returning(self, angle: Array) -> Array:
        """The return, and the near dwell after it."""
        return angle > self.bounds[2]

    def lift(self, angle: Array) -> Lift:
        """The lift and its analogues of velocity and acceleration."""
        s, v, a = np.zeros((3, len(angle)))
        for sign, law, start, length in zip((1, -1), self.laws, self.bounds[[0, 2]], self.phases[::2], strict=True):
            u = (angle - start) / length
            lift, speed, accel = law.lift(np.clip(u, 0, 1))
            s += sign * lift
            moving = (u > -1e-11) & (u < 1 + 1e-11)
            v, a = np.where(moving, sign * speed / length, v), np.where(moving, sign * accel / length**2, a)
        return self.stroke * s, self.stroke * v, self.stroke * a
