"""Tables as CSV that a Russian Excel opens right: UTF-8 with a mark, semicolons, decimal commas."""

import csv
import io
import re
from collections.abc import Iterable

from tmmdraw.language import Language, spoken
from tmmdraw.report.tables import Table

_NUMBER = re.compile(r"[-+]?\d+([.,]\d*)?(e[-+]?\d+)?")


def _cell(text: str) -> str:
    if _NUMBER.fullmatch(text):
        return text.replace(".", ",")
    # Excel would run it as a formula.
    return "'" + text if text.lstrip().startswith(("=", "+", "-", "@")) else text


def as_csv(tables: Iterable[Table], language: Language) -> bytes:
    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=";")
    for index, table in enumerate(tables):
        above: list[list[str]] = [[]] * (index > 0) + [[table.title]] * bool(table.title)
        writer.writerows([_cell(spoken(cell, language)) for cell in row] for row in (*above, table.heads, *table.rows))
    return stream.getvalue().encode("utf-8-sig")
