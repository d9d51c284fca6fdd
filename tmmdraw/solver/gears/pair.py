"""A pair of wheels in mesh without backlash (GOST 16532, 19274).

Along the line of action, `g` is the distance from N1, where it touches the first base circle.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from tmmdraw.solver.gears.outline import form_radius
from tmmdraw.solver.gears.wheel import Rack, Wheel, involute

_RING_SHORTENING = 0.2  # modules; keeps a ring's tips off the pinion's fillets


def inverse_involute(value: Any) -> Any:
    angle = np.minimum(np.cbrt(3 * value), np.arctan(value + math.pi / 2))
    for _ in range(8):
        angle = angle - (involute(angle) - value) / np.tan(angle) ** 2
    return angle


@dataclass(frozen=True)
class GearPair:
    """`side` is -1 where the second wheel is a ring. The shifts may be arrays."""

    rack: Rack
    teeth: tuple[int, int]
    shift: tuple[Any, Any]
    tip_shortening: bool = True
    side: int = 1

    @property
    def teeth_sum(self) -> int:
        """For an internal pair, this and the sum of the shifts are differences."""
        return self.teeth[1] + self.side * self.teeth[0]

    @property
    def shift_sum(self) -> float:
        return self.shift[1] + self.side * self.shift[0]

    @property
    def working_involute(self) -> float:
        return involute(self.rack.angle) + 2 * self.shift_sum * math.tan(self.rack.angle) / self.teeth_sum

    @cached_property
    def working_angle(self) -> float:
        return inverse_involute(np.maximum(self.working_involute, 1e-9))

    @property
    def reference_distance(self) -> float:
        return self.rack.module * self.teeth_sum / 2

    @property
    def centre_distance(self) -> float:
        return self.reference_distance * math.cos(self.rack.angle) / np.cos(self.working_angle)

    @property
    def centre_shift(self) -> float:
        """y: how many modules the centres stand further apart than the reference circles would."""
        return (self.centre_distance - self.reference_distance) / self.rack.module

    @property
    def shortening(self) -> float:
        """Δy. Shifts only widen an internal pair's clearance."""
        return self.shift_sum - self.centre_shift if self.tip_shortening and self.side > 0 else 0.0

    @cached_property
    def wheels(self) -> tuple[Wheel, Wheel]:
        second = self.shortening if self.side > 0 else _RING_SHORTENING * self.tip_shortening
        return (
            Wheel(self.rack, self.teeth[0], self.shift[0], self.shortening),
            Wheel(self.rack, self.teeth[1], self.shift[1], second, self.side),
        )

    @property
    def ratio(self) -> float:
        return self.teeth[1] / self.teeth[0]

    @property
    def clearance(self) -> float:
        return self.side * (self.centre_distance - self.wheels[1].root_radius) - self.wheels[0].tip_radius

    @property
    def line_length(self) -> float:
        """N1N2"""
        return self.centre_distance * np.sin(self.working_angle)

    @property
    def pitch_point(self) -> float:
        return self.wheels[0].base_radius * math.tan(self.working_angle)

    def from_second(self, roll: Any) -> Any:
        """The g at which the second wheel's involute has this radius of curvature."""
        return self.side * (self.line_length - roll)

    @property
    def tip_crossings(self) -> tuple[float, float]:
        """Where the second and the first tip circle cross the line of action."""
        first, second = self.wheels
        return self.from_second(second.roll(second.tip_radius)), first.roll(first.tip_radius)

    @cached_property
    def active_part(self) -> tuple[float, float]:
        """Between the tip circles, as far as both flanks are involutes."""
        first, second = (wheel.roll(form_radius(wheel)) for wheel in self.wheels)
        return max(self.tip_crossings[0], first), min(self.tip_crossings[1], self.from_second(second))

    @property
    def contact_ratio(self) -> float:
        return (self.tip_crossings[1] - self.tip_crossings[0]) / self.rack.base_pitch

    @property
    def active_contact_ratio(self) -> float:
        """Less than the contact ratio where undercut has taken part of an active flank."""
        return (self.active_part[1] - self.active_part[0]) / self.rack.base_pitch

    @property
    def sliding_excess(self) -> float:
        """Positive where the first wheel's root slides worse than the second's, zero where they slide alike."""
        (start, mate), (end, root) = map(self.curvature_radii, self.tip_crossings)
        return (mate * root - self.ratio**2 * start * end) / self.rack.module**2

    def pitch_radius(self, wheel: Wheel) -> float:
        return wheel.base_radius / math.cos(self.working_angle)

    def curvature_radii(self, g: Any) -> tuple[Any, Any]:
        return g, self.line_length - self.side * g

    def sliding(self, g: Any) -> tuple[Any, Any]:
        """Specific sliding of each flank."""
        first, second = self.curvature_radii(g)
        return 1 - second / (first * self.ratio), 1 - first * self.ratio / second

    def specific_pressure(self, g: Any) -> Any:
        first, second = self.curvature_radii(g)
        return self.rack.module * self.line_length / (first * second)
