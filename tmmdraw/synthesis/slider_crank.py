"""The crank r, the rod l and the offset e for a stroke."""

import math
from typing import Any

import numpy as np

from tmmdraw.errors import InputError
from tmmdraw.language import say
from tmmdraw.numeric import Array, changes
from tmmdraw.synthesis.extremes import Limits, Sizes, best, checked, crank_and_rod, lag_angle


def slider_crank(
    stroke: float, time_ratio: float | None, offset: float | None, rod_ratio: float | None, limits: Limits
) -> Sizes:
    """`rod_ratio` is l/r."""
    if time_ratio in (None, 1):
        if time_ratio and offset:
            raise InputError("synthesis.offset", say("a time ratio of 1 needs no offset"), say("Remove one of the two"))
        # With equal strokes a longer rod is always better; take the shortest that keeps the limits.
        crank, rod, aside = _by_rod(stroke, rod_ratio or 1 / math.sin(min(limits)), abs(offset or 0))
    else:
        crank, rod, aside = _by_lag(stroke, time_ratio or 1, offset, rod_ratio, limits)
    lengths = {"r": crank, "l": rod, "e": math.copysign(aside, offset or 1)}
    return checked(lengths, _pressure(crank, rod, aside), limits)


def _pressure(crank: Any, rod: Any, offset: Any) -> tuple[Any, Any]:
    """On the slower stroke the crank passes on the guide's side."""
    working = np.maximum(np.abs(crank - offset) / rod, offset / (rod - crank))
    return np.arcsin(np.minimum(working, 1)), np.arcsin(np.minimum((crank + offset) / rod, 1))


def _by_rod(stroke: float, ratio: float, offset: float) -> tuple[float, float, float]:
    """The extremes lie on an ellipse and a hyperbola whose foci are the stroke's ends."""
    half = stroke / 2
    if offset >= (most := half * (ratio - 1) / math.sqrt(ratio)):
        cause = say("the crank could not turn fully with this offset")
        raise InputError("synthesis.offset", cause, say("Keep it below {:.4g} m, or raise rod_ratio", most))
    # (l² − h²)(h² − r²) = e²h², a quadratic in r².
    middle = half**2 * (1 + ratio**2) / (2 * ratio**2)
    crank = math.sqrt(middle + math.sqrt(middle**2 - half**2 * (half**2 + offset**2) / ratio**2))
    return crank, ratio * crank, offset


def _by_lag(
    stroke: float, time_ratio: float, offset: float | None, ratio: float | None, limits: Limits
) -> tuple[float, float, float]:
    if time_ratio >= 3:
        raise InputError("synthesis.time_ratio", say("no slider-crank reaches it"), say("Keep it from 1 to below 3"))
    lag = lag_angle(time_ratio)
    bearings = np.linspace(1e-6, math.pi / 2 - lag - 1e-6, 400)

    def sizes(bearing: Any) -> tuple[Any, Any, Any]:
        crank, rod = crank_and_rod(stroke, lag, bearing)
        return crank, rod, (crank + rod) * np.sin(bearing)

    def is_past(bearing: Array) -> Array:
        return sizes(bearing)[2] > abs(offset or 0)

    if ratio is not None:
        if ratio >= (most := math.tan(lag / 2) ** -2):
            raise InputError(
                "synthesis.rod_ratio",
                say("it is too large for this time ratio"),
                say("Keep l/r from 1 to {:.4g}", most),
            )
        return sizes(math.atan(ratio * math.tan(lag / 2)) - lag / 2)
    if offset is None:
        return sizes(best(lambda bearing: _pressure(*sizes(bearing)), bearings, limits))
    if not len(found := changes(is_past, bearings)):
        cure = say("Keep it above 0 and below {:.4g} m", stroke / math.tan(lag))
        raise InputError("synthesis.offset", say("this stroke and time ratio cannot be had with it"), cure)
    return sizes(found[0])
