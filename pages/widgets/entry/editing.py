"""Editing a record across reruns, without saving twice or over someone else's work."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Generic, NoReturn, TypeVar

import streamlit as st

from data.language.errors import StaleSave
from data.language.messages import say, say_as
from data.records.base import Record, new_id
from pages.widgets.messages import errors_shown, flash, literal
from pages.widgets.prose.tables import show_table
from pages.widgets.selection import select
from reports.records import differences
from reports.table import Table, text_columns

Edited = TypeVar("Edited", bound=Record)


class Editing(Generic[Edited]):
    """Holds the record as it was when the form opened. A new one keeps its id, so a double click saves it once."""

    def __init__(self, name: str, opened: Callable[[], Edited]) -> None:
        self._slot = f"editing:{name}"
        held = st.session_state.get(self._slot)
        # Streamlit drops a form's widgets when it leaves the screen; the record is then opened afresh too.
        if held is None or not any(str(key).startswith(f"{held['key']}:") for key in st.session_state):
            held = st.session_state[self._slot] = {"key": new_id(), "record": opened(), "conflict": None}
        self._held = held
        self.key: str = held["key"]
        self.record: Edited = held["record"]

    def done(self, message: str | None = None, **selection: str | None) -> NoReturn:
        if message:
            flash(message)
        select(**selection)
        st.session_state.pop(self._slot, None)
        st.rerun()

    @contextmanager
    def saving(self) -> Iterator[None]:
        with errors_shown():
            try:
                yield
            except StaleSave as conflict:
                self._held["conflict"] = conflict

    def show_conflict(self) -> None:
        conflict: StaleSave | None = self._held["conflict"]
        if conflict is None:
            return
        show_both_versions(conflict)
        with st.container(horizontal=True):
            if st.button(say("Keep theirs")):
                self.done()
            if st.button(say("Go on with mine")):
                self._held.update(record=replace(self.record, revision=conflict.theirs.revision), conflict=None)
                flash(
                    say(
                        "Your version is still in the form. "
                        "Saving it now will replace theirs, which stays in the change log."
                    )
                )
                st.rerun()


def show_both_versions(conflict: StaleSave) -> None:
    st.error(literal(f"{conflict} {say('Here are both versions.')}"), icon=":material/error:")
    both = Table(
        text_columns(say_as("field of a record", "Detail"), say("Yours"), say("Theirs, now stored")),
        differences(conflict.mine, conflict.theirs),
    )
    show_table(both, "both-versions", download=False)
