"""Placing labels against all that is drawn: beside their subject if there is room, else on a leader."""

import cmath
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from tmmdraw.drafting.cutting import Shape, shape_of, shapes_of, xy
from tmmdraw.drafting.font import Points
from tmmdraw.drafting.lettering import Line
from tmmdraw.drafting.primitives import TAU, Item, Polyline, Text
from tmmdraw.drafting.style import LEADER

CLEARANCE = 0.65  # round a label's box
_BLOCKED = 1000.0
_AMBIGUOUS = 5.0  # for each other subject that is as near as the label's own
_LEADER = 9.0
_GAPS = np.array([0.1, 0.3, 0.6, 1.0])  # in lettering sizes
_COMPASS = np.exp(1j * TAU * np.arange(24) / 24)
_LEADER_WAYS = _COMPASS * cmath.rect(1, TAU / 48)  # never along the horizontal or vertical
# Lengths in lettering sizes, anchors by rank, and the cost that makes the try needless.
_LEADER_TRIES = (
    ((1.8, 2.8, 4, 5.5), slice(0, 13, 6), _LEADER + 3),
    ((7.5, 10, 13, 17, 22, 30), slice(0, 13, 6), 30),
    ((2.3, 3.4, 4.7, 6.5, 8.7, 11.5, 15, 19, 26, 36), slice(None, None, 2), _BLOCKED),
)


@dataclass(frozen=True, eq=False)
class Label:
    """It may stand off each of `anchors` along the heading of the same index, at that cost."""

    line: Line
    subject: Points  # one point, or a path
    anchors: Points
    headings: Points
    costs: Points
    standoff: float = 0.0
    angle: float = 0.0
    on_shelf: bool = False
    measure: int | None = None

    @classmethod
    def at_point(cls, line: Line, at: complex, toward: complex, standoff: float) -> "Label":
        costs = 1 - (_COMPASS * np.conj(toward) / (abs(toward) or 1)).real
        return cls(line, np.array([at]), np.full(len(_COMPASS), at), _COMPASS, costs, standoff)

    @classmethod
    def along(cls, line: Line, path: Points, near: float, side: complex, angle: float, on_shelf: bool) -> "Label":
        """Beside a path, best at the fraction `near` of it and on the side towards `side`."""
        run = np.concatenate([[0], np.cumsum(np.abs(np.diff(path)))])
        parts = np.append(np.linspace(0.06, 0.94, 17), near)
        anchors = np.interp(parts * run[-1], run, path)
        normals = 1j * np.exp(1j * np.angle(np.interp((parts + 0.01) * run[-1], run, path) - anchors))
        headings = np.concatenate([normals, -normals])
        costs = np.tile(5 * np.abs(parts - near), 2) - (headings * np.conj(side)).real + abs(side)
        return cls(line, path, np.tile(anchors, 2), headings, costs, 0.0, angle, on_shelf)

    @property
    def is_point(self) -> bool:
        return len(self.subject) == 1

    @property
    def half(self) -> complex:
        return complex(self.line.width, self.line.top - self.line.bottom) / 2 + CLEARANCE * (1 + 1j)

    @cached_property
    def room(self) -> Points:
        """Corners of a box that is likely to hold it."""
        best = self.costs.argmin()
        way, half = complex(self.headings[best]), self.half
        reach = complex(min(max(2 * way.real, -1), 1) * half.real, min(max(2 * way.imag, -1), 1) * half.imag)
        centre = self.anchors[best] + way * (0.3 * self.line.size + 6 * self.on_shelf + self.standoff)
        return centre + _corners(half, self.angle) + (way * half.imag if self.angle else reach)

    def centres(self, gaps: Points) -> Points:
        """For each gap, of its box at each anchor."""
        turn, half = cmath.rect(1, self.angle), self.half
        way = self.headings / turn
        if self.is_point:
            offset: Points = np.clip(2 * way.real, -1, 1) * half.real + 1j * np.clip(2 * way.imag, -1, 1) * half.imag
        else:
            offset = way * (np.abs(way.real) * half.real + np.abs(way.imag) * half.imag)
        return (self.anchors + offset * turn + self.headings * (gaps[:, None] + self.standoff)).ravel()


@dataclass(frozen=True)
class _Spots:
    centres: Points
    costs: Points
    boxes: Points  # of shapes
    angle: float
    leaders: Points | None = None  # three points each: anchor, knee, the shelf's end


def _corners(half: complex, angle: float) -> Points:
    turn = cmath.rect(1, angle)
    return np.array([-half * turn, half.conjugate() * turn, half * turn, -half.conjugate() * turn])


def _boxes(centres: Points, half: complex, angle: float) -> Points:
    return shapely.polygons(xy(centres[:, None] + _corners(half, angle)))


