"""Sheet 4: gears."""

from functools import partial

from tmmdraw.builders.contents import Contents
from tmmdraw.builders.gears.blocking import BlockingContour
from tmmdraw.builders.gears.cutting import cutting_figure
from tmmdraw.builders.gears.mesh import mesh_figure, mesh_knobs
from tmmdraw.builders.gears.overview import pair_figure
from tmmdraw.builders.gears.quality import pressure_diagram
from tmmdraw.builders.gears.values import parameter_table
from tmmdraw.builders.planetary.blocks import train_blocks
from tmmdraw.drafting.blocks import Knob, block, part
from tmmdraw.drafting.style import Style
from tmmdraw.solver.results import Results

_SUBJECT = "Синтез зубчатого механизма"


def gears_sheet(results: Results, style: Style) -> Contents | None:
    train, table = train_blocks(style, results.train) if results.train else [], results.assignment.gears
    if (pair := results.gears) is None or table is None:
        return Contents(_SUBJECT, train) if train else None
    scale, *window = mesh_knobs(style, pair)
    across = pair.side * pair.centre_distance + sum(wheel.tip_radius for wheel in pair.wheels)
    line = Knob.scale(style, pair.tip_crossings[1] - pair.tip_crossings[0], 100, 0.55, 2).called(
        style, "pressure.length"
    )
    blocks = [
        block(part(partial(mesh_figure, style, pair), scale, *window)),
        block(part(partial(parameter_table, style, pair))),
        block(part(partial(pressure_diagram, style, pair), line)),
    ]
    if not train:
        blocks.append(
            block(
                part(
                    partial(pair_figure, style, pair), Knob.standard(style, across, 190, 0.4, 2.5).called(style, "pair")
                )
            )
        )
    if table.rack_cutting:
        cut = Knob.standard(style, pair.wheels[0].height, 40, 0.45, 2).called(style, "cutting")
        blocks.append(block(part(partial(cutting_figure, style, pair.wheels[0]), cut)))
    if table.blocking_contour:
        contour = BlockingContour(pair, table)
        blocks.append(
            block(
                part(
                    partial(contour.draw, style),
                    Knob.scale(style, contour.extent, 140, 0.6, 2).called(style, "blocking-contour"),
                )
            )
        )
    return Contents(_SUBJECT, blocks + train, scale)
