"""The [cam] table."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, ValidationInfo, model_validator

from tmmdraw.assignment.quantities import ValueFault
from tmmdraw.assignment.values import (
    Angle,
    Number,
    Rows,
    Size,
    Table,
    items,
    number_or_word,
    one_or_two,
    read_rows,
    require_keys,
)
from tmmdraw.errors import matching, suggest
from tmmdraw.language import say

LAWS = ("constant", "linear", "cosine", "sine", "triangular", "trapezoidal", "polynomial")
_TRANSLATING = {"lift", "pressure_angle", "offset"}
# For each follower: the keys it needs, and those it may have beside the common ones.
_FOLLOWER_KEYS = {
    "knife": ({"lift"}, _TRANSLATING),
    "roller": ({"lift"}, _TRANSLATING | {"roller_radius", "closure"}),
    "flat": ({"lift"}, {"lift", "min_curvature_radius"}),
    "rocker": ({"arm", "swing"}, {"arm", "swing", "swing_sense", "pressure_angle", "roller_radius", "closure"}),
}
_COMMON_KEYS = {"follower", "phases", "law", "asymmetry", "direction", "radius"}


def _law(raw: Any, info: ValidationInfo) -> str | Rows:
    if isinstance(raw, list):
        rows = read_rows(raw, "number", info)
        if min(a for _, a in rows) >= 0 or next((a for _, a in rows if a), 0) <= 0:
            raise ValueFault(
                say("the acceleration must start positive and turn negative"), say("Write [[0, 1], [1, -1]]")
            )
        return rows
    if (name := matching(str(raw), LAWS)) is None:
        raise ValueFault(say("{!r} is not a motion law", raw), suggest(str(raw), LAWS))
    return name


def _is_one_law(raw: object) -> bool:
    """True for a name or one diagram, False for [rise, return]."""
    return not isinstance(raw, list) or all(
        isinstance(row, list) and not any(isinstance(cell, list) for cell in row) for row in raw
    )


Law = Annotated[str | Rows, BeforeValidator(_law)]
Phase = Annotated[Angle, Field(ge=5)]
Limit = Annotated[Angle, Field(ge=5, le=85)]
Asymmetry = Annotated[Number, Field(ge=0.1, le=10)]
_BOTH = items(2, say("one value or [rise, return]"))


class Cam(Table):
    follower: Literal["knife", "roller", "flat", "rocker"] = "roller"
    phases: Annotated[tuple[Phase, Annotated[Angle, Field(ge=0)], Phase], items(3, say("[rise, far dwell, return]"))]
    law: Annotated[tuple[Law, Law], _BOTH, one_or_two(_is_one_law)]
    asymmetry: Annotated[tuple[Asymmetry, Asymmetry], _BOTH, one_or_two()] = (1.0, 1.0)
    pressure_angle: Annotated[tuple[Limit, Limit], _BOTH, one_or_two()] | None = None
    direction: Literal["cw", "ccw"] = "ccw"
    closure: Literal["force", "form"] = "force"
    lift: Size | None = None
    offset: Annotated[float | Literal["best"], number_or_word("length", "best")] = 0.0
    arm: Size | None = None
    swing: Annotated[Angle, Field(ge=1, le=90)] | None = None
    swing_sense: Literal["with-cam", "against-cam"] = "against-cam"
    min_curvature_radius: Annotated[float, number_or_word("length"), Field(ge=0, le=10)] | None = None
    radius: Size | None = None
    roller_radius: Size | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if sum(self.phases) > 360 + 1e-9:
            raise ValueFault(
                say("the phases add up to {:g}°", sum(self.phases)), say("Keep their sum within 360°"), "phases"
            )
        needed, allowed = _FOLLOWER_KEYS[self.follower]
        require_keys(self, needed, allowed | _COMMON_KEYS, f'follower = "{self.follower}"')
        return self
