"""Pasting a list of equipment from a spreadsheet."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from data.db.store import Store
from data.formats.pasted_equipment.reading import read_pasted_equipment
from data.language.errors import Invalid
from data.language.messages import say
from data.operations import equipment
from data.records.asset import Asset
from data.records.fieldwork.equipment import Equipment
from data.transfer.equipment_lists.changes import Plan
from data.transfer.equipment_lists.pasting import plan_paste
from pages.record.equipment.preview import show_changes, show_problems
from pages.widgets.entry.remembered import RememberedFields
from pages.widgets.messages import errors_shown, flash
from pages.widgets.prose.text import show_bullets, show_caption
from pages.widgets.prose.verdicts import show_verdict
from pages.widgets.selection import select
from reports.fieldwork.equipment import how_it_was_read, plan_verdict, route_summary, saved_text

_PREVIEWED = "equipment previewed"


def show_paste(store: Store, asset: Asset, stored: Sequence[Equipment]) -> bool:
    """Returns whether anything is pasted."""
    fields = RememberedFields(store, asset.id, "equipment list")
    example = say(
        "Area; Name; Joints\nEngine room; Main switchboard; 420\n; Pump starters; ~120\nBridge; Lighting panel;"
    )
    text = fields.text_input(say("Paste a list"), "", height=150, placeholder=example)
    show_caption(
        say(
            "Copy the rows from Excel, with or without their header: area, name, type, joints, rated current. "
            "Only the name is needed. An empty area repeats the one above. "
            "Joints are counted (120), estimated (~120, or 20x3 for 20 circuits of 3 poles) or left empty."
        )
    )
    buttons = st.container(horizontal=True)
    # Leaving the text is what sends it, and a tablet has no other obvious way to.
    buttons.button(say("Preview"))
    if text.strip():
        with errors_shown():
            _show_preview(store, asset, stored, fields, text, buttons)
    return bool(text.strip())


def _show_preview(
    store: Store,
    asset: Asset,
    stored: Sequence[Equipment],
    fields: RememberedFields,
    text: str,
    buttons: DeltaGenerator,
) -> None:
    previewed = st.session_state.pop(_PREVIEWED, None)
    pasted = read_pasted_equipment(text)
    plan = plan_paste(asset.id, stored, pasted)
    st.session_state[_PREVIEWED] = _as_shown(plan)
    ready = bool(plan.changes) and not plan.problems
    if buttons.button(say("Save the list"), type="primary", disabled=not ready) and ready:
        with errors_shown():
            if previewed != _as_shown(plan):
                raise Invalid(say("Not saved: the list changed after the preview. Check it below, and save again."))
            with store.write():
                equipment.save_many(store, plan.to_save)
                fields.forget()
            flash(saved_text(plan))
            select(entry=None)
            st.rerun()
    if plan.problems:
        show_problems(plan)
        show_bullets(how_it_was_read(pasted), small=True)
        return
    verdict = plan_verdict(plan)
    result = {item.id: item for item in [*stored, *plan.to_save]}
    afterwards = say("After saving: {summary}", summary=" ".join(route_summary(list(result.values()))))
    show_verdict(replace(verdict, notes=(afterwards, *how_it_was_read(pasted), *verdict.notes)))
    show_changes(plan, say("Line"))


def _as_shown(plan: Plan) -> list[object]:
    """Without the ids of new items, which are made afresh in each run."""
    return [(change.before, replace(change.after, id="")) for change in plan.changes]
