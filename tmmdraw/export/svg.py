"""SVG in true millimetres. Lettering is drawn as strokes; each string stays in an aria-label."""

import io
import math

import numpy as np
import svgwrite

from tmmdraw.drafting.font import Points
from tmmdraw.drafting.primitives import Arc, Item, Page, Solid, Text


def render(page: Page) -> bytes:
    width, height = page.style.width, page.style.height
    svg = svgwrite.Drawing(size=(f"{width:g}mm", f"{height:g}mm"), viewBox=f"0 0 {width:g} {height:g}", debug=False)
    svg.set_desc(title=page.title)
    svg.add(svg.rect(size=(width, height), fill="white"))
    ink = svg.add(svg.g(fill="none", stroke="black", stroke_linecap="round", stroke_linejoin="round"))
    for drawing in page.drawings:
        group = ink.add(svg.g(id=drawing.name))
        paths: dict[tuple[str, float], list[str]] = {}
        for item in drawing.items:
            pen = page.line_width(item)
            if isinstance(item, Text):
                strokes = _polylines(*page.ink(item), height)
                group.add(svg.path(strokes, stroke_width=pen, role="img", aria_label=item.line.plain))
            elif isinstance(item, Solid):
                group.add(svg.path(_polyline(item.points, height) + "z", fill="black", stroke="none"))
            else:
                paths.setdefault((item.pen.layer, pen), []).append(_commands(item, height))
        for (layer, pen), commands in paths.items():
            group.add(svg.path("".join(commands), stroke_width=pen, class_=layer.lower()))
    stream = io.StringIO()
    svg.write(stream)
    return stream.getvalue().encode()


def _places(points: Points, height: float) -> list[str]:
    return [f"{point.real:.2f} {height - point.imag:.2f}" for point in points.tolist()]


def _polylines(points: Points, lengths: list[int], height: float) -> str:
    numbers = (points.conj() + 1j * height).view(float).tolist()
    return "".join("M" + "%.2f %.2f " * length for length in lengths) % tuple(numbers)


def _polyline(points: Points, height: float) -> str:
    return _polylines(points, [len(points)], height)


def _commands(item: Item, height: float) -> str:
    if not isinstance(item, Arc):
        return _polyline(item.points, height)
    # Quarter turns or less keep the rounding of the ends from shifting the arc.
    turns = np.linspace(item.start, item.start + item.sweep, 1 + math.ceil(item.sweep / 1.6))
    first, *rest = _places(item.centre + item.radius * np.exp(1j * turns), height)
    return f"M{first}" + "".join(f"A{item.radius:.3f} {item.radius:.3f} 0 0 0 {place}" for place in rest)
