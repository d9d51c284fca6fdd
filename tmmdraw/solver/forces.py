"""Kinetostatics: the reactions in all pairs, group by group from the last to the crank."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from tmmdraw.numeric import TAU, Array, cross, dot
from tmmdraw.solver.linkage.cycle import SAME_ANGLE, Cycle
from tmmdraw.solver.linkage.kinematics import Kinematics, require_position
from tmmdraw.solver.linkage.model import FRAME
from tmmdraw.solver.linkage.motion import Motion
from tmmdraw.solver.linkage.pairs import Pair, Pin, Wrench, reaction_matrix
from tmmdraw.solver.loads import Load

Cause = Literal["weight", "inertia", "load", "reaction", "balancing"]
_APART = (0.08, 0.3)  # sines of the angle at which a link shows barely, and well, beside a slot


@dataclass(frozen=True)
class Action:
    """A wrench on a link."""

    link: int
    cause: Cause
    wrench: Wrench

    def power(self, motion: Motion) -> Array:
        link = motion[self.link]
        return dot(self.wrench.force, link.coincident(self.wrench.point).velocity) + self.wrench.couple * link.omega


@dataclass(frozen=True)
class Forces:
    kinematics: Kinematics  # uniform or actual
    actions: list[Action]  # weights, inertia and loads
    reactions: dict[Pair, Wrench]  # of each pair's first link on its second
    balancing_moment: Array  # positive in the direction of rotation
    lever_moment: Array  # the same from the balance of power, which Zhukovsky's lever draws
    position: int  # shown on the sheet

    def numbered_reactions(self) -> dict[tuple[int, int], tuple[Pair, Wrench]]:
        """Of link i on link j, i < j. A pin that joins several links belongs to the lowest-numbered one."""
        linkage = self.kinematics.cycle.linkage
        found: dict[tuple[int, int], tuple[Pair, Wrench]] = {}
        for pair, wrench in self.reactions.items():
            if isinstance(pair, Pin):
                owner, *others = linkage.holders(pair.name)
                for link in others:
                    force = sum(
                        on_link(pin, link, held).force
                        for pin, held in self.reactions.items()
                        if isinstance(pin, Pin) and pin.name == pair.name and link in pin.links
                    )
                    found[owner, link] = linkage.pin(pair.name, owner, link), wrench._replace(force=force)
            else:
                found[min(pair.links), max(pair.links)] = pair, on_link(pair, max(pair.links), wrench)
        return dict(sorted(found.items()))


def on_link(pair: Pair, link: int, wrench: Wrench) -> Wrench:
    """The pair's reaction as it acts on one of its two links."""
    return wrench if link == pair.links[1] else Wrench(-wrench.force, wrench.point, -wrench.couple)


def point_of_action(wrench: Wrench, least_force: float) -> complex | None:
    """Where the force alone, moved sideways, replaces force and couple; None if there is no force."""
    if abs(wrench.force) <= least_force:
        return None
    return complex(wrench.point - 1j * wrench.force * wrench.couple / abs(wrench.force) ** 2)


def weights(cycle: Cycle, motion: Motion, gravity: float) -> list[Action]:
    nothing = np.zeros(len(motion[0].axis))
    return [
        Action(n, "weight", Wrench(nothing - 1j * link.mass * gravity, motion[n].point(link.centre).position, nothing))
        for n, link in cycle.linkage.links.items()
        if link.mass
    ]


def applied_loads(loads: list[Load], analogues: Motion, turn: Array) -> list[Action]:
    return [Action(load.link, "load", load.wrench(analogues, turn)) for load in loads]


def _inertia(kinematics: Kinematics, on_crank: float) -> list[Action]:
    actions, linkage = [], kinematics.cycle.linkage
    for number, link in linkage.links.items():
        moved, inertia = kinematics.motion[number], link.inertia + on_crank * (number == linkage.crank)
        if link.mass or inertia:
            centre = moved.point(link.centre)
            wrench = Wrench(-link.mass * centre.acceleration, centre.position, -inertia * moved.epsilon)
            actions.append(Action(number, "inertia", wrench))
    return actions


