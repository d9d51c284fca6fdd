"""The flywheel as a part: a plain disc, or a rim on a web and a hub."""

import itertools
import math
from dataclasses import dataclass, replace
from typing import NamedTuple

from tmmdraw.assignment import linkage as tables
from tmmdraw.errors import InputError, Problem
from tmmdraw.language import say, term

DENSITY = {"steel": 7800.0, "cast-iron": 7200.0}
RIM_SPEED_LIMIT = {"steel": 100.0, "cast-iron": 40.0}
# Outer and inner diameter of each ring over the outer diameter, and its width over the rim's width.
_RINGS = {
    "disc": [(1.0, 0.1, 1.0)],
    "rim": [(1.0, 0.8, 1.0), (0.8, 0.2, 0.25), (0.2, 0.1, 1.25)],
}
_WIDTH = {"disc": 0.1, "rim": 0.15}  # over the outer diameter
_WIDEST = 0.6  # the same, where the rim's speed limits the diameter


class Ring(NamedTuple):
    outer: float
    inner: float
    width: float


@dataclass(frozen=True)
class Body:
    rings: list[Ring]  # from the outside in
    density: float
    speed: float
    speed_limit: float

    @property
    def diameter(self) -> float:
        return self.rings[0].outer

    @property
    def mass(self) -> float:
        return sum(self.density * math.pi * (r.outer**2 - r.inner**2) / 4 * r.width for r in self.rings)

    @property
    def inertia(self) -> float:
        return sum(self.density * math.pi * (r.outer**4 - r.inner**4) / 32 * r.width for r in self.rings)

    @property
    def rim_speed(self) -> float:
        return self.speed * self.diameter / 2


def _grain(size: float) -> float:
    """The step to which a size is rounded: two figures, and no coarser than 10 mm."""
    return min(10.0 ** (math.floor(math.log10(size)) - 1), 0.01)


def _rounded(body: Body, step: float) -> Body:
    """All sizes but the outer diameter in whole steps."""
    rings = [
        Ring(*(size if size == body.diameter else max(round(size / step), 1) * step for size in ring))
        for ring in body.rings
    ]
    return replace(body, rings=rings)


def design_body(table: tables.Flywheel, inertia: float, speed: float) -> tuple[Body, list[Problem]]:
    """Round sizes that give at least `inertia` on a shaft that turns at `speed`."""

    def body(diameter: float, width: float) -> Body:
        rings = [Ring(diameter * outer, diameter * inner, width * part) for outer, inner, part in _RINGS[table.shape]]
        return Body(rings, DENSITY[table.material], speed, RIM_SPEED_LIMIT[table.material])

    natural = (inertia / body(1.0, _WIDTH[table.shape]).inertia) ** 0.2
    diameter = table.diameter or round(natural / _grain(natural)) * _grain(natural)
    fastest = 2 * RIM_SPEED_LIMIT[table.material] / speed
    safe = math.floor(fastest / _grain(fastest)) * _grain(fastest)
    if not table.diameter and safe < diameter and body(safe, _WIDEST * safe).inertia >= inertia:
        diameter = safe
    width = inertia / body(diameter, 1.0).inertia
    if not 0.005 <= width / diameter <= 3:
        cause = say("a flywheel of {:.3g} m would be {:.3g} m wide", diameter, width)
        raise InputError("flywheel.diameter", cause, say("Take about {:.2g} m, or leave the key out", natural))
    step = min(_grain(width), _grain(diameter / 10), 0.001)
    steps = itertools.count(max(math.floor(0.9 * width / step), 1))
    designed = next(found for k in steps if (found := _rounded(body(diameter, k * step), step)).inertia >= inertia)
    warnings = []
    if designed.rim_speed > designed.speed_limit:
        cause = say(
            "the rim runs at {:.0f} m/s; {} allows {:.0f} m/s",
            designed.rim_speed,
            term(table.material),
            designed.speed_limit,
        )
        cure = say("Set diameter below {:.3g} m, or take steel or a slower shaft", fastest)
        warnings.append(Problem("flywheel.diameter", cause, cure))
    return designed, warnings
