"""Holding back the collector of reference cycles."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """Rows and records hold no cycles, and it would search them all again and again while they are being made.

    The pause is the whole process's. Only the one who began it ends it, so pauses in several threads cannot join into
    an endless one, and the cycles that other threads drop meanwhile are collected afterwards.
    """
    if not gc.isenabled():
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.enable()
