"""Redraws the pictures in sheets/gallery and the font's specimen: `python docs/gallery.py`."""

import io
from dataclasses import replace
from pathlib import Path

from PIL import Image

import tmmdraw
from tmmdraw.drafting import font
from tmmdraw.drafting.primitives import Drawing, Page
from tmmdraw.export.pdf import render_png
from tmmdraw.figures import STYLES, Figure, literal

ROOT = Path(__file__).parent.parent
SHEETS = (("shaper", 1), ("shaper", 2), ("pump", 3), ("pump", 4), ("shaper", 5), ("work-position", 1))
WIDTH = 2000  # pixels
IN_A_ROW = 28


def save(page: Page, path: Path) -> None:
    """In four greys, which keeps a sheet small."""
    picture = Image.open(io.BytesIO(render_png(page, WIDTH / page.style.width * 25.4)))
    greys = picture.convert("L").point(lambda level: round(level / 85)).convert("P")
    greys.putpalette([level for level in (0, 85, 170, 255) for _ in "rgb"])
    greys.save(path, optimize=True, bits=2)


def specimen() -> Page:
    figure, characters = Figure(STYLES["A3"], "specimen"), font.characters()
    rows = -(-len(characters) // IN_A_ROW)
    for index, character in enumerate(characters):
        row, column = divmod(index, IN_A_ROW)
        figure.text(literal(character), complex(14 + 14.5 * column, 18 * (rows - row) + 14), "centre", size=10)
    figure.text("План скоростей, μ_{v} = 0,05 (м/с)/мм;  ~{a}_{BA}^{τ};  Ø120;  ϑ ≤ 30°", 10 + 11j, size=10)
    return Page("specimen", "", replace(figure.style, height=18 * rows + 32), Drawing("", tuple(figure.items)), ())


if __name__ == "__main__":
    (gallery := ROOT / "sheets" / "gallery").mkdir(exist_ok=True)
    for name, number in SHEETS:
        (sheet,) = tmmdraw.draw(tmmdraw.solve(tmmdraw.load(name)), sheets=[number])
        save(sheet._page, gallery / f"{name}-{number}.png")
    save(specimen(), ROOT / "fonts" / "specimen.png")
