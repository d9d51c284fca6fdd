"""The planetary train's part of sheet 4."""

from functools import partial

from tmmdraw.builders.planetary.values import train_table
from tmmdraw.builders.planetary.velocities import Picture
from tmmdraw.drafting.blocks import Block, Knob, block, part
from tmmdraw.drafting.style import Style
from tmmdraw.solver.planetary.train import Train


def train_blocks(style: Style, train: Train) -> list[Block]:
    picture = Picture(train)
    scale = Knob.scale(style, 2 * picture.radius, 150, 0.6, 3.4).called(style, "planetary.length")
    return [
        block(part(partial(picture.scheme, style), scale)),
        block(part(partial(picture.angular_plan, style), scale, Knob.length(style, 110, 0.6, 6)), follows=True),
        block(part(partial(train_table, style, train))),
    ]
