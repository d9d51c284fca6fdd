"""Writing files whole or not at all."""

import contextlib
import os
from collections.abc import Mapping
from pathlib import Path

from tmmdraw.errors import InputError


def write_all(contents: Mapping[Path, bytes]) -> None:
    """Every file is written aside first, so a full disk leaves the old ones as they were."""
    drafts = {path: path.with_name(f".{path.name}.{os.getpid()}.part") for path in contents}
    path = Path()
    try:
        for path, content in contents.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            if path.exists():
                path.open("r+b").close()  # fails on a file that a CAD program holds
            drafts[path].write_bytes(content)
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as fault:
        cure = "Close it in other programs, free some space, or choose another folder"
        raise InputError(str(path), f"it cannot be written ({fault.strerror})", cure) from None
    finally:
        for draft in drafts.values():
            with contextlib.suppress(OSError):
                draft.unlink()
