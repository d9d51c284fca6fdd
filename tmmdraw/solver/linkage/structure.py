"""Mobility, and the Assur groups in the order in which they are solved."""

from dataclasses import dataclass
from itertools import combinations

from tmmdraw.errors import InputError
from tmmdraw.language import say
from tmmdraw.solver.linkage.groups.base import Dyad, Group
from tmmdraw.solver.linkage.groups.higher import HigherGroup
from tmmdraw.solver.linkage.groups.prp import PRP
from tmmdraw.solver.linkage.groups.rpp import RPP
from tmmdraw.solver.linkage.groups.rpr import RPR
from tmmdraw.solver.linkage.groups.rrp import RRP
from tmmdraw.solver.linkage.groups.rrr import RRR
from tmmdraw.solver.linkage.model import FRAME, Linkage
from tmmdraw.solver.linkage.pairs import Pair, Pin

DYADS: dict[str, type[Dyad]] = {dyad.kind: dyad for dyad in (RRR, RRP, RPR, PRP, RPP)}
ROMAN = {1: "I", 2: "II", 3: "III", 4: "IV", 5: "V", 6: "VI"}
_LARGEST_GROUP = 6


@dataclass(frozen=True)
class Structure:
    pivot: Pin  # of the crank
    groups: tuple[Group, ...]

    @property
    def pairs(self) -> list[Pair]:
        return [self.pivot, *(pair for group in self.groups for pair in group.pairs)]

    @property
    def mobility(self) -> int:
        return 3 * (1 + sum(len(group.links) for group in self.groups)) - 2 * len(self.pairs)

    @property
    def assur_class(self) -> int:
        return max(group.assur_class for group in self.groups)

    @property
    def formula(self) -> str:
        groups = (f"{ROMAN[group.assur_class]}({listed(group.links)})" for group in self.groups)
        return " → ".join([f"I({listed(self.pivot.links)})", *groups])


def listed(links: tuple[int, ...] | list[int]) -> str:
    return ", ".join(map(str, sorted(links)))


def find_structure(linkage: Linkage) -> Structure:
    outer, _ = _pairs(linkage, [FRAME], (linkage.crank,))
    if len(outer) != 1 or not isinstance(outer[0], Pin):
        cause = say(
            "link {} is the crank, so it must hold the frame by one pin; it has {} pairs", linkage.crank, len(outer)
        )
        raise InputError(f"link.{linkage.crank}", cause, say("Let it share exactly one point name with [frame]"))
    solved, groups = [FRAME, linkage.crank], []
    while len(solved) < len(linkage.links):
        groups.append(_next_group(linkage, solved))
        solved += groups[-1].links
    if not groups:
        raise InputError("link", say("the crank drives nothing"), say("Add the driven links"))
    return Structure(outer[0], tuple(groups))


def _pairs(linkage: Linkage, solved: list[int], links: tuple[int, ...]) -> tuple[list[Pair], list[Pair]]:
    """The pairs that tie `links` to the solved links, and to one another."""
    outer: list[Pair] = []
    inner: list[Pair] = []
    for link in links:
        for name in linkage.links[link].points:
            holders = linkage.holders(name)
            if earlier := [holder for holder in holders if holder in solved]:
                outer.append(linkage.pin(name, earlier[0], link))
            elif (first := next(holder for holder in holders if holder in links)) != link:
                inner.append(linkage.pin(name, first, link))
    for slide in linkage.slides:
        if set(slide.links) <= set(links):
            inner.append(slide)
        elif set(slide.links) & set(links) and set(slide.links) & set(solved):
            outer.append(slide)
    return outer, inner


def _next_group(linkage: Linkage, solved: list[int]) -> Group:
    left = [link for link in linkage.links if link not in solved]
    for count in range(1, min(len(left), _LARGEST_GROUP) + 1):
        for links in combinations(left, count):
            outer, inner = _pairs(linkage, solved, links)
            freedom = 3 * count - 2 * (len(outer) + len(inner))
            if freedom < 0 or 2 * len(inner) > 3 * (count - 1):
                cause = say(
                    "{} over-constrained by {} pairs{}", _links(links), len(outer) + len(inner), _mobility(linkage)
                )
                raise InputError(
                    f"link.{links[-1]}", cause, say("Remove a shared point name or a 'slides', or add a link")
                )
            if freedom == 0:
                return _group(linkage, links, outer, inner)
    if 3 * len(left) <= 2 * sum(map(len, _pairs(linkage, solved, tuple(left)))):
        cause = say("links {} hold no group of up to {} links", listed(left), _LARGEST_GROUP)
        raise InputError(f"link.{left[0]}", cause, say("Drive the linkage by another link"))
    cure = say("Join them by the same point name on two links, or by 'slides'; check the names' spelling")
    raise InputError(f"link.{left[-1]}", say("{} loose{}", _links(tuple(left)), _mobility(linkage)), cure)


def _links(links: tuple[int, ...]) -> str:
    return say("link {} is", links[0]) if len(links) == 1 else say("links {} are", listed(links))


def _mobility(linkage: Linkage) -> str:
    pairs = len(linkage.slides) + sum(len(linkage.holders(name)) - 1 for name in linkage.names)
    count = len(linkage.moving)
    return say(" (mobility W = 3·{} - 2·{} = {}; one crank needs 1)", count, pairs, 3 * count - 2 * pairs)


def _group(linkage: Linkage, links: tuple[int, ...], outer: list[Pair], inner: list[Pair]) -> Group:
    for link in links:
        pins = [pair for pair in outer + inner if isinstance(pair, Pin) and link in pair.links]
        for a, b in combinations(pins, 2):
            if a.name != b.name and abs(a.on(link) - b.on(link)) < 1e-6:
                cause = say("the joints {} and {} coincide", a.name, b.name)
                raise InputError(f"link.{link}.points", cause, say("Give the link a length"))
    if len(links) > 2:
        return HigherGroup(links, tuple(outer), tuple(inner), linkage.size)
    held = {link: pair for pair in outer for link in links if link in pair.links}
    # A pin comes before a slide, and a block before its slotted link.
    first, second = sorted(links, key=lambda link: (_letter(held[link]) == "P", link != inner[0].links[1]))
    if all(isinstance(pair, Pin) for pair in (*outer, *inner)):
        first, second = links
    kind = "".join(map(_letter, (held[first], inner[0], held[second])))
    if kind not in DYADS:
        cause = say("links {} have only sliding pairs, so their place is not fixed", listed(links))
        raise InputError(f"link.{second}", cause, say("Replace one 'slides' by a pin"))
    return DYADS[kind]((first, second), (held[first], held[second]), (inner[0],))


def _letter(pair: Pair) -> str:
    return "R" if isinstance(pair, Pin) else "P"
