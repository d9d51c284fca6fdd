"""Sheet 4: gears."""

from functools import partial

from tmmdraw.builders.contents import Contents
from tmmdraw.builders.gears.mesh import mesh_figure, mesh_knobs
from tmmdraw.builders.gears.overview import pair_figure
from tmmdraw.builders.gears.quality import pressure_diagram
from tmmdraw.builders.gears.values import parameter_table
from tmmdraw.drafting.blocks import Knob, block, part
from tmmdraw.drafting.style import Style
from tmmdraw.solver.results import Results


def gears_sheet(results: Results, style: Style) -> Contents | None:
    if (pair := results.gears) is None:
        return None
    scale, *window = mesh_knobs(style, pair)
    across = pair.centre_distance + sum(wheel.tip_radius for wheel in pair.wheels)
    line = Knob.scale(style, pair.tip_crossings[1] - pair.tip_crossings[0], 110, 0.55, 2)
    blocks = [
        block(part(partial(mesh_figure, style, pair), scale, *window)),
        block(part(partial(parameter_table, style, pair))),
        block(part(partial(pair_figure, style, pair), Knob.standard(style, across, 190, 0.4, 2.5))),
        block(part(partial(pressure_diagram, style, pair), line)),
    ]
    return Contents("Синтез зубчатого механизма", blocks, scale)
