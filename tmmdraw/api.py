"""The public functions. Drafting is imported only when it is used."""

import os
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tmmdraw import deliver
from tmmdraw.assignment import reader
from tmmdraw.assignment.model import Assignment, Project
from tmmdraw.errors import choose
from tmmdraw.export.files import write_all
from tmmdraw.export.formats import KINDS, Cad, render
from tmmdraw.report.document import as_data
from tmmdraw.solver.results import Results, solve_all

if TYPE_CHECKING:
    from tmmdraw.drafting.figure import Figure
    from tmmdraw.drafting.primitives import Page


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
    """One of the sheets that `draw` returns. In Jupyter it shows itself."""

    def __init__(self, page: "Page") -> None:
        self._page = page

    def __repr__(self) -> str:
        return f"<Sheet {self.name}, {self._page.style.format}>"

    def _repr_svg_(self) -> str:
        from tmmdraw.preview.page import inline

        return inline(render(self._page, "svg", Cad())).replace("<svg", '<svg width="100%"', 1)

    @property
    def name(self) -> str:
        return self._page.name

    @property
    def warnings(self) -> list[str]:
        return [str(warning) for warning in deliver.warnings_of(None, [self._page])]

    def save(
        self,
        path: str | os.PathLike[str],
        *,
        text: str = "editable",
        dimensions: str = "lines",
        font: str | None = None,
    ) -> None:
        """The suffix chooses DXF, SVG, PDF or PNG. The options are for DXF, as those of `tmmdraw draw`."""
        kind = choose(Path(path).suffix[1:], KINDS, str(path))
        write_all({Path(path): render(self._page, kind, Cad.chosen(text, dimensions, font))})


def load(source: str | os.PathLike[str], overrides: Mapping[str, float | str] | None = None) -> Assignment:
    """Read a TOML file, or a bundled example by its name. `overrides` are as `--set`."""
    return reader.load(source, overrides)


def solve(assignment: Assignment) -> Solution:
    return Solution(solve_all(assignment))


def draw(solution: Solution, *, format: str | None = None, sheets: Collection[int] | None = None) -> list[Sheet]:
    """All sheets for which there is data, or those with the given numbers, on A1, A2 or A3."""
    from tmmdraw.builders.pages import build_pages

    return [Sheet(page) for page in build_pages(solution._results, format, sheets)]


def compose(figures: Sequence["Figure"], subject: str, assignment: Assignment | None = None) -> list[Sheet]:
    """Lay one's own figures out on sheets of their format; the assignment's [project] fills the title block."""
    from tmmdraw.builders.pages import own_pages

    return [Sheet(page) for page in own_pages(figures, subject, assignment.project if assignment else Project())]
