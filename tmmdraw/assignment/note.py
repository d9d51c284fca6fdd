"""The [note] table."""

from typing import Annotated

from pydantic import Field

from tmmdraw.assignment.values import Millimetres, Number, Table, Words, items

Margin = Annotated[Millimetres, Field(ge=5, le=40)]


class Note(Table):
    font: Annotated[Words, Field(min_length=1, max_length=31)] = "Times New Roman"
    font_size: Annotated[Number, Field(ge=10, le=16)] = 14.0
    line_spacing: Annotated[Number, Field(ge=1, le=2)] = 1.5
    margins: Annotated[tuple[Margin, Margin, Margin, Margin], items(4, "[30, 10, 20, 20]")] = (30, 10, 20, 20)
    frames: bool = False
    department: Words = ""
    variant: Words = ""
    city: Words = ""
    year: Words = ""

    @property
    def page_margins(self) -> tuple[float, ...]:
        """With frames, text keeps clear of them."""
        return tuple(map(max, self.margins, (25, 10, 15, 20))) if self.frames else self.margins

    @property
    def text_width(self) -> float:
        return 210 - sum(self.page_margins[:2])
