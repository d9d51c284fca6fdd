"""The bundled assignments."""

from importlib.resources import files
from importlib.resources.abc import Traversable


def bundled(suffix: str = ".toml") -> dict[str, Traversable]:
    entries = sorted(files("tmmdraw.examples").iterdir(), key=lambda entry: entry.name)
    return {entry.name.removesuffix(suffix): entry for entry in entries if entry.name.endswith(suffix)}


def summary(example: Traversable) -> str:
    """Its first comment line."""
    return example.read_text(encoding="utf-8").partition("\n")[0].lstrip("# ")
