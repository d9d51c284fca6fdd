"""Values that are valid, but more likely a slip of the unit."""

from tmmdraw.assignment.model import Assignment
from tmmdraw.errors import Problem
from tmmdraw.language import say

_LONGEST_LINK = 15.0
_LARGEST_PART = 1.5
_FASTEST_CRANK = 700.0


def slips(assignment: Assignment) -> list[Problem]:
    places = {"frame": assignment.frame} | {f"link.{n}.points": link.points for n, link in assignment.link.items()}
    lengths = [
        (f"{table}.{name}", max(map(abs, at)), _LONGEST_LINK) for table in places for name, at in places[table].items()
    ]
    lengths += [
        (f"link.{n}.slides", max(map(abs, link.slides.through)), _LONGEST_LINK)
        for n, link in assignment.link.items()
        if link.slides
    ]
    lengths += [(f"load[{n}].bore", load.bore or 0, _LARGEST_PART) for n, load in enumerate(assignment.load, 1)]
    lengths += [
        (f"cam.{key}", getattr(assignment.cam, key, 0) or 0, _LARGEST_PART) for key in ("lift", "arm", "radius")
    ]
    found = [
        Problem(
            key,
            say("{:g} m is unusually long", length),
            say('A bare number is in metres; for millimetres write "{:g} мм"', length),
        )
        for key, length, usual in sorted(lengths, key=lambda each: each[0].startswith("frame"))
        if length > usual
    ][:3]
    if (drive := assignment.drive) and drive.speed > _FASTEST_CRANK:
        cure = say('A bare number is in rad/s; for rpm write "{:g} об/мин"', drive.speed)
        found.append(Problem("drive.speed", say("{:g} rad/s is unusually fast", drive.speed), cure))
    return found
