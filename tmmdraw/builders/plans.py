"""Velocity and acceleration plans, drawn from the solver's vector equations."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from tmmdraw.builders.notation import flat_name, point_name
from tmmdraw.drafting import symbols
from tmmdraw.drafting.figure import Figure, heading
from tmmdraw.drafting.numbers import scale_note
from tmmdraw.drafting.style import PART, SYMBOL, THIN, VECTOR, Pen
from tmmdraw.numeric import Array, cross
from tmmdraw.solver.linkage.equations import Equation, Term
from tmmdraw.solver.linkage.instant import Instant, Mark
from tmmdraw.solver.linkage.kinematics import plan_equations
from tmmdraw.solver.linkage.model import FRAME
from tmmdraw.solver.linkage.structure import Structure

PART_INDEX = {"normal": "n", "tangential": "τ", "coriolis": "k", "sliding": "r"}
_SHORTEST = 0.3  # mm


@dataclass(frozen=True)
class Plan:
    structure: Structure
    instant: Instant
    kind: Literal["velocity", "acceleration"]

    @cached_property
    def equations(self) -> list[Equation]:
        return plan_equations(self.structure, self.instant)

    @cached_property
    def marks(self) -> list[Mark]:
        """The equations' points, then those found by similarity."""
        found = [mark for eq in self.equations for mark in (eq.start, eq.end) if mark.own or mark.link != FRAME]
        linkage = self.instant.linkage
        found += [self.instant.mark(name) for name in linkage.names if linkage.holders(name) != [FRAME]]
        return list({(mark.name, mark.link): mark for mark in found}.values())

    @property
    def places(self) -> Array:
        """All the plan's corners, in true units."""
        corners = [self.value(eq.start) + getattr(eq, self.kind)[0].value for eq in self.equations]
        return np.array([0j, *corners, *map(self.value, self.marks)])

    def scale_note(self, factor: float) -> str:
        return scale_note("v", factor, "м/с") if self.kind == "velocity" else scale_note("a", factor, "м/с^{2}")

    def draw(self, figure: Figure, factor: float, turn: complex = 1, named: bool = True, arrows: bool = True) -> None:
        """The pole is at the figure's origin. Only points are named unless `named`."""
        drawn: list[tuple[complex, complex]] = []
        middle = complex(self.places.mean()) * turn / factor

        def vector(start: complex, end: complex, name: str, pen: Pen) -> None:
            start, end = start * turn / factor, end * turn / factor
            if abs(end - start) > _SHORTEST and all(abs(start - a) + abs(end - b) > 1e-4 for a, b in drawn):
                drawn.append((start, end))
                (figure.arrow if arrows else figure.line)(start, end, pen)
                if named and name and abs(end - start) > 3 * figure.style.text:
                    figure.name_line(name, [start, end], 0.55, 0.5 * heading((start + end) / 2 - middle))

        figure.name_point(self.pole, 0, -middle, 0.8)
        solved = {(mark.name, mark.link) for eq in self.equations for mark in (eq.start, eq.end)}
        for mark in self.marks:
            is_main = (mark.name, mark.link) in solved or len(self.instant.linkage.holders(mark.name)) > 1
            if is_main or arrows:
                # In a crowded plan, the name of its point is enough for an absolute vector.
                vector(
                    0,
                    self.value(mark),
                    self.symbol(mark) * (is_main and len(self.equations) < 4),
                    VECTOR if is_main else PART,
                )
            at = self.value(mark) * turn / factor
            figure.name_point(self.point(mark), at, at - middle, 0.3)
        for eq in self.equations:
            at, terms = self.value(eq.start), getattr(eq, self.kind)
            for term in terms:
                part = PART_INDEX[term.part] if self.kind == "acceleration" else ""
                vector(at, at + term.value, self.symbol(term.end, term.start, part), PART if part else VECTOR)
                at += term.value
                if term.known and min(abs(term.value), abs(at - self.value(eq.end))) > factor:
                    figure.name_point(self.corner(eq, term), at * turn / factor, at * turn / factor - middle, 0.3)
            if terms[-1].part == "tangential":
                vector(self.value(eq.start), self.value(eq.end), "", VECTOR)
        for start, end in self._similarity(from_pole=not arrows):
            figure.line(start * turn / factor, end * turn / factor, THIN)
        symbols.point(figure, 0)
        if self.kind == "acceleration":
            self._coriolis_rules(figure, factor)

    @property
    def pole(self) -> str:
        return "p" if self.kind == "velocity" else "π"

    def point(self, mark: Mark) -> str:
        return point_name(mark.name.lower(), self._index(mark))

    def corner(self, equation: Equation, term: Term) -> str:
        """The end of a normal or Coriolis part."""
        return f"{PART_INDEX[term.part]}_{{{self._corner_index(equation)}}}" + "′" * (term.link != equation.link)

    def base_of(self, link: int) -> tuple[Mark, Mark] | None:
        """The two points of a link from which its others follow by similarity."""
        return next(((eq.start, eq.end) for eq in self.equations if _turns(eq, link)), None)

    def value(self, mark: Mark) -> complex:
        return getattr(mark, self.kind)

    def _index(self, mark: Mark) -> str:
        """Coincident points of different links carry their links' numbers."""
        twins = sum(other.name == mark.name for other in self.marks)
        return str(mark.link) if twins > 1 and mark.link != FRAME else ""

    def _corner_index(self, equation: Equation) -> str:
        """Of the end of a normal or Coriolis part: the link's number, unless several such parts share it."""
        kind = equation.velocity[0].part
        alike = {
            (eq.end.name, eq.start.name)
            for eq in self.equations
            if (eq.link, eq.velocity[0].part) == (equation.link, kind)
        }
        return (
            str(equation.link)
            if len(alike) == 1
            else "".join(map(flat_name, dict.fromkeys((equation.end.name, equation.start.name))))
        )

    def symbol(self, end: Mark, start: Mark | None = None, part: str = "") -> str:
        coincide = start is not None and start.name == end.name
        marks = [end, start] if start and (start.own or start.link != FRAME) else [end]
        index = "".join(
            flat_name(mark.name) + self._index(mark) * (coincide or not mark.own or not start) for mark in marks
        )
        return f"~{{{self.kind[0]}}}_{{{index}}}" + (f"^{{{part}}}" if part else "")

    def _similarity(self, from_pole: bool) -> list[tuple[complex, complex]]:
        """Lines that tie each further point of a link to the two from which it is found."""
        lines, linkage = [], self.instant.linkage
        for link in linkage.moving:
            base = self.base_of(link)
            if base is None:
                pins = [self.value(self.instant.mark(name)) for name in linkage.joints(link)[:1]]
                points = [self.value(self.instant.mark(name)) for name in linkage.links[link].points]
                lines += [(pin, point) for pin in pins for point in points if pin or from_pole]
                continue
            for name in linkage.links[link].points:
                a, b, point = map(self.value, (*base, self.instant.mark(name)))
                if abs(cross(b - a, point - a)) > 1e-9 * abs(b - a) ** 2:
                    lines += [(end, point) for end in (a, b) if end or from_pole]
                elif (a or from_pole) and max(abs(point - a), abs(point - b)) > abs(b - a) * (1 + 1e-9):
                    lines.append((min(a, b, key=lambda end: abs(end - point)), point))
        return lines

    def _coriolis_rules(self, figure: Figure, factor: float) -> None:
        """Beside the plan: the sliding velocity, turned by 90° the way its guide turns."""
        length, box = 15 * figure.style.unit, figure.box
        centre = complex(box.right + 1.9 * length, box.top - length)
        shown = set()
        for eq in self.equations:
            term = next((term for term in eq.acceleration if term.part == "coriolis"), None)
            if term and abs(term.value) > _SHORTEST * factor and (eq.end.name, eq.link) not in shown:
                shown.add((eq.end.name, eq.link))
                sense = math.copysign(1, self.instant.omega(eq.link))
                way, slip = heading(term.value), heading(term.value) / (1j * sense)
                origin = centre - length * (way + slip) / 2
                for arrow, name in (
                    (slip, self.symbol(eq.end, eq.start).replace("~{a}", "~{v}")),
                    (way, self.symbol(eq.end, eq.start, "k")),
                ):
                    figure.arrow(origin, origin + length * arrow, SYMBOL)
                    figure.name_end(name, origin + length * arrow, arrow)
                symbols.turn_arrow(
                    figure, origin, 0.6 * length, cmath.phase(way + slip), sense * math.pi / 2, f"ω_{{{eq.link}}}", PART
                )
                centre -= 2.3j * length


def _turns(equation: Equation, link: int) -> bool:
    return equation.link == link and equation.velocity[0].part == "turning" and len(equation.acceleration) == 2
