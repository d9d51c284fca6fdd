"""A figure as a picture for the note. Drawn by Pillow: importing matplotlib would add a fifth to the note's time."""

import io

from PIL import Image, ImageDraw

from tmmdraw.drafting.primitives import Drawing, Page, Solid, Text
from tmmdraw.drafting.style import STYLES

_DOTS = 24  # in a millimetre, before smoothing halves them


def render_figure(drawing: Drawing) -> bytes:
    """PNG, with a millimetre round it."""
    box, page, stream = drawing.box.grown(1), Page("", "", STYLES["A1"], drawing, ()), io.BytesIO()
    picture = Image.new("L", (round(box.width * _DOTS), round(box.height * _DOTS)), 255)
    canvas = ImageDraw.Draw(picture)
    for item in drawing.items:
        for points in page.strokes(item) if isinstance(item, Text) else [item.points]:
            places = [((at.real - box.left) * _DOTS, (box.top - at.imag) * _DOTS) for at in points.tolist()]
            if isinstance(item, Solid):
                canvas.polygon(places, 0)
            else:
                canvas.line(places, 0, round(page.line_width(item) * _DOTS), "curve")
    picture.reduce(2).save(stream, "png")
    return stream.getvalue()
