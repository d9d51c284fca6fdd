"""A link that slides on a known link: the part that RRP, PRP and RPP share."""

from dataclasses import dataclass

from tmmdraw.numeric import Array
from tmmdraw.solver.linkage.motion import LinkMotion, Motion, PointMotion
from tmmdraw.solver.linkage.pairs import Slide


@dataclass(frozen=True)
class Guided:
    """The link's point `local` runs through `base` along `direction`."""

    carrier: LinkMotion
    local: complex
    base: Array
    direction: Array
    axis: Array

    @classmethod
    def by(cls, pair: Slide, link: int, local: complex, known: Motion) -> "Guided":
        carrier, track = known[pair.other(link)], pair.track(link, local)
        base = carrier.point(track.base).position
        return cls(carrier, local, base, carrier.axis * track.direction, carrier.axis * track.axis)

    def coriolis(self, slip: Array) -> Array:
        return 2j * self.carrier.omega * slip * self.direction

    def link(self, point: PointMotion) -> LinkMotion:
        return LinkMotion.through(point, self.local, self.axis, self.carrier.omega, self.carrier.epsilon)
