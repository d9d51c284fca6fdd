"""From [gears] to a checked pair."""

import math
from dataclasses import replace

from tmmdraw.assignment.gears import Gears
from tmmdraw.errors import InputError, Problem
from tmmdraw.language import Phrase, joined, say
from tmmdraw.solver.gears.limits import Limit, cure, margins
from tmmdraw.solver.gears.outline import fillet, form_radius
from tmmdraw.solver.gears.pair import GearPair
from tmmdraw.solver.gears.shifts import choose_shifts
from tmmdraw.solver.gears.wheel import Rack

_KEY = "gears.shift"


def basic_rack(table: Gears) -> Rack:
    angle = math.radians(table.profile_angle)
    sharp = Rack(table.module, angle, table.addendum, table.clearance, 0.0)
    if sharp.largest_fillet < (table.fillet or 0):
        key = "gears.fillet" if sharp.largest_fillet > 0 else "gears.profile_angle"
        raise InputError(
            key, say("the rack's tooth has no room for its tip"), say("Reduce the fillet, angle or addendum")
        )
    standard = min(table.clearance / (1 - math.sin(angle)), sharp.largest_fillet)
    return Rack(
        table.module, angle, table.addendum, table.clearance, standard if table.fillet is None else table.fillet
    )


def design_pair(table: Gears) -> tuple[GearPair, list[Problem]]:
    plain = GearPair(basic_rack(table), table.teeth, (0.0, 0.0), table.tip_shortening, -1 if table.internal else 1)
    pair = replace(plain, shift=choose_shifts(plain, table))
    if cause := _impossibility(pair):
        raise InputError(_KEY, cause, cure(pair, table))
    causes = _flaws(pair, table)
    return pair, [Problem(_KEY, joined("; ", causes), cure(pair, table))] if causes else []


def _impossibility(pair: GearPair) -> str | None:
    if pair.working_involute <= 1e-6:
        return say("with these shifts the wheels cannot mesh")
    for number, wheel in enumerate(pair.wheels, 1):
        if wheel.is_ring and wheel.tip_radius < wheel.base_radius:
            return say("the ring's tips reach inside its base circle, where there is no involute")
        if wheel.is_ring and wheel.half_angle(wheel.root_radius) <= 0:
            return say("the ring's spaces close before they reach its root circle")
        no_flank = wheel.side * (wheel.tip_radius - form_radius(wheel)) <= 0
        if wheel.root_radius <= 0 or no_flank or fillet(wheel).imag.min() < -1e-12:
            return say("wheel {} is left with no involute flank", number)
        if wheel.tip_thickness <= 0:
            return say("the teeth of wheel {} come to a point below the tip", number)
    if pair.clearance <= 0:
        return say("the tips run into the roots, as they are not shortened")
    return say("the involutes never touch") if pair.active_contact_ratio <= 0 else None


def _flaws(pair: GearPair, table: Gears) -> list[Phrase]:
    broken, flaws = [limit for limit, margin in margins(pair, table).items() if margin < 0], []
    if pair.active_contact_ratio < table.min_contact_ratio:
        flaws.append(say("the contact ratio is {:.2f}, below {:g}", pair.active_contact_ratio, table.min_contact_ratio))
    for kind, number in broken:
        wheel = pair.wheels[number - 1]
        if kind == "undercut":
            flaws.append(
                say("the teeth of wheel {} are undercut at a shift below {:.3f}", number, wheel.shift + wheel.undercut)
            )
        elif kind == "interference" and Limit("undercut", number) not in broken:
            flaws.append(say("interference: the mating tips cut into the fillets of wheel {}", number))
        elif kind == "tip":
            thickness = wheel.tip_thickness / wheel.rack.module
            flaws.append(
                say(
                    "the tip thickness of wheel {} is {:.2f} modules, below {:g}",
                    number,
                    thickness,
                    table.min_tip_thickness,
                )
            )
        elif kind == "collision":
            flaws.append(say("interference: the tips collide outside the mesh"))
    return flaws
