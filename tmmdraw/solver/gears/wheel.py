"""One spur wheel, cut by a basic rack (GOST 13755, 16532, 19274)."""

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
    """`side` is -1 for a ring, whose spaces are shaped as an external wheel's teeth.

    The shift may be an array, for a whole field of wheels at once.
    """

    rack: Rack
    teeth: int
    shift: Any
    shortening: Any = 0.0
    side: int = 1

    @property
    def is_ring(self) -> bool:
        return self.side < 0

    @property
    def radius(self) -> float:
        return self.rack.module * self.teeth / 2

    @property
    def base_radius(self) -> float:
        return self.radius * math.cos(self.rack.angle)

    @property
    def tip_radius(self) -> float:
        return self.radius + self.rack.module * (self.shift + self.side * (self.rack.addendum - self.shortening))

    @property
    def root_radius(self) -> float:
        return self.radius + self.rack.module * (self.shift - self.side * self.rack.dedendum)

    @property
    def height(self) -> float:
        return abs(self.tip_radius - self.root_radius)

    @property
    def thickness(self) -> float:
        """Along the reference circle."""
        return self.rack.module * (math.pi / 2 + 2 * self.side * self.shift * math.tan(self.rack.angle))

    @property
    def tip_thickness(self) -> float:
        return (
            2 * self.tip_radius * (self.is_ring * math.pi / self.teeth + self.side * self.half_angle(self.tip_radius))
        )

    @property
    def chord(self) -> tuple[float, float]:
        """The tooth's chordal thickness on the reference circle, and that chord's distance from the tip."""
        half = self.thickness / (2 * self.radius)
        # A gauge rests on the corners of a ring's hollow tip.
        tip = self.tip_radius * (math.cos(self.tip_thickness / (2 * self.tip_radius)) if self.is_ring else 1)
        return 2 * self.radius * math.sin(half), self.side * (tip - self.radius * math.cos(half))

    @property
    def span(self) -> tuple[float, int]:
        """The base tangent length, and over how many teeth (a ring's spaces) it touches the flanks midway."""
        one = 2 * self.base_radius * self.half_angle(self.base_radius)
        middle = 2 * self.roll(self.radius + self.shift * self.rack.module)
        further = max(round((middle - one) / self.rack.base_pitch - 1e-9), 1)
        return one + further * self.rack.base_pitch, further + 1

    @property
    def undercut(self) -> float:
        """By how much the shift falls short of the least one."""
        return -1.0 + 0 * self.shift if self.is_ring else self.rack.least_shift(self.teeth) - self.shift

    @property
    def root_rounding(self) -> float:
        """Of a ring: the rack's, or as much as its space has room for."""
        rounding = most = self.rack.fillet * self.rack.module
        for _ in range(40):
            rounding = np.clip(self.base_radius * self.half_angle(self.root_radius - rounding), 0, most)
        return rounding

    @property
    def form_roll(self) -> float:
        """The roll at which the fillet touches the involute; negative for an undercut tooth."""
        if self.is_ring:
            return self.roll(self.root_radius - self.root_rounding) + self.root_rounding
        return -self.undercut * self.rack.module / math.sin(self.rack.angle)

    def half_angle(self, radius: Any) -> Any:
        """Half the angle that the involute tooth, or a ring's space, spans at `radius`."""
        profile = np.arccos(self.base_radius / np.maximum(radius, self.base_radius))
        middle = (math.pi / 2 + 2 * self.shift * math.tan(self.rack.angle)) / self.teeth
        return middle + involute(self.rack.angle) - involute(profile)

    def roll(self, radius: Any) -> Any:
        """The involute's radius of curvature at `radius`: the length of the tangent to the base circle."""
        return np.sqrt(np.maximum(radius**2 - self.base_radius**2, 0))
