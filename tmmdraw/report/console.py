"""Printing the tables."""

from collections.abc import Iterable

from tmmdraw.language import Language, spoken
from tmmdraw.report.tables import Table


def as_text(tables: Iterable[Table], language: Language) -> str:
    """Plain columns that any console shows; no number is ever cut short."""
    lines = []
    for table in tables:
        head, *rows = ([spoken(cell, language) for cell in row] for row in (table.heads, *table.rows))
        widths = [max(map(len, column)) for column in zip(head, *rows, strict=True)]
        lines.append(spoken(table.title, language))
        for row in (head, ["-" * width for width in widths], *rows):
            lines.append("  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]))
        lines.append("")
    return "\n".join(lines)
