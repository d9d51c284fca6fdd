"""A linkage as links, points and pairs."""

import cmath
import math
from dataclasses import dataclass

from tmmdraw.assignment import linkage as tables
from tmmdraw.assignment.model import Assignment
from tmmdraw.errors import InputError, suggest
from tmmdraw.language import say
from tmmdraw.solver.linkage.motion import Motion, PointMotion
from tmmdraw.solver.linkage.pairs import Pin, Slide

FRAME = 0
STANDARD_GRAVITY = 9.81


@dataclass(frozen=True)
class Link:
    points: dict[str, complex]
    mass: float = 0.0
    centre: complex = 0j
    inertia: float = 0.0


@dataclass(frozen=True)
class Linkage:
    links: dict[int, Link]  # by rising number, the frame first
    slides: tuple[Slide, ...]
    crank: int

    @property
    def moving(self) -> list[int]:
        return [number for number in self.links if number != FRAME]

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys(name for link in self.links.values() for name in link.points))

    @property
    def size(self) -> float:
        """The longest distance within one link."""
        spans = (abs(a - b) for link in self.links.values() for a in link.points.values() for b in link.points.values())
        return max(spans) or 1.0

    def holders(self, name: str) -> list[int]:
        return [number for number, link in self.links.items() if name in link.points]

    def joints(self, link: int) -> list[str]:
        """The link's points that are revolute pairs."""
        return [name for name in self.links[link].points if len(self.holders(name)) > 1]

    def pin(self, name: str, first: int, second: int) -> Pin:
        return Pin((first, second), name, (self.links[first].points[name], self.links[second].points[name]))

    def point(self, name: str, motion: Motion) -> PointMotion:
        holder = next(link for link in self.holders(name) if link in motion)
        return motion[holder].point(self.links[holder].points[name])

    def name_at(self, link: int, local: complex) -> str | None:
        return next((name for name, place in self.links[link].points.items() if place == local), None)

    def fixed_guide(self, link: int) -> Slide | None:
        return next((slide for slide in self.slides if slide.links == (FRAME, link)), None)

    def require(self, link: int, key: str) -> int:
        if link not in self.moving:
            raise InputError(key, say("there is no moving link {}", link), suggest("", map(str, self.moving)))
        return link


def build_linkage(assignment: Assignment, drive: tables.Drive) -> Linkage:
    links = {FRAME: Link({name: complex(*place) for name, place in assignment.frame.items()})}
    slides = []
    for number, table in sorted(assignment.link.items()):
        points = {name: complex(*place) for name, place in table.points.items()}
        mass = table.mass or (table.weight or 0.0) / (drive.gravity or STANDARD_GRAVITY)
        links[number] = Link(points, mass, points[table.centre] if table.centre else 0j, table.inertia)
        if line := table.slides:
            if line.on == number or line.on not in (FRAME, *assignment.link):
                cause = say("link {} cannot slide on link {}", number, line.on)
                raise InputError(f"link.{number}.slides.on", cause, say("Name another link, or 0 for the frame"))
            slides.append(Slide((line.on, number), complex(*line.through), cmath.rect(1, math.radians(line.angle))))
    linkage = Linkage(links, tuple(slides), drive.link)
    linkage.require(drive.link, "drive.link")
    return linkage
