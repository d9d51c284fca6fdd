import io
import itertools

import numpy as np
import pytest
import shapely
from matplotlib.image import imread

from support.assignments import drawn
from tmmdraw.drafting.primitives import Polyline
from tmmdraw.drafting.style import STYLES
from tmmdraw.drafting.tiles import Tiling, tiles
from tmmdraw.export import pdf


@pytest.mark.parametrize("format", STYLES)
@pytest.mark.parametrize("paper", ["A4", "A3"])
def test_cut_tiles_cover_the_sheet_exactly_and_overlap_before_the_cut(format, paper):
    style, tiling = STYLES[format], Tiling.of(STYLES[format], paper)
    kept, sheet = (
        [shapely.box(*tiling.kept(window)) for window in tiling.windows],
        shapely.box(0, 0, style.width, style.height),
    )
    assert shapely.union_all(kept).symmetric_difference(sheet).area < 1e-6
    assert sum(part.area for part in kept) == pytest.approx(sheet.area)
    assert all(a.right - b.left == pytest.approx(10) for a, b in itertools.pairwise(tiling.windows) if a.top == b.top)
    assert all(w.width <= tiling.paper.real - 16 and w.height <= tiling.paper.imag - 16 for w in tiling.windows)


@pytest.mark.xdist_group("pump")
def test_each_tile_shows_its_window_at_true_size_with_a_ruler():
    page = drawn("pump", "A2")["5-cam"]._page
    whole, tiling, (_, *pages) = (
        imread(io.BytesIO(pdf.render_png(page, 50.8)))[::-1, :, 0],
        Tiling.of(page.style, "A4"),
        tiles(page, "A4"),
    )
    assert len(pages) == len(tiling.windows) <= 8
    for tile, window in zip(pages, tiling.windows, strict=True):
        picture, (part,) = imread(io.BytesIO(pdf.render_png(tile, 50.8)))[::-1, :, 0], tile.figures
        assert sorted(picture.shape) == [420, 594]
        inks = [
            (
                1
                - image[
                    round(2 * box.bottom) + 14 : round(2 * box.top) - 14,
                    round(2 * box.left) + 14 : round(2 * box.right) - 14,
                ]
            ).sum()
            for image, box in ((whole, window), (picture, part.window))
        ]
        assert inks[1] == pytest.approx(inks[0], rel=0.05)
        assert any(
            isinstance(item, Polyline) and np.abs(np.diff(item.points)).tolist() == [100] for item in tile.frame.items
        )
