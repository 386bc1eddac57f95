"""A board that the engineer finds missing from the route."""

from collections.abc import Callable

import streamlit as st

from data.db.store import Store
from data.language.errors import Invalid
from data.language.messages import say
from data.language.text import fold
from data.operations import equipment, surveys
from data.records.base import new_id
from data.records.fieldwork.equipment import Equipment
from pages.record.equipment.joints import ask_joints
from pages.record.itemised.worksheet import Worksheet
from pages.widgets.entry.remembered import RememberedFields
from pages.widgets.messages import errors_shown, flash
from pages.widgets.prose.text import show_caption
from pages.widgets.results import closed_section
from pages.widgets.selection import select
from reports.fieldwork.findings import joints_text
from reports.fieldwork.marking import boards_missing_from
from reports.wording import Verdict


def offer_new_board(sheet: Worksheet, area: str) -> None:
    def put_on_route(item: Equipment) -> None:
        if not boards_missing_from(sheet.survey, [item.route_item()]):
            raise Invalid(say("{board} is on the route already. Look for it with “Find a board”.", board=item.name))
        sheet.read(surveys.get(sheet.store, sheet.stored.id))
        route = sheet.survey.coverage
        sheet.change(coverage=(*route, *boards_missing_from(sheet.survey, [item.route_item()])))

    section = closed_section(say("Add a missing board"))
    if section.open:
        with section:
            ask_for_board(sheet.store, sheet.asset.id, area, say("Add to the route"), put_on_route)


def ask_for_board(store: Store, asset_id: str, area: str, action: str, then: Callable[[Equipment], None]) -> None:
    """`then` is given the registered board, in the same transaction."""
    slot = f"new board:{asset_id}"
    # The area is in the key, so that the form follows the area in hand until another is typed.
    fields = RememberedFields(store, asset_id, "new board", f"{st.session_state.setdefault(slot, new_id())}:{area}")
    first, second, third = st.columns(3)
    with first:
        name = fields.name(say("Board name"))
    with second:
        area = fields.name(say("Area"), area, placeholder=say("Such as Engine room"))
    with third:
        joints, estimated = ask_joints(fields)
    show_caption(
        say("Joints: 120 if counted, ~120 if estimated, or empty if unknown. With no count it stays out of R*.")
    )
    if not st.button(action, type="primary"):
        return
    with errors_shown():
        if not name:
            fields.problems.insert(0, say("Board name is empty."))
        fields.check()
        with store.write():
            spelt = {fold(item.area): item.area for item in equipment.of_assets(store, [asset_id])}
            typed = Equipment(
                asset_id=asset_id,
                name=name,
                area=spelt.get(fold(area), area),
                joints=joints or None,
                joints_estimated=estimated and bool(joints),
            )
            item = equipment.add_to_route(store, typed)
            then(item)
        fields.forget()
        del st.session_state[slot]
        flash(
            Verdict(say("{board} is on the route: {joints}.", board=item.name, joints=joints_text(item.route_item())))
        )
        select(area=item.area)
        st.rerun()
