"""A sheet as true-size pages for a small printer."""

import math
from dataclasses import dataclass, replace

import numpy as np

from tmmdraw.drafting.figure import Figure
from tmmdraw.drafting.lettering import literal
from tmmdraw.drafting.primitives import Box, Drawing, Page
from tmmdraw.drafting.style import DASHED, FRAME, POINT, STYLES, THIN, Style

PAPERS = {"A4": (297.0, 210.0), "A3": (420.0, 297.0)}
OVERLAP = 10.0
MARGIN = 8.0  # which a printer cannot reach
FOOT = 9.0  # for the ruler and the page's name


@dataclass(frozen=True)
class Tiling:
    """Each window of the sheet is printed whole; cut along the dashes, the pages meet edge to edge."""

    sheet: complex
    paper: complex

    @classmethod
    def of(cls, style: Style, paper: str) -> "Tiling":
        ways = (cls(complex(style.width, style.height), complex(*PAPERS[paper][::way])) for way in (1, -1))
        return min(ways, key=lambda tiling: math.prod(tiling.counts))

    @property
    def counts(self) -> tuple[int, int]:
        room = self.paper - complex(2 * MARGIN, 2 * MARGIN + FOOT) - OVERLAP * (1 + 1j)
        return math.ceil((self.sheet.real - OVERLAP) / room.real), math.ceil((self.sheet.imag - OVERLAP) / room.imag)

    @property
    def windows(self) -> list[Box]:
        """By rows from the top."""
        (columns, rows), top = self.counts, self.sheet.imag
        width, height = (self.sheet.real - OVERLAP) / columns, (top - OVERLAP) / rows
        return [
            Box(column * width, top - (row + 1) * height - OVERLAP, (column + 1) * width + OVERLAP, top - row * height)
            for row in range(rows)
            for column in range(columns)
        ]

    def kept(self, window: Box) -> Box:
        """What is left of a window when it is cut along the middle of each overlap."""
        edges = 0, 0, self.sheet.real, self.sheet.imag
        return Box(
            *(
                at if abs(at - edge) < 1e-6 else cut
                for at, cut, edge in zip(window, window.grown(-OVERLAP / 2), edges, strict=True)
            )
        )


def tiles(page: Page, paper: str) -> list[Page]:
    """The map, then the tiles."""
    tiling = Tiling.of(page.style, paper)
    small = replace(STYLES["A3"], width=tiling.paper.real, height=tiling.paper.imag)
    items = [item for drawing in page.drawings for item in drawing.items]
    left, bottom, right, top = np.array([Box.around(item.points).grown(1) for item in items]).T
    found = [replace(page, style=small, frame=_map(small, tiling, page), figures=())]
    for number, window in enumerate(tiling.windows, 1):
        shift = complex(MARGIN - window.left, MARGIN + FOOT - window.bottom)
        seen = (left < window.right) & (right > window.left) & (bottom < window.top) & (top > window.bottom)
        part = Drawing(page.name, tuple(items[index] for index in np.flatnonzero(seen)), window=window).moved(shift)
        style = replace(page.style, width=small.width, height=small.height)
        found.append(replace(page, style=style, frame=_marks(small, tiling, page, number, shift), figures=(part,)))
    return found


def _ruler(figure: Figure) -> None:
    start = complex(MARGIN, MARGIN)
    figure.line(start, start + 100, THIN)
    for millimetres in range(0, 101, 10):
        figure.line(start + millimetres, start + millimetres + (2j if millimetres % 50 else 3.5j), THIN)
    figure.text("100 мм", start + 102)


def _marks(style: Style, tiling: Tiling, page: Page, number: int, shift: complex) -> Drawing:
    figure, window = Figure(style, "marks"), tiling.windows[number - 1]
    kept, (row, column) = tiling.kept(window), divmod(number - 1, tiling.counts[0])
    for start, end in zip(kept.corners, np.roll(kept.corners, -1), strict=True):
        way = (end - start) / abs(end - start)
        for corner, outwards in ((start, -way), (end, way)):
            # All marks are out of the part that is kept, so none shows on the glued sheet.
            figure.line(corner + shift + outwards, corner + shift + outwards * (OVERLAP / 2 + 1), POINT)
        if window.grown(-1).holds(np.array([(start + end) / 2])).all():
            outwards = -1j * way
            figure.line(start + shift + 0.3 * outwards, end + shift + 0.3 * outwards, DASHED)
            for at in (start + (end - start) * part + shift for part in (0.15, 0.5, 0.85)):
                figure.arrowhead(at, -outwards, POINT)
    _ruler(figure)
    figure.text(
        f"{literal(page.name)}: стр. {number} (ряд {row + 1}, столбец {column + 1})",
        complex(style.width - MARGIN, MARGIN),
        "right",
    )
    return figure.drawing


def _map(style: Style, tiling: Tiling, page: Page) -> Drawing:
    figure, scale = Figure(style, "map"), 170 / tiling.sheet.real
    corner = complex((style.width - 170) / 2, style.height - 25 - tiling.sheet.imag * scale)
    figure.text(
        f"Схема склейки: {literal(page.subject)}",
        complex(style.width / 2, style.height - 18),
        "centre",
        size=style.caption,
    )
    figure.polyline(corner + scale * Box(0, 0, tiling.sheet.real, tiling.sheet.imag).corners, FRAME, closed=True)
    for number, window in enumerate(tiling.windows, 1):
        figure.polyline(corner + scale * tiling.kept(window).corners, THIN, closed=True)
        figure.text(str(number), corner + scale * window.centre, "centre", "middle", 7)
    steps = (
        "1. Печатайте в масштабе 100 % («Фактический размер»).",
        "2. Проверьте линейкой отрезок внизу страницы: ровно 100 мм.",
        "3. Обрежьте каждую страницу слева и сверху по штриховой линии.",
        "4. Наклейте её на соседние: край – по стрелкам, углы – по рискам.",
    )
    for row, step in enumerate(steps):
        figure.text(step, corner - 1j * (10 + 7 * row), size=3.5)
    _ruler(figure)
    return figure.drawing
