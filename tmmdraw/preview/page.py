"""Putting the page together."""

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from importlib.resources import files
from string import Template
from urllib.parse import quote

from tmmdraw.drafting.primitives import Page
from tmmdraw.errors import Problem
from tmmdraw.language import spoken
from tmmdraw.preview.motion import motion_data
from tmmdraw.report.document import as_data
from tmmdraw.report.tables import key_results
from tmmdraw.solver.results import Results


def render(
    results: Results,
    pages: Sequence[Page],
    svgs: Mapping[str, bytes],
    links: Iterable[str],
    warnings: Iterable[Problem],
) -> bytes:
    answers = key_results(as_data(results)).items()
    return _filled(
        title=escape(results.assignment.project.title or "Теория механизмов и машин"),
        tabs="".join(f'<button type="button">{escape(page.subject)}</button>' for page in pages),
        sheets="".join(f'<div class="sheet" hidden>{inline(svgs[page.name])}</div>' for page in pages),
        warnings="".join(f"<li>{escape(spoken(warning.text, 'ru'))}</li>" for warning in warnings),
        results="".join(_row(head, value) for head, value in answers),
        links="".join(f'<li><a href="{quote(name)}">{escape(name)}</a></li>' for name in links),
        data=json.dumps(motion_data(results), allow_nan=False, separators=(",", ":")).replace("<", "\\u003c"),
    )


def _row(head: str, value: str) -> str:
    head, value = spoken(head, "ru").replace("^2", "²"), spoken(value, "ru").replace(".", ",")
    return f"<tr><th>{escape(head)}</th><td>{escape(value)}</td></tr>"


def waiting() -> bytes:
    """For a file that has not yet been drawn without a mistake."""
    return _filled(
        title="Листов пока нет", data="{}", **dict.fromkeys(("tabs", "sheets", "warnings", "results", "links"), "")
    )


def inline(svg: bytes) -> str:
    """With no declaration and no size of its own; names of figures, which repeat between sheets, are no ids."""
    text = svg.decode()
    return re.sub(r' (?:width|height)="[\d.]+mm"', "", text[text.index("<svg") :], count=2).replace(
        "<g id=", "<g data-figure="
    )


def _filled(**parts: str) -> bytes:
    own = {
        name: files("tmmdraw.preview").joinpath(f"page.{name}").read_text(encoding="utf-8")
        for name in ("html", "css", "js")
    }
    return Template(own.pop("html")).substitute(own | parts).encode()
