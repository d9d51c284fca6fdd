"""DXF R2010 in paper millimetres, kept to what LibreCAD shows right (see docs/cad.md)."""

import io
import math
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import ezdxf
import numpy as np
from ezdxf.document import Drawing as Document
from ezdxf.entities.dxfgfx import DXFGraphic
from ezdxf.filemanagement import new
from ezdxf.layouts.base import BaseLayout

from tmmdraw.drafting.font import Points
from tmmdraw.drafting.lettering import SLANT, Run
from tmmdraw.drafting.primitives import Arc, Box, Item, Page, Solid, Text
from tmmdraw.drafting.style import OUTLINE
from tmmdraw.export.dxf_dimensions import add_dimension, define_style, is_native

STYLE = "lc_opengost-br"  # LibreCAD picks its font by this name, AutoCAD by the file
FONT_FILE = "isocpeur.ttf"
# Some CAD fonts lack these, and ^ and \ begin control codes; they are drawn.
_DRAWN = "ϑϕ→⊥∥′″√⌀∠^\\"
# %% and %< begin control codes too; a TEXT ends between their characters.
_PIECES = re.compile(f"[{re.escape(_DRAWN)}]|(?:(?!%[%<])[^{re.escape(_DRAWN)}])+%?|%")


def render(page: Page, editable_text: bool = True, native_dimensions: bool = False, font: str | None = None) -> bytes:
    with _fixed_metadata():
        document = _document(page, font or FONT_FILE)
        space = document.modelspace()
        if native_dimensions:
            define_style(document, page.style, STYLE)
        for drawing in page.drawings:
            measured: dict[int, list[Item]] = {}
            entities = []
            for item in drawing.items:
                if native_dimensions and item.pen.measure is not None and is_native(drawing.measures[item.pen.measure]):
                    measured.setdefault(item.pen.measure, []).append(item)
                else:
                    entities += _entities(space, page, item, editable_text)
            for index, items in measured.items():
                block = document.blocks.new_anonymous_block("D")
                for item in items:
                    _entities(block, page, item, editable_text)
                entities.append(add_dimension(document, drawing.measures[index], items, block.name))
            document.groups.new(re.sub(r"[^\w-]", "-", drawing.name.upper()), selectable=True).set_data(entities)
        return _written(document)


def render_outlines(curves: Sequence[Points]) -> bytes:
    """Closed curves alone, in millimetres, for cutting."""
    with _fixed_metadata():
        document, box = new("R2010", units=4), Box.around(np.concatenate(curves))
        space = document.modelspace()
        _set_extents(document, box)
        document.layers.add(OUTLINE.layer, color=7)
        for curve in curves:
            space.add_lwpolyline(_xy(curve), "xy", close=True, dxfattribs={"layer": OUTLINE.layer})
        return _written(document)


def _written(document: Document) -> bytes:
    # ezdxf would add these in the order of a set, which differs from run to run.
    for kind in sorted(document.entitydb.dxf_types_in_use()):
        document.classes.add_class(kind)
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue().encode()


def _set_extents(document: Document, box: Box) -> None:
    header, space = document.header, document.modelspace()
    header["$MEASUREMENT"], header["$LWDISPLAY"], header["$PSVPSCALE"] = 1, 1, 1
    header["$EXTMIN"] = space.dxf.extmin = (box.left, box.bottom, 0)
    header["$EXTMAX"] = space.dxf.extmax = (box.right, box.top, 0)
    header["$LIMMAX"] = space.dxf.limmax = (box.right, box.top)
    document.set_modelspace_vport(1.05 * box.height, (box.centre.real, box.centre.imag))


@contextmanager
def _fixed_metadata() -> Iterator[None]:
    """No dates or random identifiers, so that the same page gives the same bytes."""
    options: Any = ezdxf.options  # type: ignore[attr-defined]
    before, options.write_fixed_meta_data_for_testing = options.write_fixed_meta_data_for_testing, True
    try:
        yield
    finally:
        options.write_fixed_meta_data_for_testing = before


def _document(page: Page, font: str) -> Document:
    width, height = page.style.width, page.style.height
    middle, document = (width / 2, height / 2), new("R2010", units=4)
    _set_extents(document, Box(0, 0, width, height))
    document.styles.add(STYLE, font=font)
    for pen in {item.pen.layer: item.pen for drawing in page.drawings for item in drawing.items}.values():
        document.layers.add(pen.layer, color=7, lineweight=round(100 * page.style.line_width(pen)))
    document.layers.add("VIEWPORT", plot=False)
    paper: Any = document.layout("Layout1")
    name = f"ISO_full_bleed_{page.style.format}"
    paper.page_setup((width, height), (0, 0, 0, 0), "mm", scale=(1, 1), name=name, device="DWG To PDF.pc3")
    paper.add_viewport(middle, (width, height), middle, height, dxfattribs={"layer": "VIEWPORT"})
    return document


def _xy(points: Points) -> list[list[float]]:
    return (np.column_stack([points.real, points.imag]).round(4) + 0.0).tolist()


def _path(space: BaseLayout, points: Points, attributes: dict[str, Any]) -> DXFGraphic:
    places = _xy(points)
    if len(places) == 2:
        return space.add_line(places[0], places[1], attributes)
    closed = places[0] == places[-1]
    return space.add_lwpolyline(places[: len(places) - closed], "xy", close=closed, dxfattribs=attributes)


def _entities(space: BaseLayout, page: Page, item: Item, editable_text: bool) -> list[DXFGraphic]:
    attributes: dict[str, Any] = {"layer": item.pen.layer}
    if isinstance(item, Text):
        attributes["lineweight"] = round(100 * page.line_width(item))
        if editable_text:
            return _text(space, item, attributes, bool(page.style.slant))
        return [_path(space, stroke, attributes) for stroke in page.strokes(item)]
    if isinstance(item, Solid):
        return [space.add_solid(_xy(item.points), attributes)]
    if not isinstance(item, Arc):
        return [_path(space, item.points, attributes)]
    centre, radius = _xy(np.array([item.centre]))[0], round(item.radius, 4)
    if item.is_circle:
        return [space.add_circle(centre, radius, attributes)]
    start, end = (round(math.degrees(angle) % 360, 6) for angle in (item.start, item.start + item.sweep))
    return [space.add_arc(centre, radius, start, end, dxfattribs=attributes)]


def _text(space: BaseLayout, text: Text, attributes: dict[str, Any], slanted: bool) -> list[DXFGraphic]:
    entities: list[DXFGraphic] = []
    strokes = [np.array(bar) for bar in text.line.bars]
    for run in text.line.runs:
        for piece in _PIECES.finditer(run.string):
            string = piece[0].strip()
            at = run.at + run._replace(string=run.string[: piece.start() + piece[0].find(string)]).advance
            if string and string in _DRAWN:
                points, lengths = Run(string, at, run.size, run.narrow).ink(SLANT * slanted)
                strokes += np.split(points, np.cumsum(lengths[:-1]))
            elif string:
                insert = _xy(text.on_paper(np.array([at + run.size / 20])))[0]
                own = {"style": STYLE, "insert": insert, "width": round(run.narrow, 3), "oblique": 15 * slanted}
                angle = round(math.degrees(text.angle), 4)
                entities.append(space.add_text(string, height=run.size, rotation=angle, dxfattribs=attributes | own))
    return entities + [_path(space, text.on_paper(stroke), attributes) for stroke in strokes]