def solve_forces(
    kinematics: Kinematics, loads: list[Load], gravity: float, position: int | None, on_crank: float = 0.0
) -> Forces:
    """`on_crank` is the inertia that turns with the crank beside its own: flywheel and rotor."""
    cycle, motion = kinematics.cycle, kinematics.motion
    structure, analogues = cycle.mechanism.structure, cycle.analogues(cycle.turns)
    actions = weights(cycle, motion, gravity) + _inertia(kinematics, on_crank)
    actions += applied_loads(loads, analogues, cycle.turns)
    borne = [(action.link, action.wrench) for action in actions]
    reactions: dict[Pair, Wrench] = {}
    for group in reversed(structure.groups):
        totals = [_resultant(borne, link, motion[link].origin.position) for link in group.links]
        known = np.stack([part for total in totals for part in (total.force.real, total.force.imag, total.couple)], 1)
        unknown = np.linalg.solve(reaction_matrix(group.links, group.pairs, motion), -known[..., None])[..., 0].T
        for pair, x, y in zip(group.pairs, unknown[::2], unknown[1::2], strict=True):
            a, b = pair.wrenches(motion)
            reactions[pair] = Wrench(x * a.force + y * b.force, a.point, x * a.couple + y * b.couple)
            borne += [(link, on_link(pair, link, reactions[pair])) for link in pair.links if link not in group.links]
    crank = _resultant(borne, cycle.linkage.crank, structure.pivot.wrenches(motion)[0].point)
    reactions[structure.pivot] = Wrench(-crank.force, crank.point, np.zeros(len(cycle.turns)))
    balancing = -cycle.sense * crank.couple
    lever = -sum((action.power(analogues) for action in actions), np.zeros(len(cycle.turns)))
    shown = _most_loaded(kinematics, actions, balancing) if position is None else position
    return Forces(
        kinematics, actions, reactions, balancing, lever, require_position(shown, len(lever), "forces.position")
    )


def _resultant(borne: list[tuple[int, Wrench]], link: int, centre: Array) -> Wrench:
    force: Any = np.zeros(len(centre), complex)
    couple: Any = np.zeros(len(centre))
    for holder, wrench in borne:
        if holder == link:
            force, couple = force + wrench.force, couple + wrench.moment_about(centre)
    return Wrench(force, centre, couple)


def _most_loaded(kinematics: Kinematics, actions: list[Action], balancing: Array) -> int:
    """Of the working stroke; where there is a choice, with a load acting and no link hidden behind a slot."""
    cycle, motion, linkage = kinematics.cycle, kinematics.motion, kinematics.cycle.linkage
    past_start = (cycle.turns - cycle.working_start + SAME_ANGLE) % TAU > 1e-4
    loaded, apart = np.zeros(len(balancing), bool), np.full(len(balancing), 2)
    for action in actions:
        if (action.cause, action.link) == ("inertia", linkage.crank):
            balancing = balancing + cycle.sense * action.wrench.couple  # a flywheel would level all positions
        if action.cause == "load":
            loaded |= (action.wrench.force != 0) | (action.wrench.couple != 0)
    for slide in (slide for slide in linkage.slides if slide.guide != FRAME):
        for pin in linkage.joints(slide.slider):
            carriers = set(linkage.holders(pin)) - {FRAME, *slide.links}
            for name in {name for link in carriers for name in linkage.joints(link)}:
                arm = linkage.point(pin, motion).position - linkage.point(name, motion).position
                across = np.abs(cross(arm, motion[slide.slider].axis))
                apart = np.minimum(apart, sum(across >= sine * np.abs(arm) for sine in _APART))
    size = (np.abs(balancing) / (np.abs(balancing).max() or 1)).round(9)
    return int(np.argmax(size + 2 * apart + 8 * loaded + 16 * (cycle.is_working(cycle.turns) & past_start)))
