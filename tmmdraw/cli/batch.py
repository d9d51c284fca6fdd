"""Every variant of a table, on all cores."""

import gc
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from rich.console import Console as RichConsole
from rich.progress import track

from tmmdraw import api
from tmmdraw.assignment.variants import Variant
from tmmdraw.cli.arguments import Options
from tmmdraw.cli.console import Console
from tmmdraw.cli.jobs import JOBS, Job, Outcome
from tmmdraw.cli.workers import core_count, new_pool
from tmmdraw.errors import InputError, Problem
from tmmdraw.language import Language, joined, say, spoken
from tmmdraw.report.document import Data
from tmmdraw.report.tables import Table, key_results

_WORTH_A_PROCESS = 20  # variants that are only solved


@dataclass(frozen=True)
class _Done:
    outcome: Outcome = field(default_factory=Outcome)
    errors: list[Problem] = field(default_factory=list)
    answers: dict[str, str] = field(default_factory=dict)
    data: Data = field(default_factory=dict)


def _work(options: Options, settings: dict[str, str], language: Language, variant: Variant, folder: Path) -> _Done:
    if options.command != "solve":
        gc.collect()  # the last variant's figures, which would otherwise pile up
    try:
        solution = api.solve(api.load(options.source, variant.all_settings | settings))
        outcome, data = JOBS[options.command](Job(solution._results, options, folder, language)), solution.as_dict()
    except InputError as error:
        return _Done(errors=error.problems)
    except Exception as error:  # a fault of ours in one variant must not cost the others
        cause = say("the program failed ({!r})", error)
        return _Done(errors=[Problem(options.source, cause, say("Report it with this variant's data"))])
    return _Done(outcome, [], key_results(data), data if getattr(options, "json", False) else {})


def _folders(options: Options, variants: list[Variant]) -> list[Path]:
    """Numbers are padded to sort; any other label is made safe for a file system, and kept apart by its rank."""
    width = len(str(len(variants)))
    names = [
        variant.label.zfill(width)
        if variant.label.isdecimal()
        else f"{rank:0{width}}-" + re.sub(r"\W+", "-", variant.label)[:40]
        for rank, variant in enumerate(variants, 1)
    ]
    return [getattr(options, "output", Path()) / f"variant-{name}" for name in names]


def _each_done(
    options: Options, variants: list[Variant], settings: dict[str, str], language: Language
) -> Iterator[_Done]:
    work = partial(_work, options, settings, language)
    worth = len(variants) // _WORTH_A_PROCESS if options.command == "solve" else len(variants)
    count = min(core_count(options.jobs), worth)
    if count < 2:
        yield from map(work, variants, _folders(options, variants))
        return
    pool = new_pool(count)
    try:
        yield from pool.map(work, variants, _folders(options, variants))
    finally:
        pool.shutdown(cancel_futures=True)


def run_all(
    options: Options, variants: list[Variant], settings: dict[str, str], console: Console
) -> tuple[Table, list[Data], int]:
    """The answer key, the JSON of each variant, and the exit code."""
    screen, rows, data, code = RichConsole(stderr=True), [], [], 0
    each = _each_done(options, variants, settings, console.language)
    shown = track(
        each,
        spoken(say("Variants"), console.language),
        len(variants),
        console=screen,
        transient=True,
        disable=not screen.is_terminal,
    )
    for done, variant in zip(shown, variants, strict=True):
        where = say("variant {}: ", variant.label)
        console.errors(done.errors, where)
        console.warnings(done.outcome.warnings, where)
        for line in done.outcome.said if options.command == "check" else ():
            console.tell(where + line)
        code = max(code, 2 * bool(done.errors), done.outcome.findings > 0)
        remarks = joined(" ", (problem.text for problem in done.errors + done.outcome.warnings))
        given = {name.removeprefix("project."): value for name, value in variant.settings.items()}
        rows.append((variant.label, given, done.answers, remarks))
        data.append(
            {"variant": variant.label} | done.data | ({"errors": list(map(vars, done.errors))} if done.errors else {})
        )
    if failed := sum(not answers for _, _, answers, _ in rows):
        console.aside(say("{} of {} variants failed", failed, len(rows)))
    given_heads, heads = (list(dict.fromkeys(head for row in rows for head in row[column])) for column in (1, 2))
    cells = [
        [label, *(given.get(head, "") for head in given_heads), *(answers.get(head, "") for head in heads), remarks]
        for label, given, answers, remarks in rows
    ]
    return Table(say("Answer key"), [say("variant"), *given_heads, *heads, say("remarks")], cells), data, int(code)
