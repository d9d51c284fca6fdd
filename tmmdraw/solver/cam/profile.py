"""The cam itself, by inversion: the follower is turned backwards round a cam at rest."""

from dataclasses import dataclass

import numpy as np

from tmmdraw.assignment import cam as tables
from tmmdraw.numeric import Array, cross, unit
from tmmdraw.solver.cam.follower import Follower
from tmmdraw.solver.cam.programme import Programme
from tmmdraw.solver.cam.region import Region


@dataclass(frozen=True)
class Cam:
    """Curves are about the cam's centre, as they lie at the start of the rise."""

    table: tables.Cam
    follower: Follower
    centre: complex  # in the follower's plane
    least_centre: complex
    region: Region | None  # None for a flat follower
    limits: tuple[float, float]  # of the pressure angle
    roller: float = 0.0

    @property
    def programme(self) -> Programme:
        return self.follower.programme

    @property
    def is_flat(self) -> bool:
        return self.table.follower == "flat"

    @property
    def walls(self) -> tuple[int, ...]:
        """The sides of the pitch curve on which the cam has a profile."""
        return (1, -1) if self.table.closure == "form" else (1,)

    @property
    def radius(self) -> float:
        return abs(self.centre)

    @property
    def min_radius(self) -> float:
        return abs(self.least_centre)

    @property
    def offset(self) -> float:
        return -self.follower.sense * self.centre.real + 0.0

    @property
    def pivot(self) -> complex | None:
        return None if self.follower.pivot is None else self.follower.pivot - self.centre

    @property
    def start_angle(self) -> float:
        """Of a rocker, between its arm and the line of centres."""
        assert self.pivot is not None
        return abs(float(np.angle((-self.centre - self.pivot) / -self.pivot)))

    @property
    def face_reach(self) -> tuple[float, float]:
        """Of a flat follower: how far the contact goes to the left and to the right of its axis."""
        aside = self.follower.sense * self.programme.lift(self.programme.angles)[1]
        return float(aside.min()), float(aside.max())

    @property
    def least_curvature_radius(self) -> float:
        """Of the pitch curve where it is convex, or of the cam itself for a flat follower."""
        angles = self.programme.angles
        if self.is_flat:
            return float(self.flat_curvature_radius(angles).min())
        curvature = self.curvature(angles)
        return float(1 / (np.abs(curvature) if self.table.closure == "form" else curvature).max())

    def flat_curvature_radius(self, angle: Array) -> Array:
        s, _, a = self.programme.lift(angle)
        return self.radius + s + a

    def inversion(self, angle: Array) -> Array:
        """What the frame's points are multiplied by."""
        return np.exp(-1j * self.follower.sense * angle)

    def pitch_curve(self, angle: Array) -> Array:
        return (self.follower.motion(angle).position - self.centre) * self.inversion(angle)

    def working_profile(self, angle: Array, side: int = 1) -> Array:
        """The envelope of the follower; side -1 is a groove's outer wall."""
        if self.is_flat:
            return self.pitch_curve(angle) + self.follower.sense * self.programme.lift(angle)[1] * self.inversion(angle)
        normal = unit(self.follower.phase_points(angle) - self.centre) * self.inversion(angle)
        return self.pitch_curve(angle) - side * self.roller * normal

    def pressure_angle(self, angle: Array) -> Array:
        return np.zeros(len(angle)) if self.is_flat else self.follower.pressure_angle(angle, self.centre)

    def curvature(self, angle: Array) -> Array:
        """Of the pitch curve; positive where it is convex."""
        moved, spin = self.follower.motion(angle), 1j * self.follower.sense
        arm = moved.position - self.centre
        first, second = moved.velocity - spin * arm, moved.acceleration - 2 * spin * moved.velocity - arm
        return -self.follower.sense * cross(first, second) / np.abs(first) ** 3
