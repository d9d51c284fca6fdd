"""Real DIMENSION entities, whose picture is the very one that the other formats show."""

import cmath
import math
from typing import Any

from ezdxf.document import Drawing as Document

from tmmdraw.drafting.lettering import tokens
from tmmdraw.drafting.primitives import Item, Measure, Text
from tmmdraw.drafting.style import DIMENSION, Style

_STYLE = "GOST"
_TYPES = {"linear": 0, "radius": 4, "angular": 2}
_OWN_BLOCK, _TEXT_PLACED = 32, 128


def define_style(document: Document, style: Style, text_style: str) -> None:
    """LibreCAD redraws a dimension from the header, AutoCAD from the table."""
    sizes = {"dimtxt": style.text, "dimasz": 0.8 * style.arrow, "dimexe": 2, "dimexo": 0, "dimgap": 1, "dimtad": 1}
    settings = sizes | {
        "dimtih": 0,
        "dimtoh": 0,
        "dimtsz": 0,
        "dimdsep": ord(","),
        "dimlfac": 1,
        "dimtxsty": text_style,
    }
    document.dimstyles.new(_STYLE, dxfattribs=dict(settings))
    for name, value in (settings | {"dimstyle": _STYLE}).items():
        document.header[f"${name.upper()}"] = value


def is_native(measure: Measure) -> bool:
    """Two lines cannot define a straight or reflex angle, which stays plain lines."""
    if measure.kind != "angular":
        return True
    vertex, start, end, _ = measure.points
    return 1e-6 < cmath.phase((end - vertex) / (start - vertex)) < math.pi - 1e-6


def add_dimension(document: Document, measure: Measure, items: list[Item], block: str) -> Any:
    if measure.kind == "linear":
        first, second, start, end = measure.points
        places = {"defpoint": end, "defpoint2": first, "defpoint3": second}
        extra = {"angle": round(math.degrees(cmath.phase(end - start)), 6)}
    elif measure.kind == "radius":
        places, extra = dict(zip(("defpoint", "defpoint4"), measure.points, strict=True)), {}
    else:
        # By two lines: LibreCAD shows nothing for an angle by three points.
        vertex, start, end, middle = measure.points
        places, extra = (
            {"defpoint2": vertex, "defpoint3": start, "defpoint4": vertex, "defpoint": end, "defpoint5": middle},
            {},
        )
    middles = [complex(item.points.mean()) for item in items if isinstance(item, Text)]
    places["text_midpoint"] = next(iter(middles), measure.points[-1])
    attributes = {name: (round(at.real, 4), round(at.imag, 4)) for name, at in places.items()} | extra
    return document.modelspace().new_entity(
        "DIMENSION",
        attributes
        | {"dimtype": _TYPES[measure.kind] | _OWN_BLOCK | _TEXT_PLACED, "dimstyle": _STYLE, "geometry": block}
        | {"text": "".join(string for _, string in tokens(measure.text)).replace("ϑ", "θ"), "layer": DIMENSION.layer},
    )
