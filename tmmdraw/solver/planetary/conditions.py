"""The conditions that a train's tooth numbers must meet."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from tmmdraw.solver.planetary.train import Train

# For unshifted wheels of the standard rack.
LEAST_EXTERNAL, LEAST_IN_RING, LEAST_RING, LEAST_DIFFERENCE = 17, 20, 85, 8


@dataclass(frozen=True)
class Condition:
    name: str
    met: bool
    formula: str  # z1 … z4 are the wheels, k the number of planets
    numbers: str

    @property
    def check(self) -> str:
        return f"{self.formula}: {self.numbers}"


def is_uncut(train: Train) -> Any:
    """Neither undercut nor, in an internal mesh, jammed."""
    first, second, third, fixed = train.rims
    met: Any = True
    for central, planet, side in zip((first, fixed), (second, third), train.sides, strict=True):
        if side > 0:
            met = met & (np.minimum(central, planet) >= LEAST_EXTERNAL)
        else:
            met = met & (planet >= LEAST_IN_RING) & (central >= np.maximum(LEAST_RING, planet + LEAST_DIFFERENCE))
    return met


def _planet_spread(train: Train) -> Any:
    """The sine of half the angle that a planet's tips take, seen from the centre."""
    return (np.maximum(*train.rims[1:3]) + 2) / np.maximum(train.arms[0], 1e-9)


def has_room(train: Train) -> Any:
    return (train.planets == 1) | (math.sin(math.pi / train.planets) > _planet_spread(train))


def _assembly_number(train: Train) -> Any:
    """z1·z3·u1H"""
    first, second, third, fixed = train.rims
    return abs(first * third - math.prod(train.sides) * second * fixed)


def assembles(train: Train) -> Any:
    """Whether z1·u1H·(1 + k·p)/k is whole for some p: planets go in one by one as the carrier is turned."""
    denominator = train.planets * train.rims[2]
    return np.gcd(denominator // np.gcd(_assembly_number(train), denominator), train.planets) == 1


def _assembly(train: Train) -> Condition:
    (first, second, third, fixed), count, total = train.rims, train.planets, _assembly_number(train)
    if len(train.teeth) == 3:
        numbers = f"({first} + {fixed})/{count} = {(first + fixed) / count:.4g}"
        return Condition("assembly", (first + fixed) % count == 0, "(z1 + z3)/k = N", numbers)
    if assembles(train):
        turns = next(p for p in range(third) if total * (1 + count * p) % (count * third) == 0)
        numbers = f"({total}/{third})·(1 + {count}·{turns})/{count} = {total * (1 + count * turns) // (count * third)}"
        return Condition("assembly", True, "z1·|u1H|·(1 + k·p)/k = N", numbers)
    # Planets may still go in, each turned its own way; D is the greatest common divisor of their rims.
    common, sign = math.gcd(second, third), "+" if math.prod(train.sides) < 0 else "-"
    numbers = f"{total}/({count}·{common}) = {total / (count * common):.6g}"
    return Condition("assembly", total % (count * common) == 0, f"|z1·z3 {sign} z2·z4|/(k·D) = N", numbers)


def _undercut(train: Train) -> Condition:
    count, least = len(train.teeth), dict.fromkeys(range(len(train.teeth)), LEAST_EXTERNAL)
    for central, planet, side in zip((0, count - 1), (1, count - 2), train.sides, strict=True):
        if side < 0:
            least |= {planet: LEAST_IN_RING, central: max(LEAST_RING, train.teeth[planet] + LEAST_DIFFERENCE)}
    formula = "; ".join(f"z{index + 1} ≥ {teeth}" for index, teeth in least.items())
    return Condition("undercut", bool(is_uncut(train)), formula, "; ".join(map(str, train.teeth)))


def conditions_of(train: Train) -> list[Condition]:
    (first, second, third, fixed), last, count = train.rims, len(train.teeth), train.planets
    near, far = ("+" if side > 0 else "-" for side in train.sides)
    found = []
    if train.wanted:
        numbers = f"|{train.ratio:.5g}/{train.wanted:.5g} - 1| = {100 * train.ratio_error:.2f} %"
        met = train.ratio_error <= train.tolerance + 1e-12
        found.append(Condition("ratio", met, f"Δu ≤ {100 * train.tolerance:g} %", numbers))
    coaxial = train.arms[0] == train.arms[1]
    numbers = f"{first} {near} {second} {'=' if coaxial else '≠'} {fixed} {far} {third}"
    found.append(Condition("coaxiality", coaxial, f"z1 {near} z2 = z{last} {far} z{last - 1}", numbers))
    if count > 1:
        room, larger = bool(has_room(train)), 2 if second >= third else 3
        numbers = f"{math.sin(math.pi / count):.3f} {'>' if room else '≤'} {_planet_spread(train):.3f}"
        found += [
            Condition("neighbour", room, f"sin(180°/k) > (z{larger} + 2)/(z1 {near} z2)", numbers),
            _assembly(train),
        ]
    return [*found, _undercut(train)]
