"""The command line. Nothing heavy is imported until a command runs, so that --help is quick."""

import atexit
import gc
import os
import sys

from tmmdraw.cli.arguments import parse_arguments
from tmmdraw.cli.console import Console
from tmmdraw.errors import InputError

BAD_INPUT = 2
INTERRUPTED = 130


def collect_seldom() -> None:
    """A sheet is many small objects that live on: at the usual pace, a fifth of the time goes on collecting."""
    gc.set_threshold(300_000, 3, 3)


def main() -> None:
    # The arrays are small: threads would only fight the processes that draw variants.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    collect_seldom()
    console = Console.for_arguments(sys.argv[1:])
    try:
        options = parse_arguments(sys.argv[1:], console.language)
        from tmmdraw.cli.commands import run

        code = run(options, console)
    except InputError as error:
        console.errors(error.problems)
        code = BAD_INPUT
    except KeyboardInterrupt:
        code = INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        code = 0
    atexit.register(gc.freeze)  # or the last collection would walk them all again
    sys.exit(code)
