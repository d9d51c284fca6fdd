"""Arithmetic over the symbols of [given]. The text is parsed and walked, never executed."""

import ast
import math
import operator
import re
from collections.abc import Callable, Mapping

from tmmdraw.assignment.quantities import Quantity, ValueFault, read_quantity
from tmmdraw.errors import InputError, suggest

LONGEST = 300
LARGEST = 1e12
_NAME = re.compile(r"(?<![\w.])[^\W\d]\w*")
_OPERATORS: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
}
_FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sqrt": math.sqrt,
    "abs": abs,
    "sin": lambda angle: math.sin(math.radians(angle)),
    "cos": lambda angle: math.cos(math.radians(angle)),
    "tan": lambda angle: math.tan(math.radians(angle)),
    "asin": lambda ratio: math.degrees(math.asin(ratio)),
    "acos": lambda ratio: math.degrees(math.acos(ratio)),
    "atan": lambda ratio: math.degrees(math.atan(ratio)),
}
_FORMS = 'Write a number, a quantity such as "200 мм", or arithmetic such as "3.5 * r"'


def names_in(text: str) -> list[str]:
    return _NAME.findall(text)


class Symbols:
    """The [given] table; a symbol may use any other."""

    def __init__(self, written: Mapping[str, object]) -> None:
        self._written = written
        self._open: list[str] = []
        self.values: dict[str, Quantity] = {}

    def all_values(self) -> dict[str, float]:
        """In the file's order, then those that were added."""
        return {name: self._symbol(name).value for name in (*self._written, *self.values)}

    def evaluate(self, raw: object) -> Quantity:
        if isinstance(raw, bool) or not isinstance(raw, int | float | str):
            raise ValueFault(f"{raw!r} is not a number", _FORMS)
        quantity = self._text(raw) if isinstance(raw, str) else Quantity(raw)
        if not abs(quantity.value) <= LARGEST:
            raise ValueFault(f"{raw!r} is not a finite number below {LARGEST:g}", "Check the value and its unit")
        return Quantity(float(quantity.value), quantity.kind)

    def _symbol(self, name: str) -> Quantity:
        if name in self.values:
            return self.values[name]
        if name not in self._written:
            if name == "pi":
                return Quantity(math.pi)
            raise ValueFault(f"symbol '{name}' is not in [given]", suggest(name, self._written))
        if name in self._open:
            circle = " -> ".join([*self._open[self._open.index(name) :], name])
            raise InputError(f"given.{name}", f"it is defined through itself ({circle})", "Give one of them a number")
        self._open.append(name)
        try:
            self.values[name] = self.evaluate(self._written[name])
        except ValueFault as fault:
            raise InputError(f"given.{name}", fault.cause, fault.cure) from None
        self._open.pop()
        return self.values[name]

    def _text(self, text: str) -> Quantity:
        if len(text) > LONGEST:
            raise ValueFault(f"the expression is over {LONGEST} characters long", "Name its parts in [given]")
        if quantity := read_quantity(text):
            return quantity
        # The prefix lets Python's keywords, such as lambda, be symbols.
        source = _NAME.sub(r"_\g<0>", re.sub(r"(?<=\d),(?=\d)", ".", text.strip())).replace("^", "**")
        try:
            return self._node(ast.parse(source, mode="eval").body)
        except ValueFault:
            raise
        except (SyntaxError, RecursionError):
            raise ValueFault(f"cannot read {text!r}", _FORMS) from None
        except (ArithmeticError, ValueError):
            raise ValueFault(f"{text!r} has no real value", "Check its divisions, roots and powers") from None

    def _node(self, node: ast.expr) -> Quantity:
        match node:
            case ast.Constant(value=int() | float() as value):
                return Quantity(float(value))
            case ast.Name(id=name):
                return self._symbol(name[1:])
            case ast.UnaryOp(op=ast.USub() | ast.UAdd() as sign, operand=operand):
                inner = self._node(operand)
                return inner._replace(value=-inner.value) if isinstance(sign, ast.USub) else inner
            case ast.BinOp(left=left, op=op, right=right) if type(op) in _OPERATORS:
                a, b = self._node(left), self._node(right)
                return Quantity(_OPERATORS[type(op)](a.value, b.value), _kind_of(node, a.kind, b.kind))
            case ast.Call(func=ast.Name(id=name), args=[argument], keywords=[]):
                if name[1:] not in _FUNCTIONS:
                    raise ValueFault(f"'{name[1:]}' is not a function", suggest(name[1:], _FUNCTIONS))
                return Quantity(_FUNCTIONS[name[1:]](self._node(argument).value))
        raise SyntaxError


def _kind_of(node: ast.BinOp, left: str | None, right: str | None) -> str | None:
    """A kind of unit survives sums and literal factors. Past anything else the value is plain SI."""
    if isinstance(node.op, ast.Add | ast.Sub):
        if left and right and left != right:
            raise ValueFault(f"it adds {left} to {right}", "Check the symbols and their units")
        return left or right
    if isinstance(node.op, ast.Mult | ast.Div) and isinstance(node.right, ast.Constant):
        return left
    return right if isinstance(node.op, ast.Mult) and isinstance(node.left, ast.Constant) else None
