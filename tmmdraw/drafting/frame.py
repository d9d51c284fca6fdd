"""The frame, the title block (GOST 2.104, form 1) and the additional boxes."""

import math
import re
from dataclasses import dataclass

from tmmdraw.drafting.figure import Align, Figure, set_text
from tmmdraw.drafting.lettering import literal, typeset, wrap
from tmmdraw.drafting.primitives import Box, Drawing
from tmmdraw.drafting.style import FRAME, FRAME_THIN, Style
from tmmdraw.errors import InputError
from tmmdraw.language import say

_NARROWEST = 0.55
# Lines of the title block from its bottom left corner: (position, from, to).
_THICK_ROWS = [(30, 0, 65), (35, 0, 65), (15, 65, 185), (40, 65, 185), (20, 135, 185), (35, 135, 185), (55, 0, 185)]
_THIN_ROWS = [(y, 0, 65) for y in (5, 10, 15, 20, 25, 40, 45, 50)]
_THICK_COLUMNS = [(x, 0, 55) for x in (0, 17, 40, 55, 65)]
_THICK_COLUMNS += [(7, 30, 55), (135, 0, 40), (150, 20, 40), (167, 20, 40), (155, 15, 20)]
_THIN_COLUMNS = [(140, 20, 35), (145, 20, 35)]
_HEADS = {"Изм.": (0, 7, 30), "Лист": (7, 17, 30), "№ докум.": (17, 40, 30), "Подп.": (40, 55, 30)}
_HEADS |= {"Дата": (55, 65, 30), "Лит.": (135, 150, 35), "Масса": (150, 167, 35), "Масштаб": (167, 185, 35)}
_ROLES = {"Разраб.": 25, "Пров.": 20, "Т. контр.": 15, "Н. контр.": 5, "Утв.": 0}
# The left margin's boxes: (label, from, to) above the frame's bottom.
_MARGIN = [("Инв. № подл.", 0, 25), ("Подп. и дата", 25, 60), ("Взам. инв. №", 60, 85), ("Инв. № дубл.", 85, 110)]
_MARGIN += [("Подп. и дата", 110, 145), ("Справ. №", 167, 227), ("Перв. примен.", 227, 287)]


@dataclass(frozen=True)
class TitleBlock:
    """Plain text; the fields are named as the keys of [project]."""

    subject: str
    title: str = ""
    code: str = ""
    student: str = ""
    teacher: str = ""
    group: str = ""
    organisation: str = ""
    date: str = ""
    checked: str = ""
    technical_control: str = ""
    norm_control: str = ""
    approver: str = ""
    letter: str = "У"
    mass: str = ""
    scale: str = ""
    number: int = 1
    count: int = 1


def field(style: Style) -> Box:
    return Box(20, 5, style.width - 5, style.height - 5)


def reserved(style: Style) -> list[Box]:
    """The title block and the turned designation."""
    left, bottom, right, top = field(style)
    return [Box(right - 185, bottom, right, bottom + 55), Box(left, top - 14, left + 70, top)]


def draw_frame(style: Style, block: TitleBlock) -> Drawing:
    figure, inner = Figure(style, "frame"), field(style)
    figure.polyline(Box(0, 0, style.width, style.height).corners, FRAME_THIN, closed=True)
    figure.polyline(inner.corners, FRAME, closed=True)
    stamp, turned = reserved(style)
    _title_block(figure, complex(stamp.left, stamp.bottom), block)
    figure.polyline(turned.corners[:3], FRAME)
    _fill(figure, turned.centre, 70 + 14j, block.code, (5, 3.5, 2.5, 1.8), "code", angle=math.pi)
    for label, start, end in _MARGIN:
        box = Box(8, inner.bottom + start, 20, inner.bottom + end)
        figure.polyline(box.corners[[1, 0, 3, 2]], FRAME)
        figure.line(complex(13, box.bottom), complex(13, box.top), FRAME)
        _fill(figure, complex(10.5, box.centre.imag), complex(end - start, 5), label, (2.5,), angle=math.pi / 2)
    figure.text("Копировал", complex(inner.right - 120, 1.3), size=2.5)
    figure.text(f"Формат {style.format}", complex(inner.right - 50, 1.3), size=2.5)
    return figure.drawing


