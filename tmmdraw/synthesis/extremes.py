"""What the syntheses share: the crank's pivot sees the output's two extremes at the angle θ."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from tmmdraw.errors import Problem
from tmmdraw.language import joined, say, term
from tmmdraw.numeric import Array, minima

Limits = tuple[float, float]  # of the pressure angle on the working and the idle stroke


@dataclass(frozen=True)
class Sizes:
    lengths: dict[str, float]
    pressure: tuple[float, float] = (0.0, 0.0)  # the worst on each stroke
    warnings: list[Problem] = field(default_factory=list)


def lag_angle(time_ratio: float) -> float:
    """θ"""
    return math.pi * (time_ratio - 1) / (time_ratio + 1)


def time_ratio_at(lag: float) -> float:
    return (math.pi + lag) / (math.pi - lag)


def crank_and_rod(chord: float, lag: float, bearing: Any) -> tuple[Any, Any]:
    """`bearing` is the angle between the chord and the rod in its outer extreme."""
    far, near = chord * np.sin(bearing + lag) / math.sin(lag), chord * np.sin(bearing) / math.sin(lag)
    return (far - near) / 2, (far + near) / 2


def best(pressure: Callable[[Array], tuple[Array, Array]], grid: Array, limits: Limits) -> float:
    """The least working angle among those within the limits; failing that, the least excess over them."""

    def cost(values: Array) -> Array:
        working, idle = pressure(values.clip(grid[0], grid[-1]))
        excess = np.maximum(working / limits[0], idle / limits[1])
        return np.nan_to_num(np.where(excess <= 1, working, 10 + excess), nan=np.inf)

    return float(minima(cost, grid[[cost(grid).argmin()]], grid[1] - grid[0])[0].clip(grid[0], grid[-1]))


def checked(lengths: dict[str, float], pressure: tuple[float, float], limits: Limits) -> Sizes:
    over = [
        say("{:.1f}° on the {} stroke, over {:g}°", math.degrees(angle), term(stroke), math.degrees(limit))
        for stroke, angle, limit in zip(("working", "idle"), pressure, limits, strict=True)
        if angle > limit + 1e-6
    ]
    cure = say("Lower the time ratio or the swing, lengthen the rod, or raise pressure_angle")
    warnings = [Problem("synthesis", say("the pressure angle reaches {}", joined("; ", over)), cure)] if over else []
    return Sizes({name: float(length) for name, length in lengths.items()}, pressure, warnings)
