"""Speed, as ratios measured side by side: `python -m benchmarks [draw pdf four-bar start note variants]`."""

import argparse
import io
import os
import platform
import subprocess
import sys
import tempfile
import time
import tomllib
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import psutil

import tmmdraw
from tmmdraw.assignment.examples import bundled
from tmmdraw.assignment.reader import validate
from tmmdraw.export.formats import Cad, render

SIX_LINKS = "shaper"
TMMDRAW = (sys.executable, "-m", "tmmdraw")


def best_of(rounds: int, *works: Callable[[], object]) -> list[float]:
    """The least seconds of each; they take turns, so that a busy spell falls on all."""
    times = np.zeros((rounds, len(works)))
    for turn, index in np.ndindex(times.shape):
        start = time.perf_counter()
        works[index]()
        times[turn, index] = time.perf_counter() - start
    return times.min(axis=0).tolist()


def run(*command: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(command, cwd=folder, check=True, capture_output=True)


def watched(*command: str) -> tuple[float, float]:
    """Seconds, and the peak of resident megabytes in the process and its children together."""
    with tempfile.TemporaryDirectory() as folder:
        start, peak = time.perf_counter(), 0
        process = psutil.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        while process.poll() is None:
            try:
                peak = max(peak, sum(each.memory_info().rss for each in (process, *process.children())))
            except psutil.NoSuchProcess:
                continue
            time.sleep(0.1)
        if process.returncode:
            raise subprocess.CalledProcessError(process.returncode, command)
        return time.perf_counter() - start, peak / 1e6


def importing(modules: str) -> Callable[[], None]:
    return partial(run, sys.executable, "-c", f"import {modules}")


def draw() -> None:
    imports = importing("numpy, ezdxf, svgwrite, matplotlib.backends.backend_pdf")
    ours, bare = best_of(5, partial(run, *TMMDRAW, "draw", SIX_LINKS), imports)
    memory = watched(*TMMDRAW, "draw", SIX_LINKS)[1]
    print(f"cold draw: {ours:.2f} s, {ours / bare:.1f} times the imports ({bare:.2f} s); {memory:.0f} MB")


def pdf() -> None:
    import ezdxf
    from ezdxf.addons.drawing import Frontend, RenderContext
    from ezdxf.addons.drawing.matplotlib import MatplotlibBackend
    from matplotlib.figure import Figure

    pages = [sheet._page for sheet in tmmdraw.draw(tmmdraw.solve(tmmdraw.load(SIX_LINKS)))]
    documents = [ezdxf.read(io.StringIO(render(page, "dxf", Cad()).decode())) for page in pages]

    def through_ezdxf() -> None:
        for document in documents:
            figure = Figure()
            backend = MatplotlibBackend(figure.add_axes((0, 0, 1, 1)))
            Frontend(RenderContext(document), backend).draw_layout(document.modelspace())
            figure.savefig(io.BytesIO(), format="pdf")

    ours, theirs = best_of(2, lambda: [render(page, "pdf", Cad()) for page in pages], through_ezdxf)
    print(f"five PDFs: {ours:.2f} s, {theirs / ours:.0f} times faster than ezdxf's back end ({theirs:.1f} s)")


def four_bar() -> None:
    from pylinkage.actuators import Crank
    from pylinkage.components import Ground
    from pylinkage.dyads import RRRDyad
    from pylinkage.simulation import Linkage

    document = tomllib.loads(bundled()["four-bar"].read_text(encoding="utf-8"))
    given, machine = document["given"], tmmdraw.solve(validate(document))._results.machine
    mechanism, linkage = machine.cycle.mechanism, machine.cycle.linkage
    for count in (36_000, 360):
        pivot, far = Ground(0, 0), Ground(given["x"], given["y"])
        crank = Crank(anchor=pivot, radius=given["r"], angular_velocity=2 * np.pi / count)
        joint = RRRDyad(crank.output, far, distance1=given["l2"], distance2=given["l3"], x=0.3, y=0.3)
        other = Linkage([pivot, far, crank, joint])
        other.set_input_velocity(crank, omega=1.0)

        def move(count: int = count) -> list[np.ndarray]:
            point = linkage.point("B", mechanism.move(np.arange(1, count + 1) * 2 * np.pi / count))
            return [point.position, point.velocity, point.acceleration]

        step = partial(other.step_fast_with_kinematics, iterations=count)
        for found, expected in zip(move(), step(), strict=True):
            np.testing.assert_allclose(found, expected[:, -1] @ [1, 1j], atol=1e-8)
        ours, theirs = best_of(30, move, step)
        print(f"four-bar, {count} angles: {1e3 * ours:.2f} ms, {theirs / ours:.1f} times pylinkage's speed", end=" ")
        print(f"({1e3 * theirs:.2f} ms)")


def start() -> None:
    commands = partial(run, *TMMDRAW, "--help"), partial(run, *TMMDRAW, "solve", SIX_LINKS)
    helped, solved, bare = best_of(9, *commands, importing("numpy"))
    print(f"--help: {helped / bare:.1f} times import numpy ({bare:.2f} s); solve: {solved / bare:.1f} times")


def note() -> None:
    noted, drawn = best_of(3, partial(run, *TMMDRAW, "note", SIX_LINKS), partial(run, *TMMDRAW, "draw", SIX_LINKS))
    print(f"cold note: {noted:.2f} s, {noted / drawn:.2f} of a cold draw")


def variants() -> None:
    """One sheet for each variant, so that 500 take minutes."""
    with tempfile.TemporaryDirectory() as folder:

        def drawn(count: int, jobs: int) -> tuple[float, float]:
            rows = (f"{number},{0.03 + number % 50 / 2500:.4f}" for number in range(1, count + 1))
            (table := Path(folder, "variants.csv")).write_text("\n".join(["variant,h", *rows]))
            options = "--set", "project.sheets=[5]", "--variants", str(table), "--jobs", str(jobs)
            return watched(*TMMDRAW, "draw", "pump", *options)

        rounds = np.array([[drawn(50, 1), drawn(50, 2)] for _ in range(4)])
        (one, _), (two, few) = rounds.mean(axis=0)
        many, memory = drawn(500, 2)
    print(f"50 variants: {two:.0f} s on two cores, {one / two:.2f} times faster than on one; {few:.0f} MB")
    print(f"500 variants: {many / two:.1f} times as long as 50; {memory:.0f} MB")


if __name__ == "__main__":
    works = {work.__name__.replace("_", "-"): work for work in (draw, pdf, four_bar, start, note, variants)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*")
    print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    for name in parser.parse_args().names or works:
        works[name]()
