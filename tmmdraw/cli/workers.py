"""Other processes: one for each core that draws variants, or a helper that exports while sheets are laid out."""

import atexit
import gc
import multiprocessing
import os
import pickle
import signal
import threading
from collections.abc import Collection
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from functools import cache, partial
from importlib import import_module

from tmmdraw.cli import collect_seldom
from tmmdraw.export.formats import Work


def core_count(asked: int | None) -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(asked or cores, 60)  # Windows waits on 61 at most


def new_pool(count: int) -> ProcessPoolExecutor:
    return ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), _start)


def _start() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    collect_seldom()
    atexit.register(gc.freeze)
    threading.Thread(target=_leave_with_parent, daemon=True).start()


def _leave_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


@cache
def _helper() -> ProcessPoolExecutor:
    """It lives as long as the command, so --watch keeps it warm."""
    return new_pool(1)


def _load_exporters(kinds: Collection[str]) -> dict[str, bytes]:
    for kind in {"dxf", "pdf"} & set(kinds):
        import_module(f"tmmdraw.export.{kind}")
    return {}


def warm_helper(kinds: Collection[str]) -> None:
    hand_over(partial(_load_exporters, kinds))


def _do(pickled: bytes) -> dict[str, bytes]:
    return pickle.loads(pickled)()


def hand_over(work: Work) -> Work:
    """Starts the work in the helper, and gives a function that awaits it. Without a helper, that function does it."""
    try:
        # Pickled here and now: the pool's own thread would do it while the page's caches are being filled.
        started = _helper().submit(_do, pickle.dumps(work))
    except (OSError, NotImplementedError, BrokenExecutor):
        return work

    def awaited() -> dict[str, bytes]:
        try:
            return started.result()
        except BrokenExecutor:
            return work()

    return awaited
