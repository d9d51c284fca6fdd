"""The linkage in one position."""

from dataclasses import dataclass

from tmmdraw.solver.linkage.model import FRAME, Linkage
from tmmdraw.solver.linkage.motion import Motion


@dataclass(frozen=True)
class Mark:
    """A point of a link. One that is not `own` only coincides with the named point of another link."""

    name: str
    link: int
    own: bool
    position: complex
    velocity: complex
    acceleration: complex


@dataclass(frozen=True)
class Instant:
    linkage: Linkage
    motion: Motion  # of scalars

    def place(self, name: str) -> complex:
        return complex(self.linkage.point(name, self.motion).position)

    def world(self, link: int, local: complex) -> complex:
        return complex(self.motion[link].point(local).position)

    def axis(self, link: int) -> complex:
        return complex(self.motion[link].axis)

    def omega(self, link: int) -> float:
        return float(self.motion[link].omega)

    def epsilon(self, link: int) -> float:
        return float(self.motion[link].epsilon)

    def mark(self, name: str, link: int | None = None, position: complex | None = None) -> Mark:
        """The point of `link` at the named point, or at `position` under a new name."""
        holders = self.linkage.holders(name) if position is None else []
        carrier = holders[0] if link is None or link in holders else link
        point = self.motion[carrier].coincident(self.place(name) if position is None else position)
        rates = (0j, 0j) if carrier == FRAME else (complex(point.velocity), complex(point.acceleration))
        return Mark(name, carrier, carrier in holders or position is not None, complex(point.position), *rates)
