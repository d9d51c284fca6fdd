"""A pair of wheels in mesh without backlash (GOST 16532).

Along the line of action, `g` is the distance from N1, where it touches the first base circle.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from tmmdraw.solver.gears.outline import form_radius
from tmmdraw.solver.gears.wheel import Rack, Wheel, involute


def inverse_involute(value: float) -> float:
    angle = min((3 * value) ** (1 / 3), math.atan(value + math.pi / 2))
    for _ in range(30):
        angle -= (float(involute(angle)) - value) / math.tan(angle) ** 2
    return angle


@dataclass(frozen=True)
class GearPair:
    rack: Rack
    teeth: tuple[int, int]
    shift: tuple[float, float]
    tip_shortening: bool = True

    @property
    def working_involute(self) -> float:
        return float(involute(self.rack.angle)) + 2 * sum(self.shift) * math.tan(self.rack.angle) / sum(self.teeth)

    @cached_property
    def working_angle(self) -> float:
        return inverse_involute(self.working_involute)

    @property
    def centre_distance(self) -> float:
        return self.rack.module * sum(self.teeth) / 2 * math.cos(self.rack.angle) / math.cos(self.working_angle)

    @property
    def centre_shift(self) -> float:
        """y: how many modules the centres stand further apart than the reference circles would."""
        return self.centre_distance / self.rack.module - sum(self.teeth) / 2

    @property
    def shortening(self) -> float:
        """Δy"""
        return sum(self.shift) - self.centre_shift if self.tip_shortening else 0.0

    @cached_property
    def wheels(self) -> tuple[Wheel, Wheel]:
        first, second = (Wheel(self.rack, z, x, self.shortening) for z, x in zip(self.teeth, self.shift, strict=True))
        return first, second

    @property
    def ratio(self) -> float:
        return self.teeth[1] / self.teeth[0]

    @property
    def clearance(self) -> float:
        return self.centre_distance - self.wheels[0].tip_radius - self.wheels[1].root_radius

    @property
    def line_length(self) -> float:
        """N1N2"""
        return self.centre_distance * math.sin(self.working_angle)

    @property
    def pitch_point(self) -> float:
        return self.wheels[0].base_radius * math.tan(self.working_angle)

    @property
    def tip_crossings(self) -> tuple[float, float]:
        """Where the second and the first tip circle cross the line of action."""
        first, second = self.wheels
        return self.line_length - second.roll(second.tip_radius), first.roll(first.tip_radius)

    @cached_property
    def involute_limits(self) -> tuple[float, float]:
        """The part of the line on which both flanks are involutes."""
        first, second = self.wheels
        return first.roll(form_radius(first)), self.line_length - second.roll(form_radius(second))

    @property
    def active_part(self) -> tuple[float, float]:
        return max(self.tip_crossings[0], self.involute_limits[0]), min(self.tip_crossings[1], self.involute_limits[1])

    @property
    def contact_ratio(self) -> float:
        return (self.tip_crossings[1] - self.tip_crossings[0]) / self.rack.base_pitch

    @property
    def active_contact_ratio(self) -> float:
        """Less than the contact ratio where undercut has taken part of an active flank."""
        return (self.active_part[1] - self.active_part[0]) / self.rack.base_pitch

    def pitch_radius(self, wheel: Wheel) -> float:
        return wheel.base_radius / math.cos(self.working_angle)

    def curvature_radii(self, g: Any) -> tuple[Any, Any]:
        return g, self.line_length - g

    def sliding(self, g: Any) -> tuple[Any, Any]:
        """Specific sliding of each flank."""
        first, second = self.curvature_radii(g)
        return 1 - second / (first * self.ratio), 1 - first * self.ratio / second

    def specific_pressure(self, g: Any) -> Any:
        first, second = self.curvature_radii(g)
        return self.rack.module * self.line_length / (first * second)
