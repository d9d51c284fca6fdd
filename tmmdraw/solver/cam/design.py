"""From [cam] to a cam: the least radius, the radius adopted, and the roller."""

import math
from dataclasses import replace

import numpy as np

from tmmdraw.assignment import cam as tables
from tmmdraw.errors import InputError, Problem
from tmmdraw.language import say
from tmmdraw.solver.cam.follower import Follower
from tmmdraw.solver.cam.laws import make_law
from tmmdraw.solver.cam.profile import Cam
from tmmdraw.solver.cam.programme import Programme
from tmmdraw.solver.cam.region import Region

ROLLER_TO_CURVATURE = 0.7
ROLLER_TO_RADIUS = 0.4
_USUAL_LIMIT = {"rocker": 45.0}
_USUAL_LIMIT_TRANSLATING = 30.0
_USUAL_NOSE = 0.01  # the least radius of curvature under a flat follower, where none is asked for
_LEAST_RADIUS_TO_STROKE = 0.5  # where the limits ask for next to no cam at all


def design_cam(table: tables.Cam) -> tuple[Cam, list[Problem]]:
    follower, warnings = _follower(table)
    cam = _flat(table, follower) if table.follower == "flat" else _pointed(table, follower)
    if cam.radius < cam.min_radius * (1 - 1e-6) or (
        cam.region and cam.region.slack(np.array([cam.centre])).min() < -1e-7
    ):
        warnings.append(_too_small(cam))
    if table.follower in ("roller", "rocker"):
        cam, more = _with_roller(cam)
        warnings += more
    return cam, warnings


def _follower(table: tables.Cam) -> tuple[Follower, list[Problem]]:
    rise, back = (make_law(law, ratio) for law, ratio in zip(table.law, table.asymmetry, strict=True))
    warnings = []
    for law in (rise, back) if table.law[0] != table.law[1] else (rise,):
        if not 1e-3 < law.balance < 1e3 or law.lift(np.linspace(0, 1, 200))[1].min() < -1e-9:
            cure = say("Let the diagram's positive area come first, and equal its negative one")
            raise InputError("cam.law", say("this acceleration does not move the follower one way and stop it"), cure)
        if abs(law.balance - 1) > 0.01:
            cause = say("the deceleration was multiplied by {:.3g} so that the follower stops", law.balance)
            warnings.append(Problem("cam.law", cause, say("Make the diagram's positive and negative areas equal")))
    sense = 1 if table.direction == "ccw" else -1
    stroke, pivot = table.lift or 0.0, None
    if table.arm and table.swing:
        stroke = table.arm * math.radians(table.swing)
        pivot = complex(table.arm * (-sense if table.swing_sense == "with-cam" else sense))
    first, dwell, last = map(math.radians, table.phases)
    return Follower(Programme(stroke, (first, dwell, last), (rise, back)), sense, pivot), warnings


def _grain(size: float) -> float:
    return 0.001 if size >= 0.005 else 10.0 ** math.floor(math.log10(size) - 1)


def _adopted(table: tables.Cam, least: float, stroke: float) -> float:
    least = max(least, _LEAST_RADIUS_TO_STROKE * stroke)
    return table.radius or math.ceil(least / _grain(least) - 1e-6) * _grain(least)


def _flat(table: tables.Cam, follower: Follower) -> Cam:
    programme = follower.programme
    s, _, a = programme.lift(programme.angles)
    convex = float(-(s + a).min())
    least = max(convex + (table.min_curvature_radius or 0.0), 0.0)
    nose = 0.05 * programme.stroke if table.min_curvature_radius is not None else min(programme.stroke / 2, _USUAL_NOSE)
    radius = _adopted(table, max(least, convex + nose), programme.stroke)
    if radius <= convex:
        cure = say("Take a radius above {:.4g} m, or lengthen the phases", convex)
        raise InputError("cam.radius", say("the profile gets a cusp: a flat follower needs a convex cam"), cure)
    return Cam(table, follower, -1j * radius, -1j * least, None, (0.0, 0.0))


def _pointed(table: tables.Cam, follower: Follower) -> Cam:
    usual = _USUAL_LIMIT.get(table.follower, _USUAL_LIMIT_TRANSLATING)
    rise, back = map(math.radians, table.pressure_angle or (usual, usual))
    region, stroke = Region.of(follower, (rise, back)), follower.programme.stroke
    if table.follower == "rocker" or table.offset == "best":
        least = region.nearest()
        if least is None:
            cure = say("Raise the limit, lengthen the phases or reduce the swing")
            raise InputError("cam.pressure_angle", say("no place for the cam's centre keeps within this limit"), cure)
        centre = region.deepest_at(_adopted(table, abs(least), stroke))
    else:
        least = region.nearest_below(-follower.sense * table.offset)
        radius = _adopted(table, abs(least), stroke)
        if radius <= abs(table.offset):
            raise InputError("cam.radius", say("it is not above the offset"), say("Take {:.4g} m or more", abs(least)))
        centre = complex(least.real, -math.sqrt(radius**2 - least.real**2))
    return Cam(table, follower, centre, least, region, (rise, back))


def _too_small(cam: Cam) -> Problem:
    if cam.is_flat:
        cause = say("the least radius of curvature is only {:.4g} m", cam.least_curvature_radius)
    else:
        worst = math.degrees(np.abs(cam.pressure_angle(cam.programme.angles)).max())
        cause = say("the pressure angle passes its limit and reaches {:.1f}°", worst)
    return Problem("cam.radius", cause, say("The least radius that keeps the limit is {:.4g} m", cam.min_radius))


def _with_roller(cam: Cam) -> tuple[Cam, list[Problem]]:
    sharpest = cam.least_curvature_radius
    largest = min(ROLLER_TO_CURVATURE * sharpest, ROLLER_TO_RADIUS * cam.radius)
    roller = cam.table.roller_radius or math.floor(largest / _grain(largest) + 1e-6) * _grain(largest)
    cure = say("Take {:.3g} m or less, or a larger cam", largest)
    if roller >= min(sharpest, cam.radius):
        cause = say("the profile is undercut: the pitch curve bends to a radius of {:.3g} m", min(sharpest, cam.radius))
        raise InputError("cam.roller_radius", cause, cure)
    large = Problem("cam.roller_radius", say("it is over 0.7 of the least curvature radius or 0.4 of the cam's"), cure)
    return replace(cam, roller=roller), [large] if roller > largest * (1 + 1e-6) else []
