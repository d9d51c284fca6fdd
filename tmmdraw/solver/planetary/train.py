"""A train: central wheel 1, planets of one or two rims, a fixed central wheel, and the carrier H."""

import math
from dataclasses import dataclass
from typing import Any, Literal

from tmmdraw.assignment.gears import Scheme

Input = Literal["wheel", "carrier"]
# Of the mesh with wheel 1 and of that with the fixed wheel: +1 external, -1 internal.
SIDES: dict[Scheme, tuple[int, int]] = {
    "single-row": (1, -1),
    "external-internal": (1, -1),
    "external-external": (1, 1),
    "internal-internal": (-1, -1),
}
MESH_EFFICIENCY = {1: 0.98, -1: 0.99}


@dataclass(frozen=True)
class Train:
    """The teeth may be arrays, for many trains at once."""

    scheme: Scheme
    teeth: tuple[Any, ...]
    planets: int
    input: Input = "wheel"
    wanted: float | None = None
    tolerance: float = 0.0
    module: float = 0.001
    speed: float | None = None  # of the input

    @property
    def sides(self) -> tuple[int, int]:
        return SIDES[self.scheme]

    @property
    def rims(self) -> tuple[Any, Any, Any, Any]:
        """The teeth of the two meshes; a single planet counts twice."""
        return self.teeth[0], self.teeth[1], self.teeth[-2], self.teeth[-1]

    @property
    def arms(self) -> tuple[Any, Any]:
        """The centre distance of each mesh, in half modules."""
        first, second, third, fixed = self.rims
        return first + self.sides[0] * second, fixed + self.sides[1] * third

    @property
    def inverted_ratio(self) -> Any:
        """From wheel 1 to the fixed wheel, with the carrier held."""
        first, second, third, fixed = self.rims
        return math.prod(self.sides) * (second * fixed) / (first * third)

    @property
    def ratio(self) -> Any:
        """The input's speed over the output's, by Willis's formula."""
        return (1 - self.inverted_ratio) ** (1 if self.input == "wheel" else -1)

    @property
    def ratio_error(self) -> Any:
        return abs(self.ratio / self.wanted - 1) if self.wanted else 0.0

    @property
    def inverted_efficiency(self) -> float:
        return math.prod(MESH_EFFICIENCY[side] for side in self.sides)

    @property
    def first_drives_inverted(self) -> bool:
        """Whether power flows from wheel 1 in the motion relative to the carrier."""
        return (self.input == "wheel") != (0 < self.inverted_ratio < 1)

    @property
    def efficiency(self) -> float:
        """Only the power of the relative motion passes the meshes. Zero for a train that locks."""
        lossy = 1 - self.inverted_ratio * self.inverted_efficiency ** (1 if self.first_drives_inverted else -1)
        return max((lossy / (1 - self.inverted_ratio)) ** (1 if self.input == "wheel" else -1), 0.0)

    @property
    def radii(self) -> list[float]:
        return [self.module * teeth / 2 for teeth in self.rims]

    @property
    def carrier_radius(self) -> float:
        return self.module * self.arms[0] / 2

    def speeds(self, of_input: float) -> tuple[float, float, float]:
        """Of wheel 1, the planets and the carrier."""
        carrier = of_input / self.ratio if self.input == "wheel" else of_input
        planet = carrier * (1 + self.sides[1] * self.rims[3] / self.rims[2])
        return carrier * (1 - self.inverted_ratio), planet, carrier
