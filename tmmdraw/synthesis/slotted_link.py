"""The crank r and the slotted link l3, whose swing is the angle θ."""

import math

from tmmdraw.errors import InputError, Problem
from tmmdraw.language import say
from tmmdraw.synthesis.extremes import Sizes, lag_angle


def slotted_link(stroke: float, time_ratio: float, distance: float) -> Sizes:
    if time_ratio <= 1:
        raise InputError(
            "synthesis.time_ratio", say("a slotted link always returns faster"), say("Make it more than 1")
        )
    half = math.sin(lag_angle(time_ratio) / 2)
    crank, length = distance * half, stroke / (2 * half)
    cure = say("Keep centre_distance below {:.4g} m", length / (1 + half))
    short = Problem("synthesis.centre_distance", say("the block runs past the end of the slotted link"), cure)
    return Sizes({"r": crank, "l3": length}, warnings=[short] * (length < distance + crank))
