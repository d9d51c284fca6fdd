"""How points and links move.

Rates are either true (per second) or analogues (per radian of the crank's turn); the formulas are the same.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from tmmdraw.numeric import Array


@dataclass(frozen=True)
class PointMotion:
    position: Array
    velocity: Array
    acceleration: Array


@dataclass(frozen=True)
class LinkMotion:
    origin: PointMotion
    axis: Array  # unit vector of the link's own x axis
    omega: Array
    epsilon: Array

    @classmethod
    def at_rest(cls, count: int) -> "LinkMotion":
        still = np.zeros(count, complex)
        return cls(PointMotion(still, still, still), still + 1, still.real, still.real)

    @classmethod
    def through(cls, point: PointMotion, local: complex, axis: Array, omega: Array, epsilon: Array) -> "LinkMotion":
        """The link whose own point `local` moves as `point`."""
        return cls(cls(point, axis, omega, epsilon).point(-local), axis, omega, epsilon)

    def point(self, local: complex) -> PointMotion:
        return self._offset(self.axis * local) if local else self.origin

    def coincident(self, position: Any) -> PointMotion:
        """The link's point that is at `position` at this instant."""
        return self._offset(position - self.origin.position)

    def timed(self, speed: Any, acceleration: Any) -> "LinkMotion":
        """From analogues to true rates, given the crank's speed and acceleration in its direction of rotation."""
        o = self.origin
        origin = PointMotion(o.position, o.velocity * speed, o.acceleration * speed**2 + o.velocity * acceleration)
        return LinkMotion(origin, self.axis, self.omega * speed, self.epsilon * speed**2 + self.omega * acceleration)

    def take(self, index: Any) -> "LinkMotion":
        o = self.origin
        origin = PointMotion(o.position[index], o.velocity[index], o.acceleration[index])
        return LinkMotion(origin, self.axis[index], self.omega[index], self.epsilon[index])

    def _offset(self, arm: Array) -> PointMotion:
        o = self.origin
        return PointMotion(
            o.position + arm,
            o.velocity + 1j * self.omega * arm,
            o.acceleration + (1j * self.epsilon - self.omega**2) * arm,
        )


Motion = dict[int, LinkMotion]


def take(motion: Motion, index: Any) -> Motion:
    return {number: link.take(index) for number, link in motion.items()}
