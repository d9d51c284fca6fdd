"""The command line. Each command imports what it needs, so that --help is quick."""

import io
import json
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tmmdraw.errors import InputError, choose, suggest

if TYPE_CHECKING:
    from tmmdraw.api import Solution

BAD_INPUT = 2
app = typer.Typer(
    help="Solves a Theory of Machines and Mechanisms assignment and drafts its GOST sheets.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)

Source = Annotated[str, typer.Argument(metavar="SOURCE", help="A TOML file, or a bundled example's name.")]
Settings = Annotated[list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="Replace a symbol of [given].")]
Format = Annotated[str | None, typer.Option(metavar="A1|A2|A3", help="Paper size; by default the assignment's.")]
Output = Annotated[Path, typer.Option("-o", "--output", metavar="DIR", help="Folder for the files.")]
Numbers = Annotated[str | None, typer.Option(metavar="1,3", help="Only these sheets.")]


@app.command()
def draw(
    source: Source,
    output: Output = Path("out"),
    format: Format = None,
    to: Annotated[str, typer.Option(metavar="dxf,svg,pdf,png", help="Kinds of file.")] = "dxf,svg,pdf",
    sheets: Numbers = None,
    settings: Settings = None,
    text: Annotated[str, typer.Option(metavar="editable|lines", help="How a DXF holds its lettering.")] = "editable",
) -> None:
    """Draw the sheets."""
    from tmmdraw import api
    from tmmdraw.export.files import write_all

    kinds, text = [choose(kind, api.KINDS, "--to") for kind in to.split(",")], choose(text, api.TEXT_MODES, "--text")
    solution = _solved(source, settings)
    drawn = api.draw(solution, format=format, sheets=_numbers(sheets))
    files = api._sheet_files(drawn, kinds, text)
    write_all({output / name: content for name, content in files.items()})
    _warn(solution.warnings + [warning for sheet in drawn for warning in sheet.warnings])
    print(f"Wrote {len(files)} files to {output}: {', '.join(sheet.name for sheet in drawn)}")


@app.command()
def solve(
    source: Source,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON in place of tables.")] = False,
    settings: Settings = None,
) -> None:
    """Print the results."""
    solution = _solved(source, settings)
    if as_json:
        print(json.dumps(solution.as_dict(), allow_nan=False))
    else:
        from tmmdraw.report.console import print_tables

        print_tables(solution.as_dict())
    _warn(solution.warnings)


@app.command()
def check(source: Source, format: Format = None, sheets: Numbers = None, settings: Settings = None) -> None:
    """Report design warnings and the sheets' legibility; exit with 1 if there is any finding."""
    from tmmdraw import api
    from tmmdraw.drafting.legibility import inspect

    solution = _solved(source, settings)
    drawn = api.draw(solution, format=format, sheets=_numbers(sheets))
    warnings = list(dict.fromkeys(solution.warnings + [warning for sheet in drawn for warning in sheet.warnings]))
    count = len(warnings)
    for warning in warnings:
        print(f"warning: {warning}")
    for sheet in drawn:
        found = inspect(sheet._page)
        print(f"{sheet.name}: fill {found.fill:.0%}", *found.flaws, sep="\n  ")
        count += len(found.flaws)
    print(f"Findings: {count}" if count else "Nothing found.")
    raise typer.Exit(bool(count))


@app.command()
def outline(source: Source, output: Output = Path("out"), settings: Settings = None) -> None:
    """Write each wheel and the cam as a closed 1:1 DXF outline, and the cam's coordinates as CSV."""
    from tmmdraw import api
    from tmmdraw.export.files import write_all

    solution = _solved(source, settings)
    files = api._outline_files(solution)
    write_all({output / name: content for name, content in files.items()})
    _warn(solution.warnings)
    print(f"Wrote to {output}: {', '.join(files)}")


@app.command()
def examples() -> None:
    """List the bundled assignments."""
    from tmmdraw.assignment.examples import bundled, summary

    for name, file in bundled().items():
        print(f"{name:22}{summary(file)}")


@app.command()
def new(
    example: Annotated[str, typer.Argument(metavar="EXAMPLE", help="A name from 'tmmdraw examples'.")],
    file: Annotated[Path | None, typer.Argument(metavar="[FILE]", help="By default EXAMPLE.toml.")] = None,
) -> None:
    """Copy a bundled assignment, with its comments, to edit."""
    from tmmdraw.assignment.examples import bundled
    from tmmdraw.export.files import write_all

    if example not in bundled():
        raise InputError(example, "there is no such example", suggest(example, bundled()))
    file = file or Path(f"{example}.toml")
    if file.exists():
        raise InputError(str(file), "it exists already", "Name another file")
    write_all({file: bundled()[example].read_bytes()})
    print(f"Wrote {file}")


def _solved(source: str, settings: list[str] | None) -> "Solution":
    from tmmdraw import api

    overrides = {}
    for setting in settings or ():
        name, sign, value = setting.partition("=")
        if not sign:
            raise InputError("--set", f"{setting!r} has no '='", "Write NAME=VALUE, such as r=0.15")
        overrides[name.strip()] = value.strip()
    return api.solve(api.load(source, overrides))


def _numbers(sheets: str | None) -> list[int] | None:
    try:
        return None if sheets is None else [int(number) for number in sheets.split(",")]
    except ValueError:
        raise InputError("--sheets", f"{sheets!r} is not a list of numbers", "Write it as 1,3") from None


def _warn(warnings: list[str]) -> None:
    for warning in dict.fromkeys(warnings):
        print(f"warning: {warning}", file=sys.stderr)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a Windows console lacks many signs
    try:
        app(prog_name="tmmdraw")
    except InputError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(BAD_INPUT)
