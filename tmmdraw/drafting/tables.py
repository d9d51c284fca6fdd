"""Ruled tables."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np

from tmmdraw.drafting.blocks import Block, Maker, Part, block
from tmmdraw.drafting.figure import Figure
from tmmdraw.drafting.lettering import typeset, wrap
from tmmdraw.drafting.style import RULING, TABLE, Style

Rows = Sequence[Sequence[str]]


def table(figure: Figure, rows: Rows, names: int = 0, parts: Sequence[int] = (1,)) -> Figure:
    """The first `names` columns are aligned left. A thick line stands over each row in `parts`.

    A row with fewer cells lets its last one span the rest.
    """
    size, count = figure.style.text, max(map(len, rows))
    widths = np.zeros(count)
    for row in sorted(rows, key=len, reverse=True):
        for index, cell in enumerate(row):
            spanned = slice(index, count if index == len(row) - 1 else index + 1)
            lack = typeset(cell, size).width + 1.3 * size - widths[spanned].sum()
            widths[spanned] += max(lack, 0) / len(widths[spanned])
    edges, height = np.concatenate([[0], np.cumsum(np.ceil(widths))]), round(2.3 * size)
    for number, row in enumerate(rows):
        top = -1j * height * number
        if number:
            figure.line(top, top + edges[-1], TABLE if number in parts else RULING)
        for index, cell in enumerate(row):
            left, right = edges[index], edges[-1 if index == len(row) - 1 else index + 1]
            if index < names:
                figure.text(cell, top + left + 0.6 * size - 0.5j * height, "left", "middle")
            else:
                figure.text(cell, top + (left + right) / 2 - 0.5j * height, "centre", "middle")
    for index in range(1, count):
        ruled = np.diff([0, *(len(row) > index for row in rows), 0])
        for first, last in zip(np.flatnonzero(ruled > 0), np.flatnonzero(ruled < 0), strict=True):
            figure.line(edges[index] - 1j * height * first, edges[index] - 1j * height * last, RULING)
    bottom = -1j * height * len(rows)
    figure.polyline([0, edges[-1], edges[-1] + bottom, bottom], TABLE, closed=True)
    return figure


def transposed(rows: Rows) -> Rows:
    return list(zip(*rows, strict=True))


def value_block(style: Style, name: str, title: str, rows: Rows, note: str = "") -> Block:
    """Each row is a quantity's name and its values. The layout picks a wide, a folded or a tall form."""

    def shaped(arranged: Rows, names: int, parts: Sequence[int]) -> Figure:
        figure = table(Figure(style, name, title), arranged, names, parts)
        figure.notes += wrap(note, style.text, figure.box.width) if note else []
        return figure

    def folded(times: int) -> Figure:
        step = math.ceil((len(rows[0]) - 1) / times)
        starts = range(1, len(rows[0]), step)
        arranged = [[row[0], *row[start : start + step], *[""] * step][: step + 1] for start in starts for row in rows]
        return shaped(arranged, 1, [fold * len(rows) + under for fold in range(times) for under in (0, 1)])

    forms: list[Maker] = [partial(folded, times) for times in (1, 2, 3) if times == 1 or len(rows[0]) > 6 * times]
    return block(Part((*forms, partial(shaped, transposed(rows), 0, (1,)))))
