"""Severity schemes, and managers' copies of them."""

from dataclasses import replace

import streamlit as st

from core.thermal.severity import Edge
from data.db.store import Store
from data.derived.grading import edge_text
from data.formats.values.numbers import Unreadable, read_number
from data.language import notation
from data.language.manner import ENGLISH, current_language
from data.language.messages import say
from data.language.text import tidy
from data.operations import schemes
from data.records.access import Right
from data.records.base import new_id
from data.records.fieldwork.scheme import CAUTION, Band, Scheme, shown
from pages.widgets.entry.editing import Editing
from pages.widgets.entry.fields import Fields
from pages.widgets.prose.tables import show_table
from pages.widgets.prose.text import show_caption
from pages.widgets.selection import choose
from reports.fieldwork.findings import scheme_table

_INCLUSIVE = {"from": True, "≥": True, ">=": True, "over": False, ">": False}


def show_schemes(store: Store) -> None:
    known = schemes.available(store)
    scheme = known[choose(say("Scheme"), "scheme", {key: shown(one.name) for key, one in known.items()})]
    show_table(scheme_table(scheme), "scheme")
    where_chosen = say("Each asset's scheme is chosen in the Registry. Findings already graded keep their grades.")
    show_caption(f"{shown(CAUTION)} {where_chosen}")
    if store.actor.may(Right.MANAGE):
        with st.expander(say("Edit this scheme") if scheme.revision else say("Make an editable copy")):
            copy_name = str(say("{scheme} (our copy)", scheme=shown(scheme.name)))
            opened = scheme if scheme.revision else replace(scheme, id=new_id(), name=copy_name)
            _scheme_form(store, Editing(scheme.id, lambda: opened))


def _typed_edge(edge: Edge | None) -> str:
    """Always in °C, as it is stored. Other languages have signs in place of the English words."""
    if edge is None or current_language() == ENGLISH:
        return edge_text(edge)
    return ("≥ " if edge.inclusive else "> ") + notation.number(edge.degrees, "g")


def _edge_examples() -> dict[str, str]:
    return {"inclusive": _typed_edge(Edge(10)), "exclusive": _typed_edge(Edge(10, inclusive=False))}


def _edge_field(fields: Fields, label: str, edge: Edge | None) -> Edge | None:
    typed = fields.name(label, _typed_edge(edge)).lower()
    if not typed:
        return None
    sign = next((sign for sign in _INCLUSIVE if typed.startswith(sign)), "")
    try:
        return Edge(read_number(typed.removeprefix(sign)), _INCLUSIVE.get(sign, True))
    except Unreadable as error:
        fields.problems.append(
            say(
                "{label}: {problem}. Write “{inclusive}” or “{exclusive}”.",
                label=label,
                problem=error,
                **_edge_examples(),
            )
        )
        return None


def _words_field(fields: Fields, label: str, stored: str) -> str:
    """Built-in words that are left as they are stay in English, so that each reader has them in their language."""
    typed = fields.name(label, shown(stored))
    return stored if typed == tidy(shown(stored)) else typed


def _band_fields(fields: Fields, number: int, band: Band) -> Band:
    columns = st.columns([3, 2, 2, 2, 4], vertical_alignment="bottom")
    with columns[0]:
        name = _words_field(fields, say("Band {number}", number=number), band.name)
    with columns[1]:
        reference = _edge_field(fields, say("Over like joint {number}", number=number), band.over_reference)
    with columns[2]:
        ambient = _edge_field(fields, say("Over air {number}", number=number), band.over_ambient)
    with columns[3]:
        days = fields.value("count", say("Days {number}", number=number), band.due_days)
    with columns[4]:
        return Band(
            name, _words_field(fields, say("Action {number}", number=number), band.action), days, reference, ambient
        )


def _scheme_form(store: Store, editing: Editing[Scheme]) -> None:
    fields = Fields(editing.key)
    scheme = editing.record
    blank = Band("", "", None)
    with st.form(editing.key, border=False):
        first, second, third = st.columns(3)
        with first:
            name = fields.name(say("Name"), scheme.name)
        with second:
            low_load = fields.value("percent", say("Low load, %"), scheme.low_load_percent, needed=True)
        with third:
            scaled = fields.choice(
                say("Grade the rise"),
                {False: say("As measured"), True: say("Scaled to half load")},
                scheme.at_half_load,
            )
        show_caption(
            say(
                "Mildest band first. A band starts “{inclusive}” or “{exclusive}” °C. "
                "Days is the time allowed for the repair: 0 is at once, and empty is by the next survey. "
                "Empty a whole row to drop its band.",
                **_edge_examples(),
            )
        )
        bands = [_band_fields(fields, number, band) for number, band in enumerate((*scheme.bands, blank), 1)]
        if st.form_submit_button(say("Save scheme"), type="primary"):
            with editing.saving():
                fields.check()
                kept = tuple(band for band in bands if band != blank)
                schemes.save(
                    store, replace(scheme, name=name, low_load_percent=low_load, at_half_load=scaled, bands=kept)
                )
                editing.done(say("{name} saved.", name=name), scheme=scheme.id)
    editing.show_conflict()
