"""Vector PDF and PNG at true size: one compound path for each pen."""

import io
from collections.abc import Iterator, Sequence
from typing import Any

import matplotlib
import numpy as np
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox, TransformedBbox

from tmmdraw.drafting.font import Points
from tmmdraw.drafting.primitives import Item, Page, Solid, Text

PNG_DPI = 150
_INCH = 25.4


def render(pages: Sequence[Page]) -> bytes:
    stream = io.BytesIO()
    metadata = {"Title": pages[0].title, "Creator": "tmmdraw", "CreationDate": None}
    with _plain_settings(), PdfPages(stream, metadata=metadata) as pdf:
        for page in pages:
            pdf.savefig(_plot(page))
    return stream.getvalue()


def render_png(page: Page, dpi: float = PNG_DPI) -> bytes:
    stream = io.BytesIO()
    with _plain_settings():
        _plot(page).savefig(stream, format="png", dpi=dpi, metadata={"Software": "tmmdraw"})
    return stream.getvalue()


def _plain_settings() -> Any:
    """The user's matplotlibrc must not crop or restyle a sheet."""
    defaults: Any = {key: value for key, value in matplotlib.rcParamsDefault.items() if key != "backend"}
    return matplotlib.rc_context(defaults | {"path.simplify": False, "path.snap": False, "pdf.compression": 3})


def _compound(parts: list[tuple[Points, list[int]]]) -> Path:
    points, lengths = np.concatenate([points for points, _ in parts]), [n for _, own in parts for n in own]
    codes = np.full(len(points), Path.LINETO)
    codes[np.cumsum([0, *lengths[:-1]])] = Path.MOVETO
    return Path(np.column_stack([points.real, points.imag]).round(3), codes)


def _plot(page: Page) -> Figure:
    figure = Figure((page.style.width / _INCH, page.style.height / _INCH))
    millimetres = Affine2D().scale(1 / _INCH) + figure.dpi_scale_trans
    for window in dict.fromkeys(drawing.window for drawing in page.drawings):
        items = [item for drawing in page.drawings if drawing.window == window for item in drawing.items]
        clip = window and TransformedBbox(Bbox.from_extents(*window), millimetres)
        for path, pen in _paths(page, items):
            figure.add_artist(PathPatch(path, color="black", transform=millimetres, clip_box=clip, **pen))
    return figure


def _paths(page: Page, items: list[Item]) -> Iterator[tuple[Path, dict[str, Any]]]:
    strokes: dict[float, list[tuple[Points, list[int]]]] = {}
    solids = []
    for item in items:
        if isinstance(item, Solid):
            a, b, c = item.points
            # All one way round, or overlapping ones would cancel.
            solids.append(item.points if ((b - a).conjugate() * (c - a)).imag > 0 else item.points[::-1])
        else:
            strokes.setdefault(page.line_width(item), []).append(
                page.ink(item) if isinstance(item, Text) else (item.points, [len(item.points)])
            )
    for width, paths in strokes.items():
        yield (
            _compound(paths),
            {"fill": False, "linewidth": width * 72 / _INCH, "capstyle": "round", "joinstyle": "round"},
        )
    if solids:
        yield _compound([(corners, [len(corners)]) for corners in solids]), {"linewidth": 0}
