"""Speaking to the user in their language, on any console."""

import codecs
import io
import re
import sys
from collections.abc import Iterable
from dataclasses import dataclass

from tmmdraw.errors import Problem
from tmmdraw.language import Language, say, spoken, system_language

_STAND_INS = {"≥": ">=", "≤": "<=", "≠": "!=", "→": "->", "Δ": "d", "−": "-", "–": "-", "«": '"', "»": '"', "²": "^2"}


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(_STAND_INS.get(char, "?") for char in error.object[error.start : error.end]), error.end


@dataclass(frozen=True)
class Console:
    language: Language

    @classmethod
    def for_arguments(cls, arguments: list[str]) -> "Console":
        """The language is needed before the arguments can be parsed: help and their mistakes are told in it."""
        codecs.register_error("stand-in", _stand_in)
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors="stand-in")
        asked = re.findall(r"(?:^|\0)--lang[=\0](ru|en)(?![^\0])", "\0".join(arguments).lower())
        return cls(asked[-1] if asked else system_language())

    def tell(self, text: str) -> None:
        print(spoken(text, self.language), flush=True)

    def aside(self, text: str) -> None:
        print(spoken(text, self.language), file=sys.stderr, flush=True)

    def errors(self, problems: Iterable[Problem], where: str = "") -> None:
        for problem in problems:
            self.aside(say("error: {}{}", where, problem.text))

    def warnings(self, problems: Iterable[Problem], where: str = "") -> None:
        for problem in dict.fromkeys(problems):
            self.aside(say("warning: {}{}", where, problem.text))
