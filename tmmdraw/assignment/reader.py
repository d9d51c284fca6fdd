"""From a file to an Assignment, or to all that is wrong with it."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

from pydantic import ValidationError

from tmmdraw.assignment import typed
from tmmdraw.assignment.examples import bundled
from tmmdraw.assignment.expressions import Symbols, names_in
from tmmdraw.assignment.linkage import Drive
from tmmdraw.assignment.mistakes import explain, located
from tmmdraw.assignment.model import Assignment, Origin, Project
from tmmdraw.assignment.quantities import Quantity, ValueFault, is_number, read_quantity
from tmmdraw.assignment.slips import slips
from tmmdraw.assignment.source import decode, read_bytes
from tmmdraw.assignment.spelling import respelt
from tmmdraw.assignment.synthesis import FOUND, Synthesis
from tmmdraw.assignment.values import Table
from tmmdraw.errors import InputError, Problem, matching, suggest
from tmmdraw.language import say
from tmmdraw.synthesis.extremes import Sizes

MOST_SYMBOLS = 300
Overrides = Mapping[str, float | str]


class _Asked(Table):
    synthesis: Synthesis
    drive: Drive | None = None


def _parsed(source: str | os.PathLike[str]) -> tuple[dict[str, Any], dict[str, int], list[Problem]]:
    return typed.parse(decode(read_bytes(source, bundled()), str(source)))


def symbols_in(source: str | os.PathLike[str]) -> list[str]:
    document, _, problems = _parsed(source)
    if problems:
        raise InputError.of(problems)
    given = respelt(document, {})[0].get("given")
    return list(given) if isinstance(given, dict) else []


def load(source: str | os.PathLike[str], overrides: Overrides | None = None) -> Assignment:
    document, lines, problems = _parsed(source)
    return validate(document, overrides, lines, problems)


def validate(
    document: Mapping[str, Any],
    overrides: Overrides | None = None,
    lines: Mapping[str, int] | None = None,
    unread: Iterable[Problem] = (),
) -> Assignment:
    """`unread` are the statements that could not be parsed; what only follows from their absence is not reported."""
    document, lines, problems = respelt(document, lines or {})
    given, unread = document.setdefault("given", {}), list(unread)
    if not isinstance(given, dict) or len(given) > MOST_SYMBOLS:
        cure = say("Write [given], then one NAME = value a line")
        raise InputError("given", say("it is not a table of up to {} symbols", MOST_SYMBOLS), cure, lines.get("given"))
    warnings = [warning for name, value in (overrides or {}).items() for warning in _set(document, lines, name, value)]
    symbols = Symbols(given, [fault.key[6:] for fault in unread if fault.key.lower().startswith("given.")])
    found = _synthesised(document, symbols, lines, problems) if "synthesis" in document else None
    values, assignment = symbols.all_values(), None
    try:
        if found or "synthesis" not in document:
            assignment = Assignment.model_validate({**document, "given": values}, context=symbols)
    except ValidationError as faults:
        explained = explain(faults, Assignment, document, symbols, lines)
        # A missing key or table may be the very statement that was not read.
        problems += [each for each in explained if not unread or located(each, lines).key in lines or each.line]
    if problems := [located(problem, lines) for problem in (*unread, *symbols.problems, *problems)]:
        raise InputError.of(sorted(problems, key=lambda problem: problem.line or 0))
    assert assignment is not None
    geometry = {int(n): [link["points"], link.get("slides")] for n, link in document.get("link", {}).items()}
    sizes = {
        link: list(dict.fromkeys(filter(None, map(symbols.find, _names(raw)))))
        for link, raw in {0: document.get("frame"), **geometry}.items()
    }
    assignment._origin = Origin(lines, sizes, found, warnings + slips(assignment))
    return assignment


def _set(document: dict[str, Any], lines: dict[str, int], name: str, value: float | str) -> list[Problem]:
    """Replaces a symbol of [given], or a dotted key of a plain table."""
    table, dot, key = name.lower().partition(".")
    if dot and table != "given":
        if not isinstance(document.setdefault(table, {}), dict):
            raise InputError(name, say("it cannot be set"), say("Give it a symbol in [given], and set that"))
        is_text = (
            name.lower() == "note.variant" or (table == "project" and _holds_text(key)) or not isinstance(value, str)
        )
        document[table][key] = value if is_text else typed.parse(f"v = {value}")[0].get("v", value)
        lines[f"{table}.{key}"] = 0
        return []
    given, name = document["given"], name[6:] if dot else name
    if (symbol := matching(name, given)) is None:
        raise InputError(f"given.{name}", say("there is no such symbol to set"), suggest(name, given))
    old, given[symbol] = given[symbol], value
    lines.pop(f"given.{symbol}", None)
    try:
        unit = (
            read_quantity("1 " + old.lstrip("0123456789.,+- ")) if isinstance(old, str) and read_quantity(old) else None
        )
    except ValueFault:
        return []
    if unit and unit.value != 1 and is_number(str(value)):
        cause = say("{} is taken in SI, though the file has {!r}", value, old)
        return [Problem(f"given.{symbol}", cause, say("Write the unit beside the value or in the table's heading"))]
    return []


def _holds_text(key: str) -> bool:
    return key in Project.model_fields and Project.model_fields[key].annotation is str


def _synthesised(
    document: dict[str, Any], symbols: Symbols, lines: dict[str, int], problems: list[Problem]
) -> Sizes | None:
    """Adds the sizes found to the symbols, and the usual linkage to a document that has a drive but no links."""
    drive = document.get("drive")
    speed = {"drive": {"speed": drive["speed"]}} if isinstance(drive, dict) and "speed" in drive else {}
    try:
        asked = _Asked.model_validate({"synthesis": document["synthesis"], **speed}, context=symbols)
        for name in set(FOUND[asked.synthesis.kind]) & set(document["given"]):
            problems.append(
                Problem(
                    f"given.{name}", say("the synthesis finds this size"), say("Remove it, or give it another name")
                )
            )
        found = asked.synthesis.sizes(asked.drive.speed if asked.drive else None)
    except (ValidationError, InputError) as faults:
        problems += (
            faults.problems if isinstance(faults, InputError) else explain(faults, _Asked, document, symbols, lines)
        )
        symbols.broken |= {name for names in FOUND.values() for name in names} - set(document["given"])
        return None
    symbols.values |= {name: Quantity(length, "length") for name, length in found.lengths.items()}
    if drive and "link" not in document:
        document |= asked.synthesis.linkage() | document
    return found


def _names(raw: object) -> list[str]:
    if isinstance(raw, dict | list):
        return [name for item in (raw.values() if isinstance(raw, dict) else raw) for name in _names(item)]
    return names_in(raw) if isinstance(raw, str) else []
