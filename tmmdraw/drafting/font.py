"""The stroke font. Lengths are in pen widths: tenths of the lettering's size."""

import cmath
import math
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Points = NDArray[Any]  # complex
GAP = 3.0  # between the centre lines of neighbours
_SPACE = 6.0
_BOX = "0,0 0,9 5,9 5,0 z"  # stands in for a character that the font lacks


class Glyph(NamedTuple):
    points: Points  # of all strokes in a row
    lengths: tuple[int, ...]
    advance: float
    bottom: float
    top: float


def _data_lines(name: str) -> list[tuple[str, str]]:
    lines = files("tmmdraw.fonts").joinpath(name).read_text(encoding="utf-8").splitlines()
    return [line.partition(" ")[::2] for line in lines if line and not line.startswith("#")]


@cache
def _sources() -> dict[str, str]:
    return {chr(int(key[2:], 16)) if len(key) > 1 else key: rest for key, rest in _data_lines("gost-type-b.txt")}


@cache
def _librecad_reach() -> dict[str, float]:
    return {char: float(reach) for reach, chars in _data_lines("librecad-widths.txt") for char in chars}


def characters() -> list[str]:
    return list(_sources())


def has(char: str) -> bool:
    return char == " " or char in _sources()


@cache
def glyph(char: str) -> Glyph:
    """As wide as the wider of this font's and LibreCAD's, so that a DXF's text takes no more room."""
    if char == " ":
        return Glyph(np.zeros(0, complex), (), _SPACE, 0, 0)
    strokes = _strokes(_sources().get(char, _BOX))
    every = np.concatenate(strokes)
    own = float(np.ptp(every.real))
    reach = max(own, _librecad_reach().get(char, own) if has(char) else 8.0)
    shift = (reach - own) / 2 - every.real.min()
    return Glyph(every + shift, tuple(map(len, strokes)), reach + GAP, every.imag.min(), every.imag.max())


def _strokes(source: str) -> list[Points]:
    strokes = []
    for part in map(str.strip, source.split(";")):
        if part.startswith("="):
            shift = complex(*map(float, part[3:].split(","))) if part[2:] else 0
            strokes += [stroke + shift for stroke in _strokes(_sources()[part[1]])]
        else:
            nodes = [[*map(float, node.split(",")), 0.0] for node in part.removesuffix("z").split()]
            strokes.append(_rounded([complex(n[0], n[1]) for n in nodes], [n[2] for n in nodes], part.endswith("z")))
    return strokes


def _rounded(corners: list[complex], radii: list[float], closed: bool) -> Points:
    if len(corners) == 1:
        return corners[0] + np.array([0, 0.2, 0.2 + 0.2j, 0.2j, 0])
    count, points = len(corners), []
    bends = [cmath.phase((corners[(k + 1) % count] - c) / (c - corners[k - 1] or 1)) for k, c in enumerate(corners)]
    cuts = [radius * math.tan(abs(bend) / 2) for radius, bend in zip(radii, bends, strict=True)]
    for k, corner in enumerate(corners):
        if not cuts[k]:
            points.append(corner)
            continue
        sides = (k - 1, (k + 1) % count)
        cut = cuts[k] * min(1.0, *(abs(corners[side] - corner) / (cuts[k] + cuts[side]) for side in sides))
        heading = (corner - corners[k - 1]) / abs(corner - corners[k - 1])
        start = corner - cut * heading
        centre = start + 1j * heading * cut / math.tan(bends[k] / 2)
        points += list(centre + (start - centre) * np.exp(1j * np.linspace(0, bends[k], 2 + int(abs(bends[k]) * 2.6))))
    return np.array(points + points[:1] * closed)
