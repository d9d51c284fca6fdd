"""The smallest tooth numbers for a ratio."""

from dataclasses import replace

import numpy as np

from tmmdraw.numeric import Array
from tmmdraw.solver.planetary.conditions import LEAST_DIFFERENCE, LEAST_EXTERNAL, assembles, has_room, is_uncut
from tmmdraw.solver.planetary.train import Train

MOST_TEETH = 300
_RIMS = np.arange(LEAST_EXTERNAL, 151)


def candidates(asked: Train) -> Train:
    """All coaxial, uncut trains of this scheme and input that meet the wanted ratio, the smallest first."""
    assert asked.wanted
    near, far = asked.sides
    second, arm = (grid.ravel() for grid in np.meshgrid(_RIMS, np.arange(LEAST_DIFFERENCE, MOST_TEETH + _RIMS[-1])))
    kept = arm - near * second >= LEAST_EXTERNAL
    second, arm = second[kept], arm[kept]
    if asked.scheme == "single-row":
        teeth: tuple[Array, ...] = (arm - second, second, arm + second)
    else:
        # The ratio's tolerance leaves the other rim a range: z4/z3 = arm/z3 - far.
        ends = asked.wanted * (1 + asked.tolerance * np.array([[-1], [1]]))
        inverted = (1 - (ends if asked.input == "wheel" else 1 / ends)) * near * far
        with np.errstate(divide="ignore"):
            thirds = arm / np.maximum(inverted * (arm - near * second) / second + far, 0)
        low = np.floor(thirds.min(axis=0).clip(_RIMS[0], _RIMS[-1] + 1)).astype(int)
        counts = np.maximum(np.ceil(thirds.max(axis=0).clip(0, _RIMS[-1])).astype(int) - low + 1, 0)
        third = np.repeat(low - np.cumsum(counts) + counts, counts) + np.arange(counts.sum())
        second, arm = np.repeat(second, counts), np.repeat(arm, counts)
        teeth = (arm - near * second, second, third, arm - far * third)
    trains = replace(asked, teeth=teeth)
    trains = _those(trains, is_uncut(trains) & (np.max(teeth, axis=0) <= MOST_TEETH) & (trains.inverted_ratio != 1))
    trains = _those(trains, trains.ratio_error <= asked.tolerance + 1e-12)
    across = trains.arms[0] + np.maximum(*trains.rims[1:3])
    return _those(trains, np.lexsort((trains.ratio_error.round(12), sum(trains.teeth), across)))


def smallest(trains: Train) -> Train | None:
    """The first of the candidates whose planets fit and can be assembled."""
    fit = np.flatnonzero(has_room(trains) & assembles(trains))
    return replace(trains, teeth=tuple(int(teeth[fit[0]]) for teeth in trains.teeth)) if len(fit) else None


def _those(trains: Train, index: Array) -> Train:
    return replace(trains, teeth=tuple(teeth[index] for teeth in trains.teeth))
