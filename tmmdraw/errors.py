"""What the user is told when something is wrong."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches

from tmmdraw.language import Phrase, joined, say

_AS_LATIN = str.maketrans("АВЕКМНОРСТХавекмнорстх", "ABEKMHOPCTXabekmhopctx")


@dataclass(frozen=True)
class Problem:
    """A fault or a warning: where it is, why, and what to do."""

    key: str
    cause: str
    cure: str
    line: int | None = None

    @property
    def text(self) -> Phrase:
        message = say("{}: {}. {}.", self.key, self.cause, self.cure)
        return say("line {}: {}", self.line, message) if self.line else message

    def __str__(self) -> str:
        return str.__str__(self.text)


class InputError(Exception):
    """The request cannot be carried out. `key`, `cause`, `cure` and `line` are those of the first of its `problems`."""

    def __init__(self, key: str, cause: str, cure: str, line: int | None = None, *more: Problem) -> None:
        super().__init__(key, cause, cure, line, *more)
        self.key, self.cause, self.cure, self.line = key, cause, cure, line
        self.problems = [Problem(key, cause, cure, line), *more]

    @classmethod
    def of(cls, problems: Iterable[Problem]) -> "InputError":
        first, *more = dict.fromkeys(problems)
        return cls(first.key, first.cause, first.cure, first.line, *more)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def as_latin(text: str) -> str:
    """Cyrillic letters that look Latin become Latin, and ω₁ becomes ω1."""
    return unicodedata.normalize("NFKC", text).translate(_AS_LATIN)


def matching(word: str, valid: Iterable[str]) -> str | None:
    """The valid word that `word` is, but for its letter case, look-alike letters or separators; None if two are."""
    choices = list(valid)
    for fold in (str, as_latin, lambda text: re.sub(r"[\s_–-]+", "-", as_latin(text).strip().casefold())):
        if found := [choice for choice in choices if fold(choice) == fold(word)]:
            return found[0] if len(found) == 1 else None
    return None


def nearest(word: str, valid: Iterable[str]) -> str | None:
    by_folded = {choice.casefold(): choice for choice in valid}
    return next((by_folded[near] for near in get_close_matches(word.casefold(), by_folded, n=1, cutoff=0.6)), None)


def suggest(word: str, valid: Iterable[str]) -> str:
    """A cure that names the valid word nearest to `word`, or else all of them."""
    choices = list(valid)
    if near := nearest(word, choices):
        return say("The nearest valid one is '{}'", near)
    return say("Use one of: {}", joined(", ", choices)) if choices else say("Define it first")


def choose(word: str, valid: Iterable[str], key: str) -> str:
    choices = list(valid)
    if (found := matching(word, choices)) is None:
        raise InputError(key, say("{!r} is not one of its choices", word), suggest(word, choices))
    return found
