"""Adding or changing one item in a form, which a screen reader can use where it cannot use the grid."""

from collections.abc import Sequence

import streamlit as st

from data.db.store import Store
from data.language.errors import refuse
from data.language.messages import say
from data.operations import equipment
from data.records.asset import Asset
from data.records.fieldwork.equipment import Equipment
from data.transfer.equipment_lists.changes import joint_count, typed_problems, with_values
from pages.record.equipment.joints import ask_joints
from pages.widgets.entry.editing import Editing
from pages.widgets.entry.fields import Fields
from pages.widgets.selection import choose


def show_one_item(store: Store, asset: Asset, stored: Sequence[Equipment]) -> None:
    items = {item.id: item for item in stored}
    chosen = "new"
    if items:
        options = {"new": say("New equipment")} | {key: item.name for key, item in items.items()}
        chosen = choose(say("Add or change"), "item", options)
    editing = Editing(
        f"equipment {chosen} of {asset.id}", lambda: items.get(chosen) or Equipment(asset_id=asset.id, name="")
    )
    fields = Fields(editing.key)
    with st.form(editing.key):
        values = _ask(fields, editing.record)
        if st.form_submit_button(
            say("Save equipment") if editing.record.revision else say("Add equipment"), type="primary"
        ):
            with editing.saving():
                fields.check()
                changed = with_values(editing.record, values)
                refuse(typed_problems(changed, values))
                equipment.save_many(store, [changed])
                editing.done(say("{equipment} saved.", equipment=changed.name), item=None, entry="item")
    editing.show_conflict()


def _ask(fields: Fields, item: Equipment) -> dict[str, object]:
    values: dict[str, object] = {}
    first, second, third = st.columns(3)
    with first:
        values["equipment"] = fields.name(say("Equipment name"), item.name)
    with second:
        values["area"] = fields.name(say("Area"), item.area, placeholder=say("Deck, compartment"))
    with third:
        values["type"] = fields.name(say("Type"), item.type, placeholder=say("Switchboard, generator"))
    first, second, third = st.columns(3)
    with first:
        values["joints"] = ask_joints(fields, str(joint_count(item)))
    with second:
        values["rated_a"] = fields.value("amperes", say("Rated current, A"), item.rated_a)
    with third:
        meaning = say("Like machines whose runs are compared on the Units page.")
        values["peer_group"] = fields.name(say("Peer group"), item.peer_group, help=meaning)
    if item.revision:
        states = {"on": say("On the route"), "off": say("Off the route"), "retired": say("Retired")}
        state = fields.choice(say("State"), states, _state(item))
        values["retired"] = state == "retired"
        # Giving a count to an item that was off the route puts it on.
        if state not in ("retired", _state(item)):
            values["on_route"] = state == "on"
    return values


def _state(item: Equipment) -> str:
    if item.retired:
        return "retired"
    return "on" if item.on_route else "off"
