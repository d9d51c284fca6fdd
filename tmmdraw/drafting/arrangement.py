"""A block's figures in rows, and how good a sheet of such blocks looks."""

import math
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from tmmdraw.drafting.blocks import Block, Knob
from tmmdraw.drafting.figure import Figure
from tmmdraw.drafting.font import Points
from tmmdraw.drafting.legibility import SQUARE
from tmmdraw.drafting.packing import Size
from tmmdraw.drafting.primitives import Box, Drawing

Placement = tuple[Drawing, complex]  # and its shift


@dataclass(frozen=True)
class Rows:
    """The heading is a row too. Sizes include the gap."""

    figures: list[list[Figure]]
    sizes: list[list[Size]]
    has_heading: bool

    @property
    def size(self) -> Size:
        return max(sum(w for w, _ in row) for row in self.sizes), sum(max(h for _, h in row) for row in self.sizes)

    @property
    def stretch(self) -> Size:
        return 35.0 * (max(map(len, self.figures)) - 1), 25.0 * self._leads

    @property
    def _leads(self) -> int:
        return len(self.figures) - 1 - self.has_heading

    def placed(self, box: Box, gap: float) -> list[Placement]:
        placed, top, lead = [], box.top, (box.height - self.size[1]) / max(self._leads, 1)
        for number, (row, sizes) in enumerate(zip(self.figures, self.sizes, strict=True)):
            left, spare = box.left, (box.width - sum(w for w, _ in sizes)) / len(row)
            for figure, (width, _) in zip(row, sizes, strict=True):
                own = figure.drawing.box
                placed.append(
                    (figure.drawing, complex(left + (width + spare) / 2 - own.centre.real, top - gap / 2 - own.top))
                )
                left += width + spare
            top -= max(h for _, h in sizes) + lead * (number >= self.has_heading)
        return placed


def _line_breaks(widths: list[float], widest: float) -> list[list[int]]:
    """Where rows start: for each count of rows, the narrowest way."""
    found: dict[int, list[int]] = {}
    for limit in np.append(np.geomspace(max(widths), max(min(sum(widths), widest), *widths), 50), sum(widths)):
        starts, taken = [0], 0.0
        for index, width in enumerate(widths):
            taken += width
            if taken > limit + 1e-6:
                starts, taken = [*starts, index], width
        found.setdefault(len(starts), starts)
    return list(found.values())


def ways_to_arrange(block: Block, steps: dict[Knob, int], gap: float, field: Box, finished: bool) -> list[Rows]:
    """The compact ones, the squarest first. Unless `finished`, the figures' sizes are estimates."""
    found, heading = [], [[block.heading.figure(0, steps)]] if block.heading else []
    for form in range(max(len(part.forms) for part in block.parts)):
        figures = [part.figure(form, steps) for part in block.parts]
        boxes = {
            figure: figure.drawing.box if finished else figure.room for row in (*heading, figures) for figure in row
        }
        for starts in _line_breaks([boxes[figure].width + gap for figure in figures], field.width):
            rows = heading + [figures[start:end] for start, end in zip(starts, [*starts[1:], None], strict=True)]
            sizes = [[(boxes[figure].width + gap, boxes[figure].height + gap) for figure in row] for row in rows]
            if heading:
                sizes[0][0] = sizes[0][0][0], sizes[0][0][1] - gap / 2
            found.append(Rows(rows, sizes, bool(heading)))

    def cost(rows: Rows) -> float:
        width, height = rows.size
        return width * height * (1 + 0.2 * abs(math.log(width / height)))

    return sorted((rows for rows in found if rows.size[0] <= field.width and rows.size[1] <= field.height), key=cost)[
        :8
    ]


def coverage(placements: list[Placement], field: Box, reserved: list[Box]) -> float:
    """The share of squares with ink, in the worst of several grids."""
    taken = [
        complex(x, y)
        for box in reserved
        for x in np.arange(box.left, box.right, 10)
        for y in np.arange(box.bottom, box.top, 10)
    ]
    ink: Points = np.concatenate([np.array(taken), *(drawing.samples + shift for drawing, shift in placements)])
    columns, rows, shares = int(field.width // SQUARE), int(field.height // SQUARE), []
    spare = complex(field.width % SQUARE, field.height % SQUARE)
    for part in (0, 0.5, 1):
        cells = (ink - complex(field.left, field.bottom) - part * spare) / SQUARE
        cells = cells[Box(0, 0, columns - 1e-9, rows - 1e-9).holds(cells)]
        shares.append(len(np.unique(cells.real.astype(int) * rows + cells.imag.astype(int))) / (columns * rows))
    return min(shares)


def emptiness(boxes: list[Box], field: Box) -> float:
    """How far the field's points are from any box, as a share of its width: large where there are bare patches."""
    x, y = np.meshgrid(np.linspace(field.left, field.right, 30), np.linspace(field.bottom, field.top, 21))
    left, bottom, right, top = np.array(boxes).T[:, :, None, None]
    away = np.hypot(np.maximum(left - x, x - right).clip(0), np.maximum(bottom - y, y - top).clip(0)).min(axis=0)
    return float(np.sqrt((away**2).mean())) / field.width


def disorder(boxes: list[Box]) -> float:
    """For each block, how many later ones stand above it or to its left."""
    early = (
        (second.bottom > first.centre.imag and second.left < first.right)
        or (second.right < first.centre.real and second.top > first.centre.imag)
        for first, second in combinations(boxes, 2)
    )
    return sum(early) / len(boxes)