def _title_block(figure: Figure, origin: complex, block: TitleBlock) -> None:
    for pen, rows, columns in ((FRAME, _THICK_ROWS, _THICK_COLUMNS), (FRAME_THIN, _THIN_ROWS, _THIN_COLUMNS)):
        for y, start, end in rows:
            figure.line(origin + complex(start, y), origin + complex(end, y), pen)
        for x, start, end in columns:
            figure.line(origin + complex(x, start), origin + complex(x, end), pen)

    def cell(box: Box, text: str, sizes: tuple[float, ...], key: str = "", align: Align = "centre") -> None:
        _fill(figure, origin + box.centre, complex(box.width, box.height), text, sizes, key, align)

    small = (2.5, 1.8)
    for label, (left, right, y) in _HEADS.items():
        cell(Box(left, y, right, y + 5), label, small)
    for label, y in _ROLES.items():
        cell(Box(0.4, y, 17, y + 5), label, small, align="left")
    for key, y in zip(
        ("student", "teacher", "technical_control", "norm_control", "approver"), _ROLES.values(), strict=True
    ):
        cell(Box(17.4, y, 40, y + 5), _short_name(getattr(block, key)), small, key, "left")
    for key, y in (("date", 25), ("checked", 20)):
        cell(Box(55, y, 65, y + 5), _short_date(getattr(block, key)), small, key)
    cell(Box(65, 40, 185, 55), block.code, (7, 5, 3.5, *small), "code")
    cell(Box(65, 15, 135, 40), block.title or block.subject, (7, 5, 3.5, *small), "title")
    cell(Box(65, 0, 135, 15), block.subject if block.title else "", (3.5, *small))
    cell(Box(140, 20, 145, 35), block.letter, (3.5, *small), "letter")
    cell(Box(150, 20, 167, 35), block.mass, (5, 3.5, *small), "mass")
    cell(Box(167, 20, 185, 35), block.scale, (5, 3.5, *small), "scale")
    cell(Box(135, 15, 155, 20), f"Лист {block.number}" if block.count > 1 else "Лист", small)
    cell(Box(155, 15, 185, 20), f"Листов {block.count}", small)
    group = f"гр. {block.group}" if block.group and not block.group.lower().startswith("гр") else block.group
    cell(Box(135, 0, 185, 15), "\n".join(filter(None, (block.organisation, group))), (5, 3.5, *small), "organisation")


def _short_name(name: str) -> str:
    """The cell is meant for a surname: given names that do not fit become initials, or go."""
    surname, *others = sorted(name.split(), key=lambda word: "." in word) or [""]
    initials = "".join(word if "." in word else word[0] + "." for word in others)
    forms = (name, f"{surname} {initials}".strip())
    return next((form for form in forms if typeset(literal(form), 1.8).width <= 21.4), surname)


def _short_date(date: str) -> str:
    """Eight characters fill the cell, so the century goes."""
    return re.sub(r"^(\d\d?\.\d\d\.)\d\d(\d\d)$", r"\1\2", re.sub(r"^\d\d(\d\d)-(\d\d)-(\d\d)$", r"\3.\2.\1", date))


def _fill(
    figure: Figure,
    centre: complex,
    room: complex,
    text: str,
    sizes: tuple[float, ...],
    key: str = "",
    align: Align = "centre",
    angle: float = 0.0,
) -> None:
    """At the first of `sizes` at which the wrapped text stays in its cell; failing that, condensed."""
    turn = complex(math.cos(angle), math.sin(angle))
    for size, narrow in [*((size, 1.0) for size in sizes), (sizes[-1], _NARROWEST)]:
        width = room.real - (0.8 if room.real <= 10 else 1.2 if size < 5 and room.real < 60 else 4)
        lines = [line for part in text.split("\n") for line in wrap(literal(part), size, width / narrow)]
        if size == sizes[-1]:
            lines = [piece for line in lines for piece in _broken(line, size, width / narrow)]
        pitch, widest = 1.55 * size, max(typeset(line, size).width for line in lines)
        if widest * narrow <= width and pitch * len(lines) <= room.imag - 0.4:
            for index, line in enumerate(lines):
                offset = complex(-width / 2 * (align == "left"), pitch * ((len(lines) - 1) / 2 - index) + 0.06 * size)
                if line:
                    figure.items.append(set_text(line, centre + offset * turn, align, "middle", size, angle, width))
            return
    raise InputError(f"project.{key}", say("it does not fit its cell of the title block"), say("Shorten it"))


def _broken(line: str, size: float, width: float) -> list[str]:
    pieces = [""]
    for char in re.findall(r"\\?.", line):
        if typeset(pieces[-1] + char, size).width > width:
            pieces.append("")
        pieces[-1] += char
    return pieces
