"""A department's table of variants, whichever way round it is kept."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from itertools import pairwise

from tmmdraw.assignment.grids import Grid
from tmmdraw.assignment.quantities import is_number, plain_number, unit_named
from tmmdraw.errors import InputError, Problem, as_latin, matching, suggest
from tmmdraw.language import say

MOST_VARIANTS = 2000
RULES = ("last", "next-to-last", "last-two")
_LABEL = re.compile(r"(?:№|no?\b\.?|номер)?\s*(?:вар(?:иант\w*|\.)?|variants?|п/п)?\s*№?", re.IGNORECASE)
_PROJECT = {"student": "студент фио", "teacher": "преподаватель", "group": "группа", "code": "шифр"}
_NOT_GIVEN = re.compile(r"[-–—−]*")
_NO_UNIT = ("", "шт", "шт.")


@dataclass(frozen=True)
class Variant:
    label: str
    settings: dict[str, str]

    @property
    def all_settings(self) -> dict[str, str]:
        return {"note.variant": self.label} | self.settings


def find_variants(grids: list[Grid], symbols: Collection[str], name: str) -> tuple[list[Variant], list[Problem]]:
    """The header is the row, or the column, that names the most symbols of [given]."""
    ways = [way for grid in grids for way in (grid, [list(column) for column in zip(*grid, strict=True)])]
    scored = [
        (_score(row, symbols), way[:index], row, way[index + 1 :]) for way in ways for index, row in enumerate(way[:40])
    ]
    score, above, header, below = max(scored, key=lambda each: each[0], default=((0, 0), [], [], []))
    if not score[0]:
        cure = say("Head its columns or rows with them: {}", ", ".join(symbols))
        raise InputError(name, say("it names no symbol of [given]"), cure)
    columns = {index: found for index, cell in enumerate(header) if (found := _heading(cell, symbols))}
    keys = [key for key, _ in columns.values()]
    if twice := next((key for key in keys if keys.count(key) > 1), None):
        raise InputError(name, say("'{}' heads two columns or rows", twice), say("Keep one of them"))
    valued = [index for index, (key, _) in columns.items() if "." not in key]
    units = [row for row in (*above[-1:], *below) if _holds_units(row, valued)][:1]
    label = _label_column(header, above, below, columns)
    rows = [row for row in below if row != header and _is_variant(row, valued, label, symbols)]
    if not 0 < len(rows) <= MOST_VARIANTS:
        raise InputError(name, say("it holds {} variants", len(rows)), say("Give from 1 to {}", MOST_VARIANTS))
    headings = {
        index: (key, _unit(unit or (units[0][index] if units else ""), key, name))
        for index, (key, unit) in columns.items()
    }
    variants = [
        Variant(_label(row[label]) if label is not None else str(number), _settings(row, headings))
        for number, row in enumerate(rows, 1)
    ]
    labels = [variant.label.casefold() for variant in variants]
    if "" in labels or len(set(labels)) < len(labels):
        raise InputError(name, say("two variants have the same number, or one has none"), say("Give each its own"))
    unused = [
        Problem(name, say("{!r} is not a symbol of [given], so its values are not used", cell), suggest(cell, symbols))
        for index, cell in enumerate(header)
        if cell and index not in (label, *columns) and any(is_number(row[index]) for row in rows)
    ]
    return variants, unused


def _heading(cell: str, symbols: Collection[str]) -> tuple[str, str] | None:
    """The key and the unit, from such as "Длина кривошипа r, мм"."""
    words, *unit = re.split(r"\s*[,(\[]\s*", cell.rstrip(")] "), maxsplit=1)
    if project := next(
        (key for key, names in _PROJECT.items() if words.lower().replace(".", "") in (key, *names.split())), None
    ):
        return f"project.{project}", ""
    symbol = matching(words, symbols)
    if symbol is None and " " in words and len(cell) < 60:
        first, last = words.rsplit(maxsplit=1)
        if unit_named(last) and (symbol := matching(first, symbols)):
            return symbol, last
        symbol = last if last in symbols else None
        if symbol is None and unit and not unit_named(unit[0]):
            return _heading(unit[0], symbols)
    return None if symbol is None else (symbol, "".join(unit).lstrip("([ "))


def _score(row: list[str], symbols: Collection[str]) -> tuple[int, int]:
    """A row of units, where м and Н look like m and H, loses to the header."""
    found = [
        (cell, heading[0]) for cell in row if cell and not is_number(cell) and (heading := _heading(cell, symbols))
    ]
    return len({key for _, key in found if "." not in key}), -sum(bool(unit_named(cell)) for cell, _ in found)


def _is_unit(cell: str) -> bool:
    return bool(_NOT_GIVEN.fullmatch(cell) or cell in _NO_UNIT or unit_named(cell))


def _holds_units(row: list[str], valued: list[int]) -> bool:
    return any(unit_named(row[index]) for index in valued) and not any(is_number(row[index]) for index in valued)


def _is_variant(row: list[str], valued: list[int], label: int | None, symbols: Collection[str]) -> bool:
    if label is not None and (_label(row[label]).isdigit() or re.match(r"итог|всего|total", row[label].lower())):
        return _label(row[label]).isdigit()
    return not _holds_units(row, valued) and any(re.match(r"[-−+]?[.,]?\d", row[index]) for index in valued)


def _label_column(header: list[str], above: Grid, below: Grid, columns: Collection[int]) -> int | None:
    free = [index for index in range(len(header)) if index not in columns]
    named = [
        index for index in free if any(row[index] and _LABEL.fullmatch(row[index]) for row in (*above[-2:], header))
    ]

    def counts(index: int) -> bool:
        numbers = [int(label) for row in below if (label := _label(row[index])).isdigit() and len(label) < 6]
        return bool(numbers) and all((b - a) % 10 == 1 for a, b in pairwise(numbers)) and numbers[0] < 2

    filled = [index for index in named if any(row[index] and not _LABEL.fullmatch(row[index]) for row in below)]
    return next(iter(filled or [index for index in free if counts(index)]), None)


def _label(cell: str) -> str:
    text = re.sub(r"^(?:вар(?:иант|\.)|variant)?\s*№?\s*(?=\d)|(?<=\d)[.,]0*$", "", cell, flags=re.IGNORECASE)
    return (text.lstrip("0") or "0") if text.isdecimal() else text


def _unit(unit: str, key: str, name: str) -> str:
    if "." not in key and not _is_unit(unit):
        raise InputError(name, say("{!r}, given for {}, is not a unit", unit, key), say("Write one such as мм or кН"))
    return unit if unit_named(unit) else ""


def _settings(row: list[str], headings: dict[int, tuple[str, str]]) -> dict[str, str]:
    return {
        key: f"{plain_number(row[index])} {unit}" if unit and is_number(row[index]) else row[index]
        for index, (key, unit) in headings.items()
        if not _NOT_GIVEN.fullmatch(row[index])
    }


def pick(variants: list[Variant], label: str) -> Variant:
    by_label = {variant.label: variant for variant in variants}
    if (found := matching(_label(label), by_label)) is None:
        cure = say("The table has {} to {}", variants[0].label, variants[-1].label)
        raise InputError("--variant", say("there is no variant {}", label), cure)
    return by_label[found]


def by_record_book(variants: list[Variant], number: str, rule: str) -> Variant:
    """The digit 0 is variant 0, or the tenth; from a number past the table's end, its length is taken away."""
    digits = re.sub(r"\D", "", as_latin(number))
    if len(digits) < 1 + (rule != "last"):
        raise InputError("--record-book", say("{!r} has too few digits", number), say("Give the whole number"))
    wanted = int({"last": digits[-1:], "next-to-last": digits[-2:-1], "last-two": digits[-2:]}[rule])
    by_label = {variant.label: variant for variant in variants}
    counted = (wanted or (100 if rule == "last-two" else 10)) - 1
    return (
        by_label.get(str(wanted)) or by_label.get(str(counted % len(variants) + 1)) or variants[counted % len(variants)]
    )
