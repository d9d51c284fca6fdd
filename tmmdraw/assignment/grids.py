"""CSV and XLSX files as rectangles of text."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable
from itertools import islice
from typing import Any

from tmmdraw.assignment.source import decode
from tmmdraw.errors import InputError
from tmmdraw.language import say

Grid = list[list[str]]
_LONGEST_SIDE = 2100
_MOST_CELLS = 200_000
_LARGEST_UNPACKED = 30_000_000


def read_grids(content: bytes, name: str) -> list[Grid]:
    """One for each sheet."""
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(name, say("it is an old or protected Excel file"), say("Save it as XLSX or CSV"))
    return _workbook(content, name) if content.startswith(b"PK") else [_separated(decode(content, name), name)]


def _rectangle(rows: Iterable[Iterable[str]], name: str) -> Grid:
    grid = [[" ".join(cell.split()) for cell in row] for row in rows]
    grid = [row[: max(index for index, cell in enumerate(row) if cell) + 1] for row in grid if any(row)]
    width = max(map(len, grid), default=0)
    if max(width, len(grid)) > _LONGEST_SIDE or width * len(grid) > _MOST_CELLS:
        raise InputError(name, say("the table is too large"), say("Keep it within {} cells", _MOST_CELLS))
    return [row + [""] * (width - len(row)) for row in grid]


def _separated(text: str, name: str) -> Grid:
    if declared := re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE):
        text = text[declared.end() :]
    lines = [line for line in re.sub(r'"[^"]*"', "q", text).split("\n") if line.strip() and line[0] != "#"]
    # A comma also stands in numbers and headings, so it is the separator only if no other is.
    separator = (
        declared[1]
        if declared
        else next((sign for sign in ";\t|" if 2 * sum(sign in line for line in lines) > len(lines)), ",")
    )
    try:
        rows = list(csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True))
    except csv.Error as fault:
        raise InputError(name, say("it cannot be read ({})", fault), say("Save it as XLSX or CSV")) from None
    rows = [[cell.removeprefix("'") for cell in row] for row in rows if row and not row[0].startswith("# ")]
    widths = [
        len(row) for row in rows if sum(map(bool, row)) > 1 and any(re.fullmatch(r"[-\d.]+", cell) for cell in row)
    ]
    heads = [len(row) for row in rows if any(row) and not any(re.fullmatch(r"[-\d.]+", cell) for cell in row)]
    if separator == "," and (len(set(widths)) > 1 or max(widths, default=0) > max([*heads, 2]) > 2):
        cause = say("its rows differ in length: a comma may part two values or be a decimal comma")
        raise InputError(name, cause, say("Part the values by semicolons"))
    return _rectangle(rows, name)


def _workbook(content: bytes, name: str) -> list[Grid]:
    import openpyxl

    def cells(computed: bool) -> list[list[tuple[Any, ...]]]:
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=computed)
        for sheet in book.worksheets:
            sheet.reset_dimensions()
        shown = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"][:20]
        return [[row[: _LONGEST_SIDE + 1] for row in islice(sheet.values, 2 * _LONGEST_SIDE)] for sheet in shown]

    try:
        if sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(content)).infolist()) > _LARGEST_UNPACKED:
            raise InputError(name, say("the table is too large"), say("Keep it within {} cells", _MOST_CELLS))
        with warnings.catch_warnings(action="ignore"):
            sheets = list(zip(cells(True), cells(False), strict=True))
    except InputError:
        raise
    except Exception as fault:  # a damaged workbook raises all kinds
        raise InputError(name, say("it cannot be read ({})", fault), say("Save it as XLSX or CSV")) from None
    return [_rectangle((map(_text, *rows) for rows in zip(*sheet, strict=False)), name) for sheet in sheets]


def _text(value: Any, formula: Any) -> str:
    """A formula that was never computed stays as it is, to be refused; it is not taken for an empty cell."""
    value = formula if value is None else value
    return "" if value is None else f"{value:.15g}" if isinstance(value, float) else str(value)
