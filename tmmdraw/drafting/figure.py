"""A figure: records lines and labels, knows the room it needs, and finishes into a Drawing."""

import cmath
import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from typing import Literal

import numpy as np
import shapely

from tmmdraw.drafting import cutting
from tmmdraw.drafting.font import Points
from tmmdraw.drafting.labels import Label, place_labels
from tmmdraw.drafting.lettering import PITCH, typeset, wrap
from tmmdraw.drafting.primitives import TAU, Arc, Box, Drawing, Item, Measure, Polyline, Solid, Text, bounds
from tmmdraw.drafting.style import HATCH, Pen, Style

Path = Points | Sequence[complex]
Align = Literal["left", "centre", "right"]
Level = Literal["base", "middle", "top"]
_COINCIDENT = 0.7  # points nearer than this share a label
_HALF_TIP = math.tan(math.radians(10))


def heading(vector: complex) -> complex:
    return complex(vector / abs(vector)) if vector else 1 + 0j


class Figure:
    """The title and the `subtitles` stand over it, the `notes` under it."""

    def __init__(self, style: Style, name: str, title: str = "", *subtitles: str) -> None:
        self.style, self.name, self.title, self.subtitles = style, name, title, list(subtitles)
        self.notes: list[str] = []
        self.items: list[Item] = []
        self._labels: list[Label] = []
        self._names: list[tuple[complex, list[str], complex, float]] = []
        self._masks: list[tuple[int, Points]] = []
        self._measures: list[tuple[Measure, slice, slice]] = []  # with its items and labels

    def line(self, start: complex, end: complex, pen: Pen) -> None:
        if abs(end - start) > 1e-6:
            self.items.append(Polyline(np.array([start, end], complex), pen))

    def line_within(self, start: complex, end: complex, pen: Pen, window: Box) -> None:
        self.items += cutting.inside(Polyline(np.array([start, end], complex), pen), window)

    def polyline(self, points: Path, pen: Pen, closed: bool = False) -> None:
        self.items.append(Polyline(np.array([*points, *points[:1]] if closed else points, complex), pen))

    def curve(self, points: Points, pen: Pen) -> None:
        """A dense polyline, thinned to within 0.01 mm."""
        thinned = shapely.simplify(shapely.linestrings(cutting.xy(points)), 0.01, preserve_topology=False)
        if thinned.length > 1e-6:
            self.polyline(cutting.points_of(thinned), pen)

    def circle(self, centre: complex, radius: float, pen: Pen) -> None:
        self.arc(centre, radius, 0, TAU, pen)

    def arc(self, centre: complex, radius: float, start: float, sweep: float, pen: Pen) -> None:
        if abs(sweep * radius) > 1e-6:
            self.items.append(Arc(complex(centre), float(radius), min(start, start + sweep), abs(sweep), pen))

    def solid(self, corners: Path, pen: Pen) -> None:
        self.items.append(Solid(np.array(corners, complex), pen))

    def hatch(self, outline: Points, step: float, angle: float = math.pi / 4) -> None:
        self.items += [Polyline(line, HATCH) for line in cutting.hatching(outline, step, angle)]

    def mask(self, outline: Points) -> None:
        """Trims the lines drawn so far."""
        self._masks.append((len(self.items), outline))

    def ring(self, centre: complex, radius: float, pen: Pen) -> None:
        """An open circle."""
        circle = Arc(complex(centre), radius, 0, TAU, pen)
        self.mask(circle.points)
        self.items.append(circle)

    def arrowhead(self, tip: complex, way: complex, pen: Pen, longest: float = math.inf) -> None:
        back = heading(way) * min(self.style.arrow * (0.8 if pen.weight == "thin" else 1.1), longest)
        self.solid([tip, tip - back * (1 + 1j * _HALF_TIP), tip - back * (1 - 1j * _HALF_TIP)], pen)

    def arrow(self, start: complex, end: complex, pen: Pen) -> None:
        self.line(start, end, pen)
        if abs(end - start) > 1.5:
            self.arrowhead(end, end - start, pen, 0.8 * abs(end - start))

    def text(
        self, markup: str, at: complex, align: Align = "left", level: Level = "base", size: float = 0, angle: float = 0
    ) -> None:
        if markup:
            self.items.append(set_text(markup, at, align, level, size or self.style.text, angle))

    def text_if_clear(self, markup: str, at: complex, align: Align, level: Level) -> None:
        """For the number of a tick, which may be left off where other text is in the way."""
        text = set_text(markup, at, align, level, self.style.text)
        own, near = text.box.grown(0.8), (item for item in self.items if isinstance(item, Text))
        if markup and not any(own.meets(other.box) for other in near):
            self.items.append(text)

    def name_point(self, markup: str, at: complex, toward: complex = 0, standoff: float = 0.0) -> None:
        """Points that coincide share one label."""
        for index, (place, names, way, off) in enumerate(self._names):
            if abs(place - at) < _COINCIDENT:
                self._names[index] = place, list(dict.fromkeys([*names, markup])), way, max(off, standoff)
                return
        self._names.append((complex(at), [markup], toward, standoff))

    def name_end(self, markup: str, at: complex, toward: complex) -> None:
        """Past the end of an arrow; it shares its label with nothing."""
        self._labels.append(Label.at_point(typeset(markup, self.style.text), at, toward, 0.0))

    def name_line(
        self, markup: str, path: Path, near: float = 0.5, side: complex = 0, angle: float = 0, on_shelf: bool = False
    ) -> None:
        """Best at the fraction `near` of the path, towards `side`. A part's number is larger, and `on_shelf`."""
        points = np.array(path, complex)
        if np.abs(np.diff(points)).sum() < 1.5:
            self.name_point(markup, points.mean(), side)
        else:
            size = self.style.caption if on_shelf else self.style.text
            self._labels.append(Label.along(typeset(markup, size), points, near, side, angle, on_shelf))

    @contextmanager
    def measuring(self, measure: Measure) -> Iterator[None]:
        """All that is drawn meanwhile makes one dimension."""
        items, labels = len(self.items), len(self._labels)
        yield
        self._measures.append((measure, slice(items, len(self.items)), slice(labels, len(self._labels))))

    def add_label(self, label: Label) -> None:
        self._labels.append(label)

    @property
    def box(self) -> Box:
        """Of what is drawn so far, without labels."""
        return bounds(self.items)

    @cached_property
    def room(self) -> Box:
        """What the finished figure is likely to take; cheap, as no label is placed."""
        rooms = [label.room for label in self._all_labels()]
        box = Box.around(np.concatenate([item.points for item in self.items] + rooms))
        return Box.around(np.concatenate([box.corners, *(text.points for text in self._captions(box))]))

    @cached_property
    def drawing(self) -> Drawing:
        for index, (_, own, labelled) in enumerate(self._measures):
            self.items[own] = [replace(item, pen=replace(item.pen, measure=index)) for item in self.items[own]]
            self._labels[labelled] = [replace(label, measure=index) for label in self._labels[labelled]]
        items = self._trimmed()
        if labels := self._all_labels():
            items += place_labels(items, labels)
        items = [dash for item in _opened_for_text(items) for dash in cutting.dashed(item)]
        return Drawing(
            self.name, (*self._captions(bounds(items)), *items), tuple(measure for measure, *_ in self._measures)
        )

    def _all_labels(self) -> list[Label]:
        size = self.style.text
        points = [Label.at_point(typeset(", ".join(names), size), at, way, off) for at, names, way, off in self._names]
        return points + self._labels

    def _trimmed(self) -> list[Item]:
        if not self._masks:
            return list(self.items)
        holes = [shapely.polygons(cutting.xy(outline)) for _, outline in self._masks]
        drawn_before = np.array([count for count, _ in self._masks])
        item, hole = shapely.STRtree(holes).query(cutting.shapes_of(self.items), "intersects")
        hides = drawn_before[hole] > item
        return _cut(self.items, holes, item[hides], hole[hides])

    def _captions(self, box: Box) -> list[Text]:
        style, texts = self.style, []
        width = max(box.width, 22 * style.caption)
        lines = [(line, style.caption) for line in wrap(self.title, style.caption, width) if line]
        lines += [(line, style.text) for line in self.subtitles]
        # Over the figure's upper part, which in a slanting figure is not over its middle.
        points = np.concatenate([item.points for item in self.items])
        upper = points[points.imag >= points.imag.max() - 0.35 * np.ptp(points.imag)].real
        play = max(box.width - max((typeset(*line).width for line in lines), default=0), 0) / 2
        x = box.centre.real + np.clip(0.75 * ((upper.min() + upper.max()) / 2 - box.centre.real), -play, play)
        y = box.top + 1.4 * style.text
        for markup, size in reversed(lines):
            texts.append(set_text(markup, complex(x, y), "centre", "base", size))
            y += (PITCH + 0.25) * size
        notes = [typeset(note, style.text) for note in self.notes]
        left = box.centre.real - max((note.width for note in notes), default=0) / 2
        rows = box.bottom - (2.5 + (PITCH + 0.3) * np.arange(len(notes))) * style.text
        return texts[::-1] + [Text(note, complex(left, y)) for note, y in zip(notes, rows, strict=True)]


