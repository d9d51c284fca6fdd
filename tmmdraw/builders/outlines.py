"""Parts at their true size, in millimetres about their own centres."""

import shapely

from tmmdraw.drafting.cutting import points_of, xy
from tmmdraw.errors import InputError
from tmmdraw.language import say
from tmmdraw.numeric import Array
from tmmdraw.solver.gears.outline import outline
from tmmdraw.solver.results import Results

_TOLERANCE = 0.0005  # mm


def outlines(results: Results) -> dict[str, list[Array]]:
    """The last point of each curve joins its first."""
    wheels = results.gears.wheels if results.gears else ()
    parts = {f"wheel-{number}": [outline(wheel)] for number, wheel in enumerate(wheels, 1)}
    if cam := results.cam:
        parts["cam"] = [cam.working_profile(cam.programme.angles, side) for side in cam.walls]
    if not parts:
        raise InputError("gears", say("there is no part to outline"), say("Add [gears] or [cam]"))
    return {name: [_thinned(1000 * curve) for curve in curves] for name, curves in parts.items()}


def _thinned(curve: Array) -> Array:
    return points_of(
        shapely.simplify(shapely.linestrings(xy(curve[[*range(len(curve)), 0]])), _TOLERANCE, preserve_topology=False)
    )[:-1]
