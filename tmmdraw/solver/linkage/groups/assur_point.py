"""Plans of a class III group, a base link on three legs, by Assur's special point."""

from itertools import combinations
from typing import NamedTuple

from tmmdraw.numeric import cross, resolve, unit
from tmmdraw.solver.linkage.equations import Equation, chained, turning
from tmmdraw.solver.linkage.groups.base import Group, reach
from tmmdraw.solver.linkage.instant import Instant, Mark
from tmmdraw.solver.linkage.pairs import Pair, Pin, Slide

_FURTHEST = 50  # in linkage sizes; legs nearer to parallel than this give no usable point


class _Leg(NamedTuple):
    """`lead` reaches `end`, a point of the base link; its unknown term is normal to the leg's line."""

    end: Mark
    lead: Equation

    @property
    def line(self) -> complex:
        return 1j * self.lead.velocity[-1].direction


def base_link(group: Group) -> int | None:
    if len(group.links) != 4 or len(group.inner) != 3:
        return None
    return next((link for link in group.links if all(link in pair.links for pair in group.inner)), None)


def _leg(instant: Instant, base: int, outer: Pair, inner: Pair) -> _Leg | None:
    if isinstance(inner, Pin):
        end = instant.mark(inner.name)
        return _Leg(end, reach(instant, outer, inner.other(base), end))
    if isinstance(outer, Slide):
        return None
    end = instant.mark(outer.name, base)
    return _Leg(end, reach(instant, inner, base, end))


def _legs(group: Group, instant: Instant, base: int) -> list[_Leg]:
    ends = ((outer, inner) for inner in group.inner for outer in group.outer if inner.other(base) in outer.links)
    return [leg for outer, inner in ends if (leg := _leg(instant, base, outer, inner))]


def _construction(group: Group, instant: Instant) -> tuple[Mark, list[_Leg]] | None:
    """The nearest special point, and the legs: first the two whose lines cross there."""
    base = base_link(group)
    legs = _legs(group, instant, base) if base else []
    options = []
    for a, b in combinations(legs, 2) if len(legs) == 3 else ():
        if abs(cross(a.line, b.line)) > 1e-9:
            along_a, along_b = resolve(b.end.position - a.end.position, a.line, -b.line)
            third = next(leg for leg in legs if leg is not a and leg is not b)
            options.append((abs(along_a) + abs(along_b), a.end.position + along_a * a.line, [a, b, third]))
    if not options:
        return None
    distance, position, ordered = min(options, key=lambda option: option[0])
    if distance > _FURTHEST * instant.linkage.size:
        return None
    name = next(name for name in ("W", "U", "Z", "W''") if name not in instant.linkage.names)
    return instant.mark(name, base, position), ordered


def special_point(group: Group, instant: Instant) -> Mark | None:
    construction = _construction(group, instant)
    return construction[0] if construction else None


def equations(group: Group, instant: Instant) -> list[Equation]:
    construction = _construction(group, instant)
    if construction is None:
        return _relative_motions(group, instant)
    special, (a, b, third) = construction
    base = special.link
    return [
        *(chained(leg.lead, turning(instant, base, leg.end, special)) for leg in (a, b)),
        third.lead,
        turning(instant, base, special, third.end),
        *(equation for leg in (a, b) for equation in (leg.lead, turning(instant, base, third.end, leg.end))),
    ]


def _relative_motions(group: Group, instant: Instant) -> list[Equation]:
    """With no special point, each link's joints are tied to its first one."""
    found = []
    for link in group.links:
        joints = [instant.mark(name) for name in instant.linkage.joints(link)]
        apart = [joint for joint in joints[1:] if unit(joint.position - joints[0].position)]
        found += [turning(instant, link, joints[0], joint) for joint in apart]
    return found
