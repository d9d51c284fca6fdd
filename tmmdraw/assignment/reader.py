"""From a file to an Assignment, or to one message about what is wrong with it."""

import codecs
import os
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from tmmdraw.assignment.examples import bundled
from tmmdraw.assignment.expressions import Symbols, names_in
from tmmdraw.assignment.linkage import Drive
from tmmdraw.assignment.model import Assignment
from tmmdraw.assignment.quantities import Quantity, ValueFault
from tmmdraw.assignment.synthesis import FOUND, Synthesis
from tmmdraw.assignment.values import Table
from tmmdraw.errors import InputError, suggest
from tmmdraw.synthesis.extremes import Sizes

LARGEST_FILE = 1_000_000
_BOUNDS = {"ge": "at least", "gt": "more than", "le": "at most", "lt": "less than"}
_EXPECTED = {
    "model_type": "a table",
    "dict_type": "a table",
    "tuple_type": "a list (for loads, [[load]] with double brackets)",
    "string_type": "text in quotes",
    "int_from_float": "a whole number",
    "int_parsing": "a whole number",
    "bool_parsing": "true or false",
    "bool_type": "true or false",
}


class _Asked(Table):
    synthesis: Synthesis
    drive: Drive | None = None


def load(source: str | os.PathLike[str], overrides: Mapping[str, float | str] | None = None) -> Assignment:
    """Read a TOML file, or a bundled example by its name. `overrides` replace symbols of [given]."""
    try:
        document = tomllib.loads(_decode(_read(source), str(source)))
    except (ValueError, RecursionError) as fault:
        cure = 'Mend that line: a value with a unit or a decimal comma needs quotes, such as "0,2 м"'
        raise InputError(str(source), f"it is not valid TOML: {fault}", cure) from None
    return validate(document, overrides or {})


def validate(document: Mapping[str, Any], overrides: Mapping[str, float | str] | None = None) -> Assignment:
    given = document.get("given", {})
    if not isinstance(given, dict):
        raise InputError("given", "it is not a table", "Write [given], then one NAME = value a line")
    for name in overrides or ():
        if name not in given:
            raise InputError(f"given.{name}", "there is no such symbol to set", suggest(name, given))
    symbols = Symbols({**given, **(overrides or {})})
    found = None
    if "synthesis" in document:
        document, found = _synthesised(document, symbols)
    given = values = symbols.all_values()
    try:
        assignment = Assignment.model_validate({**document, "given": values}, context=symbols)
    except ValidationError as faults:
        raise _explain(faults.errors()[0]) from None
    geometry = {int(n): [link["points"], link.get("slides")] for n, link in document.get("link", {}).items()}
    for link, raw in {0: document.get("frame"), **geometry}.items():
        assignment._sizes[link] = [name for name in dict.fromkeys(_names(raw)) if name in given]
    assignment._found = found
    return assignment


def _synthesised(document: Mapping[str, Any], symbols: Symbols) -> tuple[Mapping[str, Any], Sizes]:
    """Adds the sizes found to the symbols, and the usual linkage to a document that has a drive but no links."""
    drive = document.get("drive")
    speed = {"drive": {"speed": drive["speed"]}} if isinstance(drive, dict) and "speed" in drive else {}
    try:
        asked = _Asked.model_validate({"synthesis": document["synthesis"], **speed}, context=symbols)
    except ValidationError as faults:
        raise _explain(faults.errors()[0]) from None
    for name in FOUND[asked.synthesis.kind]:
        if name in document.get("given", {}):
            raise InputError(f"given.{name}", "the synthesis finds this size", "Remove it, or give it another name")
    found = asked.synthesis.sizes(asked.drive.speed if asked.drive else None)
    symbols.values |= {name: Quantity(length, "length") for name, length in found.lengths.items()}
    return {**(asked.synthesis.linkage() if drive and "link" not in document else {}), **document}, found


def _read(source: str | os.PathLike[str]) -> bytes:
    path, examples = Path(source), bundled()
    try:
        if not path.is_file() and str(source) in examples:
            return examples[str(source)].read_bytes()
        with path.open("rb") as file:
            content = file.read(LARGEST_FILE + 1)
    except FileNotFoundError:
        cure = "Check the path, or name an example. " + suggest(path.stem, examples)
        raise InputError(str(source), "there is no such file or bundled example", cure) from None
    except OSError as fault:
        raise InputError(str(source), f"it cannot be read ({fault.strerror})", "Name a TOML file") from None
    if len(content) > LARGEST_FILE:
        raise InputError(str(source), "it is over 1 MB", "Name the assignment's TOML file")
    return content


def _decode(content: bytes, name: str) -> str:
    try:
        return content.decode("utf-16" if content[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE) else "utf-8-sig")
    except UnicodeDecodeError:
        raise InputError(name, "it is not UTF-8 text", "Save it with the encoding UTF-8") from None


def _names(raw: object) -> list[str]:
    if isinstance(raw, dict | list):
        return [name for item in (raw.values() if isinstance(raw, dict) else raw) for name in _names(item)]
    return names_in(raw) if isinstance(raw, str) else []


def _key(path: tuple[int | str, ...]) -> str:
    """A key as the user wrote it; items of a list count from 1."""
    parts = (f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path if part not in ("", "[key]"))
    return "".join(parts).lstrip(".").replace("sketch.points.", "sketch.")


def _explain(error: ErrorDetails) -> InputError:
    key, context, value = _key(error["loc"]), error.get("ctx", {}), error["input"]
    if isinstance(fault := context.get("error"), ValueFault):
        return InputError(_key((*error["loc"], fault.subkey)), fault.cause, fault.cure)
    if error["type"] == "missing":
        return InputError(key, "this key is missing", "Add it")
    if error["type"] == "literal_error":
        choices = re.findall(r"[\w-]+", context["expected"].replace(" or ", " "))
        return InputError(key, f"{value!r} is not one of its choices", suggest(str(value), choices))
    if "max_length" in context:
        return InputError(key, "it is too long", f"Keep it within {context['max_length']}")
    for bound, words in _BOUNDS.items():
        if bound in context:
            return InputError(key, f"{value!r} is out of range", f"Make it {words} {context[bound]:g}")
    expected = _EXPECTED.get(error["type"])
    return InputError(key, f"{value!r:.60} does not fit here", f"Write {expected}" if expected else error["msg"])
