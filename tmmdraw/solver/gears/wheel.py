"""One spur wheel, cut by a basic rack (GOST 13755, 16532)."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np


def involute(angle: Any) -> Any:
    return np.tan(angle) - angle


@dataclass(frozen=True)
class Rack:
    """The proportions are in modules."""

    module: float
    angle: float = math.radians(20)
    addendum: float = 1.0
    clearance: float = 0.25
    fillet: float = 0.38

    @property
    def pitch(self) -> float:
        return math.pi * self.module

    @property
    def base_pitch(self) -> float:
        return self.pitch * math.cos(self.angle)

    @property
    def dedendum(self) -> float:
        return self.addendum + self.clearance

    @property
    def largest_fillet(self) -> float:
        """The rounding that takes the whole tip of the rack's tooth."""
        half_tip = math.pi / 4 - self.dedendum * math.tan(self.angle)
        return half_tip * math.cos(self.angle) / (1 - math.sin(self.angle))

    @property
    def straight_depth(self) -> float:
        """How far the straight flank reaches beyond the datum line."""
        return self.dedendum - self.fillet * (1 - math.sin(self.angle))

    def least_shift(self, teeth: int) -> float:
        """The least that avoids undercut."""
        return self.straight_depth - teeth * math.sin(self.angle) ** 2 / 2


@dataclass(frozen=True)
class Wheel:
    rack: Rack
    teeth: int
    shift: float
    shortening: float = 0.0

    @property
    def radius(self) -> float:
        return self.rack.module * self.teeth / 2

    @property
    def base_radius(self) -> float:
        return self.radius * math.cos(self.rack.angle)

    @property
    def tip_radius(self) -> float:
        return self.radius + self.rack.module * (self.rack.addendum + self.shift - self.shortening)

    @property
    def root_radius(self) -> float:
        return self.radius - self.rack.module * (self.rack.dedendum - self.shift)

    @property
    def height(self) -> float:
        return abs(self.tip_radius - self.root_radius)

    @property
    def thickness(self) -> float:
        """Along the reference circle."""
        return self.rack.module * (math.pi / 2 + 2 * self.shift * math.tan(self.rack.angle))

    @property
    def tip_thickness(self) -> float:
        return 2 * self.tip_radius * float(self.half_angle(self.tip_radius))

    @property
    def is_undercut(self) -> bool:
        return self.shift < self.rack.least_shift(self.teeth) - 1e-9

    def half_angle(self, radius: Any) -> Any:
        """Half the angle that the involute tooth spans at `radius`."""
        profile = np.arccos(np.minimum(self.base_radius / radius, 1))
        return self.thickness / (2 * self.radius) + involute(self.rack.angle) - involute(profile)

    def roll(self, radius: float) -> float:
        """The involute's radius of curvature at `radius`: the length of the tangent to the base circle."""
        return math.sqrt(max(radius**2 - self.base_radius**2, 0))
