"""Sheet 3: the flywheel."""

import math
from functools import partial

from tmmdraw.builders.contents import Contents
from tmmdraw.builders.flywheel.energy import energy_diagrams, mertsalov_diagrams, speed_diagram
from tmmdraw.builders.flywheel.loop import wittenbauer_diagrams
from tmmdraw.builders.flywheel.section import flywheel_section
from tmmdraw.builders.flywheel.values import reduced_tables, result_table
from tmmdraw.drafting.blocks import Knob, block, part
from tmmdraw.drafting.style import Style
from tmmdraw.solver.results import Results


def flywheel_sheet(results: Results, style: Style) -> Contents | None:
    machine = results.machine
    if machine is None or (flywheel := machine.flywheel) is None or not flywheel.dynamics.is_loaded:
        return None
    period = math.degrees(machine.cycle.period)
    angle, height = (
        Knob.scale(style, period, 250, 0.55, 1.8).called(style, "energy.angle"),
        Knob.length(style, 125, 0.5, 1.5),
    )
    if flywheel.table.method == "wittenbauer":
        blocks = [
            block(
                part(partial(wittenbauer_diagrams, style, flywheel), angle, height, Knob.length(style, 150, 0.5, 1.8))
            )
        ]
    else:
        blocks = [
            block(part(partial(energy_diagrams, style, flywheel), angle, height)),
            block(part(partial(mertsalov_diagrams, style, flywheel), angle, Knob.length(style, 95, 0.5, 1.8))),
        ]
    speed = partial(speed_diagram, style, flywheel)
    blocks.append(
        block(
            part(speed, Knob.scale(style, period, 170, 0.6, 2.2).called(style, "speed.angle"), Knob.length(style, 65))
        )
    )
    if flywheel.body:
        blocks.append(
            block(
                part(
                    partial(flywheel_section, style, flywheel),
                    Knob.standard(style, flywheel.body.diameter, 170, 0.45, 2).called(style, "flywheel"),
                )
            )
        )
    blocks += [block(part(partial(result_table, style, flywheel))), reduced_tables(style, flywheel)]
    return Contents("Расчёт маховика", blocks)
