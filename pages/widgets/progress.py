"""Progress of long work."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import streamlit as st
from streamlit.runtime.scriptrunner_utils.exceptions import ScriptControlException

from core.progress import listening

_PAUSE_SECONDS = 0.4


@contextmanager
def progress_bar() -> Iterator[Callable[[float, str], object]]:
    """Yields what to tell how much is done, from 0 to 1. Work that reports nothing shows no bar."""
    slot = st.empty()
    try:
        yield lambda done, doing: slot.progress(min(done, 1.0), doing)
    finally:
        slot.empty()


@contextmanager
def progress_of_a_save() -> Iterator[Callable[[float, str], object]]:
    """As `progress_bar`, but always in view, and the work goes on to its end if the user leaves the page.

    Streamlit ends a run by raising wherever it next draws, which would undo the save with no word to the user.
    """
    held: list[ScriptControlException] = []
    slot = st.container(key="saving").empty()

    def show(done: float, doing: str) -> None:
        if not held:
            try:
                slot.progress(min(done, 1.0), doing)
            except ScriptControlException as ending:
                held.append(ending)

    try:
        yield show
    finally:
        if held:
            raise held[0]
        slot.empty()


@contextmanager
def progress_if_slow(doing: str) -> Iterator[None]:
    """A bar for work within that reports its progress, once it has taken long enough for a user to wonder."""
    next_shown = time.monotonic() + _PAUSE_SECONDS

    with progress_bar() as show:

        def heard(done: float) -> None:
            nonlocal next_shown
            if time.monotonic() >= next_shown:
                next_shown = time.monotonic() + _PAUSE_SECONDS
                show(done, doing)

        with listening(heard):
            yield
