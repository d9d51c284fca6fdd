"""Kinematic pairs: what each forbids, and the forces by which it does so."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from tmmdraw.numeric import Array, cross
from tmmdraw.solver.linkage.motion import Motion


class Wrench(NamedTuple):
    """A force at a point, and a couple."""

    force: Any
    point: Any
    couple: Any

    def moment_about(self, centre: Any) -> Any:
        return cross(self.point - centre, self.force) + self.couple


class Track(NamedTuple):
    """The line along which a link's point runs, and that link's axis, in its partner's coordinates."""

    base: complex
    direction: complex
    axis: complex


@dataclass(frozen=True)
class _Pair:
    links: tuple[int, int]

    def other(self, link: int) -> int:
        return self.links[self.links[0] == link]


@dataclass(frozen=True)
class Pin(_Pair):
    """A revolute pair; `places` are the pin's coordinates on each link."""

    name: str
    places: tuple[complex, complex]

    def on(self, link: int) -> complex:
        return self.places[self.links.index(link)]

    def wrenches(self, motion: Motion) -> tuple[Wrench, Wrench]:
        """The two unit reactions that the first link can apply to the second."""
        point = motion[self.links[1]].point(self.places[1]).position
        return Wrench(1 + 0j, point, 0.0), Wrench(1j, point, 0.0)

    def mismatch(self, motion: Motion) -> Array:
        """How far the motion breaks the pair: [position, velocity, acceleration] by its two conditions."""
        a, b = (motion[link].point(place) for link, place in zip(self.links, self.places, strict=True))
        gaps = np.array([b.position - a.position, b.velocity - a.velocity, b.acceleration - a.acceleration])
        return np.stack([gaps.real, gaps.imag], axis=1)


@dataclass(frozen=True)
class Slide(_Pair):
    """A sliding pair: the origin of the second link runs along a line of the first."""

    through: complex
    direction: complex

    @property
    def guide(self) -> int:
        return self.links[0]

    @property
    def slider(self) -> int:
        return self.links[1]

    def track(self, link: int, local: complex) -> Track:
        if link == self.slider:
            return Track(self.through + self.direction * local, self.direction, self.direction)
        return Track((local - self.through) / self.direction, 1, 1 / self.direction)

    def wrenches(self, motion: Motion) -> tuple[Wrench, Wrench]:
        point = motion[self.slider].origin.position
        return Wrench(1j * motion[self.guide].axis * self.direction, point, 0.0), Wrench(0j, point, 1.0)

    def mismatch(self, motion: Motion) -> Array:
        guide, slider = motion[self.guide], motion[self.slider]
        along, under = guide.axis * self.direction, guide.coincident(slider.origin.position)
        slip = slider.origin.velocity - under.velocity
        rest = slider.origin.acceleration - under.acceleration - 2j * guide.omega * slip
        return np.array(
            [
                [cross(along, under.position - guide.point(self.through).position), np.angle(slider.axis / along)],
                [cross(along, slip), slider.omega - guide.omega],
                [cross(along, rest), slider.epsilon - guide.epsilon],
            ]
        )


Pair = Pin | Slide


def reaction_matrix(links: tuple[int, ...], pairs: tuple[Pair, ...], motion: Motion) -> Array:
    """Force and moment on each link from each unit reaction; transposed, the Jacobian of the pairs' conditions."""
    matrix = np.zeros((len(motion[0].axis), 3 * len(links), 2 * len(pairs)))
    for number, pair in enumerate(pairs):
        for column, wrench in enumerate(pair.wrenches(motion), 2 * number):
            for link, sign in zip(pair.links, (-1, 1), strict=True):
                if link in links:
                    row = 3 * links.index(link)
                    matrix[:, row, column] = sign * wrench.force.real
                    matrix[:, row + 1, column] = sign * wrench.force.imag
                    matrix[:, row + 2, column] = sign * wrench.moment_about(motion[link].origin.position)
    return matrix
