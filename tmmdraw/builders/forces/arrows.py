"""Forces on a body as arrows of one length, and their moment arms."""

from typing import NamedTuple

import numpy as np
import shapely

from tmmdraw.drafting import dimensions
from tmmdraw.drafting.cutting import shapes_of, xy
from tmmdraw.drafting.figure import Figure, heading
from tmmdraw.drafting.primitives import Polyline
from tmmdraw.drafting.style import VECTOR

LEAST_ARM = 1.0  # mm


class Arm(NamedTuple):
    centre: complex
    at: complex  # where the force acts
    vector: complex
    name: str

    def is_also(self, other: "Arm") -> bool:
        apart = abs(self.centre - other.centre) + abs(self.at - other.at)
        return apart < 1e-6 and abs((heading(self.vector) / heading(other.vector)).imag) < 1e-6


def _in_corridors(figure: Figure, starts: np.ndarray, ends: np.ndarray, half_width: float) -> np.ndarray:
    """How much of the drawn lines lies in a corridor round each segment."""
    lines = shapes_of([item for item in figure.items if isinstance(item, Polyline) and item.pen.gap_cost != 1.5])
    segments = shapely.linestrings(xy(np.stack([starts, ends], axis=1)))
    corridors, tree = shapely.buffer(segments, half_width, cap_style="flat"), shapely.STRtree(lines)
    corridor, line = tree.query(corridors, "intersects")
    lengths = shapely.length(shapely.intersection(corridors[corridor], tree.geometries[line]))
    return np.bincount(corridor, lengths, len(starts))


def force_arrow(figure: Figure, at: complex, vector: complex, name: str, clear: float = 0.0) -> None:
    """From its point; or towards it, where that way is freer. It stops `clear` short of the point."""
    way, length = heading(vector), 24 * figure.style.unit
    sides = np.array([way, -way])
    ahead, behind = _in_corridors(figure, at + sides * 0.35 * length, at + sides * length, 2.0)
    if min(ahead, behind) > 0.5 * length:
        length *= 1.5
    side = way if ahead <= behind + 3 else -way
    ends = (at + side * clear, at + side * length)
    figure.arrow(*(ends if side == way else ends[::-1]), VECTOR)
    figure.name_end(name, ends[1], side)


def moment_arms(figure: Figure, arms: list[Arm]) -> None:
    """Forces on one line through one point share a dimension."""
    for arm in arms:
        if (alike := [other for other in arms if other.is_also(arm)])[0] is arm:
            _moment_arm(figure, *arm._replace(name=" = ".join(other.name for other in alike)))


def _moment_arm(figure: Figure, centre: complex, at: complex, vector: complex, name: str) -> None:
    """The perpendicular from the centre to the force's line, shifted along that line to where it is clear."""
    way = heading(vector)
    along = ((at - centre) / way).real
    foot = at - way * along
    shifts = np.concatenate([[0], np.outer(np.arange(1, 9), [1, -1]).ravel() * 8 * figure.style.unit])
    shifts = np.concatenate([shifts, along + shifts[1:]])
    starts, ends = centre + way * shifts, foot + way * shifts
    crowding = _in_corridors(figure, starts, ends, 4.5 * figure.style.unit)
    box = figure.box.grown(6)
    outside = ~box.holds(starts) | ~box.holds(ends)
    best = int((crowding + 0.2 * (np.abs(shifts) + np.abs(shifts - along)) + 6 * outside).round(3).argmin())
    dimensions.linear(figure, centre, at, complex(starts[best]), 1j * way, name)
