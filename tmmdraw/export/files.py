"""Writing files whole or not at all."""

import contextlib
import errno
import hashlib
import json
import os
from collections.abc import Mapping
from pathlib import Path

from tmmdraw.errors import InputError
from tmmdraw.language import say

MANIFEST = ".tmmdraw.json"


def write_folder(folder: Path, contents: Mapping[str, bytes], force: bool = False) -> None:
    """Overwrites only what it wrote itself and nobody has changed, which a list of digests in the folder tells."""
    manifest = folder / MANIFEST
    try:
        known = {str(name): list(digests) for name, digests in json.loads(manifest.read_bytes()).items()}
    except (OSError, ValueError, AttributeError, TypeError):
        known = {}
    present, fresh = (
        {name: _digest_of(folder / name) for name in contents},
        {name: _digest(content) for name, content in contents.items()},
    )
    edited = [name for name in contents if present[name] not in (None, fresh[name], *known.get(name, ()))]
    if edited and not force:
        cause = say("{} was edited, or is not ours", ", ".join(edited))
        raise InputError(str(folder), cause, say("Rename it, choose another folder, or overwrite it with --force"))
    # Listed first, with the old digests too, so that a run cut short leaves no file that seems edited.
    kept = {
        name: [digest for digest in known.get(name, ()) if digest == present[name] != fresh[name]] for name in contents
    }
    listed = json.dumps(known | {name: [fresh[name], *kept[name]] for name in contents}, sort_keys=True, indent=0)
    write_all(
        {manifest: listed.encode()}
        | {folder / name: content for name, content in contents.items() if present[name] != fresh[name]}
    )


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:32]


def _digest_of(path: Path) -> str | None:
    """None for a file that is not there or cannot be read; writing will tell of the latter."""
    try:
        return _digest(path.read_bytes())
    except OSError:
        return None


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
        if fault.errno in (errno.ENOSPC, errno.EDQUOT):
            raise InputError(
                str(path), say("the disk is full"), say("Free some space, or choose another folder")
            ) from None
        cure = say("Close it in CAD and other programs, or choose another folder")
        raise InputError(str(path), say("it cannot be written ({})", fault.strerror), cure) from None
    finally:
        for draft in drafts.values():
            with contextlib.suppress(OSError):
                draft.unlink()
