"""Setting a line of text.

Markup, for the project's own strings: `F_{12}^{n}` has indices and `~{F}` a vector's bar.
Users' text goes through `literal`.
"""

import math
import re
import unicodedata
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from tmmdraw.drafting import font
from tmmdraw.drafting.font import Points
from tmmdraw.drafting.style import LETTER_SIZES

SLANT = 1 / math.tan(math.radians(75))
PITCH = 1.7  # between baselines, in sizes
_TOKEN = re.compile(r"([_^~])\{((?:\\.|[^\\}])*)\}|((?:\\.|(?![_^~]\{)[^\\])+)")
_HANGING = re.compile(r" ([вксуоиа]|[нз]а|[пдвс]о|из|от|для|при|№)$")
_WORD_GAP = re.compile(r" (?![^{]*(?<!\\)\})")


class Run(NamedTuple):
    """Characters of one size on one baseline."""

    string: str
    at: complex
    size: float
    narrow: float = 1.0  # the width factor

    @property
    def advance(self) -> float:
        return sum(font.glyph(char).advance for char in self.string) * self.narrow * self.size / 10

    def ink(self, slant: float) -> tuple[Points, list[int]]:
        glyphs = [*map(font.glyph, self.string)]
        starts = accumulate((glyph.advance for glyph in glyphs), initial=0.5)
        upright = np.concatenate(
            [np.zeros(0, complex), *(glyph.points + x for glyph, x in zip(glyphs, starts, strict=False))]
        )
        points = self.at + (upright.real * self.narrow + (slant + 1j) * upright.imag + 0.5j) * self.size / 10
        return points, [length for glyph in glyphs for length in glyph.lengths]


@dataclass(frozen=True)
class Line:
    """Set from the origin. Its box holds the ink, upright or slanted."""

    runs: tuple[Run, ...]
    bars: tuple[tuple[complex, complex], ...]
    size: float
    width: float
    bottom: float
    top: float
    markup: str
    _inks: dict[bool, tuple[Points, list[int]]] = field(default_factory=dict, init=False, compare=False, repr=False)

    @property
    def plain(self) -> str:
        return "".join(run.string for run in self.runs)

    def narrowed(self, width: float) -> "Line":
        """A line of one run, condensed to `width`."""
        if self.width <= width:
            return self
        return replace(self, runs=(self.runs[0]._replace(narrow=width / self.width),), width=width)

    def ink(self, slanted: bool = True) -> tuple[Points, list[int]]:
        """All its strokes in a row, and their lengths."""
        if slanted not in self._inks:
            parts = [run.ink(SLANT * slanted) for run in self.runs] + [(np.array(bar), [2]) for bar in self.bars]
            self._inks[slanted] = (
                np.concatenate([np.zeros(0, complex), *(points for points, _ in parts)]),
                [n for _, own in parts for n in own],
            )
        return self._inks[slanted]


def literal(text: str) -> str:
    return re.sub(r"([\\_^~{}])", r"\\\1", unicodedata.normalize("NFC", text))


def tokens(markup: str) -> list[tuple[str, str]]:
    """Plain strings, each with its mark: _, ^, ~ or none."""
    return [(kind, re.sub(r"\\(.)", r"\1", inner or outer)) for kind, inner, outer in _TOKEN.findall(markup)]


def smaller(size: float) -> float:
    return max([step for step in LETTER_SIZES if step < size] or [size])


@lru_cache(maxsize=8192)
def typeset(markup: str, size: float) -> Line:
    runs: list[Run] = []
    bars, x, base_end, last = [], 0.0, 0.0, ""
    for kind, string in tokens(markup.replace("\xa0", " ")):
        if kind in ("_", "^"):
            # An upper and a lower index stand one over the other.
            start = base_end if last in ("_", "^") and last != kind else x
            rise = -0.3 * size if kind == "_" else 0.62 * size
            run = Run(string, complex(start + (0.17 * size if kind == "^" else -0.06 * size), rise), smaller(size))
        else:
            x += 0.12 * size * (last == "_")  # or a comma would join the index
            run = Run(string, complex(x), size)
            base_end = x + run.advance
        if kind == "~":
            height = (max(font.glyph(char).top for char in string) + 3) * size / 10
            bars.append((complex(x + 0.15 * size, height), complex(base_end + 0.05 * size, height)))
        runs.append(run)
        x, last = max(x, run.at.real + run.advance), kind
    inks = [(run, font.glyph(char)) for run in runs for char in run.string]
    bottom = min([run.at.imag + glyph.bottom * run.size / 10 for run, glyph in inks] + [0.0])
    tops = [run.at.imag + (glyph.top + 1) * run.size / 10 for run, glyph in inks] + [bar[0].imag + 0.2 for bar in bars]
    return Line(tuple(runs), tuple(bars), size, x + 0.07 * size, bottom, max([*tops, 0.7 * size]), markup)


def wrap(markup: str, size: float, width: float) -> list[str]:
    """Broken at spaces; a word wider than `width` is left whole. A short preposition goes with its word."""
    lines: list[str] = []
    for word in _WORD_GAP.split(markup):
        if lines and typeset(f"{lines[-1]} {word}", size).width <= width:
            lines[-1] += " " + word
        elif (
            lines and (hanging := _HANGING.search(lines[-1])) and typeset(hanging[1] + " " + word, size).width <= width
        ):
            lines[-1:] = lines[-1][: hanging.start()], f"{hanging[1]} {word}"
        else:
            lines.append(word)
    return lines
