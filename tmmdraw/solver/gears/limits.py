"""What a good pair keeps within: the lines of its blocking contour."""

import math
from dataclasses import replace
from typing import Any, Literal, NamedTuple

import numpy as np

from tmmdraw.assignment.gears import Gears
from tmmdraw.language import say
from tmmdraw.numeric import Array
from tmmdraw.solver.gears.pair import GearPair
from tmmdraw.solver.gears.wheel import involute

SLIGHT_UNDERCUT = 0.01  # of a shift; by custom 17 teeth, which lack 0.006, count as whole


class Limit(NamedTuple):
    kind: Literal["contact", "undercut", "tip", "interference", "collision"]
    wheel: int = 0


def margins(pair: GearPair, table: Gears) -> dict[Limit, Any]:
    """Positive where the limit is kept."""
    module, (first, second), (start, end) = pair.rack.module, pair.wheels, pair.tip_crossings
    found: dict[Limit, Any] = {Limit("contact"): pair.contact_ratio - table.min_contact_ratio}
    rooms = start - np.maximum(first.form_roll, 0), pair.from_second(np.maximum(second.form_roll, 0)) - end
    for number, (wheel, room) in enumerate(zip(pair.wheels, rooms, strict=True), 1):
        if not wheel.is_ring:
            found[Limit("undercut", number)] = SLIGHT_UNDERCUT - wheel.undercut
        found[Limit("interference", number)] = room / module + 1e-9
        found[Limit("tip", number)] = wheel.tip_thickness / module - table.min_tip_thickness
    if second.is_ring:
        found[Limit("collision")] = _tips_apart(pair)
    return found


def _tips_apart(pair: GearPair) -> Any:
    """Where the tip circles cross, the angle by which the ring's tip has passed before the pinion's comes."""
    (pinion, ring), distance = pair.wheels, pair.centre_distance
    excess, turns = ring.tip_radius**2 - pinion.tip_radius**2, []
    for wheel, sign in ((pinion, -1), (ring, 1)):
        crossing = np.arccos(np.clip((excess + sign * distance**2) / (2 * distance * wheel.tip_radius), -1, 1))
        profile = np.arctan(wheel.roll(wheel.tip_radius) / wheel.base_radius)
        turns.append(crossing + involute(profile) - involute(pair.working_angle))
    return np.where(pinion.tip_radius < ring.tip_radius + distance, turns[0] / pair.ratio - turns[1], -1.0)


def least_margin(pair: GearPair, table: Gears, first: Array, second: Array) -> Array:
    """Over a field of shifts."""
    field = replace(pair, shift=(first, second))
    with np.errstate(all="ignore"):
        least = np.min(np.broadcast_arrays(*margins(field, table).values()), axis=0)
    return np.where((field.working_involute > 1e-6) & (field.clearance > 0), np.nan_to_num(least, nan=-1), -1.0)


def shift_field(step: float) -> tuple[Array, Array]:
    """Every pair of shifts worth trying."""
    first, second = np.meshgrid(*[np.arange(-3 / step, 5 / step + 1) * step] * 2)
    return first, second


def cure(pair: GearPair, table: Gears) -> str:
    """The nearest range of shifts in which every limit is kept."""
    line = np.arange(-300, 501) / 100
    here = [np.full(len(line), shift) for shift in pair.shift]
    paths = [
        (f"x2 = {pair.shift[1]:.3g}", 1, line, here[1]),
        (f"x1 = {pair.shift[0]:.3g}", 2, here[0], line),
        (say("this centre distance"), 1, line, pair.shift_sum - pair.side * line),
    ]
    for held, varied, *shifts in paths[::-1] if table.centre_distance else paths:
        if (good := line[least_margin(pair, table, *shifts) > 0]).size:
            return say("With {}, all limits hold for x{} from {:g} to {:g}", held, varied, good.min(), good.max())
    first, second = shift_field(0.04)
    if not (kept := least_margin(pair, table, first, second) > 0).any():
        return say("No shifts keep all limits: take more teeth") + (say(", or a larger ring") if pair.side < 0 else "")
    nearest = second[kept][np.hypot(first - pair.shift[0], second - pair.shift[1])[kept].argmin()]
    deeper = float(nearest + math.copysign(0.08, second[kept].mean() - nearest))
    for shift in (deeper, nearest):
        if (good := line[least_margin(pair, table, line, np.full(len(line), shift)) > 0]).size:
            break
    return say("With x2 = {:.2f}, all limits hold for x1 from {:g} to {:g}", shift, good.min(), good.max())
