"""The public functions. Drafting and each exporter are imported only when they are used."""

import os
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tmmdraw.assignment import reader
from tmmdraw.assignment.model import Assignment
from tmmdraw.errors import Problem, choose
from tmmdraw.export.files import write_all
from tmmdraw.language import Language, say
from tmmdraw.report.document import as_data
from tmmdraw.solver.results import Results, solve_all

if TYPE_CHECKING:
    from tmmdraw.drafting.primitives import Page

KINDS = ("dxf", "svg", "pdf", "png")
TEXT_MODES = ("editable", "lines")


class Solution:
    """What `solve` returns."""

    def __init__(self, results: Results) -> None:
        self._results = results

    @property
    def warnings(self) -> list[str]:
        return [str(warning) for warning in self._results.warnings]

    def as_dict(self) -> dict[str, Any]:
        """What `tmmdraw solve --json` prints."""
        return as_data(self._results)


class Sheet:
    """One of the sheets that `draw` returns."""

    def __init__(self, page: "Page") -> None:
        self._page = page

    def __repr__(self) -> str:
        return f"<Sheet {self.name}, {self._page.style.format}>"

    @property
    def name(self) -> str:
        return self._page.name

    @property
    def warnings(self) -> list[str]:
        return [str(problem) for problem in self._problems]

    @property
    def _problems(self) -> list[Problem]:
        from tmmdraw.drafting.legibility import missing_characters

        cure = say("It is drawn as a box; use another character")
        lacks = (say("the font has no '{}' (U+{:04X})", char, ord(char)) for char in missing_characters(self._page))
        return [Problem("project", cause, cure) for cause in lacks]

    def save(self, path: str | os.PathLike[str], *, text: str = "editable") -> None:
        """The suffix chooses DXF, SVG, PDF or PNG. With text="lines" a DXF's lettering is drawn as strokes."""
        write_all({Path(path): self._render(choose(Path(path).suffix[1:], KINDS, str(path)), text)})

    def _render(self, kind: str, text: str) -> bytes:
        editable = choose(text, TEXT_MODES, "text") == "editable"
        if kind == "dxf":
            from tmmdraw.export import dxf

            return dxf.render(self._page, editable)
        if kind == "svg":
            from tmmdraw.export import svg

            return svg.render(self._page)
        from tmmdraw.export import pdf

        return pdf.render([self._page]) if kind == "pdf" else pdf.render_png(self._page)


def load(source: str | os.PathLike[str], overrides: Mapping[str, float | str] | None = None) -> Assignment:
    """Read a TOML file, or a bundled example by its name. `overrides` replace symbols of [given]."""
    return reader.load(source, overrides)


def solve(assignment: Assignment) -> Solution:
    return Solution(solve_all(assignment))


def draw(solution: Solution, *, format: str | None = None, sheets: Collection[int] | None = None) -> list[Sheet]:
    """All sheets for which there is data, or those with the given numbers, on A1, A2 or A3."""
    from tmmdraw.builders.pages import build_pages
    from tmmdraw.drafting.style import STYLES

    results = solution._results
    style = STYLES[choose(format or results.assignment.project.paper, STYLES, "format")]
    return [Sheet(page) for page in build_pages(results, style, sheets)]


def _sheet_files(sheets: Sequence[Sheet], kinds: Sequence[str], text: str) -> dict[str, bytes]:
    files = {f"{sheet.name}.{kind}": sheet._render(kind, text) for sheet in sheets for kind in kinds}
    if "pdf" in kinds:
        from tmmdraw.export import pdf

        files["sheets.pdf"] = pdf.render([sheet._page for sheet in sheets])
    return files


def _outline_files(solution: Solution, language: Language = "en") -> dict[str, bytes]:
    from tmmdraw.builders.outlines import outlines
    from tmmdraw.export import dxf
    from tmmdraw.report.spreadsheet import as_csv
    from tmmdraw.report.tables import cam_coordinates

    results = solution._results
    files = {f"{name}.dxf": dxf.render_outlines(curves) for name, curves in outlines(results).items()}
    return files | ({"cam.csv": as_csv([cam_coordinates(results.cam)], language)} if results.cam else {})


def _note(solution: Solution, sheets: Sequence[Sheet]) -> bytes:
    from tmmdraw.note.outline import write_note
    from tmmdraw.note.word.document import render

    return render(write_note(solution._results, [sheet._page for sheet in sheets]), solution._results.assignment)
