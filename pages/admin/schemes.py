"""Severity schemes, and managers' copies of them."""

from dataclasses import replace

import streamlit as st

from core.thermal.severity import Edge
from data.db.store import Store
from data.derived.grading import edge_text
from data.formats.values.numbers import Unreadable, read_number
from data.language.messages import say
from data.operations import schemes
from data.records.access import Right
from data.records.base import new_id
from data.records.fieldwork.scheme import CAUTION, Band, Scheme
from pages.widgets.editing import Editing
from pages.widgets.fields import Fields
from pages.widgets.results import show_table
from pages.widgets.selection import choose
from reports.fieldwork.findings import scheme_table


def show_schemes(store: Store) -> None:
    known = schemes.available(store)
    scheme = known[choose("Scheme", "scheme", {key: one.name for key, one in known.items()})]
    show_table(scheme_table(scheme), "scheme")
    st.caption(f"{CAUTION} Each asset's scheme is chosen in the Registry. Findings already graded keep their grades.")
    if store.actor.may(Right.MANAGE):
        with st.expander("Edit this scheme" if scheme.revision else "Make an editable copy"):
            opened = scheme if scheme.revision else replace(scheme, id=new_id(), name=f"{scheme.name} (our copy)")
            _scheme_form(store, Editing(scheme.id, lambda: opened))


def _edge_field(fields: Fields, label: str, edge: Edge | None) -> Edge | None:
    typed = fields.name(label, edge_text(edge)).lower()
    if not typed:
        return None
    try:
        return Edge(read_number(typed.removeprefix("from").removeprefix("over")), not typed.startswith("over"))
    except Unreadable as error:
        fields.problems.append(f"{label}: {error}. Write “from 10” or “over 10”.")
        return None


def _band_fields(fields: Fields, number: int, band: Band) -> Band:
    columns = st.columns([3, 2, 2, 2, 4], vertical_alignment="bottom")
    with columns[0]:
        name = fields.name(f"Band {number}", band.name)
    with columns[1]:
        reference = _edge_field(fields, f"Over like joint {number}", band.over_reference)
    with columns[2]:
        ambient = _edge_field(fields, f"Over air {number}", band.over_ambient)
    with columns[3]:
        days = fields.value("count", f"Days {number}", band.due_days)
    with columns[4]:
        return Band(name, fields.name(f"Action {number}", band.action), days, reference, ambient)


def _scheme_form(store: Store, editing: Editing[Scheme]) -> None:
    fields = Fields(editing.key)
    scheme = editing.record
    blank = Band("", "", None)
    with st.form(editing.key, border=False):
        first, second, third = st.columns(3)
        with first:
            name = fields.name("Name", scheme.name)
        with second:
            low_load = fields.value("percent", "Low load, %", scheme.low_load_percent, needed=True)
        with third:
            scaled = fields.choice(
                "Grade the rise", {False: "As measured", True: "Scaled to half load"}, scheme.at_half_load
            )
        st.caption(
            say(
                "Mildest band first. A band starts “from 10” or “over 10” °C. "
                "Days is the time allowed for the repair: 0 is at once, and empty is by the next survey. "
                "Empty a whole row to drop its band."
            )
        )
        bands = [_band_fields(fields, number, band) for number, band in enumerate((*scheme.bands, blank), 1)]
        if st.form_submit_button("Save scheme", type="primary"):
            with editing.saving():
                fields.check()
                kept = tuple(band for band in bands if band != blank)
                schemes.save(
                    store, replace(scheme, name=name, low_load_percent=low_load, at_half_load=scaled, bands=kept)
                )
                editing.done(f"{name} saved.", scheme=scheme.id)
    editing.show_conflict()
