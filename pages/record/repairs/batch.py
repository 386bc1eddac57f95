"""Ticking several defects, and recording one repair for them all."""

from dataclasses import replace

import streamlit as st

from data.db.store import Store
from data.language.errors import StaleSave
from data.language.messages import say, say_count
from data.operations import repairs
from data.records.fieldwork.defect import Repair
from pages.record.repairs.form import conflict_choice, done, repair_fields
from pages.widgets.entry.remembered import RememberedFields
from pages.widgets.messages import errors_shown, literal
from pages.widgets.prose.text import show_caption, show_text
from reports import wording
from reports.fieldwork.defects import joint_name
from reports.fieldwork.repairs.story import Fault, faults

_MOST_NAMED = 4


def _named(ticked: list[Fault]) -> str:
    """By their joints, or by their numbers where the names would fill the screen."""
    if len(ticked) <= _MOST_NAMED:
        return "; ".join(joint_name(fault.state) for fault in ticked)
    return wording.listing([fault.state.label for fault in ticked], 12)


class Batch:
    """A tick is remembered as the revision of the defect that the user saw, so that a later change is noticed."""

    def __init__(self, store: Store, asset_id: str) -> None:
        self.store = store
        self.faults = faults(store, asset_id)
        self.fields = RememberedFields(store, asset_id, "repair of several")
        self._held = st.session_state.setdefault(f"batch:{self.fields.key}", {"round": 0, "conflict": None})

    @property
    def ticked(self) -> list[Fault]:
        return [fault for key, fault in self.faults.items() if self.fields.typed.get(key)]

    def tick_box(self, fault: Fault) -> None:
        defect = fault.defect
        shown = bool(self.fields.typed.get(defect.id))
        if fault.state.status != "open" and not shown:
            return
        key = f"{self.fields.key}:{self._held['round']}:{defect.id}"

        def changed() -> None:
            self.fields.remember_in_callback(defect.id, defect.revision if st.session_state.get(key) else None)

        label = literal(say("Tick {joint}", joint=joint_name(fault.state)))
        ticked = st.checkbox(label, shown, key, on_change=changed, label_visibility="collapsed")
        # A quick next tick can cut the callback short.
        if ticked != shown:
            self.fields.remember(defect.id, defect.revision if ticked else None)

    def show_form(self) -> None:
        """Pinned to the foot of the window, so that it is at hand from anywhere in a long list."""
        ticked = self.ticked
        if not ticked:
            return
        with st.container(key="batch", border=True, gap="xsmall"):
            show_caption(say("Ticked: {defects}", defects=_named(ticked)))
            repair = repair_fields(self.fields)
            with st.container(horizontal=True):
                label = say_count("Record repair of {count} defect", "Record repair of {count} defects", len(ticked))
                save = st.button(label, f"{self.fields.key}:save", type="primary")
                if st.button(say("Clear the ticks"), f"{self.fields.key}:clear", type="tertiary"):
                    self.fields.forget()
                    st.rerun()
            if save:
                with errors_shown():
                    self.fields.check()
                    self._save(ticked, repair)
            self._show_conflict()

    def _save(self, ticked: list[Fault], repair: Repair) -> None:
        as_seen = [replace(fault.defect, revision=self.fields.typed[fault.defect.id]) for fault in ticked]
        try:
            with self.store.write():
                repairs.record(self.store, as_seen, repair)
                self.fields.forget()
        except StaleSave as conflict:
            self._held["conflict"] = conflict
            return
        done(
            say_count(
                "The repair of {count} defect is recorded. It now awaits a re-scan.",
                "The repair of {count} defects is recorded. Each now awaits a re-scan.",
                len(ticked),
            )
        )

    def _show_conflict(self) -> None:
        conflict: StaleSave | None = self._held["conflict"]
        if conflict is None:
            return
        theirs = conflict.theirs
        show_text(say("No repair was recorded, because of defect {defect}.", defect=theirs.label))
        keep_theirs, go_on = conflict_choice(conflict, self.fields.key)
        if keep_theirs or go_on:
            self.fields.remember(theirs.id, theirs.revision if go_on else None)
            # New tick boxes, which start from what is remembered.
            self._held.update(conflict=None, round=self._held["round"] + 1)
            st.rerun()
