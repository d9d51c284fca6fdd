"""Where the cam's centre may lie: at each angle the pressure-angle limit leaves it two half-planes."""

import math
from dataclasses import dataclass

import numpy as np

from tmmdraw.numeric import Array, dot, minima
from tmmdraw.solver.cam.follower import Follower

_DOWNWARDS = np.linspace(-math.pi, 0, 181)


@dataclass(frozen=True)
class Region:
    """The centre O is allowed where dot(points - O, normals) >= 0 for all of them."""

    angles: Array
    points: Array
    normals: Array

    @classmethod
    def of(cls, follower: Follower, limits: tuple[float, float]) -> "Region":
        programme = follower.programme
        angles = programme.angles
        lean = np.exp(1j * (math.pi / 2 - np.where(programme.is_returning(angles), limits[1], limits[0])))
        heading = follower.heading(programme.lift(angles)[0])
        points = np.tile(follower.phase_points(angles), 2)
        return cls(np.tile(angles, 2), points, np.concatenate([heading * lean, heading / lean]))

    def slack(self, centre: Array) -> Array:
        """How far inside each half-plane each centre is."""
        return dot(self.points - centre[:, None], self.normals)

    def entry(self, start: complex, directions: Array) -> tuple[Array, Array]:
        """How far along each ray the region begins, and by how much the ray misses it (0 if it does not)."""
        room, closing = dot(self.points - start, self.normals), dot(directions[:, None], self.normals)
        distance = np.maximum((room / np.where(closing < -1e-12, closing, -np.inf)).max(axis=1), 0)
        return distance, np.maximum((distance[:, None] * closing - room).max(axis=1), 0)

    def nearest_below(self, x: float) -> complex:
        """The allowed centre nearest to the follower on the vertical through x."""
        return complex(x, -float(self.entry(x, np.array([-1j]))[0][0]))

    def nearest(self) -> complex | None:
        """The allowed centre nearest to the follower's lowest point; None if there is no region."""

        def cost(bearings: Array) -> Array:
            distance, miss = self.entry(0, np.exp(1j * bearings))
            return distance + 1e6 * miss

        inner = _DOWNWARDS[1:-1]
        bearing = np.exp(1j * minima(cost, inner[[cost(inner).argmin()]], math.pi / 180))
        distance, miss = self.entry(0, bearing)
        return complex(distance[0] * bearing[0]) if miss[0] < 1e-7 * distance[0] else None

    def deepest_at(self, radius: float) -> complex:
        """The centre at this distance from the lowest point that is furthest inside."""

        def cost(bearings: Array) -> Array:
            return -self.slack(radius * np.exp(1j * bearings)).min(axis=1)

        return complex(radius * np.exp(1j * minima(cost, _DOWNWARDS[[cost(_DOWNWARDS).argmin()]], math.pi / 180)[0]))

    def limits_near(self, centre: complex) -> list[int]:
        """The tightest half-plane on each side."""
        halves = self.slack(np.array([centre]))[0].reshape(2, -1)
        return [int(halves[0].argmin()), halves.shape[1] + int(halves[1].argmin())]
