"""Velocities and accelerations at the numbered positions."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from tmmdraw.errors import InputError
from tmmdraw.language import say
from tmmdraw.numeric import TAU, Array
from tmmdraw.solver.linkage.cycle import Cycle
from tmmdraw.solver.linkage.equations import Equation, turning
from tmmdraw.solver.linkage.instant import Instant, Mark
from tmmdraw.solver.linkage.motion import Motion, take
from tmmdraw.solver.linkage.structure import Structure

_INDISTINCT = 0.004  # radians; an extreme this near a numbered position is drawn as that position


@dataclass(frozen=True)
class Kinematics:
    cycle: Cycle
    speed: Any  # of the crank, in its direction of rotation: one value, or one for each position
    acceleration: Any

    @cached_property
    def motion(self) -> Motion:
        return self._timed(self.cycle.turns)

    def instant(self, position: int) -> Instant:
        return Instant(self.cycle.linkage, take(self.motion, position))

    def instant_at(self, turn: float) -> Instant:
        return Instant(self.cycle.linkage, take(self._timed(np.array([turn])), 0))

    def output(self, turn: Array) -> tuple[Array, Array, Array]:
        """The output's displacement, velocity and acceleration, positive along its working stroke."""
        motion = self._timed(turn)
        velocity, acceleration = (self.cycle.working_sense * rate for rate in self.cycle.output.rates(motion))
        return self.cycle.displacement(motion, turn), velocity, acceleration

    def unnumbered_extremes(self) -> list[float]:
        """The turns at the output's extremes that fall between numbered positions."""
        travel, step = self.cycle.output, TAU / self.cycle.positions
        extremes = [] if travel.turns_fully else sorted([travel.lowest, travel.highest])
        return [turn for turn in extremes if abs(turn / step - round(turn / step)) * step > _INDISTINCT]

    def _timed(self, turn: Array) -> Motion:
        return {n: link.timed(self.speed, self.acceleration) for n, link in self.cycle.analogues(turn).items()}


def require_position(position: int, count: int, key: str) -> int:
    if position >= count:
        raise InputError(key, say("there is no position {}", position), say("Take one from 0 to {}", count - 1))
    return position


def acceleration_positions(cycle: Cycle, chosen: tuple[int, ...] | None, loaded: int) -> list[int]:
    """By default the start of the working stroke, that of sheet 2, and an idle one."""
    count = cycle.positions
    if chosen:
        return sorted({require_position(n, count, "project.acceleration_plans") for n in chosen})
    # Not the idle stroke's middle, where a symmetric linkage's plan folds into a line.
    into_idle = cycle.working_start + cycle.working_angle + 0.34 * (TAU - cycle.working_angle)
    start, idle = (round(turn / TAU * count) % count for turn in (cycle.working_start, into_idle))
    wanted = [start, loaded % count, idle, *range(count // 3, count)]
    return sorted(list(dict.fromkeys(wanted))[:3])


def crank_pins(structure: Structure, instant: Instant) -> list[Mark]:
    """The crank's points that drive other links, the furthest from its pivot first."""
    crank, centre = instant.linkage.crank, instant.place(structure.pivot.name)
    marks = [instant.mark(name) for name in instant.linkage.joints(crank)]
    marks += [eq.start for group in structure.groups for eq in group.equations(instant) if eq.start.link == crank]
    apart = {mark.name: mark for mark in marks if abs(mark.position - centre) > 1e-9}
    if not apart:
        return [instant.mark("K'", crank, centre + instant.axis(crank) * instant.linkage.size / 2)]
    return sorted(apart.values(), key=lambda mark: -round(abs(mark.position - centre), 9))


def plan_equations(structure: Structure, instant: Instant) -> list[Equation]:
    pivot = instant.mark(structure.pivot.name)
    crank = [turning(instant, instant.linkage.crank, pivot, pin) for pin in crank_pins(structure, instant)]
    return crank + [equation for group in structure.groups for equation in group.equations(instant)]
