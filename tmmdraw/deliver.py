"""What the commands write, as bytes by file name. Each exporter is imported only when it is used."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from tmmdraw.errors import Problem, choose
from tmmdraw.export.formats import Cad, Work, bound, render, render_each, render_pages
from tmmdraw.language import Language, say
from tmmdraw.solver.results import Results

if TYPE_CHECKING:
    from tmmdraw.drafting.primitives import Page


def warnings_of(results: Results | None, pages: Sequence["Page"]) -> list[Problem]:
    found = list(results.warnings) if results else []
    if pages:
        from tmmdraw.drafting.legibility import missing_characters

        cure = say("It is drawn as a box; use another character")
        lacking = dict.fromkeys(char for page in pages for char in missing_characters(page))
        found += [Problem("project", say("the font has no '{}' (U+{:04X})", char, ord(char)), cure) for char in lacking]
    return found


def sheet_files(
    results: Results,
    laid_out: Iterable["Page"],
    kinds: Sequence[str],
    cad: Cad,
    tile: str | None = None,
    hand_over: Callable[[Work], Work] | None = None,
) -> tuple[dict[str, bytes], list["Page"]]:
    """`hand_over` may start the exporting of a page elsewhere while the next one is laid out."""
    from tmmdraw.drafting.tiles import PAPERS, tiles
    from tmmdraw.preview import page as preview

    hand_over = hand_over or (lambda work: work)
    paper, pages, works = tile and choose(tile, PAPERS, "--tile"), [], []
    for page in laid_out:
        pages.append(page)
        works.append(hand_over(partial(render_each, page, [kind for kind in kinds if kind != "svg"], cad)))
    svgs, files = {page.name: render(page, "svg", cad) for page in pages}, dict[str, bytes]()
    for page in pages:
        files |= {f"{page.name}.svg": svgs[page.name]} if "svg" in kinds else {}
        files |= {f"{page.name}-{paper}.pdf": render_pages(tiles(page, paper))} if paper else {}

    for work in works:
        files |= work()
    if "pdf" in kinds:
        files["sheets.pdf"] = bound([files[f"{page.name}.pdf"] for page in pages], results.assignment.project.title)
    index = preview.render(results, pages, svgs, sorted(files), warnings_of(results, pages))
    return files | {"index.html": index}, pages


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
