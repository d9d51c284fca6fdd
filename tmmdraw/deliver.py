"""What the commands write, as bytes by file name. Each exporter is imported only when it is used."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from tmmdraw.errors import Problem, choose
from tmmdraw.language import Language, say
from tmmdraw.solver.results import Results

if TYPE_CHECKING:
    from tmmdraw.drafting.primitives import Page

KINDS = ("dxf", "svg", "pdf", "png")


@dataclass(frozen=True)
class Cad:
    """How a DXF is written."""

    text: str = "editable"
    dimensions: str = "lines"
    font: str | None = None


def render(page: "Page", kind: str, cad: Cad) -> bytes:
    editable = choose(cad.text, ("editable", "lines"), "text") == "editable"
    native = choose(cad.dimensions, ("lines", "native"), "dimensions") == "native"
    if kind == "dxf":
        from tmmdraw.export import dxf

        return dxf.render(page, editable, native, cad.font)
    if kind == "svg":
        from tmmdraw.export import svg

        return svg.render(page)
    from tmmdraw.export import pdf

    return pdf.render([page]) if kind == "pdf" else pdf.render_png(page)


def warnings_of(results: Results | None, pages: Sequence["Page"]) -> list[Problem]:
    found = list(results.warnings) if results else []
    if pages:
        from tmmdraw.drafting.legibility import missing_characters

        cure = say("It is drawn as a box; use another character")
        lacking = dict.fromkeys(char for page in pages for char in missing_characters(page))
        found += [Problem("project", say("the font has no '{}' (U+{:04X})", char, ord(char)), cure) for char in lacking]
    return found


def sheet_files(
    results: Results, pages: Sequence["Page"], kinds: Sequence[str], cad: Cad, tile: str | None = None
) -> dict[str, bytes]:
    from tmmdraw.drafting.tiles import PAPERS, tiles
    from tmmdraw.preview import page as preview

    paper = tile and choose(tile, PAPERS, "--tile")
    files = {f"{page.name}.{kind}": render(page, kind, cad) for page in pages for kind in kinds}
    if "pdf" in kinds or paper:
        from tmmdraw.export import pdf

        files |= {"sheets.pdf": pdf.render(pages)} if "pdf" in kinds else {}
        files |= {f"{page.name}-{paper}.pdf": pdf.render(tiles(page, paper)) for page in pages} if paper else {}
    svgs = {page.name: files.get(f"{page.name}.svg") or render(page, "svg", cad) for page in pages}
    return files | {"index.html": preview.render(results, pages, svgs, files, warnings_of(results, pages))}


def outline_files(results: Results, language: Language = "en") -> dict[str, bytes]:
    from tmmdraw.builders.outlines import outlines
    from tmmdraw.export import dxf
    from tmmdraw.report.spreadsheet import as_csv
    from tmmdraw.report.tables import cam_coordinates

    files = {f"{name}.dxf": dxf.render_outlines(curves) for name, curves in outlines(results).items()}
    return files | ({"cam.csv": as_csv([cam_coordinates(results.cam)], language)} if results.cam else {})


def note_file(results: Results, pages: Sequence["Page"]) -> bytes:
    from tmmdraw.note.outline import write_note
    from tmmdraw.note.word import document

    return document.render(write_note(results, pages), results.assignment)
