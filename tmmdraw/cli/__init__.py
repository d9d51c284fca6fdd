"""The command line. Nothing heavy is imported until a command runs, so that --help is quick."""

import os
import sys

from tmmdraw.cli.arguments import parse_arguments
from tmmdraw.cli.console import Console
from tmmdraw.errors import InputError

BAD_INPUT = 2
INTERRUPTED = 130


def main() -> None:
    # The arrays are small: threads would only fight the processes that draw variants.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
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
    sys.exit(code)
