"""How many sheets pass `tmmdraw check`: `python -m benchmarks.legibility [--seeds FROM:TO] [--pictures DIR]`."""

import argparse
import traceback
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import tmmdraw
from benchmarks.generator import generate
from tmmdraw.assignment import grids, reader, variants
from tmmdraw.assignment.examples import bundled
from tmmdraw.cli import collect_seldom
from tmmdraw.drafting.legibility import inspect

Case = tuple[str, str | int, dict[str, str]]  # a name, an example or a seed, and settings
Sheets = list[tuple[str, list[str]]]  # each with its flaws


def bundled_cases() -> Iterator[Case]:
    for name in bundled():
        yield name, name, {}
        if table := bundled(".csv").get(name):
            found, _ = variants.find_variants(grids.read_grids(table.read_bytes(), name), reader.symbols_in(name), name)
            yield from (
                (f"{name}-{variant.label}", name, variant.settings) for variant in found[1:]
            )  # the first is the file


def examine(format: str, pictures: Path | None, case: Case) -> Sheets:
    name, source, settings = case
    try:
        assignment = reader.validate(generate(source)) if isinstance(source, int) else tmmdraw.load(source, settings)
        # A one-sheet work keeps its own format.
        sheets = tmmdraw.draw(tmmdraw.solve(assignment), format=format if assignment.project.work == "course" else None)
    except Exception:
        return [(f"{name} {format} crash", [traceback.format_exc(-2)])]
    for sheet in sheets if pictures else ():
        sheet.save(Path(pictures or "", f"{name}-{format}-{sheet.name}.pdf"))
    return [(f"{name} {format} {sheet.name}", inspect(sheet._page).flaws + sheet.warnings) for sheet in sheets]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", default="2000:2200")
    parser.add_argument("--no-bundled", action="store_true")
    parser.add_argument("--pictures", type=Path)
    options = parser.parse_args()
    sets = {"bundled": [] if options.no_bundled else list(bundled_cases())}
    sets["generated"] = [(f"seed{seed}", seed, {}) for seed in range(*map(int, options.seeds.split(":")))]
    with ProcessPoolExecutor(initializer=collect_seldom) as pool:
        for title, format in ((title, format) for title in sets if sets[title] for format in ("A1", "A2")):
            done = list(pool.map(partial(examine, format, options.pictures), sets[title]))
            sheets = [sheet for each in done for sheet in each]
            for name, flaws in (sheet for sheet in sheets if sheet[1]):
                print(name, *flaws[:3], sep=" | ")
            clean, continued = (
                sum(not flaws for _, flaws in sheets),
                sum(any(name[-1].isdigit() for name, _ in each) for each in done),
            )
            print(
                f"{title}, {format}: {clean} of {len(sheets)} sheets clean ({clean / len(sheets):.1%}); "
                f"{continued} of {len(done)} assignments need a continuation sheet",
                flush=True,
            )


if __name__ == "__main__":
    main()
