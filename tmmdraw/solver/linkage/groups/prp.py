"""PRP: two sliders on one pin, which stays where their guides cross."""

from dataclasses import dataclass

import numpy as np

from tmmdraw.language import say
from tmmdraw.numeric import Array, cross, resolve
from tmmdraw.solver.linkage.equations import Equation
from tmmdraw.solver.linkage.groups.base import Dyad, as_pin, as_slide, reach
from tmmdraw.solver.linkage.groups.guided import Guided
from tmmdraw.solver.linkage.instant import Instant
from tmmdraw.solver.linkage.motion import Motion, PointMotion


def crossing(a: Guided, b: Guided) -> PointMotion:
    position = a.base + resolve(b.base - a.base, a.direction, -b.direction)[0] * a.direction
    p, q = a.carrier.coincident(position), b.carrier.coincident(position)
    slip_a, slip_b = resolve(q.velocity - p.velocity, a.direction, -b.direction)
    carried = p.acceleration + a.coriolis(slip_a)
    along, _ = resolve(q.acceleration + b.coriolis(slip_b) - carried, a.direction, -b.direction)
    return PointMotion(position, p.velocity + slip_a * a.direction, carried + along * a.direction)


@dataclass(frozen=True)
class PRP(Dyad):
    kind = "PRP"
    signs = (1,)

    def move(self, known: Motion, angles: Array) -> Motion:
        a, b = self._guided(known)
        joint = crossing(a, b)
        return {self.links[0]: a.link(joint), self.links[1]: b.link(joint)}

    def margin(self, known: Motion, angles: Array) -> Array:
        a, b = self._guided(known)
        return np.abs(cross(a.direction, b.direction))

    def shortfall(self, known: Motion) -> tuple[str, str]:
        cause = say("their guides become parallel and {} runs off to infinity", as_pin(self.inner[0]).name)
        return cause, say("Turn one guide, or reduce the swing of the link that carries the other")

    def equations(self, instant: Instant) -> list[Equation]:
        joint = instant.mark(as_pin(self.inner[0]).name)
        return [reach(instant, pair, link, joint) for link, pair in zip(self.links, self.outer, strict=True)]

    def _guided(self, known: Motion) -> list[Guided]:
        joint = as_pin(self.inner[0])
        return [Guided.by(as_slide(p), n, joint.on(n), known) for n, p in zip(self.links, self.outer, strict=True)]
