"""RPR: a block and a slotted link, each on a pin. The block is `links[0]`."""

from dataclasses import dataclass

import numpy as np

from tmmdraw.language import say
from tmmdraw.numeric import Array, cross, resolve, unit
from tmmdraw.solver.linkage.equations import Equation
from tmmdraw.solver.linkage.groups.base import Dyad, as_pin, as_slide, pivot, reach
from tmmdraw.solver.linkage.instant import Instant
from tmmdraw.solver.linkage.motion import LinkMotion, Motion
from tmmdraw.solver.linkage.pairs import Track


@dataclass(frozen=True)
class RPR(Dyad):
    kind = "RPR"

    def move(self, known: Motion, angles: Array) -> Motion:
        block, slotted = self.links
        p, q = (pivot(pair, known) for pair in self.outer)
        track, miss, gap = self._track(), self._miss(), p.position - q.position
        slot = unit(gap / (self.root(np.abs(gap) ** 2 - miss**2) + 1j * miss))
        omega, slip = resolve(p.velocity - q.velocity, 1j * gap, slot)
        epsilon, _ = resolve(
            p.acceleration - q.acceleration + omega**2 * gap - 2j * omega * slip * slot, 1j * gap, slot
        )
        axis = slot / track.direction
        return {
            block: LinkMotion.through(p, as_pin(self.outer[0]).on(block), axis * track.axis, omega, epsilon),
            slotted: LinkMotion.through(q, as_pin(self.outer[1]).on(slotted), axis, omega, epsilon),
        }

    def margin(self, known: Motion, angles: Array) -> Array:
        p, q = (pivot(pair, known) for pair in self.outer)
        distance = np.abs(p.position - q.position)
        # Per radian of crank, the pins' relative speed is a length of the linkage's own order.
        return (distance - abs(self._miss())) / np.maximum(distance + np.abs(p.velocity - q.velocity), 1e-12)

    def shortfall(self, known: Motion) -> tuple[str, str]:
        p, q = (as_pin(pair).name for pair in self.outer)
        distance = abs(pivot(self.outer[0], known).position[0] - pivot(self.outer[1], known).position[0])
        cause = say(
            "{} comes within {:.4g} m of {}, and the slot passes {:.4g} m off",
            p,
            round(distance, 7),
            q,
            abs(self._miss()),
        )
        return cause, say("Keep {} further from {}: change the crank or the distance between the pivots", p, q)

    def equations(self, instant: Instant) -> list[Equation]:
        slotted = self.links[1]
        under = instant.mark(as_pin(self.outer[0]).name, slotted)
        return [reach(instant, pair, slotted, under) for pair in (self.inner[0], self.outer[1])]

    def moment_centre(self, link: int, instant: Instant) -> complex:
        return instant.place(as_pin(self.outer[1]).name)

    def _track(self) -> Track:
        return as_slide(self.inner[0]).track(self.links[0], as_pin(self.outer[0]).on(self.links[0]))

    def _miss(self) -> float:
        """How far the block's pin passes from the slotted link's pin."""
        track = self._track()
        return cross(track.direction, track.base - as_pin(self.outer[1]).on(self.links[1]))
