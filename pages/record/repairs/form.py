"""A form about one defect, which survives a refresh and saves neither twice nor over someone else's work."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, NoReturn

import msgspec
import streamlit as st

from data.db.store import Store
from data.language.errors import Invalid, StaleSave
from data.language.messages import say
from data.records import clock
from data.records.base import new_id
from data.records.fieldwork.defect import Defect, Repair
from pages.widgets.entry.editing import show_both_versions
from pages.widgets.entry.fields import Fields, grid
from pages.widgets.entry.remembered import RememberedFields
from pages.widgets.messages import flash
from pages.widgets.selection import select
from reports.wording import Verdict

_OPENED = "opened"


def repair_and_rescans(defect: Defect) -> object:
    return defect.standing_repair, defect.rescans


class DefectForm:
    """`opened` is the defect as it was when the user began. Changes outside the form's `concern` are no conflict."""

    def __init__(self, store: Store, stored: Defect, name: str, concern: Callable[[Defect], object]) -> None:
        self.store = store
        self.stored = stored
        self.saved = False
        self.fields = RememberedFields(store, stored.asset_id, f"{name}:{stored.id}")
        self._held: dict[str, Any] = st.session_state.setdefault(f"defect form:{name}:{stored.id}", {})
        self.opened = self._as_opened()
        if concern(self.opened) == concern(stored):
            self.opened = stored
        if not self._in_use() and self._held.get("about", concern(stored)) != concern(stored):
            # Untouched fields would go on showing the old version, as if the user had typed it.
            self.fields.forget()
            self.fields = RememberedFields(store, stored.asset_id, self.fields.form)
        self._held.update(opened=self.opened, about=concern(self.opened), key=self.fields.key)

    def _in_use(self) -> bool:
        return bool(self.fields.typed or st.session_state.get(self._key("save")) or "conflict" in self._held)

    def _as_opened(self) -> Defect:
        if kept := self.fields.typed.get(_OPENED):
            return msgspec.convert(kept, Defect)
        if self._in_use() and self._held.get("key") == self.fields.key:
            opened: Defect = self._held["opened"]
            return opened
        return self.stored

    def _key(self, name: str) -> str:
        return f"{self.fields.key}:{name}"

    @property
    def outdated(self) -> bool:
        return self.opened.revision != self.stored.revision

    def save_button(self, label: str, *, primary: bool = True) -> bool:
        """Comes after the fields."""
        if self.fields.typed and _OPENED not in self.fields.typed:
            self.fields.remember(_OPENED, msgspec.to_builtins(self.opened))
        with st.container():
            if self.outdated and "conflict" not in self._held:
                st.warning(
                    say("This defect was changed after you began this form. Saving will show both versions."),
                    icon=":material/warning:",
                )
        with st.container(horizontal=True):
            save = st.button(label, self._key("save"), type="primary" if primary else "secondary")
            if self.fields.typed and st.button(say("Clear the form"), self._key("clear"), type="tertiary"):
                self._start_afresh()
        return save

    @contextmanager
    def saving(self, intended: Defect) -> Iterator[None]:
        """One transaction saves and empties the form. `intended` is shown as the user's version in a conflict."""
        try:
            with self.store.write():
                yield
                self.fields.forget()
            self._held.pop("conflict", None)
            self.saved = True
        except StaleSave as conflict:
            conflict.mine = intended
            self._held["conflict"] = conflict
        except Invalid:
            if not self.outdated:
                raise
            self._held["conflict"] = StaleSave(intended, self.stored)

    def show_conflict(self) -> None:
        conflict: StaleSave | None = self._held.get("conflict")
        if conflict is None:
            return
        self.fields.remember(_OPENED, msgspec.to_builtins(self.opened))
        keep_theirs, go_on = conflict_choice(conflict, self.fields.key)
        if keep_theirs:
            self._start_afresh()
        if go_on:
            self.fields.remember(_OPENED, msgspec.to_builtins(replace(self.opened, revision=conflict.theirs.revision)))
            del self._held["conflict"]
            st.rerun()

    def _start_afresh(self) -> NoReturn:
        self.fields.forget()
        self._held.pop("conflict", None)
        st.rerun()


def conflict_choice(conflict: StaleSave, key: str) -> tuple[bool, bool]:
    """Shows both versions. Returns whether the user keeps theirs, and whether they go on with their own."""
    show_both_versions(conflict)
    with st.container(horizontal=True):
        return st.button(say("Keep theirs"), f"{key}:theirs"), st.button(say("Go on with mine"), f"{key}:mine")


def repair_fields(fields: Fields, initial: Repair | None = None) -> Repair:
    """Not to be used before `fields.check`."""
    initial = initial or Repair(clock.today())
    with grid(3, fields.key):
        day = fields.value("day", say("Repair date"), initial.day, needed=True)
        by = fields.name(say("Repaired by"), initial.by)
        work = fields.name(say("Work done"), initial.work)
    return Repair(day, by, work)


def done(outcome: Verdict | str) -> NoReturn:
    """Plain text is not shown as good news, since the joint may still be hot."""
    flash(Verdict(outcome) if isinstance(outcome, str) else outcome)
    select(before=None, after=None)
    st.session_state["saved"] = new_id()
    st.rerun()


def scroll_to_outcome() -> None:
    """A save is confirmed at the top of the page, which may be far above its button."""
    if saved := st.session_state.pop("saved", None):
        script = f"<script>/* {saved} */ document.querySelector('h1').scrollIntoView({{block: 'end'}})</script>"
        st.html(script, unsafe_allow_javascript=True)
