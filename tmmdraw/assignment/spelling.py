"""One spelling for what may be written in several: keys in any case, points in either alphabet."""

from collections.abc import Mapping
from typing import Any

from tmmdraw.assignment.typed import Path, key_of
from tmmdraw.errors import Problem, as_latin
from tmmdraw.language import say

_VARIANTS = {"center": "centre", "organization": "organisation", "-": "_"}


def point_spelling(name: str) -> str:
    name = as_latin(name.strip().replace("′", "'").replace("″", "''").replace("’", "'"))
    return name[:1].upper() + name[1:]


def _spelt(key: str, within: Path) -> str:
    if within == ("given",):
        return key
    if within == ("frame",) or within[-1:] == ("points",) or (within == ("sketch",) and key.lower() != "crank"):
        return point_spelling(key)
    key = as_latin(key).lower()
    for variant, usual in _VARIANTS.items():
        key = key.replace(variant, usual)
    return key


def respelt(
    document: Mapping[str, Any], lines: Mapping[str, int]
) -> tuple[dict[str, Any], dict[str, int], list[Problem]]:
    """The document and its lines under the usual keys, and the keys that turn out to be given twice."""
    moved, problems = {}, []

    def walk(value: Any, written: Path, path: Path) -> Any:
        if line := lines.get(key_of(written)):
            moved[key_of(path)] = line
        if isinstance(value, list):
            return [walk(item, (*written, index), (*path, index)) for index, item in enumerate(value)]
        if not isinstance(value, Mapping):
            return (
                point_spelling(value)
                if isinstance(value, str) and path[-1] in ("centre", "point") and path[0] != "given"
                else value
            )
        table: dict[str, Any] = {}
        for key, item in value.items():
            usual = _spelt(key, path)
            inner = walk(item, (*written, key), (*path, usual))
            if isinstance(inner, dict | list) and usual in table and path == () and type(inner) is type(table[usual]):
                shared = isinstance(inner, dict) and set(inner) & set(table[usual])
                if not shared:
                    inner = table.pop(usual) | inner if isinstance(inner, dict) else table.pop(usual) + inner
            if usual in table:
                problems.append(Problem(key_of((*path, usual)), say("it is given twice"), say("Keep one of them")))
            table[usual] = inner
        return table

    return walk(document, (), ()), moved, problems