class _Placer:
    def __init__(self, items: list[Item], labels: list[Label]) -> None:
        self.drawn = shapely.STRtree(shapes_of(items))
        self.prices = np.array([item.pen.gap_cost or _BLOCKED for item in items])
        self.texts: list[Shape] = [shape_of(item) for item in items if isinstance(item, Text)]
        self.taken: list[Shape] = []  # labels and leaders placed so far
        self.labels = labels
        self.subjects = shapely.STRtree(
            [shapely.points(xy(x.subject[0])) if x.is_point else shapely.linestrings(xy(x.subject)) for x in labels]
        )
        self.are_points = np.array([label.is_point for label in labels])

    def beside(self, label: Label) -> _Spots:
        centres = label.centres(_GAPS * label.line.size)
        boxes = _boxes(centres, label.half, label.angle)
        costs = (label.costs + 6 * _GAPS[:, None]).ravel() + self._covering(boxes)
        own = self.labels.index(label)
        reach = np.abs(centres - centres.mean()).max() + 2 * abs(label.half) + 2 * label.line.size + label.standoff
        near = self.subjects.query(shapely.points(xy(np.array(centres.mean()))), "dwithin", reach)
        rivals, open_ = (
            near[(near != own) & (self.are_points[near] == label.is_point)],
            np.flatnonzero(costs < _BLOCKED),
        )
        distances = shapely.distance(boxes[open_, None], self.subjects.geometries[[own, *rivals]])
        margin = 0.3 if label.is_point else 0.5 * label.line.size  # keeps a line's name off a crossing
        costs[open_] += _AMBIGUOUS * np.minimum((distances[:, 1:] <= distances[:, :1] + margin).sum(axis=1), 2)
        return _Spots(centres, costs, boxes, label.angle)

    def on_leaders(self, label: Label, lengths: Points, ranks: slice) -> _Spots:
        best = label.anchors[np.argsort(label.costs, kind="stable")[slice(1) if label.is_point else ranks]]
        anchors, ways, length = (a.ravel() for a in np.meshgrid(best, _LEADER_WAYS, lengths, indexing="ij"))
        knees, half = anchors + ways * length, label.half
        side = np.where(ways.real > 0, 1, -1)
        centres = knees + side * half.real + 1j * half.imag
        leaders = np.stack([anchors + ways * label.standoff, knees, knees + side * (2 * half.real - 0.3)], axis=1)
        boxes = _boxes(centres - 0.3j, half + 0.3j, 0)
        costs = _LEADER + 1.2 * length / label.line.size + self._covering(boxes)
        stems = shapely.linestrings(xy(np.stack([anchors + ways * (label.standoff + 1.5), knees], axis=1)))
        # A leader should not cross lines, nor run along one.
        crossed, _ = self.drawn.query(stems, "dwithin", 0.5)
        costs += 0.8 * np.minimum(np.bincount(crossed, minlength=len(costs)), 8)
        whole = shapely.linestrings(xy(leaders))
        costs[shapely.STRtree(self.texts).query(whole, "dwithin", 0.3)[0]] += _BLOCKED
        costs[shapely.STRtree(self.taken).query(stems, "intersects")[0]] += 6
        costs[self.subjects.query(boxes, "dwithin", label.line.size)[0]] += 3
        return _Spots(centres, costs, boxes, 0.0, leaders)

    def place(self, label: Label, near: _Spots | None) -> list[Item]:
        options = [self._choice(near)] if near else []
        for lengths, ranks, enough in _LEADER_TRIES:
            if not options or min(option[0] for option in options) > enough:
                options.append(self._choice(self.on_leaders(label, np.array(lengths) * label.line.size, ranks)))
        _, spots, index = min(options, key=lambda option: option[0])
        line = label.line
        middle = complex(line.width, line.top + line.bottom) / 2 * cmath.rect(1, spots.angle)
        placed: list[Item] = [Text(line, complex(spots.centres[index]) - middle, spots.angle)]
        if spots.leaders is not None:
            placed.append(Polyline(spots.leaders[index], LEADER))
        if label.measure is not None:
            placed = [replace(item, pen=replace(item.pen, measure=label.measure)) for item in placed]
        self.texts.append(shape_of(placed[0]))
        self.taken += [shapely.buffer(self.texts[-1], 0.4, join_style="mitre"), *map(shape_of, placed[1:])]
        return placed

    def _covering(self, boxes: Points) -> Points:
        spot, item = self.drawn.query(boxes, "intersects")
        return np.bincount(spot, self.prices[item], len(boxes))

    def _choice(self, spots: _Spots) -> tuple[float, _Spots, int]:
        costs = spots.costs.copy()
        costs[shapely.STRtree(self.taken).query(spots.boxes, "intersects")[0]] += 2 * _BLOCKED
        index = int(costs.round(6).argmin())
        return float(costs[index]), spots, index


def place_labels(items: list[Item], labels: list[Label]) -> list[Item]:
    """The labels' texts and leaders."""
    placer = _Placer(items, labels)
    near = {label: None if label.on_shelf else placer.beside(label) for label in labels}

    def freedom(label: Label) -> tuple[int, int]:
        """Labels that are hemmed in go first, while their leaders can still get out."""
        spots = near[label]
        free = int((spots.costs < _LEADER + 3).sum()) if spots else 999
        return (free > 0) + (not label.is_point), free

    return [item for label in sorted(labels, key=freedom) for item in placer.place(label, near[label])]
