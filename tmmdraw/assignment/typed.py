"""TOML as students type it: units and decimal commas without quotes, Word's quotes, Cyrillic keys.

A strict parser stops at the first of these, and at the first mistake; this one reads on, and notes each key's line.
"""

import re
import tomllib
from typing import Any

from tmmdraw.errors import InputError, Problem
from tmmdraw.language import say

Path = tuple[str | int, ...]
DEEPEST = 8
_MOST_PROBLEMS = 30
_SPACES = str.maketrans(dict.fromkeys("\xa0\u2007\u2009\u202f", " ") | dict.fromkeys("\u200b\u2060\xad"))
_GAP, _GAPS = re.compile(r"[ \t]*"), re.compile(r"(?:\s+|#.*)*")
_KEY = re.compile(r"""[ \t]*(?:"([^"\n]*)"|'([^'\n]*)'|[“«„]([^\n”»“]*)[”»“]|([\w-][\w'′″-]*))[ \t]*""")
_STRING = re.compile(r'''"""(?:[^\\]|\\.)*?""""{0,2}|\'\'\'.*?\'\'\'|"(?:[^"\\\n]|\\.)*"|'[^'\n]*\'''', re.DOTALL)
_QUOTES = '"“”„«»‘’'
# On a line of its own, a string runs to the last quote, so it may hold others.
_QUOTED = {
    False: re.compile(rf"[{_QUOTES}]([^\n]*?)[{_QUOTES}](?=[ \t]*(?:#|$))", re.MULTILINE),
    True: re.compile(rf"[{_QUOTES}]([^\n]*?)[{_QUOTES}]"),
}
_BARE = {
    "line": re.compile(r"[^#\n]*"),
    "list": re.compile(r"[^#\n,;\[\]{}=]*"),
    "semicolons": re.compile(r"(?:[^#\n,;\[\]{}=]|(?<=\d),(?=\d))*"),
    "table": re.compile(r"(?:[^#\n,;\[\]{}=]|(?<=\d),(?=\d)(?!\d+\s*=))*"),
}
_HAS_SEMICOLON = re.compile(r"""[^\[\]#"']*;""")
_TRUTH = {"true": True, "false": False, "да": True, "нет": False}


def key_of(path: Path) -> str:
    """A key as the user would write it; items of a list count from 1."""
    return "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path).lstrip(".")


def parse(text: str) -> tuple[dict[str, Any], dict[str, int], list[Problem]]:
    """The document, the line of each key, and the mistakes. A statement with a mistake is left out."""
    parser = _Parser(text.translate(_SPACES))
    parser.read()
    return parser.document, parser.lines, parser.problems


