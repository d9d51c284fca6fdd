"""From the model's faults to messages with a line, a key, a cause and a cure."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, get_args

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from tmmdraw.assignment.expressions import AlreadyReported, Symbols
from tmmdraw.assignment.quantities import ValueFault
from tmmdraw.assignment.typed import key_of
from tmmdraw.assignment.values import Table
from tmmdraw.errors import Problem, nearest, suggest
from tmmdraw.language import say

_BOUNDS = {"ge": say("at least"), "gt": say("more than"), "le": say("at most"), "lt": say("less than")}
_EXPECTED = {
    "model_type": say("a table"),
    "dict_type": say("a table"),
    "tuple_type": say("a list (for loads, [[load]] with double brackets)"),
    "string_type": say("text in quotes"),
    "int_from_float": say("a whole number"),
    "int_parsing": say("a whole number"),
    "bool_parsing": say("true or false"),
    "bool_type": say("true or false"),
}


def located(problem: Problem, lines: Mapping[str, int]) -> Problem:
    """At the line of its key, or of the nearest table that holds it."""
    key = problem.key
    while key not in lines and (outer := re.sub(r"(\.[^.\[]*|\[\d+\])$", "", key)) != key:
        key = outer
    return replace(problem, line=problem.line or lines.get(key))


def tables_in(annotation: Any) -> list[type[Table]]:
    if isinstance(annotation, type) and issubclass(annotation, Table):
        return [annotation]
    return [table for inner in get_args(annotation) for table in tables_in(inner)]


def explain(
    faults: ValidationError, root: type[Table], document: Mapping[str, Any], symbols: Symbols, lines: Mapping[str, int]
) -> list[Problem]:
    """A bad value that is one symbol is placed at that symbol's line, where it is to be mended."""
    errors = [error for error in faults.errors() if not isinstance(error.get("ctx", {}).get("error"), AlreadyReported)]
    misspelt = {
        (*error["loc"][:-1], nearest(str(error["loc"][-1]), _keys_beside(root, error)))
        for error in errors
        if error["type"] == "extra_forbidden"
    }
    problems = []
    for error in (error for error in errors if error["type"] != "missing" or error["loc"] not in misspelt):
        written = _written(document, error["loc"])
        symbol = symbols.find(written) if isinstance(written, str) and error["type"] != "extra_forbidden" else None
        shown = (
            f"{symbol} = {symbols.written[symbol]!r}"
            if symbol and symbol in symbols.written
            else f"{error['input']!r:.60}"
        )
        problems.append(replace(_problem(error, root, shown), line=lines.get(f"given.{symbol}")))
    return problems


def _written(value: Any, path: tuple[int | str, ...]) -> Any:
    for part in path:
        value = (dict(enumerate(value)) if isinstance(value, list) else value if isinstance(value, dict) else {}).get(
            part, value
        )
    return value


def _keys_beside(table: type[Table], error: ErrorDetails) -> list[str]:
    for part in error["loc"][:-1]:
        if part in table.model_fields:
            table = next(iter(tables_in(table.model_fields[str(part)].annotation)), table)
    return list(table.model_fields)


def _key(path: tuple[int | str, ...]) -> str:
    # pydantic adds the names of a union's members.
    own = (part for part in path if isinstance(part, int) or not re.search(r"\[|^(|str|float|int)$", part))
    return key_of(tuple(own)).replace("sketch.points.", "sketch.")


def _problem(error: ErrorDetails, root: type[Table], shown: str) -> Problem:
    key, context = _key(error["loc"]), error.get("ctx", {})
    if isinstance(fault := context.get("error"), ValueFault):
        return Problem(_key((*error["loc"], fault.subkey)), fault.cause, fault.cure)
    if error["type"] == "extra_forbidden":
        return Problem(key, say("unknown key"), suggest(str(error["loc"][-1]), _keys_beside(root, error)))
    if error["type"] == "missing":
        return Problem(key, say("this key is missing"), say("Add it"))
    if error["type"] == "literal_error":
        choices = re.findall(r"[\w-]+", context["expected"].replace(" or ", " "))
        return Problem(key, say("{} is not one of its choices", shown), suggest(str(error["input"]), choices))
    if "max_length" in context:
        return Problem(key, say("it is too long"), say("Keep it within {}", context["max_length"]))
    for bound, words in _BOUNDS.items():
        if bound in context:
            return Problem(key, say("{} is out of range", shown), say("Make it {} {:g}", words, context[bound]))
    expected = _EXPECTED.get(error["type"], say("a value of the kind that the format's reference gives"))
    return Problem(key, say("{} does not fit here", shown), say("Write {}", expected))
