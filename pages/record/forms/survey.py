"""Entering a survey by its counts."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import streamlit as st

from data.db.store import Store
from data.operations import surveys
from data.records import clock
from data.records.asset import Asset
from data.records.fieldwork.survey import Survey
from pages.widgets.editing import Editing
from pages.widgets.fields import Fields

DATE_LABEL = "Survey date"
# Each field's label, type and meaning.
CIRCUMSTANCES = {
    "inspector": ("Inspector", "name", None),
    "camera": ("Camera", "name", None),
    "calibrated_on": ("Camera calibrated on", "day", None),
    "ambient_c": ("Ambient, °C", "temperature", "For Fahrenheit, type 86 F."),
    "load_percent": ("Load, % of rated", "percent", None),
    "period_months": (
        "Period, months",
        "months",
        "The time in which the new defects arose. Leave it empty to count from the previous survey.",
    ),
    "notes": ("Notes", "text", None),
}


def blank_survey(asset: Asset, earlier: Sequence[Survey]) -> Survey:
    """Prefilled with what rarely changes."""
    blank = Survey(asset_id=asset.id, date=clock.today(), status="draft", inspected=asset.joints)
    for last in earlier[-1:]:
        blank = replace(blank, inspected=asset.joints or last.inspected)
    return blank


def date_field(fields: Fields, survey: Survey) -> dict[str, Any]:
    when = fields.value(
        "date", DATE_LABEL, survey.when, needed=True, help="Such as 2024-03-14 or 14.03.2024, or a year alone."
    )
    return {"date": when.date, "year_only": when.year_only} if when else {}


def circumstance_fields(fields: Fields, survey: Survey) -> dict[str, Any]:
    values = {}
    for place, (name, (label, cell_type, meaning)) in enumerate(CIRCUMSTANCES.items()):
        if place % 3 == 0:
            columns = st.columns(1 if cell_type == "text" else 3, vertical_alignment="bottom")
        with columns[place % 3]:
            size: dict[str, Any] = {"height": 80} if cell_type == "text" else {}
            value = fields.value(cell_type, label, getattr(survey, name), help=meaning, **size)
        values[name] = stored_value(cell_type, value)
    return values


def stored_value(cell_type: str, value: Any) -> Any:
    """An empty field of text is stored as empty text, and any other as None."""
    return "" if value is None and cell_type in ("name", "text") else value


def counted_survey(fields: Fields, survey: Survey) -> Survey:
    first, second = st.columns(2)
    with first:
        when = date_field(fields, survey)
    with second:
        inspected = fields.value("count", "Joints inspected", survey.inspected)
    first, second = st.columns(2)
    with first:
        defects = fields.value("count", "Defects found", survey.defects)
    with second:
        meaning = "Those that the previous survey did not find. If left empty, all count as new."
        new = fields.value("count", "Of which new", survey.new_defects, help=meaning, placeholder="Optional")
    with st.expander("Inspector, camera, load and notes"):
        circumstances = circumstance_fields(fields, survey)
    return replace(survey, inspected=inspected, defects=defects, new_defects=new, **when, **circumstances)


def enter_counts(store: Store, editing: Editing[Survey]) -> None:
    """A new survey or a draft."""
    # Not a form, whose text the server never sees until it is sent: this way it outlasts a look at another view.
    fields = Fields(editing.key, lasting=True)
    with st.container(border=True):
        survey = counted_survey(fields, editing.record)
        with st.container(horizontal=True):
            final = st.button("Save survey", f"{editing.key}:final", type="primary")
            draft = st.button("Save as draft", f"{editing.key}:draft")
            discard = bool(survey.revision) and st.button("Discard draft", f"{editing.key}:discard")
        with editing.saving():
            if discard:
                surveys.discard(store, editing.record)
                editing.done("Draft discarded.", survey=None)
            if final or draft:
                fields.check()
                surveys.save(store, replace(survey, status="final" if final else "draft"))
                if final:
                    editing.done(saved=survey.id, survey=None, action=None, step=None)
                editing.done(
                    "Draft saved. It does not count until you save it as a survey.", survey=survey.id, saved=None
                )
    editing.show_conflict()


def amend_counts(store: Store, stored: Survey) -> None:
    editing = Editing(f"amend {stored.id}", lambda: stored)
    fields = Fields(editing.key)
    with st.form(editing.key, enter_to_submit=False):
        survey = counted_survey(fields, editing.record)
        reason = fields.name("Reason for the amendment", help="The earlier version stays on record, with this reason.")
        if st.form_submit_button("Save amendment", type="primary"):
            with editing.saving():
                fields.check()
                surveys.amend(store, survey, reason)
                editing.done(saved=survey.id, action=None)
    editing.show_conflict()


def void_survey(store: Store, stored: Survey) -> None:
    editing = Editing(f"void {stored.id}", lambda: stored)
    with st.form(editing.key):
        st.caption("A voided survey stops counting for good, and stays on record with your reason.")
        reason = Fields(editing.key).name("Reason for voiding")
        if st.form_submit_button("Void this survey", type="primary"):
            with editing.saving():
                surveys.void(store, editing.record, reason)
                editing.done(f"Survey of {stored.when} voided.", action=None, saved=None)
    editing.show_conflict()
