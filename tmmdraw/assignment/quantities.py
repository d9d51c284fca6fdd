"""Numbers with units. Values are SI, except that angles are degrees."""

import math
import re
from typing import NamedTuple

from tmmdraw.errors import suggest

_UNITS_BY_KIND: dict[str, dict[str, float]] = {
    "length": {"m м": 1, "dm дм": 0.1, "cm см": 0.01, "mm мм": 0.001},
    "angle": {"° deg град": 1, "rad рад": 180 / math.pi},
    "mass": {"kg кг": 1, "g г": 0.001, "t т": 1000},
    "inertia": {"kg*m2 кг*м2": 1, "kg*cm2 кг*см2": 1e-4},
    "force": {"N Н": 1, "kN кН": 1e3, "MN МН": 1e6, "kgf кгс": 9.80665},
    "moment": {"N*m Nm Н*м Нм": 1, "kN*m kNm кН*м кНм": 1e3, "N*mm Н*мм": 1e-3},
    "pressure": {"Pa Па": 1, "kPa кПа": 1e3, "MPa МПа": 1e6, "bar бар": 1e5, "atm атм": 101325},
    "speed": {"rad/s рад/с 1/s 1/с s-1 с-1": 1, "rpm об/мин min-1 мин-1": math.pi / 30, "об/с": 2 * math.pi},
    "angular acceleration": {"rad/s2 рад/с2 1/s2 1/с2 s-2 с-2": 1},
    "acceleration": {"m/s2 м/с2": 1},
    "velocity": {"m/s м/с": 1, "m/min м/мин": 1 / 60},
    "number": {"%": 0.01},
}
_SPELLING = str.maketrans({"·": "*", "⋅": "*", "²": "2", "¹": "1", "⁻": "-", "^": None, " ": None})
_QUANTITY = re.compile(r"([-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?)\s*((?:[^\W\d]|[°%]|(?<=\s)1/[sс]).*)")
_EXPONENT = re.compile(r"[eE][-+]?\d")


class Quantity(NamedTuple):
    value: float
    kind: str | None = None  # None: no unit was written


class ValueFault(ValueError):
    """A bad value whose key the caller knows."""

    def __init__(self, cause: str, cure: str, subkey: str = "") -> None:
        super().__init__(cause)
        self.cause, self.cure, self.subkey = cause, cure, subkey


_UNITS = {
    name: Quantity(factor, kind)
    for kind, units in _UNITS_BY_KIND.items()
    for names, factor in units.items()
    for name in names.split()
}


def units_of(kind: str) -> list[str]:
    return [name for name, unit in _UNITS.items() if unit.kind == kind]


def read_quantity(text: str) -> Quantity | None:
    """A number followed by a unit, or None if the text has another form."""
    match = _QUANTITY.fullmatch(text.strip())
    if not match or _EXPONENT.match(match[2]):
        return None
    unit = _UNITS.get(match[2].translate(_SPELLING))
    if unit is None:
        raise ValueFault(f"'{match[2]}' is not a unit (a product needs '*')", suggest(match[2], _UNITS))
    return Quantity(float(match[1].replace(",", ".")) * unit.value, unit.kind)
