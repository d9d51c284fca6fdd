"""Cutting lines: at joints and labels, to a window, into dashes, and into hatching."""

import cmath
from collections.abc import Sequence
from dataclasses import replace
from itertools import compress
from typing import Any

import numpy as np
import shapely

from tmmdraw.drafting.font import Points
from tmmdraw.drafting.primitives import TAU, Arc, Box, Item, Polyline, Solid, Text

Shape = Any  # of shapely
_SLIVER = 0.25


def xy(points: Points) -> Points:
    return np.ascontiguousarray(points, complex).view(float).reshape(*np.shape(points), 2)


def points_of(shape: Shape) -> Points:
    return shapely.get_coordinates(shape) @ np.array([1, 1j])


def shape_of(item: Item) -> Shape:
    return (shapely.polygons if isinstance(item, Solid | Text) else shapely.linestrings)(xy(item.points))


def shapes_of(items: Sequence[Item]) -> Points:
    """As `shape_of` for each, at a fraction of the cost."""
    shapes, filled = np.empty(len(items), object), np.array([isinstance(item, Solid | Text) for item in items], bool)
    for chosen, make in ((filled, shapely.linearrings), (~filled, shapely.linestrings)):
        if paths := [item.points for item in compress(items, chosen)]:
            shapes[chosen] = make(
                xy(np.concatenate(paths)), indices=np.repeat(np.arange(len(paths)), [*map(len, paths)])
            )
    shapes[filled] = shapely.polygons(shapes[filled]) if filled.any() else None
    return shapes


def _lines(shape: Shape) -> list[Points]:
    return [
        points_of(part) for part in shapely.get_parts(shape) if part.geom_type == "LineString" and not part.is_empty
    ]


def _kept(item: Polyline | Arc, area: Shape, within: bool) -> list[Item]:
    """Segment by segment, so that a line which crosses or retraces itself stays in one piece."""
    points = item.points
    segments = shapely.linestrings(xy(np.column_stack([points[:-1], points[1:]])))
    shapely.prepare(area)
    touched = ~shapely.contains_properly(area, segments) if within else shapely.intersects(area, segments)
    cut = np.flatnonzero(touched)
    if not len(cut):
        return [item]
    stretches, start = [], 0
    for index, rest in zip(
        cut, (shapely.intersection if within else shapely.difference)(segments[cut], area), strict=True
    ):
        ends = np.concatenate([line[[0, -1]] for line in _lines(rest)] or [points[:0]])
        stretches += [points[start : index + 1], *ends[np.argsort(np.abs(ends - points[index]))].reshape(-1, 2)]
        start = int(index) + 1
    parts: list[Points] = []
    for stretch in (stretch for stretch in (*stretches, points[start:]) if len(stretch) > 1):
        if parts and abs(parts[-1][-1] - stretch[0]) < 1e-7:
            parts[-1] = np.concatenate([parts[-1], stretch[1:]])
        else:
            parts.append(stretch)
    parts = [part for part in parts if np.abs(np.diff(part)).sum() > _SLIVER]
    if isinstance(item, Polyline):
        return [Polyline(part, item.pen) for part in parts]
    turns = (np.unwrap(np.angle(part - item.centre)) for part in parts)
    return [replace(item, start=float(turn.min()), sweep=float(np.ptp(turn))) for turn in turns]


def outside(item: Polyline | Arc, holes: list[Shape]) -> list[Item]:
    return _kept(item, shapely.union_all(holes), within=False)


def inside(item: Polyline | Arc, window: Box) -> list[Item]:
    return _kept(item, shapely.box(*window), within=True)


def hatching(outline: Points, step: float, angle: float) -> list[Points]:
    """Parallel lines within a polygon."""
    turn = cmath.rect(1, angle)
    start = outline / turn
    end, levels = (
        np.roll(start, -1),
        np.arange(np.ceil(start.imag.min() / step), start.imag.max() / step)[:, None] * step,
    )
    level, edge = np.nonzero((start.imag <= levels) != (end.imag <= levels))
    crossings = start[edge] + (end - start)[edge] * (levels[level, 0] - start.imag[edge]) / (end - start).imag[edge]
    pairs = crossings[np.lexsort((crossings.real, level))].reshape(-1, 2) * turn
    return [pair for pair in pairs if abs(pair[1] - pair[0]) > _SLIVER]


def dashed(item: Item) -> list[Item]:
    """The pattern is stretched so that the line starts and ends on a dash."""
    pattern = item.pen.dashes
    if not pattern or not isinstance(item, Polyline | Arc):
        return [item]
    along = np.concatenate([[0], np.cumsum(np.abs(np.diff(item.points)))])
    count = round((along[-1] - pattern[0]) / sum(pattern))
    if count < 1:
        return [item]
    ends = np.cumsum([0, *pattern * count, pattern[0]])
    spans = (ends / ends[-1]).reshape(-1, 2)
    if isinstance(item, Arc):
        sweep = min(item.sweep, TAU)
        return [replace(item, start=item.start + sweep * a, sweep=sweep * (b - a)) for a, b in spans]
    cuts = ([a, *along[(along > a) & (along < b)], b] for a, b in spans * along[-1])
    return [Polyline(np.interp(cut, along, item.points), item.pen) for cut in cuts]
