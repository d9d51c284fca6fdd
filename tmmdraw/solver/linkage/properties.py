"""Grashof's type, pressure angles and instant centres."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from tmmdraw.numeric import TAU, Array, cross, dot, minima, unit
from tmmdraw.solver.linkage.cycle import Cycle
from tmmdraw.solver.linkage.groups.base import Group, arm, as_pin
from tmmdraw.solver.linkage.mechanism import Mechanism
from tmmdraw.solver.linkage.model import FRAME
from tmmdraw.solver.linkage.motion import LinkMotion, Motion
from tmmdraw.solver.linkage.pairs import Pair, Pin, Slide, reaction_matrix


def grashof_type(mechanism: Mechanism) -> str | None:
    """Of the four-bar or slider loop that the driver closes with the frame; None if it closes none."""
    pivot = mechanism.structure.pivot
    for group in mechanism.structure.groups:
        held = {pair.other(link): pair for link, pair in zip(group.links, group.outer, strict=False)}
        driven, fixed = held.get(mechanism.linkage.crank), held.get(FRAME)
        if group.kind not in ("RRR", "RRP") or not isinstance(driven, Pin) or fixed is None:
            continue
        crank, rod = abs(driven.places[0] - pivot.places[1]), abs(arm(driven, group.inner[0]))
        if isinstance(fixed, Slide):
            track = fixed.track(link := fixed.other(FRAME), as_pin(group.inner[0]).on(link))
            turns = rod > crank + abs(cross(track.direction, track.base - pivot.places[0]))
            return "slider-crank" if turns else "rocker-slider"
        sides = [crank, rod, abs(arm(fixed, group.inner[0])), abs(fixed.places[0] - pivot.places[0])]
        excess = 2 * (min(sides) + max(sides)) / sum(sides) - 1
        if excess > -1e-9:
            return "change-point" if excess < 1e-9 else "non-grashof double-rocker"
        return ("crank-rocker", "double-rocker", "rocker-crank", "double-crank")[sides.index(min(sides))]
    return None


@dataclass(frozen=True)
class Transmission:
    """How a group's driven link is pushed, if no other link of the group bears a load."""

    cycle: Cycle
    group: Group
    link: int
    support: Pair
    pair: Pair

    def lines(self, motion: Motion) -> tuple[Array, Array, Array]:
        """The point where it is pushed, and the directions of the force and of the motion allowed there."""
        group, moved, row = self.group, motion[self.link], 3 * self.group.links.index(self.link)
        load = np.zeros((len(moved.axis), 3 * len(group.links)))
        if isinstance(self.support, Pin):
            load[:, row + 2] = 1
        else:
            way = motion[self.support.slider].axis
            load[:, row], load[:, row + 1] = way.real, way.imag
        reactions = np.linalg.solve(reaction_matrix(group.links, group.pairs, motion), load[..., None])[..., 0]
        column, (first, second) = 2 * group.pairs.index(self.pair), self.pair.wrenches(motion)
        point, force = first.point, first.force
        if isinstance(self.pair, Pin):
            force = reactions[:, column] * first.force + reactions[:, column + 1] * second.force
        elif pins := [p for p in group.outer if isinstance(p, Pin) and self.pair.other(self.link) in p.links]:
            point = pins[0].wrenches(motion)[0].point
        if isinstance(self.support, Pin):
            way = 1j * unit(point - self.support.wrenches(motion)[0].point)
        return point, unit(force) * np.where(dot(force, way) < 0, -1, 1), way

    def angle(self, turn: Array) -> Array:
        _, force, way = self.lines(self.cycle.analogues(turn))
        return np.abs(np.angle(force * way.conj()))

    def worst_turns(self) -> list[float]:
        """On the working stroke, and on the idle one if there is one."""
        start, working = self.cycle.working_start, self.cycle.working_angle
        strokes = [(start, start + working), (start + working, start + TAU)][: 1 + (working < TAU)]
        return [self._worst_turn(*stroke) for stroke in strokes]

    def _worst_turn(self, start: float, end: float) -> float:
        grid = np.linspace(start, end, 181)
        near = grid[[self.angle(grid).argmax()]]
        return float(minima(lambda turn: -self.angle(turn.clip(start, end)), near, grid[1] - start)[0].clip(start, end))


def transmissions(cycle: Cycle) -> list[Transmission]:
    found = []
    for group in cycle.mechanism.structure.groups:
        held = [(link, pair) for pair in group.outer for link in group.links if link in pair.links]
        link, support = max(held, key=lambda each: (FRAME in each[1].links, each[0] == cycle.output_link, each[0]))
        found.append(Transmission(cycle, group, link, support, next(p for p in group.inner if link in p.links)))
    return found


def instant_centres(link: LinkMotion, crank_speed: Any) -> tuple[Array, Array]:
    """Of velocity and of acceleration; NaN where the centre is at infinity."""
    origin, spin, swing = link.origin, 1j * link.omega, 1j * link.epsilon - link.omega**2
    velocity, acceleration = (
        np.where(np.abs(rate) > least, origin.position - value / np.where(np.abs(rate) > least, rate, 1), np.nan)
        for value, rate, least in (
            (origin.velocity, spin, 1e-8 * crank_speed),
            (origin.acceleration, swing, 1e-8 * crank_speed**2),
        )
    )
    return velocity, acceleration


def coupler_links(cycle: Cycle) -> list[int]:
    """Those that neither turn about a fixed pivot nor slide on the frame."""
    held = {link for pair in cycle.mechanism.structure.pairs if FRAME in pair.links for link in pair.links}
    return [link for link in cycle.linkage.moving if link not in held]
