"""What a builder returns: a sheet's table of contents."""

from dataclasses import dataclass

from tmmdraw.drafting.blocks import Block, Knob


@dataclass(frozen=True)
class Contents:
    subject: str
    blocks: list[Block]
    scale: Knob | None = None  # the standard scale that the title block states
