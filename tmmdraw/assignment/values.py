"""The kinds of value that the assignment's tables hold."""

import re
from collections.abc import Callable
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, ValidationInfo, model_validator

from tmmdraw.assignment.quantities import Quantity, ValueFault, units_of
from tmmdraw.errors import suggest


class Table(BaseModel):
    """A TOML table: frozen, and with no keys but its own."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, raw: Any) -> Any:
        for key in raw if isinstance(raw, dict) else ():
            if key not in cls.model_fields:
                raise ValueFault("unknown key", suggest(key, cls.model_fields), key)
        return raw


def require_keys(table: Table, needed: set[str], optional: set[str], what: str) -> None:
    if missing := sorted(needed - table.model_fields_set):
        raise ValueFault(f"a {what} needs this key", "Add it", missing[0])
    if spare := sorted(table.model_fields_set - needed - optional):
        raise ValueFault(f"a {what} does not use this key", "Remove it", spare[0])


def _quantity(raw: object, kind: str, info: ValidationInfo) -> Quantity:
    assert info.context is not None
    quantity: Quantity = info.context.evaluate(raw)
    if quantity.kind not in (None, kind):
        cure = "Write it without a unit" if kind == "number" else "Use one of: " + ", ".join(units_of(kind))
        raise ValueFault(f"{raw!r} has a unit of {quantity.kind}, not of {kind}", cure)
    return quantity


def read_number(raw: object, kind: str, info: ValidationInfo) -> float:
    return _quantity(raw, kind, info).value


def read_rows(raw: list[Any], kind: str, info: ValidationInfo) -> tuple[tuple[float, float], ...]:
    """A diagram: rows of [x, value] whose x never falls."""
    if len(raw) < 2 or not all(isinstance(row, list) and len(row) == 2 for row in raw):
        raise ValueFault("a diagram needs two or more rows of two numbers", "Write [[0, value], [1, value]]")
    xs = [read_number(x, "number", info) for x, _ in raw]
    if xs != sorted(xs) or xs[0] == xs[-1]:
        raise ValueFault("the diagram's first column does not rise", "Put the rows in order; repeat a number to jump")
    return tuple(zip(xs, (read_number(value, kind, info) for _, value in raw), strict=True))


def number(kind: str) -> BeforeValidator:
    return BeforeValidator(lambda raw, info: read_number(raw, kind, info))


def number_or_word(kind: str, *words: str) -> BeforeValidator:
    return BeforeValidator(lambda raw, info: raw if raw in words else read_number(raw, kind, info))


def number_or_rows(kind: str) -> BeforeValidator:
    return BeforeValidator(lambda raw, info: (read_rows if isinstance(raw, list) else read_number)(raw, kind, info))


def items(count: int, example: str) -> BeforeValidator:
    def check(raw: object) -> object:
        if not isinstance(raw, list) or len(raw) != count:
            raise ValueFault(f"it needs a list of {count} values", f"Write it as {example}")
        return raw

    return BeforeValidator(check)


def one_or_two(is_one: Callable[[object], bool] = lambda raw: not isinstance(raw, list)) -> BeforeValidator:
    return BeforeValidator(lambda raw: [raw, raw] if is_one(raw) else raw)


def _module(raw: object, info: ValidationInfo) -> float:
    quantity = _quantity(raw, "length", info)
    millimetres = quantity.value * 1000 if quantity.kind else quantity.value
    if not 0.05 <= millimetres <= 100:
        raise ValueFault(f"the module is {millimetres:g} mm", "Give it in millimetres, from 0.05 to 100")
    return millimetres / 1000


def _point_name(name: str) -> str:
    if not re.fullmatch(r"[^\W\d_][^\W_]{0,5}'{0,2}", name):
        raise ValueFault(f"{name!r} cannot name a point", "Use a letter and up to five letters or digits, such as S2")
    return name


Number = Annotated[float, number("number")]
Whole = Annotated[int, number("number")]
Length = Annotated[float, number("length"), Field(ge=-1000, le=1000)]
Size = Annotated[float, number("length"), Field(ge=1e-4, le=1000)]
Module = Annotated[float, BeforeValidator(_module)]
Angle = Annotated[float, number("angle")]
Speed = Annotated[float, number("speed"), Field(ge=1e-3, le=1e5)]
Inertia = Annotated[float, number("inertia"), Field(ge=0)]
Place = Annotated[tuple[Length, Length], items(2, "[x, y]")]
PointName = Annotated[str, AfterValidator(_point_name)]
Rows = tuple[tuple[float, float], ...]
