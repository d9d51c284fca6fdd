"""External loads as functions of the crank's turn."""

import math
from dataclasses import dataclass

import numpy as np

from tmmdraw.assignment import linkage as tables
from tmmdraw.assignment.values import Rows
from tmmdraw.errors import InputError, suggest
from tmmdraw.language import say
from tmmdraw.numeric import TAU, Array
from tmmdraw.solver.diagram import Diagram
from tmmdraw.solver.linkage.cycle import SAME_ANGLE, Cycle, Travel
from tmmdraw.solver.linkage.motion import Motion
from tmmdraw.solver.linkage.pairs import Wrench

_AT_REST = 1e-9


@dataclass(frozen=True)
class Load:
    table: tables.Load
    cycle: Cycle
    travel: Travel  # of the loaded link
    local: complex
    diagram: Diagram

    @property
    def link(self) -> int:
        return self.table.link

    @property
    def is_couple(self) -> bool:
        return self.table.moment is not None

    def wrench(self, analogues: Motion, turn: Array) -> Wrench:
        acts, progress, heading = self._state(analogues, turn)
        link = analogues[self.link]
        point, nothing = link.point(self.local).position, np.zeros(len(turn))
        if self.table.vector:
            return Wrench(acts * complex(*self.table.vector), point, nothing)
        value = -heading * acts * self.diagram(progress)
        return Wrench(nothing + 0j, point, value) if self.is_couple else Wrench(value * link.axis, point, nothing)

    def piece(self, turn: Array) -> Array:
        """A number that changes wherever the load may jump or kink."""
        acts, progress, heading = self._state(self.cycle.analogues(turn), turn)
        return acts * (1 + (heading > 0) + 2 * self.diagram.piece(progress))

    def _state(self, analogues: Motion, turn: Array) -> tuple[Array, Array, Array]:
        """Whether the load acts, the argument of its diagram, and the sign of its link's motion."""
        cycle, travel, during = self.cycle, self.travel, self.table.during
        rate = travel.rates(analogues)[0]
        heading = np.sign(rate) * (np.abs(rate) > _AT_REST * travel.top_rate)
        acts = np.ones(len(turn), bool)
        if during in ("working", "idle"):
            acts = cycle.is_working(turn) == (during == "working")
            gone = cycle.displacement(analogues, turn) / cycle.output.span
            progress = gone % 1 if cycle.output.turns_fully else gone if during == "working" else 1 - gone
        else:
            gone = (travel.coordinate(analogues, turn) - travel.start) / (travel.span or 1)
            progress = np.abs(gone) % 1 if travel.turns_fully else np.where(rate > 0, gone, 1 - gone)
            if during in ("forward", "backward"):
                acts = heading == (1 if during == "forward" else -1)
            elif during == "cycle":
                progress = progress + self._strokes_done(turn)
        if self.table.against == "crank":
            progress = np.degrees((turn - math.radians(self.table.phase) + SAME_ANGLE) % cycle.period)
        return acts, progress, heading

    def _strokes_done(self, turn: Array) -> Array:
        """Whole strokes since the link's dead centre nearest to `phase`."""
        phase, ends = math.radians(self.table.phase), (self.travel.lowest, self.travel.highest)
        first, second = sorted(ends, key=lambda end: abs(math.remainder(end - phase, TAU)))
        laps, within = np.divmod((turn - phase - math.remainder(first - phase, TAU)) % self.cycle.period, TAU)
        return 2 * laps + (within > (second - first) % TAU)


def build_load(table: tables.Load, cycle: Cycle, key: str) -> Load:
    linkage = cycle.linkage
    points = linkage.links[linkage.require(table.link, f"{key}.link")].points
    if table.point is not None and table.point not in points:
        raise InputError(
            f"{key}.point", say("link {} has no point '{}'", table.link, table.point), suggest(table.point, points)
        )
    if (table.against == "crank" or cycle.positions == 1) and "during" not in table.model_fields_set:
        table = table.model_copy(update={"during": "always"})
    if not cycle.is_whole and table.during in ("working", "idle", "cycle"):
        raise InputError(
            f"{key}.during",
            say("a driver that cannot turn fully has no cycle"),
            say('Use "always", "forward" or "backward"'),
        )
    travel = cycle.travel(table.link)
    name = next((name for name in ("force", "moment", "pressure") if getattr(table, name) is not None), "vector")
    if name in ("force", "pressure") and not linkage.fixed_guide(table.link):
        raise InputError(
            f"{key}.{name}", say("link {} has no fixed guide", table.link), say("Use 'moment' or 'vector'")
        )
    if name == "moment" and travel.translates:
        raise InputError(f"{key}.moment", say("link {} does not turn", table.link), say("Use 'force' or 'vector'"))
    if (table.during == "idle" and cycle.output.turns_fully) or (table.during == "cycle" and travel.turns_fully):
        raise InputError(f"{key}.during", say("the link turns fully and has no strokes"), say('Use against = "crank"'))
    value = 1.0 if name == "vector" else getattr(table, name)
    rows = _rows(value, table, cycle, f"{key}.{name}")
    area = math.pi * table.bore**2 / 4 if table.bore else 1.0
    diagram = Diagram(np.array(rows)[:, 0], np.array(rows)[:, 1] * area, table.interpolation == "smooth")
    return Load(table, cycle, travel, points[table.point] if table.point else 0j, diagram)


def _rows(value: float | Rows, table: tables.Load, cycle: Cycle, key: str) -> Rows:
    if table.against == "crank":
        end, meaning = 360.0 * cycle.revolutions, say("the crank's turn in degrees")
    elif table.during == "cycle":
        end, meaning = 2.0 * cycle.revolutions, say("the strokes travelled")
    else:
        end, meaning = 1.0, say("the fraction of the stroke")
    if not isinstance(value, tuple):
        return (0.0, value), (end, value)
    if abs(value[0][0]) > 1e-9 or abs(value[-1][0] - end) > 1e-9:
        cause = say("the diagram runs from {:g} to {:g}", value[0][0], value[-1][0])
        raise InputError(key, cause, say("Its first column is {}: let it run from 0 to {:g}", meaning, end))
    return value
