"""Solves a Theory of Machines and Mechanisms assignment and drafts its GOST sheets."""

from typing import TYPE_CHECKING

from tmmdraw.errors import InputError

if TYPE_CHECKING:
    from tmmdraw.api import Sheet, Solution, compose, draw, load, solve

__all__ = ["InputError", "Sheet", "Solution", "compose", "draw", "load", "solve"]


def __getattr__(name: str) -> object:
    # Imported on first use, which keeps `tmmdraw --help` quick.
    if name not in __all__:
        raise AttributeError(f"module 'tmmdraw' has no attribute {name!r}")
    from tmmdraw import api

    return getattr(api, name)
