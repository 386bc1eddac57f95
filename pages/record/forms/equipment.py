"""An asset's equipment list."""

from dataclasses import replace

import streamlit as st

from data.db.store import Store
from data.language.text import plural
from data.operations import equipment
from data.records.access import Right
from data.records.asset import Asset
from data.records.fieldwork.equipment import Equipment
from pages.widgets.editing import Editing
from pages.widgets.fields import Fields
from pages.widgets.messages import flash
from pages.widgets.results import show_table
from pages.widgets.selection import asset_options, choose
from reports.fieldwork.findings import equipment_table


def show_equipment(store: Store, asset: Asset) -> None:
    items = {item.id: item for item in equipment.of_assets(store, [asset.id])}
    joints = sum(item.joints or 0 for item in items.values() if item.on_route)
    st.caption(
        f"The route of an itemised survey: {plural(joints, 'joint')} in all."
        if items
        else "No equipment is listed yet."
    )
    show_table(equipment_table(list(items.values())), "equipment")
    if not store.actor.may(Right.MANAGE):
        return
    chosen = choose("Add or change", "item", {"new": "New equipment"} | {key: item.name for key, item in items.items()})
    _item_form(
        store,
        Editing(
            f"equipment {chosen} of {asset.id}", lambda: items.get(chosen) or Equipment(asset_id=asset.id, name="")
        ),
    )
    if sisters := {key: label for key, label in asset_options(store, False).items() if key != asset.id}:
        with st.expander("Copy a sister ship's list"):
            sister = Fields("sister").choice("Copy from", sisters)
            if st.button("Copy list"):
                flash(f"Copied {plural(len(equipment.copy_list(store, sister, asset.id)), 'item')}.")
                st.rerun()


def _item_form(store: Store, editing: Editing[Equipment]) -> None:
    fields = Fields(editing.key)
    item = editing.record
    with st.form(editing.key):
        first, second, third = st.columns(3)
        with first:
            name = fields.name("Equipment name", item.name)
            type_ = fields.name("Type", item.type, placeholder="Switchboard, bay, generator")
        with second:
            joints = fields.value(
                "count", "Joints", item.joints, help="Equipment without joints stays off the survey route."
            )
            group = fields.name(
                "Peer group", item.peer_group, help="Like machines whose runs are compared on the Units page."
            )
        with third:
            rated = fields.value("amperes", "Rated current, A", item.rated_a)
            retired = fields.choice("State", {False: "In service", True: "Retired"}, item.retired)
        if st.form_submit_button("Save equipment" if item.revision else "Add equipment", type="primary"):
            with editing.saving():
                fields.check()
                changed = replace(
                    item, name=name, type=type_, joints=joints, rated_a=rated, peer_group=group, retired=retired
                )
                equipment.save_many(store, [changed])
                editing.done(f"{name} saved.", item=None)
    editing.show_conflict()
