"""The follower's point in the fixed plane. At its lowest it is at the origin, and it sets off along +y."""

from dataclasses import dataclass

import numpy as np

from tmmdraw.numeric import Array
from tmmdraw.solver.cam.programme import Programme
from tmmdraw.solver.linkage.motion import PointMotion


@dataclass(frozen=True)
class Follower:
    programme: Programme
    sense: int  # of the cam; +1 counter-clockwise
    pivot: complex | None = None  # of a rocker, on the x axis

    def heading(self, lift: Array) -> Array:
        """The unit vector along which the point rises."""
        return 1j * np.exp(1j * lift * self._curvature)

    def place(self, lift: Array) -> Array:
        return 1j * lift if self.pivot is None else self.pivot * (1 + 1j * self.heading(lift))

    def motion(self, angle: Array) -> PointMotion:
        s, v, a = self.programme.lift(angle)
        heading = self.heading(s)
        return PointMotion(self.place(s), v * heading, (a + 1j * self._curvature * v**2) * heading)

    def phase_points(self, angle: Array) -> Array:
        """The point with its velocity analogue turned 90° the cam's way.

        The line from the cam's centre to it is parallel to the normal at the contact.
        """
        moved = self.motion(angle)
        return moved.position + 1j * self.sense * moved.velocity

    def pressure_angle(self, angle: Array, centre: Array | complex) -> Array:
        """Positive where the normal leans as it does while a central follower rises."""
        heading = self.heading(self.programme.lift(angle)[0])
        return self.sense * np.angle((self.phase_points(angle) - centre) / heading)

    @property
    def _curvature(self) -> float:
        return 0.0 if self.pivot is None else -1 / self.pivot.real