def set_text(
    markup: str, at: complex, align: Align, level: Level, size: float, angle: float = 0, widest: float = math.inf
) -> Text:
    line = typeset(markup, size).narrowed(widest)
    left, down = {"left": 0, "centre": 0.5, "right": 1}[align], {"base": 0, "middle": 0.5, "top": 1}[level]
    return Text(line, complex(at) - complex(left * line.width, down * size) * cmath.rect(1, angle), angle)


def _cut(items: list[Item], holes: list[cutting.Shape], item_of: Points, hole_of: Points) -> list[Item]:
    hiding: dict[int, list[cutting.Shape]] = {}
    for index, hole in zip(item_of.tolist(), hole_of.tolist(), strict=True):
        hiding.setdefault(index, []).append(holes[hole])
    kept: list[Item] = []
    for index, item in enumerate(items):
        kept += cutting.outside(item, hiding[index]) if index in hiding and isinstance(item, Polyline | Arc) else [item]
    return kept


def _opened_for_text(items: list[Item]) -> list[Item]:
    """Thin lines are broken where text lies on them."""
    thin = np.array([index for index, item in enumerate(items) if item.pen.gap_cost], int)
    texts = cutting.shapes_of([item for item in items if isinstance(item, Text)])
    if not len(texts) or not len(thin):
        return items
    holes = list(shapely.buffer(texts, 0.55, join_style="mitre"))
    item, hole = shapely.STRtree(holes).query(cutting.shapes_of([items[index] for index in thin]), "intersects")
    return _cut(items, holes, thin[item], hole)
