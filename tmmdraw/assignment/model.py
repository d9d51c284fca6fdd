"""The whole assignment."""

import datetime
import re
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, PrivateAttr, model_validator

from tmmdraw.assignment.cam import Cam
from tmmdraw.assignment.gears import Gears, Planetary
from tmmdraw.assignment.linkage import Drive, Flywheel, Forces, Link, Load, SketchTable
from tmmdraw.assignment.quantities import ValueFault
from tmmdraw.assignment.values import Place, PointName, Table

MOST_LINKS = 15


def _words(raw: object) -> object:
    if isinstance(raw, datetime.date):
        return f"{raw:%d.%m.%y}"
    if isinstance(raw, str | int | float):
        return " ".join(re.sub(r"[\x00-\x1f\x7f-\x9f\ufffe\uffff]", " ", str(raw)).split())
    return raw


Words = Annotated[str, BeforeValidator(_words), Field(max_length=300)]


class Project(Table):
    title: Words = ""
    code: Words = ""
    student: Words = ""
    teacher: Words = ""
    group: Words = ""
    organisation: Words = ""
    date: Words = ""
    format: Literal["A1", "A2", "A3"] = "A1"
    work: Literal["course"] = "course"


class Assignment(Table):
    """A validated assignment. Lengths are metres, the module too; angles are degrees."""

    project: Project = Field(default_factory=Project)
    given: dict[str, float] = Field(default_factory=dict)
    frame: dict[PointName, Place] = Field(default_factory=dict)
    link: dict[Annotated[int, Field(ge=1, le=99)], Link] = Field(default_factory=dict, max_length=MOST_LINKS)
    sketch: SketchTable | None = None
    drive: Drive | None = None
    load: tuple[Load, ...] = ()
    forces: Forces = Field(default_factory=Forces)
    flywheel: Flywheel | None = None
    gears: Gears | None = None
    planetary: Planetary | None = None
    cam: Cam | None = None
    # The symbols of [given] that the geometry of each link uses; 0 is the frame.
    _sizes: dict[int, list[str]] = PrivateAttr(default_factory=dict)

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.link and self.drive is None:
            raise ValueFault("the linkage has no drive", "Add [drive] with the crank's speed", "drive")
        if not self.link:
            for key in ("drive", "sketch", "load", "forces", "flywheel"):
                if key in self.model_fields_set:
                    raise ValueFault("there is no linkage for it", "Add [link.1] and the other links", key)
            if not (self.gears or self.planetary or self.cam):
                raise ValueFault("there is nothing to solve", "Add a linkage, [gears], [planetary] or [cam]", "link")
        if self.forces.motion == "actual" and self.flywheel is None:
            raise ValueFault("actual motion comes from the flywheel", "Add [flywheel] with delta", "forces.motion")
        return self

    def sizes_of(self, link: int) -> list[str]:
        return self._sizes.get(link, [])
