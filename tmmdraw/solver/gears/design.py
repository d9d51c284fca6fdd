"""From [gears] to a checked pair."""

import math

from tmmdraw.assignment.gears import Gears
from tmmdraw.errors import InputError, Problem
from tmmdraw.solver.gears.outline import fillet, form_radius
from tmmdraw.solver.gears.pair import GearPair
from tmmdraw.solver.gears.wheel import Rack

LEAST_CONTACT_RATIO = 1.05
LEAST_TIP = 0.2  # modules
_KEY = "gears.shift"


def basic_rack(table: Gears) -> Rack:
    angle = math.radians(table.profile_angle)
    sharp = Rack(table.module, angle, table.addendum, table.clearance, 0.0)
    if sharp.largest_fillet < (table.fillet or 0):
        key = "gears.fillet" if sharp.largest_fillet > 0 else "gears.profile_angle"
        raise InputError(key, "the rack's tooth has no room for its tip", "Reduce the fillet, angle or addendum")
    standard = min(table.clearance / (1 - math.sin(angle)), sharp.largest_fillet)
    return Rack(
        table.module, angle, table.addendum, table.clearance, standard if table.fillet is None else table.fillet
    )


def design_pair(table: Gears) -> tuple[GearPair, list[Problem]]:
    pair = GearPair(basic_rack(table), table.teeth, table.shift, table.tip_shortening)
    _refuse_impossible(pair)
    return pair, _flaws(pair)


def _refuse_impossible(pair: GearPair) -> None:
    if pair.working_involute <= 1e-6:
        raise InputError(_KEY, f"with a sum of {sum(pair.shift):g} the wheels cannot mesh", "Raise the shifts")
    for number, wheel in enumerate(pair.wheels, 1):
        if wheel.root_radius <= 0 or wheel.tip_radius <= form_radius(wheel) or fillet(wheel).imag.min() <= 0:
            raise InputError(_KEY, f"wheel {number} is left with no involute flank", "Bring its shift nearer to 0.5")
        if wheel.tip_thickness <= 0:
            raise InputError(_KEY, f"the teeth of wheel {number} come to a point below the tip", "Lower its shift")
    if pair.clearance <= 0:
        raise InputError("gears.tip_shortening", "the tips run into the roots", "Shorten the tips or lower the shifts")
    if pair.active_contact_ratio <= 0:
        raise InputError(_KEY, "the involutes never touch", "Bring the shifts nearer to 0.5")


def _flaws(pair: GearPair) -> list[Problem]:
    flaws = []
    if pair.active_contact_ratio < LEAST_CONTACT_RATIO:
        cause = f"the contact ratio is {pair.active_contact_ratio:.2f}, below {LEAST_CONTACT_RATIO}"
        flaws.append(Problem(_KEY, cause, "Lower the sum of the shifts, keeping clear of undercut"))
    overruns = pair.involute_limits[0] - pair.tip_crossings[0], pair.tip_crossings[1] - pair.involute_limits[1]
    for number, (wheel, overrun) in enumerate(zip(pair.wheels, overruns, strict=True), 1):
        if wheel.is_undercut:
            cure = f"Raise its shift to {math.ceil(wheel.rack.least_shift(wheel.teeth) * 1000) / 1000:g} or more"
            flaws.append(Problem(_KEY, f"the teeth of wheel {number} are undercut", cure))
        elif overrun > 1e-9:
            flaws.append(
                Problem(_KEY, f"the mating tips interfere with the fillet of wheel {number}", "Lower its shift")
            )
        if wheel.tip_thickness < LEAST_TIP * wheel.rack.module:
            cause = f"the tips of wheel {number} are {wheel.tip_thickness / wheel.rack.module:.2f} m thick"
            flaws.append(Problem(_KEY, f"{cause}, below {LEAST_TIP} m", "Lower its shift"))
    return flaws
