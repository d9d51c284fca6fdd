"""Laying blocks out on sheets: every figure grows in turn, by round steps, while all still fit."""

import math
from dataclasses import dataclass
from itertools import combinations, islice

import numpy as np

from tmmdraw.drafting import frame
from tmmdraw.drafting.blocks import Block, Knob
from tmmdraw.drafting.figure import Figure
from tmmdraw.drafting.packing import Placed, packings, spread
from tmmdraw.drafting.primitives import Box, Drawing
from tmmdraw.drafting.style import Style
from tmmdraw.errors import InputError

Steps = dict[Knob, int]
_BUDGET = 500  # placements tried in one packing


@dataclass(frozen=True)
class _Shape:
    """A block's figures in rows; the heading is a row too. Sizes include the gap."""

    rows: list[list[Figure]]
    sizes: list[list[tuple[float, float]]]
    has_heading: bool

    @property
    def size(self) -> tuple[float, float]:
        return max(sum(w for w, _ in row) for row in self.sizes), sum(max(h for _, h in row) for row in self.sizes)

    @property
    def stretch(self) -> tuple[float, float]:
        return 30.0 * (max(map(len, self.rows)) - 1), 25.0 * (len(self.rows) - 1 - self.has_heading)

    def drawings(self, box: Box, gap: float) -> list[Drawing]:
        placed, top = [], box.top
        lead = (box.height - self.size[1]) / max(len(self.rows) - 1 - self.has_heading, 1)
        for number, (row, sizes) in enumerate(zip(self.rows, self.sizes, strict=True)):
            spare = (box.width - sum(w for w, _ in sizes)) / len(row)
            left = box.left
            for figure, (width, _) in zip(row, sizes, strict=True):
                own = figure.drawing.box
                shift = complex(left + (width + spare) / 2 - own.centre.real, top - gap / 2 - own.top)
                placed.append(figure.drawing.moved(shift))
                left += width + spare
            top -= max(h for _, h in sizes) + lead * (number >= self.has_heading)
        return placed


