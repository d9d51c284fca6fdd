"""The machine's cycle: strokes, the zero position and the numbered positions.

`turn` is the angle through which the crank has turned from position 0, in its own direction of rotation.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from tmmdraw.assignment.linkage import Drive
from tmmdraw.errors import InputError
from tmmdraw.language import say
from tmmdraw.numeric import TAU, Array, changes, dot
from tmmdraw.solver.linkage.mechanism import Mechanism
from tmmdraw.solver.linkage.model import FRAME, Linkage
from tmmdraw.solver.linkage.motion import Motion

# Off the round angles, where symmetric linkages have their extremes.
_GRID = np.linspace(0, TAU, 1441) + 1e-4
SAME_ANGLE = 1e-8


@dataclass(frozen=True)
class Travel:
    """A link's own coordinate: its shift along its axis if it does not turn, else its angle."""

    link: int
    translates: bool
    grid: Array  # turns over one revolution
    values: Array  # the coordinate at them, unwrapped
    top_rate: float
    lowest: float = 0.0  # the turns at the extremes
    highest: float = 0.0
    span: float = 0.0
    start: float = 0.0  # the coordinate at the lowest

    @property
    def turns_fully(self) -> bool:
        return (
            not self.translates and np.ptp(self.grid) > TAU - 1e-9 and abs(self.values[-1] - self.values[0]) > math.pi
        )

    def rates(self, motion: Motion) -> tuple[Array, Array]:
        link = motion[self.link]
        if self.translates:
            return dot(link.axis, link.origin.velocity), dot(link.axis, link.origin.acceleration)
        return link.omega, link.epsilon

    def coordinate(self, motion: Motion, turn: Array) -> Array:
        link = motion[self.link]
        if self.translates:
            return dot(link.axis, link.origin.position)
        laps, within = np.divmod(turn - self.grid[0], TAU)
        rough = np.interp(within + self.grid[0], self.grid, self.values) + laps * (self.values[-1] - self.values[0])
        return rough + np.angle(link.axis * np.exp(-1j * rough))


@dataclass(frozen=True)
class Cycle:
    mechanism: Mechanism
    sense: int  # +1 counter-clockwise
    zero: float
    revolutions: int
    positions: int  # in one revolution
    output_link: int
    working_sense: int = 1  # +1 if the working stroke is the forward one

    @property
    def linkage(self) -> Linkage:
        return self.mechanism.linkage

    @property
    def period(self) -> float:
        return TAU * self.revolutions

    @property
    def turns(self) -> Array:
        """The numbered positions, over the whole cycle."""
        return np.arange(self.positions * self.revolutions) * TAU / self.positions

    @cached_property
    def output(self) -> Travel:
        return self.travel(self.output_link)

    @property
    def working_start(self) -> float:
        return self.output.lowest if self.working_sense > 0 else self.output.highest

    @property
    def working_angle(self) -> float:
        if self.output.turns_fully:
            return TAU
        return self.working_sense * (self.output.highest - self.output.lowest) % TAU

    @property
    def is_whole(self) -> bool:
        """False for a driver that cannot turn fully, which has no strokes and no period."""
        return self.mechanism.reach is None

    def sweep(self, count: int) -> Array:
        """Turns over all that the driver can reach."""
        ends = (
            sorted(self.sense * (end - self.zero) for end in self.mechanism.reach) if self.mechanism.reach else (0, TAU)
        )
        return np.linspace(ends[0], ends[1], count)

    def crank_angle(self, turn: Array) -> Array:
        return self.zero + self.sense * turn

    def analogues(self, turn: Array) -> Motion:
        motion = self.mechanism.move(self.crank_angle(turn))
        return motion if self.sense > 0 else {number: link.timed(-1, 0) for number, link in motion.items()}

    def is_working(self, turn: Array) -> Array:
        return (turn - self.working_start + SAME_ANGLE) % TAU < self.working_angle

    def displacement(self, motion: Motion, turn: Array) -> Array:
        """How far the output is from the start of its working stroke."""
        gone = self.output.coordinate(motion, turn) - self.output.start
        return gone if self.working_sense > 0 else self.output.span * (not self.output.turns_fully) - gone

    def travel(self, link: int) -> Travel:
        grid = _GRID if self.is_whole else self.sweep(721)
        motion = self.analogues(grid)
        moved = motion[link]
        translates = bool(np.abs(moved.omega).max() < 1e-9)
        values = dot(moved.axis, moved.origin.position) if translates else np.unwrap(np.angle(moved.axis))
        travel = Travel(link, translates, grid, values, 0.0)
        travel = replace(travel, top_rate=float(np.abs(travel.rates(motion)[0]).max()))
        if not self.is_whole:
            ends = {"lowest": grid[values.argmin()], "highest": grid[values.argmax()]}
            return replace(travel, span=float(np.ptp(values)), start=float(values.min()), **ends)
        if travel.turns_fully:
            origin = np.zeros(1)
            return replace(travel, span=TAU, start=float(travel.coordinate(self.analogues(origin), origin)[0]))
        if travel.top_rate < 1e-9 * self.linkage.size:
            return travel
        rests = changes(lambda turn: travel.rates(self.analogues(turn))[0] > 0, _GRID)
        reached = travel.coordinate(self.analogues(rests), rests)
        lowest, highest = ((rests[index] + SAME_ANGLE) % TAU - SAME_ANGLE for index in _extremes(reached))
        return replace(travel, lowest=lowest, highest=highest, span=float(np.ptp(reached)), start=float(reached.min()))


def _extremes(values: Array) -> tuple[int, int]:
    """The first least and the first greatest value, whatever the rounding of equal ones."""
    slack = 1e-10 * np.ptp(values)
    return int(np.argmax(values <= values.min() + slack)), int(np.argmax(values >= values.max() - slack))


def find_cycle(mechanism: Mechanism, drive: Drive, only_angle: float | None = None) -> Cycle:
    """With `only_angle`, in degrees, the cycle has that one position."""
    output = _last_link(mechanism) if drive.output is None else mechanism.linkage.require(drive.output, "drive.output")
    sense = 1 if drive.direction == "ccw" else -1
    cycle = Cycle(mechanism, sense, 0.0, drive.cycle // 360, drive.positions, output)
    if only_angle is not None and not cycle.is_whole:
        return replace(cycle, zero=math.radians(only_angle), revolutions=1, positions=1)
    travel = cycle.output
    if not travel.span:
        raise InputError(
            "drive.output", say("link {} does not move along its axis or turn", output), say("Name another link")
        )
    if travel.turns_fully:
        forward, start = travel.values[-1] > travel.values[0], 0.0
    else:
        forward = drive.working == "forward" if drive.working else cycle.working_angle > math.pi - 1e-7
        start = travel.lowest if forward else travel.highest
    zero = sense * start if drive.zero is None else math.radians(drive.zero)
    if only_angle is not None:
        cycle, zero = replace(cycle, revolutions=1, positions=1), math.radians(only_angle)
    return replace(cycle, zero=zero, working_sense=1 if forward else -1)


def _last_link(mechanism: Mechanism) -> int:
    """The last group's link that holds the frame."""
    group = mechanism.structure.groups[-1]
    return max([pair.other(FRAME) for pair in group.outer if FRAME in pair.links] or group.links)
