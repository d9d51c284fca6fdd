"""Sheet 5: the cam."""

import math
from functools import partial

import numpy as np

from tmmdraw.builders.cam.diagrams import motion_diagrams, quality_diagram
from tmmdraw.builders.cam.inversion import inversion_figure, outer_radius
from tmmdraw.builders.cam.least_radius import least_radius_figure, least_radius_places
from tmmdraw.builders.cam.scheme import scheme_figure
from tmmdraw.builders.cam.values import parameter_table, position_tables
from tmmdraw.builders.contents import Contents
from tmmdraw.builders.scheme import extent
from tmmdraw.drafting.blocks import Knob, block, part
from tmmdraw.drafting.style import Style
from tmmdraw.numeric import Array
from tmmdraw.solver.cam.profile import Cam
from tmmdraw.solver.results import Results


def numbered_positions(cam: Cam, style: Style) -> Array:
    return cam.programme.positions(8 if style.format == "A1" else 6)


def cam_sheet(results: Results, style: Style) -> Contents | None:
    if (cam := results.cam) is None:
        return None
    positions = numbered_positions(cam, style)
    moving, across = math.degrees(cam.programme.bounds[3]), 2 * outer_radius(cam)
    size = float(np.abs(cam.pitch_curve(cam.programme.angles)).max())
    more = 1.3 if cam.pivot is not None and moving <= 200 else 1.0  # only half the pivot's circle is drawn
    return Contents(
        "Синтез кулачкового механизма",
        [
            block(
                part(
                    partial(motion_diagrams, style, cam, positions),
                    Knob.scale(style, moving, 190, 0.6, 1.8).called(style, "cam-diagrams.angle"),
                    Knob.length(style, 90, 0.55, 1.7),
                )
            ),
            block(
                part(
                    partial(least_radius_figure, style, cam, positions),
                    Knob.scale(style, extent(least_radius_places(cam)), 150).called(style, "least-radius"),
                )
            ),
            block(
                part(
                    partial(inversion_figure, style, cam, positions),
                    Knob.scale(style, across, 340 * more, 0.5 / more, 1.6).called(style, "cam-profile"),
                )
            ),
            block(
                part(
                    partial(quality_diagram, style, cam, positions),
                    Knob.scale(style, 360, 170, 0.6, 2.2).called(style, "cam-quality.angle"),
                    Knob.length(style, 65),
                )
            ),
            block(
                part(
                    partial(scheme_figure, style, cam),
                    Knob.scale(style, size + across / 2, 75, 0.55, 1.8).called(style, "cam-scheme"),
                )
            ),
            block(part(partial(parameter_table, style, cam))),
            position_tables(style, cam, positions),
        ],
    )
