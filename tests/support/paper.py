"""A teacher's ruler: reads a DXF back and measures it."""

import io
import re

import ezdxf
import numpy as np

from tmmdraw.export.formats import Cad, render


def read_dxf(content):
    return ezdxf.read(io.StringIO(content.decode()))


def opened(sheet, text="editable", **options):
    return read_dxf(render(sheet._page, "dxf", Cad.chosen(text, **options)))


def entities(document, figure, kind, layer=None):
    group = sorted(document.groups.get(figure.upper()), key=lambda entity: int(entity.dxf.handle, 16))
    return [entity for entity in group if entity.dxftype() == kind and layer in (None, entity.dxf.layer)]


def lettering(document, figure):
    return "".join(entity.dxf.text for entity in entities(document, figure, "TEXT"))


def printed_factor(document, figure, symbol):
    return float(re.search(rf"μ{symbol}= ([\d,]+)", lettering(document, figure))[1].replace(",", "."))


def at(point):
    return complex(point[0], point[1])


def circles(document, figure, layer):
    """The centres of circles, whole or trimmed."""
    return np.array(
        [at(one.dxf.center) for kind in ("CIRCLE", "ARC") for one in entities(document, figure, kind, layer)]
    )


def arrow_tips(document, figure, *layers):
    return np.array([at(solid.dxf.vtx0) for layer in layers for solid in entities(document, figure, "SOLID", layer)])


def line_ends(document, figure, *layers):
    lines = (line.dxf for layer in layers for line in entities(document, figure, "LINE", layer))
    return np.array([at(end) for line in lines for end in (line.start, line.end)])


def holds_shape(found, shape, slack=0.01):
    """Whether some shift, with no turn and no scaling, lays all points of `shape` on points of `found`."""
    shape = np.asarray(shape) - shape[0]
    return any(np.abs(found[:, None] - start - shape).min(axis=0).max() < slack for start in found)
