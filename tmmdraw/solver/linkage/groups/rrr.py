"""RRR: two links joined by a pin, each on a pin of its own."""

from dataclasses import dataclass

import numpy as np

from tmmdraw.language import say
from tmmdraw.numeric import Array, resolve, unit
from tmmdraw.solver.linkage.equations import Equation
from tmmdraw.solver.linkage.groups.base import Dyad, arm, as_pin, pivot, reach
from tmmdraw.solver.linkage.instant import Instant
from tmmdraw.solver.linkage.motion import LinkMotion, Motion


@dataclass(frozen=True)
class RRR(Dyad):
    kind = "RRR"

    def move(self, known: Motion, angles: Array) -> Motion:
        p, q = (pivot(pair, known) for pair in self.outer)
        locals_ = [arm(pair, self.inner[0]) for pair in self.outer]
        first, second = map(abs, locals_)
        gap = q.position - p.position
        distance = np.maximum(np.abs(gap), 1e-12)
        foot = (distance**2 + first**2 - second**2) / (2 * distance)
        a = gap / distance * (foot + 1j * self.root(first**2 - foot**2))
        b = a - gap
        omegas = resolve(q.velocity - p.velocity, 1j * a, -1j * b)
        normals = omegas[0] ** 2 * a - omegas[1] ** 2 * b
        epsilons = resolve(q.acceleration - p.acceleration + normals, 1j * a, -1j * b)
        return {
            link: LinkMotion.through(point, as_pin(pair).on(link), unit(reached / local), omega, epsilon)
            for link, pair, point, reached, local, omega, epsilon in zip(
                self.links, self.outer, (p, q), (a, b), locals_, omegas, epsilons, strict=True
            )
        }

    def margin(self, known: Motion, angles: Array) -> Array:
        first, second, distance = self._sides(known)
        return np.minimum(first + second - distance, distance - abs(first - second)) / (first + second)

    def shortfall(self, known: Motion) -> tuple[str, str]:
        first, second, distance = self._sides(known)
        p, q, joint = (as_pin(pair).name for pair in self.pairs)
        cause = say(
            "{}{} = {:.4g} m and {}{} = {:.4g} m span from {:.4g} to {:.4g} m, but {} and {} come {:.4g} m apart",
            p,
            joint,
            first,
            q,
            joint,
            second,
            abs(first - second),
            first + second,
            p,
            q,
            distance[0],
        )
        cure = say("Lengthen one of them") if distance[0] > max(first, second) else say("Make them closer in length")
        return cause, cure + say(", or shorten the crank")

    def equations(self, instant: Instant) -> list[Equation]:
        joint = instant.mark(as_pin(self.inner[0]).name)
        return [reach(instant, pair, link, joint) for link, pair in zip(self.links, self.outer, strict=True)]

    def _sides(self, known: Motion) -> tuple[float, float, Array]:
        p, q = (pivot(pair, known).position for pair in self.outer)
        return abs(arm(self.outer[0], self.inner[0])), abs(arm(self.outer[1], self.inner[0])), np.abs(q - p)
