"""Checks a finished page by its ink alone."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np
import shapely

from tmmdraw.drafting import font, frame
from tmmdraw.drafting.cutting import shapes_of
from tmmdraw.drafting.primitives import Page, Text
from tmmdraw.language import say

SQUARE = 50.0
LEAST_FILL = 0.7
_APART = 2.0


@dataclass(frozen=True)
class Legibility:
    flaws: list[str]
    fill: float  # the share of the field's squares that hold ink


def missing_characters(page: Page) -> list[str]:
    texts = (item.line.plain for drawing in page.drawings for item in drawing.items if isinstance(item, Text))
    return sorted(char for char in set("".join(texts)) if not font.has(char))


def inspect(page: Page) -> Legibility:
    owners, items = zip(*((drawing, item) for drawing in page.drawings for item in drawing.items), strict=True)
    shapes = shapes_of(items)
    ink, flaws = shapely.STRtree(shapes), []
    texts = [index for index, item in enumerate(items) if isinstance(item, Text)]
    for which, other in ink.query(shapes[texts], "dwithin", 0.1).T:
        index, crossing = texts[which], items[other]
        what = say("'{}' in {} at {}", items[index].line.plain, owners[index].name, _place(items[index].at))
        if not isinstance(crossing, Text):
            flaws.append(say("a line runs through {}", what))
        elif other > index:
            flaws.append(say("the text '{}' lies on {}", crossing.line.plain, what))
    field = shapely.box(*frame.field(page.style))
    free = shapely.difference(field, shapely.union_all([shapely.box(*box) for box in frame.reserved(page.style)]))
    for figure in page.figures:
        if not shapely.contains(free, shapely.box(*figure.box)):
            flaws.append(say("{} has ink outside the field", figure.name))
    for first, second in combinations(page.figures, 2):
        if shapely.distance(shapely.box(*first.box), shapely.box(*second.box)) < _APART:
            flaws.append(say("{} and {} are not apart", first.name, second.name))
    fill = _fill(page, ink)
    if fill < LEAST_FILL:
        shown = min(fill, LEAST_FILL - 0.01)  # never rounded up to what is wanted
        flaws.append(say("only {:.0%} of the field holds ink; {:.0%} is wanted", shown, LEAST_FILL))
    return Legibility(list(dict.fromkeys(flaws)), fill)


def _fill(page: Page, ink: shapely.STRtree) -> float:
    """Over whole squares, centred in the field, so that the frame does not count."""
    field = frame.field(page.style).grown(-1)
    x, y = (
        middle + SQUARE * (np.arange(length // SQUARE) - length // SQUARE / 2)
        for middle, length in ((field.centre.real, field.width), (field.centre.imag, field.height))
    )
    x, y = (grid.ravel() for grid in np.meshgrid(x, y))
    return len(set(ink.query(shapely.box(x, y, x + SQUARE, y + SQUARE), "intersects")[0])) / len(x)


def _place(at: complex) -> str:
    return say("({:.0f}, {:.0f}) mm", at.real, at.imag)
