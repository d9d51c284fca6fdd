"""Printing the tables."""

from rich import box
from rich.console import Console
from rich.table import Table

from tmmdraw.report.document import Data
from tmmdraw.report.tables import tables


def print_tables(data: Data) -> None:
    # Wider than any table, so that no number is ever cut short.
    console = Console(markup=False, highlight=False, emoji=False, width=200)
    for table in tables(data):
        printed = Table(box=box.SIMPLE_HEAD, show_edge=False)
        for index, head in enumerate(table.heads):
            printed.add_column(head, justify="right" if index else "left")
        for row in table.rows:
            printed.add_row(*row)
        console.print(table.title, style="bold")
        console.print(printed, "")
