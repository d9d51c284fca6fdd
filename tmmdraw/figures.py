"""The public part of the drafting layer, for figures of one's own (see docs/python.md)."""

from tmmdraw.drafting.dimensions import angular, linear, radius
from tmmdraw.drafting.figure import Figure
from tmmdraw.drafting.lettering import literal
from tmmdraw.drafting.numbers import scale_note
from tmmdraw.drafting.style import AXIS, DASHED, OUTLINE, STYLES, THIN, VECTOR
from tmmdraw.drafting.symbols import block, ground, joint, support

__all__ = [
    "AXIS",
    "DASHED",
    "OUTLINE",
    "STYLES",
    "THIN",
    "VECTOR",
    "Figure",
    "angular",
    "block",
    "ground",
    "joint",
    "linear",
    "literal",
    "radius",
    "scale_note",
    "support",
]
