"""What each command does with one assignment."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from tmmdraw import api
from tmmdraw.cli.arguments import Options
from tmmdraw.errors import InputError, Problem, choose
from tmmdraw.export.files import write_folder
from tmmdraw.language import Language, say


@dataclass(frozen=True)
class Outcome:
    said: list[str] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    findings: int = 0


@dataclass(frozen=True)
class Job:
    solution: api.Solution
    options: Options
    folder: Path
    language: Language

    def sheets(self) -> list[api.Sheet]:
        try:
            numbers = None if self.options.sheets is None else [int(each) for each in self.options.sheets.split(",")]
        except ValueError:
            cause = say("{!r} is not a list of numbers", self.options.sheets)
            raise InputError("--sheets", cause, say("Write it as {}", "1,3")) from None
        return api.draw(self.solution, format=self.options.format, sheets=numbers)

    def write(self, files: dict[str, bytes], names: list[str], sheets: list[api.Sheet]) -> Outcome:
        write_folder(self.folder, files, self.options.force)
        return Outcome([say("Wrote to {}: {}", self.folder, ", ".join(names))], self.warnings(sheets))

    def warnings(self, sheets: list[api.Sheet]) -> list[Problem]:
        return list(
            dict.fromkeys(self.solution._results.warnings + [each for sheet in sheets for each in sheet._problems])
        )


def draw(job: Job) -> Outcome:
    kinds = [choose(kind, api.KINDS, "--to") for kind in job.options.to.split(",")]
    text, sheets = choose(job.options.text, api.TEXT_MODES, "--text"), job.sheets()
    return job.write(api._sheet_files(sheets, kinds, text), [sheet.name for sheet in sheets], sheets)


def note(job: Job) -> Outcome:
    """It quotes the sheets' scale factors, so they are laid out too."""
    sheets = api.draw(job.solution, format=job.options.format)
    return job.write({"note.docx": api._note(job.solution, sheets)}, ["note.docx"], [])


def outline(job: Job) -> Outcome:
    files = api._outline_files(job.solution, job.language)
    return job.write(files, list(files), [])


def solve(job: Job) -> Outcome:
    return Outcome([], job.warnings([]))


def check(job: Job) -> Outcome:
    from tmmdraw.drafting.legibility import inspect

    sheets = job.sheets()
    said: list[str] = [say("warning: {}{}", "", warning.text) for warning in job.warnings(sheets)]
    count = len(said)
    for sheet in sheets:
        found = inspect(sheet._page)
        said += [say("{}: fill {:.0%}", sheet.name, found.fill), *("  " + flaw for flaw in found.flaws)]
        count += len(found.flaws)
    return Outcome([*said, say("Findings: {}", count) if count else say("Nothing found.")], [], count)


JOBS: dict[str, Callable[[Job], Outcome]] = {job.__name__: job for job in (draw, note, outline, solve, check)}