class _Layout:
    def __init__(self, style: Style) -> None:
        self.style = style
        self.field = frame.field(style).grown(-style.gap / 4)
        self.reserved = [box.grown(style.gap / 4) for box in frame.reserved(style)]
        self._fitting: dict[tuple[object, ...], bool] = {}

    def shapes(self, block: Block, steps: Steps, finished: bool) -> list[_Shape]:
        """The compact ways to arrange the block, the squarest first."""
        gap, found = self.style.gap, []
        heading = [[block.heading.figure(0, steps)]] if block.heading else []
        for form in range(max(len(part.forms) for part in block.parts)):
            figures = [part.figure(form, steps) for part in block.parts]
            for count in sorted({math.ceil(len(figures) / rows) for rows in range(1, len(figures) + 1)}):
                rows = heading + [figures[start : start + count] for start in range(0, len(figures), count)]
                boxes = [[figure.drawing.box if finished else figure.room for figure in row] for row in rows]
                sizes = [[(box.width + gap, box.height + gap) for box in row] for row in boxes]
                if heading:
                    sizes[0][0] = sizes[0][0][0], sizes[0][0][1] - gap / 2
                found.append(_Shape(rows, sizes, bool(heading)))
        found = [s for s in found if s.size[0] <= self.field.width and s.size[1] <= self.field.height]
        return sorted(found, key=lambda s: s.size[0] * s.size[1] * (1 + 0.2 * abs(math.log(s.size[0] / s.size[1]))))[:6]

    def fits(self, blocks: list[Block], steps: Steps) -> bool:
        key = (*blocks, *(steps[knob] for block in blocks for knob in block.knobs))
        if key not in self._fitting:
            self._fitting[key] = bool(self._packings([self.shapes(block, steps, False) for block in blocks], 1))
        return self._fitting[key]

    def divided(self, block: Block, steps: Steps) -> list[Block]:
        """Into blocks that each fit a sheet; a lone figure that does not is stepped down."""
        while not self.fits([block], steps):
            if len(block.parts) > 1:
                return [piece for half in block.halves() for piece in self.divided(half, steps)]
            lowered = [knob for knob in block.knobs if steps[knob]]
            if not lowered:
                cause = f"the figure '{block.parts[0].figure(0, steps).name}' does not fit {self.style.format}"
                raise InputError("project.format", cause, "Take a larger format, or fewer positions")
            steps[max(lowered, key=lambda knob: knob.shares[steps[knob]])] -= 1
        return [block]

    def paginated(self, blocks: list[Block], steps: Steps) -> list[list[Block]]:
        """The fewest sheets, in order, and of those the most evenly filled."""
        areas = [min(math.prod(shape.size) for shape in self.shapes(block, steps, False)) for block in blocks]
        for count in range(len(blocks)):
            cuts = islice(combinations(range(1, len(blocks)), count), 3000)
            ways = [list(zip((0, *cut), (*cut, len(blocks)), strict=True)) for cut in cuts]
            for way in sorted(ways, key=lambda way: sum(sum(areas[a:b]) ** 2 for a, b in way)):
                if all(self.fits(blocks[a:b], steps) for a, b in way):
                    return [blocks[a:b] for a, b in way]
        raise AssertionError("each block fits a sheet alone")

    def grown(self, pages: list[list[Block]], steps: Steps) -> list[Steps]:
        """Every setting reached, the largest last."""
        history, growing = [steps], [knob for knob in steps if steps[knob] + 1 < len(knob.values)]
        while growing:
            steps = history[-1]
            knob = min(growing, key=lambda knob: knob.shares[steps[knob]] * knob.shares[steps[knob] + 1])
            larger = steps | {knob: steps[knob] + 1}
            fits = all(self.fits(page, larger) for page in pages)
            if fits:
                history.append(larger)
            if not fits or larger[knob] + 1 == len(knob.values):
                growing.remove(knob)
        return history

    def finished(self, blocks: list[Block], steps: Steps) -> list[Drawing] | None:
        """None if the figures, with their labels placed, no longer fit."""
        shapes = [self.shapes(block, steps, True) for block in blocks]
        options = []
        for placed in self._packings(shapes, 40, 8 * _BUDGET):
            chosen = [block[shape] for block, (shape, _) in zip(shapes, placed, strict=True)]
            boxes = spread([box for _, box in placed], [shape.stretch for shape in chosen], self.field, self.reserved)
            options.append((self._flaw(boxes), chosen, boxes))
        if not options:
            return None
        _, chosen, boxes = min(options, key=lambda option: option[0])
        gap = self.style.gap
        return [drawing for shape, box in zip(chosen, boxes, strict=True) for drawing in shape.drawings(box, gap)]

    def _packings(self, shapes: list[list[_Shape]], count: int, budget: int = _BUDGET) -> list[Placed]:
        sizes = [[shape.size for shape in block] for block in shapes]
        return list(islice(packings(sizes, self.field, self.reserved, budget), count)) if all(sizes) else []

    def _flaw(self, boxes: list[Box]) -> float:
        """Large empty patches, and blocks out of reading order."""
        left, bottom, right, top = self.field
        x, y = np.meshgrid(np.linspace(left, right, 30), np.linspace(bottom, top, 21))
        b = np.array(boxes + self.reserved).T[:, :, None, None]
        away = np.hypot(np.maximum(b[0] - x, x - b[2]).clip(0), np.maximum(b[1] - y, y - b[3]).clip(0)).min(axis=0)
        early = sum(
            (second.bottom > first.centre.imag and second.left < first.right)
            or (second.right < first.centre.real and second.top > first.centre.imag)
            for first, second in combinations(boxes, 2)
        )
        return float(np.sqrt((away**2).mean())) / self.style.reach + 12 * early / len(boxes)


def lay_out(style: Style, blocks: list[Block]) -> tuple[list[list[Drawing]], dict[Knob, float]]:
    """The figures of each sheet that the blocks take, and the values chosen."""
    layout = _Layout(style)
    steps = {knob: knob.least for block in blocks for knob in block.knobs}
    pieces = [piece for block in blocks for piece in layout.divided(block, steps)]
    pages = layout.paginated(pieces, steps)
    history = layout.grown(pages, steps)
    smaller = [{knob: max(step - down, 0) for knob, step in steps.items()} for down in (1, 2, 4)]
    for setting in history[::-1] + smaller:
        sheets = [layout.finished(page, setting) for page in pages]
        if all(sheets):
            return [sheet for sheet in sheets if sheet], {knob: knob.values[step] for knob, step in setting.items()}
    raise InputError("project.format", f"the figures do not fit {style.format}", "Take a larger format")
