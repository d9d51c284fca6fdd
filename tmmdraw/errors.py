"""What the user is told when something is wrong."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches


@dataclass(frozen=True)
class Problem:
    """A fault or a warning: where it is, why, and what to do."""

    key: str
    cause: str
    cure: str

    def __str__(self) -> str:
        return f"{self.key}: {self.cause}. {self.cure}."


class InputError(Exception):
    """The request cannot be carried out; `key`, `cause` and `cure` say why."""

    def __init__(self, key: str, cause: str, cure: str) -> None:
        super().__init__(key, cause, cure)
        self.key, self.cause, self.cure = key, cause, cure

    def __str__(self) -> str:
        return str(Problem(self.key, self.cause, self.cure))


def suggest(word: str, valid: Iterable[str]) -> str:
    """A cure that names the valid word nearest to `word`, or else all of them."""
    by_folded = {choice.casefold(): choice for choice in valid}
    if nearest := get_close_matches(word.casefold(), by_folded, n=1, cutoff=0.6):
        return f"The nearest valid one is '{by_folded[nearest[0]]}'"
    return "Use one of: " + ", ".join(by_folded.values()) if by_folded else "Define it first"


def choose(word: str, valid: Iterable[str], key: str) -> str:
    """The valid word that `word` is, in any letter case; А for A is taken too."""
    by_folded = {choice.casefold(): choice for choice in valid}
    if (folded := word.strip().casefold().replace("а", "a")) not in by_folded:
        raise InputError(key, f"{word!r} is not one of its choices", suggest(word, by_folded.values()))
    return by_folded[folded]
