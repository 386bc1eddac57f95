"""Recording a unit's runs."""

import uuid
from dataclasses import replace

import streamlit as st

from data.db.store import Store
from data.formats.values.pasted_runs import read_runs
from data.language.messages import say, say_as, say_count
from data.operations import equipment
from data.operations.machines import runs
from data.records.fieldwork.equipment import Equipment
from data.records.machines.run import Run
from pages.widgets.entry.editing import Editing
from pages.widgets.entry.fields import Fields
from pages.widgets.links import page_link
from pages.widgets.messages import errors_shown, flash
from pages.widgets.prose.tables import show_table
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
        st.info(
            say("A unit is an item of equipment, and this asset has none yet. Give like units the same peer group.")
        )
        page_link(say("List its equipment"), "registry", view="equipment", asset=asset.id)
        return None
    with right:
        return items[choose(say_as("machine", "Unit"), "unit", {key: item.name for key, item in items.items()})]


def _add_runs(store: Store, unit: Equipment) -> None:
    editing = Editing(f"runs of {unit.id}", lambda: Run(asset_id=unit.asset_id, equipment_id=unit.id, hours=0))
    fields = Fields(editing.key)
    with st.form(editing.key):
        left, right = st.columns(2)
        with left:
            meaning = say(
                "Type or paste one number a line. Put + after a run that ended without a failure, such as 1200+."
            )
            text = fields.text_input(
                say("Hours, one run a line"), "", height=200, help=meaning, placeholder="850\n1200+"
            )
        with right:
            meter = fields.choice(
                say("The numbers are"), {False: say("Lengths of runs"), True: say("Hour-meter readings")}
            )
            mode = fields.name(say("Duty mode"), placeholder=say("Optional"))
            day = fields.value("day", say("Date on which the last run ended"), placeholder=say("Optional"))
        if st.form_submit_button(say("Add runs"), type="primary"):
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
                editing.done(say_count("Added {count} run.", "Added {count} runs.", len(made)))


def show_entry(store: Store) -> None:
    unit = choose_unit(store)
    if unit is None:
        return
    _add_runs(store, unit)
    held = dict(enumerate(runs.by_unit(store).get(unit, ()), 1))
    rows = [
        (number, run.hours, say("failure") if run.failed else say("no failure"), run.date, run.mode)
        for number, run in reversed(held.items())
    ]
    show_table(
        Table(
            [
                *count_columns(say_as("spell of work", "Run")),
                Column(say("Hours"), wording.hours),
                *text_columns(say("Ended in"), say("Date"), say("Duty mode")),
            ],
            rows,
        ),
        "runs",
        rows_a_page=10,
    )
    if held:
        with st.expander(say("Delete a run entered by mistake")), errors_shown():
            fields = Fields(f"delete {unit.id} {len(held)}")
            number = fields.choice(
                say_as("spell of work", "Run"),
                {
                    number: say("{number}: {hours} hours", number=number, hours=wording.hours(run.hours))
                    for number, run in held.items()
                },
            )
            reason = fields.name(say("Reason"))
            if st.button(say("Delete run")):
                runs.delete(store, held[number], reason)
                flash(say("Run deleted."))
                st.rerun()
