"""A page as the bytes of each kind of file. An exporter is imported only when it is used."""

import io
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from tmmdraw.errors import InputError, choose
from tmmdraw.language import say

if TYPE_CHECKING:
    from tmmdraw.drafting.primitives import Page

KINDS = ("dxf", "svg", "pdf", "png")
Work = Callable[[], dict[str, bytes]]  # gives files by name


@dataclass(frozen=True)
class Cad:
    """How a DXF is written."""

    editable_text: bool = True
    native_dimensions: bool = False
    font: str | None = None

    @classmethod
    def chosen(cls, text: str = "editable", dimensions: str = "lines", font: str | None = None) -> "Cad":
        """From the user's words."""
        if font is not None and not re.fullmatch(r"[\w ()+-]{1,80}\.(ttf|otf|shx)", font, re.IGNORECASE):
            raise InputError("font", say("{!r} is not a font file's name", font), say("Write it as {}", "gost_bu.ttf"))
        editable = choose(text, ("editable", "lines"), "text") == "editable"
        return cls(editable, choose(dimensions, ("lines", "native"), "dimensions") == "native", font)


def render(page: "Page", kind: str, cad: Cad) -> bytes:
    if kind == "dxf":
        from tmmdraw.export import dxf

        return dxf.render(page, cad.editable_text, cad.native_dimensions, cad.font)
    if kind == "svg":
        from tmmdraw.export import svg

        return svg.render(page)
    from tmmdraw.export import pdf

    return pdf.render([page]) if kind == "pdf" else pdf.render_png(page)


def render_each(page: "Page", kinds: Sequence[str], cad: Cad) -> dict[str, bytes]:
    return {f"{page.name}.{kind}": render(page, kind, cad) for kind in kinds}


def render_pages(pages: Sequence["Page"]) -> bytes:
    from tmmdraw.export import pdf

    return pdf.render(pages)


def bound(pdfs: Iterable[bytes], title: str) -> bytes:
    """One PDF from several, which is far quicker than drawing their pages again."""
    from pypdf import PdfWriter

    book, stream = PdfWriter(), io.BytesIO()
    for pdf in pdfs:
        book.append(io.BytesIO(pdf))
    book.add_metadata({"/Title": title, "/Creator": "tmmdraw"})
    book.write(stream)
    return stream.getvalue()
