"""The [gears] table."""

from typing import Annotated

from pydantic import Field

from tmmdraw.assignment.values import Angle, Module, Number, Table, Whole, items

Teeth = Annotated[Whole, Field(ge=6, le=300)]
Shift = Annotated[Number, Field(ge=-3, le=5)]


class Gears(Table):
    module: Module
    teeth: Annotated[tuple[Teeth, Teeth], items(2, "[12, 18]")]
    shift: Annotated[tuple[Shift, Shift], items(2, "[0.5, 0.2]")] = (0.0, 0.0)
    tip_shortening: bool = True
    profile_angle: Annotated[Angle, Field(ge=10, le=35)] = 20.0
    addendum: Annotated[Number, Field(ge=0.5, le=1.5)] = 1.0
    clearance: Annotated[Number, Field(ge=0.05, le=0.6)] = 0.25
    fillet: Annotated[Number, Field(ge=0, le=0.6)] | None = None
