"""An assembled linkage, which gives the motion of all links at any crank angle."""

from dataclasses import dataclass, replace

import numpy as np

from tmmdraw.numeric import Array
from tmmdraw.solver.linkage.groups.base import Group
from tmmdraw.solver.linkage.model import FRAME, Linkage
from tmmdraw.solver.linkage.motion import LinkMotion, Motion
from tmmdraw.solver.linkage.structure import Structure


@dataclass(frozen=True)
class Mechanism:
    linkage: Linkage
    structure: Structure
    reach: tuple[float, float] | None = None  # the angles between which a driver that cannot turn fully moves

    def move(self, angles: Array) -> Motion:
        """Positions and analogues; the angle is that of the crank's axis, counter-clockwise."""
        pivot, frame = self.structure.pivot, LinkMotion.at_rest(len(angles))
        centre = frame.point(pivot.places[0])
        crank = LinkMotion.through(centre, pivot.places[1], np.exp(1j * angles), frame.omega + 1, frame.epsilon)
        motion = {FRAME: frame, self.linkage.crank: crank}
        for group in self.structure.groups:
            motion |= group.move(motion, angles)
        return motion

    def with_groups(self, *groups: Group) -> "Mechanism":
        return replace(self, structure=replace(self.structure, groups=groups))
