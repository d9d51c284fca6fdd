"""How points and positions are written."""

import re

from tmmdraw.solver.linkage.cycle import Cycle


def point_name(name: str, index: str = "") -> str:
    """S2 is written with an index; a further index of such a name stands in brackets."""
    letter, own, primes = re.findall(r"(.)([^']*)('*)", name)[0]
    index = f"{own}({index})" if own and index else own or index
    return letter + {0: "", 1: "′", 2: "″"}[len(primes)] + (f"_{{{index}}}" if index else "")


def flat_name(name: str) -> str:
    """For use inside an index."""
    return name.replace("''", "″").replace("'", "′")


def position_ticks(cycle: Cycle, revolutions: int) -> list[list[tuple[float, str]]]:
    """Two rows for an axis of the crank's turn in degrees: position numbers, and angles."""
    count, step = cycle.positions * revolutions, 360 / cycle.positions
    angle = 60 if cycle.positions % 6 == 0 and revolutions == 1 else 90
    numbers = [(index * step, str(index % count)) for index in range(count + 1)]
    return [numbers, [(turn, f"{turn}°") for turn in range(0, 360 * revolutions + 1, angle)]]
