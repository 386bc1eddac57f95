"""Recording a unit's runs."""

import uuid
from dataclasses import replace

import streamlit as st

from data.db.store import Store
from data.formats.values.pasted_runs import read_runs
from data.language.messages import say
from data.language.text import plural
from data.operations import equipment
from data.operations.machines import runs
from data.records.fieldwork.equipment import Equipment
from data.records.machines.run import Run
from pages.menu import page_link
from pages.widgets.editing import Editing
from pages.widgets.fields import Fields
from pages.widgets.messages import errors_shown, flash
from pages.widgets.results import show_table
from pages.widgets.selection import assets_or_advice, choose, choose_asset
from reports import wording
from reports.table import Column, Table, count_columns, text_columns


def choose_unit(store: Store) -> Equipment | None:
    """Any equipment of any asset. None, with advice, where the asset has none."""
    left, right = st.columns(2)
    with left:
        asset = choose_asset(store, assets_or_advice(store), say("Asset")).asset
    items = {item.id: item for item in sorted(equipment.of_assets(store, [asset.id]), key=lambda item: item.on_route)}
    if not items:
        st.info("A unit is an item of equipment, and this asset has none yet. Give like units the same peer group.")
        page_link("List its equipment", "registry", view="equipment", asset=asset.id)
        return None
    with right:
        return items[choose("Unit", "unit", {key: item.name for key, item in items.items()})]


def _add_runs(store: Store, unit: Equipment) -> None:
    editing = Editing(f"runs of {unit.id}", lambda: Run(asset_id=unit.asset_id, equipment_id=unit.id, hours=0))
    fields = Fields(editing.key)
    with st.form(editing.key):
        left, right = st.columns(2)
        with left:
            meaning = "Type or paste one number a line. Put + after a run that ended without a failure, such as 1200+."
            text = fields.text_input("Hours, one run a line", "", height=200, help=meaning, placeholder="850\n1200+")
        with right:
            meter = fields.choice("The numbers are", {False: "Lengths of runs", True: "Hour-meter readings"})
            mode = fields.name("Duty mode", placeholder="Optional")
            day = fields.value("day", "Date on which the last run ended", placeholder="Optional")
        if st.form_submit_button("Add runs", type="primary"):
            with editing.saving():
                fields.check()
                # Ids that follow from the form's own make a double click save once.
                made = [
                    replace(
                        editing.record,
                        id=str(uuid.uuid5(uuid.UUID(editing.record.id), str(number))),
                        hours=hours,
                        failed=failed,
                        mode=mode,
                    )
                    for number, (hours, failed) in enumerate(read_runs(text, meter=meter))
                ]
                runs.save_many(store, [*made[:-1], replace(made[-1], date=day)])
                editing.done(f"Added {plural(len(made), 'run')}.")


def show_entry(store: Store) -> None:
    unit = choose_unit(store)
    if unit is None:
        return
    _add_runs(store, unit)
    held = dict(enumerate(runs.by_unit(store).get(unit, ()), 1))
    rows = [
        (number, run.hours, "failure" if run.failed else "no failure", run.date, run.mode)
        for number, run in reversed(held.items())
    ]
    show_table(
        Table(
            [*count_columns("Run"), Column("Hours", wording.hours), *text_columns("Ended in", "Date", "Duty mode")],
            rows,
        ),
        "runs",
        rows_a_page=10,
    )
    if held:
        with st.expander("Delete a run entered by mistake"), errors_shown():
            fields = Fields(f"delete {unit.id} {len(held)}")
            number = fields.choice(
                "Run", {number: f"{number}: {wording.hours(run.hours)} hours" for number, run in held.items()}
            )
            reason = fields.name("Reason")
            if st.button("Delete run"):
                runs.delete(store, held[number], reason)
                flash("Run deleted.")
                st.rerun()