class _Parser:
    def __init__(self, text: str) -> None:
        self.text, self.at, self._counted = text, 0, (0, 1)
        self.document: dict[str, Any] = {}
        self.lines: dict[str, int] = {}
        self.problems: list[Problem] = []

    @property
    def line(self) -> int:
        start, line = self._counted if self._counted[0] <= self.at else (0, 1)
        self._counted = self.at, line + self.text.count("\n", start, self.at)
        return self._counted[1]

    def read(self) -> None:
        table, path = self.document, tuple[str | int, ...]()
        while self.match(_GAPS) and self.at < len(self.text) and len(self.problems) < _MOST_PROBLEMS:
            start = self.at
            try:
                if self.take("["):
                    table = {}  # the keys under a faulty header go nowhere
                    table, path = self.header()
                else:
                    self.pair(table, path, "line")
                self.take(";")
                if rest := self.match(_BARE["line"]).strip():
                    raise self.fault(path, say("{!r:.40} is left over", rest), say("Write one key = value a line"))
            except InputError as error:
                self.problems += error.problems
                following = re.compile(r"\n(?=[ \t]*(?:\[\[?[^\W\d]|[^\s\[=#][^\n=#]*=))").search(self.text, start)
                self.at = following.end() if following else len(self.text)

    def fault(self, path: Path, cause: str, cure: str) -> InputError:
        return InputError(key_of(path) or "TOML", cause, cure, self.line)

    def match(self, pattern: re.Pattern[str]) -> Any:
        """The text matched; for gaps, always true."""
        found = pattern.match(self.text, self.at)
        self.at = found.end() if found else self.at
        return pattern is _GAPS or (found[0] if found else "")

    def take(self, sign: str) -> bool:
        self.match(_GAP)
        self.at += len(sign) * (taken := self.text.startswith(sign, self.at))
        return taken

    def keys(self, path: Path) -> list[str]:
        keys: list[str] = []
        while not keys or self.take("."):
            if not (found := _KEY.match(self.text, self.at)) or len(keys) > DEEPEST:
                raise self.fault(path, say("a key is expected here"), say("Write key = value; a comment begins with #"))
            self.at = found.end()
            keys.append(next(group for group in found.groups() if group is not None))
        return keys

    def descend(self, table: dict[str, Any], path: Path, keys: list[str]) -> tuple[dict[str, Any], Path]:
        for key in keys:
            path, inner = (*path, key), table.setdefault(key, {})
            self.lines.setdefault(key_of(path), self.line)
            if isinstance(inner, list) and inner:
                path, inner = (*path, len(inner) - 1), inner[-1]
            if not isinstance(inner, dict):
                raise self.twice(path)
            table = inner
        return table, path

    def twice(self, path: Path) -> InputError:
        cause = say("it is given twice, first on line {}", self.lines.get(key_of(path), self.line))
        return self.fault(path, cause, say("Keep one of them"))

    def header(self) -> tuple[dict[str, Any], Path]:
        is_list = self.take("[")
        *outer, last = self.keys(())
        table, path = self.descend(self.document, (), outer)
        if not self.take("]]" if is_list else "]"):
            raise self.fault(
                (*path, last), say("the header's bracket is not closed"), say("Write it as [drive] or [[load]]")
            )
        if is_list:
            if not isinstance(table.setdefault(last, []), list):
                raise self.twice((*path, last))
            table[last].append({})
        table, path = self.descend(table, path, [last])
        self.lines[key_of(path)] = self.line
        return table, path

    def pair(self, table: dict[str, Any], path: Path, within: str) -> None:
        *outer, last = self.keys(path)
        if not self.take("="):
            raise self.fault(
                (*path, *outer, last), say("'=' is missing"), say("Write key = value; a comment begins with #")
            )
        table, path = self.descend(table, path, outer)
        if last in table:
            raise self.twice((*path, last))
        self.lines[key_of((*path, last))] = self.line
        table[last] = self.value((*path, last), within)

    def value(self, path: Path, within: str) -> Any:
        if len(path) > DEEPEST:
            raise self.fault(path, say("brackets are nested too deep"), say("Keep it within {}", DEEPEST))
        if self.take("["):
            return self.list(path)
        if self.take("{"):
            table: dict[str, Any] = {}
            while self.more(path, "}", bool(table)):
                self.pair(table, path, "table")
            return table
        start, string = self.at, self.match(_STRING)
        if string and (within != "line" or not _BARE["line"].match(self.text, self.at)[0].strip(" \t;")):  # type: ignore[index]
            return _strict(string, string[1:-1])
        if found := _QUOTED[within != "line"].match(self.text, start):
            self.at, inner = found.end(), found[1]
            return inner + "»" * (inner.count("«") > inner.count("»"))
        self.at = start
        if not (bare := self.match(_BARE[within]).strip().rstrip(";")) or bare[0] in "\"'":
            raise self.fault(path, say("the value is missing, or its quote is not closed"), say("Write it in full"))
        value = _TRUTH.get(bare.lower(), _strict(bare, bare))
        # In a title block, 01.20 is no number.
        return (
            bare
            if isinstance(value, float)
            and str(path[0]).lower() == "project"
            and path[1:] != ("lettering",)
            and len(path) == 2
            else value
        )

    def more(self, path: Path, closing: str, after_item: bool) -> bool:
        self.match(_GAPS)
        parted = not after_item or self.take(",") or self.take(";")
        self.match(_GAPS)
        if self.take(closing):
            return False
        if not parted or self.at == len(self.text):
            self.at = (
                max(self.text.rfind("\n", 0, self.at), 0)
                if self.line > self.lines.get(key_of(path), self.line)
                else self.at
            )
            raise self.fault(path, say("a comma or the closing '{}' is missing", closing), say("Add it"))
        return True

    def list(self, path: Path) -> list[Any]:
        items: list[Any] = []
        start, within = self.at, "semicolons" if _HAS_SEMICOLON.match(self.text, self.at) else "list"
        while self.more(path, "]", bool(items)):
            items.append(self.value((*path, len(items)), within))
        plain = re.sub(r"""#.*|"[^"]*"|'[^']*'""", "s", self.text[start : self.at])
        is_flat = within == "list" and "[" not in plain and "{" not in plain
        if (
            is_flat
            and re.search(r"(?<![\w.])\d+,\d+(?![\d.])", plain)
            and (", " in plain or re.search(r",0\d|^0,\d+,0,", plain))
        ):
            cause = say("in [{:.40} a comma may part two numbers or be a decimal comma", plain)
            raise self.fault(path, cause, say("Write [0.2, 0.3] or [0,2; 0,3]"))
        return items


def _strict(token: str, otherwise: str) -> Any:
    try:
        return tomllib.loads(f"v = {token}")["v"]
    except ValueError:
        return otherwise
