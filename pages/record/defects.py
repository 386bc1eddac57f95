"""Defects, followed to their repair."""

import streamlit as st

from data.db.store import Store
from data.operations import defects, repairs
from data.records import clock
from data.records.access import Right
from data.records.fieldwork.defect import Defect, Repair
from pages.session import current_store
from pages.widgets.editing import Editing
from pages.widgets.fields import Fields
from pages.widgets.messages import show_verdict
from pages.widgets.pictures import show_pictures
from pages.widgets.results import show_chart, show_table
from pages.widgets.selection import (
    assets_or_advice,
    choose,
    choose_asset,
    choose_asset_or_all,
    choose_view,
    current_confidence,
)
from reports.charts.defects import rise_chart
from reports.fieldwork import defects as report


def repair_form(store: Store, stored: Defect) -> None:
    editing = Editing(stored.id, lambda: stored)
    fields = Fields(editing.key)
    defect = editing.record
    with st.form(editing.key):
        left, right = st.columns(2)
        with left:
            day = fields.value("day", "Repair date", defect.repaired_on or clock.today(), needed=True)
        with right:
            by = fields.name("Repaired by", defect.repaired_by)
        work = fields.name("Work done", defect.repair)
        with st.container(horizontal=True):
            save = st.form_submit_button(
                "Correct the repair" if defect.repaired_on else "Record repair", type="primary"
            )
            reopen = defect.repaired_on and st.form_submit_button("It was not repaired")
        with editing.saving():
            if save:
                fields.check()
                repairs.record(store, [defect], Repair(day, by, work))
                editing.done("Repair recorded. A later scan that finds the joint sound verifies it.", defect=defect.id)
            if reopen:
                repairs.take_back(store, defect)
                editing.done("The defect is open again.", defect=defect.id)
    editing.show_conflict()


def show_one(store: Store, options: dict[str, str]) -> None:
    left, right = st.columns([2, 3])
    with left:
        asset = choose_asset(store, options).asset
    states = sorted(defects.states(store, asset.id, False), key=lambda state: state.status != "open")
    if not states:
        st.info("This asset has no recorded defect. Defects come from the findings of itemised surveys.")
        return
    with right:
        labels = {
            state.defect_id: f"{state.label}: {state.equipment}, {state.place} ({state.status})" for state in states
        }
        story = report.story(store, choose("Defect", "defect", labels))
    show_verdict(report.story_verdict(story))
    if store.actor.may(Right.RECORD):
        repair_form(store, story.defect)
    if chart := rise_chart(story):
        show_chart(chart, "This joint's temperature rise at each survey")
    show_table(report.measurements_table(story), "measurements")
    show_pictures(store, story.sightings)


store = current_store()
options = assets_or_advice(store)
view = choose_view({"open": "Open", "all": "All", "defect": "One defect", "times": "Time to repair"})
if view == "defect":
    show_one(store, options)
else:
    asset_id = choose_asset_or_all(store, options)
    if view == "times":
        verdict, table = report.repair_times(store, asset_id, current_confidence())
    else:
        verdict, table = report.listing(store, asset_id, view == "open")
    show_verdict(verdict)
    show_table(table, "defects", rows_a_page=20)
