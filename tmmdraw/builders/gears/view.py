"""A wheel placed on paper, in mesh at the pitch point."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from tmmdraw.drafting.primitives import Box
from tmmdraw.numeric import TAU, Array
from tmmdraw.solver.gears import outline
from tmmdraw.solver.gears.pair import GearPair
from tmmdraw.solver.gears.wheel import Wheel


@dataclass(frozen=True)
class WheelView:
    """The pitch point is at the origin, where tooth 0 touches its mate. `size` is millimetres in a metre."""

    number: int
    wheel: Wheel
    pitch_radius: float
    centre: complex
    size: float

    @property
    def step(self) -> float:
        return TAU / self.wheel.teeth

    @property
    def to_pitch_point(self) -> float:
        return cmath.phase(-self.centre)

    def bearing(self, tooth: float) -> float:
        """Of a tooth's middle, or of a ring's space; teeth count counter-clockwise."""
        return self.to_pitch_point + float(self.wheel.half_angle(self.pitch_radius)) + tooth * self.step

    def at(self, radius: float, bearing: float) -> complex:
        return self.centre + cmath.rect(radius * self.size, bearing)

    def placed(self, points: Array, tooth: int) -> Array:
        return self.centre + points * cmath.rect(self.size, self.bearing(tooth))

    @cached_property
    def _pitch(self) -> Array:
        points = outline.tooth(self.wheel)
        return np.append(points, points[0].conjugate())

    def outline(self, teeth: range) -> Array:
        return np.concatenate([self.placed(self._pitch, tooth) for tooth in teeth])

    def teeth_within(self, window: Box) -> range:
        """Whole teeth, and at least two on each side of the pitch point."""
        first, last = -2, 1
        while last - first + 1 < self.wheel.teeth and window.holds(self.placed(self._pitch[::8], last + 1)).all():
            last += 1
        while last - first + 1 < self.wheel.teeth and window.holds(self.placed(self._pitch[::8], first - 1)).all():
            first -= 1
        return range(first, last + 1)


def wheel_views(pair: GearPair, scale: float, line_of_action: complex = 1) -> list[WheelView]:
    """The line of action runs from N1 to N2 along the given direction; wheel 1 is on its right."""
    size, down = 1000 * scale, line_of_action * cmath.rect(1, -math.pi / 2 - pair.working_angle)
    radii = [pair.pitch_radius(wheel) for wheel in pair.wheels]
    return [
        WheelView(number, wheel, radius, side * down * radius * size, size)
        for number, wheel, radius, side in zip((1, 2), pair.wheels, radii, (1, -pair.side), strict=True)
    ]
