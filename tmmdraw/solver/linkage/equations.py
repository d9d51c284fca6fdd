"""The vector equations of velocity and acceleration plans, as data."""

from dataclasses import dataclass, replace
from typing import Literal

from tmmdraw.numeric import unit
from tmmdraw.solver.linkage.instant import Instant, Mark
from tmmdraw.solver.linkage.pairs import Slide

Part = Literal["turning", "sliding", "normal", "tangential", "coriolis"]


@dataclass(frozen=True)
class Term:
    part: Part
    value: complex
    direction: complex  # a unit vector along the term's line, which is known even where its length is not
    start: Mark
    end: Mark
    link: int

    @property
    def known(self) -> bool:
        return self.part in ("normal", "coriolis")


@dataclass(frozen=True)
class Equation:
    """The motion of `end` is that of `start` plus the terms, known ones first. `link` is the link that turns."""

    start: Mark
    end: Mark
    link: int
    velocity: tuple[Term, ...]
    acceleration: tuple[Term, ...]


def turning(instant: Instant, link: int, start: Mark, end: Mark) -> Equation:
    """Two points of one link."""
    arm, omega = end.position - start.position, instant.omega(link)
    along = complex(unit(arm))
    normal = Term("normal", -(omega**2) * arm, -along, start, end, link)
    tangential = Term("tangential", 1j * instant.epsilon(link) * arm, 1j * along, start, end, link)
    return Equation(
        start, end, link, (Term("turning", 1j * omega * arm, 1j * along, start, end, link),), (normal, tangential)
    )


def sliding(instant: Instant, pair: Slide, start: Mark, end: Mark) -> Equation:
    """Coincident points of the two links of a sliding pair."""
    along, slip = instant.axis(pair.slider), end.velocity - start.velocity
    coriolis = 2j * instant.omega(pair.guide) * slip
    ends = start, end, pair.guide
    relative = Term("sliding", end.acceleration - start.acceleration - coriolis, along, *ends)
    return Equation(
        *ends, (Term("sliding", slip, along, *ends),), (Term("coriolis", coriolis, 1j * along, *ends), relative)
    )


def chained(first: Equation, second: Equation) -> Equation:
    """Two equations in a row whose unknown terms lie on one line, and so count as one."""

    def merge(a: tuple[Term, ...], b: tuple[Term, ...]) -> tuple[Term, ...]:
        return (*a[:-1], *b[:-1], replace(a[-1], value=a[-1].value + b[-1].value, end=second.end))

    velocity, acceleration = merge(first.velocity, second.velocity), merge(first.acceleration, second.acceleration)
    return Equation(first.start, second.end, first.link, velocity, acceleration)
