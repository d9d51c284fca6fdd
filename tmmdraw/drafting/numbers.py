"""Numbers as a Russian drawing writes them, and round scale factors."""

import math
import re

_ROUND = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8)


def fixed(value: float, decimals: int) -> str:
    return f"{round(value, decimals) + 0.0:.{decimals}f}".replace(".", ",").replace("-", "−")


def trimmed(value: float, decimals: int) -> str:
    """With no trailing zeros."""
    text = fixed(value, decimals)
    return text.rstrip("0").rstrip(",") if "," in text else text


def number(value: float, digits: int = 4) -> str:
    """To so many significant digits, as markup; whole numbers below ten million are written out."""
    if not value:
        return "0"
    mantissa, power = f"{value:.{digits - 1}e}".split("e")
    if -5 <= int(power) < 7:
        return trimmed(value, max(digits - 1 - int(power), 0))
    return f"{trimmed(float(mantissa), digits)}·10^{{{fixed(int(power), 0)}}}"


def column(values: list[float], digits: int = 4) -> list[str]:
    """All to the decimals that give the largest one `digits` digits; rounding noise is zero."""
    largest = max(map(abs, values))
    if largest < 1e-9:
        return ["0"] * len(values)
    decimals = digits - 1 - math.floor(math.log10(largest))
    return [fixed(value, max(decimals, 0)) if round(value, max(decimals, 0)) else "0" for value in values]


def headed(head: str, values: list[float], digits: int = 4) -> list[str]:
    """A heading such as "J, кг·м^{2}" and its column; a power of ten joins the unit where the numbers would be long."""
    largest, (symbol, comma, unit) = max(map(abs, values)), head.rpartition(", ")
    if not comma or largest < 1e-9 or 1e-3 <= largest < 1e6:
        return [head, *column(values, digits)]
    power = 3 * math.floor(math.log10(largest) / 3) - 3 * (largest > 1)
    return [f"{symbol}, 10^{{{fixed(power, 0)}}} {unit}", *column([value / 10.0**power for value in values], digits)]


def degrees(radians: float, decimals: int = 1) -> str:
    return trimmed(math.degrees(radians), decimals) + "°"


def round_factors(low: float, high: float, ladder: tuple[float, ...] = _ROUND) -> list[float]:
    """Rising, from `low` to `high`."""
    powers = range(math.floor(math.log10(low)), math.floor(math.log10(high)) + 2)
    steps = (float(f"{step}e{power}") for power in powers for step in ladder)
    return [step for step in steps if low * (1 - 1e-9) <= step <= high * (1 + 1e-9)]


def round_factor(least: float, ladder: tuple[float, ...] = _ROUND) -> float:
    """The first round factor from `least` up."""
    return round_factors(least, 10 * least, ladder)[0]


def scale_note(symbol: str, factor: float, unit: str) -> str:
    per = f"({unit})/мм" if "/" in unit else f"{unit}/мм"
    return f"μ_{{{symbol}}}\xa0=\xa0{number(factor)}\xa0{per}"  # never broken across lines


def printed_scales(markup: str) -> list[tuple[str, float]]:
    """What `scale_note` wrote."""
    notes = re.findall(r"μ_\{([^}]*)\}\s=\s([\d,]+)(?:·10\^\{(−?\d+)\})?", markup)
    return [
        (symbol, float(f"{digits}e{power or 0}".replace(",", ".").replace("−", "-"))) for symbol, digits, power in notes
    ]


def standard_scales() -> list[float]:
    """Paper over true size (GOST 2.302), rising."""
    reducing = (1000, 800, 500, 400, 200, 100, 75, 50, 40, 25, 20, 15, 10, 5, 4, 2.5, 2)
    return [1 / times for times in reducing] + [1, 2, 2.5, 4, 5, 10, 20, 40, 50, 100, 200, 400]


def ratio(scale: float) -> str:
    return f"{number(scale)}:1" if scale >= 1 else f"1:{number(1 / scale)}"
