"""Asking whether two defects are one joint, declaring it, and taking that back."""

from collections.abc import Collection

import streamlit as st

from data.db.store import Store
from data.language.messages import say
from data.operations import defects, worksheets
from data.records.access import Right
from pages.record.repairs.form import done
from pages.widgets.entry.fields import Fields
from pages.widgets.links import plain_link
from pages.widgets.messages import errors_shown
from pages.widgets.prose.text import show_text
from pages.widgets.results import closed_section
from reports.fieldwork.defects import defect_link
from reports.fieldwork.repairs import one_joint
from reports.fieldwork.repairs.story import Fault, Story

# A “no” changes no record. It is kept only so that this user is not asked again.
_TOLD_APART = "joints told apart"


def told_apart(store: Store, asset_id: str) -> dict[str, bool]:
    return worksheets.recall_form(store, asset_id, _TOLD_APART)


def unanswered(store: Store, fault: Fault, apart: Collection[str]) -> list[Fault]:
    return [other for other in one_joint.near_matches(store, fault) if one_joint.pair_key(fault, other) not in apart]


def ask_about_near_matches(store: Store, told: Story) -> None:
    asset_id = told.defect.asset_id
    apart = told_apart(store, asset_id)
    for other in unanswered(store, told, apart):
        pair = one_joint.pair_key(told, other)
        with st.container(border=True), errors_shown():
            show_text(one_joint.question(told, other))
            reason = Fields(f"near:{pair}").name(say("Why they are one joint"))
            with st.container(horizontal=True, vertical_alignment="center"):
                same = st.button(say("Yes, one joint"), f"one:{pair}")
                different = st.button(say("No, two joints"), f"two:{pair}")
                plain_link(say("See defect {defect}", defect=other.state.label), defect_link(other.state).address)
            if same:
                _declare(store, told, other.defect.id, reason)
            if different:
                worksheets.keep_form(store, asset_id, _TOLD_APART, apart | {pair: True})
                st.rerun()


def _declare(store: Store, told: Story, other_id: str, reason: str) -> None:
    defects.declare_one_joint(store, told.defect, other_id, reason)
    done(say("The two are now followed as one joint."))


def show_declarations(store: Store, told: Story) -> None:
    for holder, text in one_joint.declarations(store, told):
        show_text(text)
        if store.actor.may(Right.RECORD) and st.button(say("They are not one joint"), f"part:{holder.revision}"):
            with errors_shown():
                defects.part_joints(store, holder)
                done(say("The declaration was taken back, so these are two joints again."))


def offer_declaration(store: Store, told: Story) -> None:
    others = {
        other.defect.id: f"{other.state.label}: {other.state.place}" for other in one_joint.candidates(store, told)
    }
    if not others or not (section := closed_section(say("This joint has another name"))).open:
        return
    fields = Fields(f"declare:{told.defect.id}:{len(others)}", lasting=True)
    with section, errors_shown():
        other_id = fields.choice(say("The same joint as"), others)
        reason = fields.name(say("Reason"))
        if st.button(say("Declare one joint"), f"{fields.key}:save"):
            _declare(store, told, other_id, reason)
