"""An itemised survey from start to finish."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from data.db.store import Store
from data.language.messages import for_later, say
from data.operations import surveys
from data.records.access import Right
from data.records.asset import Asset
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.survey import Survey
from pages.record.itemised.details import save_details, show_details
from pages.record.itemised.findings_step import show_findings
from pages.record.itemised.finish import show_finish
from pages.record.itemised.in_hand import take_in_hand, tell_if_ended_elsewhere
from pages.record.itemised.pictures import actions
from pages.record.itemised.pictures.step import show_pictures
from pages.record.itemised.route import boards
from pages.record.itemised.route.new_board import ask_for_board
from pages.record.itemised.route.step import show_route
from pages.record.itemised.worksheet import Worksheet, route_of
from pages.widgets.documents import offer_field_documents
from pages.widgets.entry.editing import Editing
from pages.widgets.links import page_link
from pages.widgets.messages import errors_shown
from pages.widgets.prose.text import show_caption
from pages.widgets.selection import choose, choose_view, select
from reports.fieldwork.drafts import blank_survey, itemised_drafts

_STEPS = {
    "details": for_later("1. Details"),
    "pictures": for_later("Pictures"),
    "route": for_later("2. Route"),
    "findings": for_later("3. Findings"),
    "finish": for_later("4. Finish"),
}
_NEXT = {
    "details": ("route", for_later("Next: the route")),
    "pictures": ("route", for_later("Next: the route")),
    "route": ("findings", for_later("Next: findings")),
    "findings": ("finish", for_later("Next: finish")),
}


def enter_itemised(store: Store, asset: Asset, stored: Sequence[Survey]) -> None:
    tell_if_ended_elsewhere(asset.id, stored)
    drafts = {survey.id: survey for survey in reversed(itemised_drafts(store, asset.id, stored))}
    if drafts:
        labels = {
            key: say("Draft {number}, dated {day}", number=number, day=draft.shown_when)
            for number, (key, draft) in enumerate(drafts.items(), 1)
        }
        chosen = choose(say("Continue with"), "survey", labels) if len(drafts) > 1 else next(iter(drafts))
        take_in_hand(drafts[chosen])
        sheet = Worksheet(store, asset, drafts[chosen])
        if sheet.survey.coverage:
            work_on(sheet, stored)
        else:
            show_caption(say("A draft survey's pictures are waiting for their boards."))
            _start_with_first_board(store, asset, sheet.stored)
    elif route := route_of(store, asset.id):
        show_caption(
            say("Walk the route and record what is hot. The counts follow, and everything is saved as you go.")
        )
        starting = Editing(f"start {asset.id}", lambda: blank_survey(asset, stored))
        if st.button(say("Start an itemised survey"), type="primary", key=f"{starting.key}:start"):
            surveys.save(store, replace(starting.record, coverage=route))
            starting.done(step=None, saved=None, area=None, picture=None)
        offer_field_documents(store, asset.id)
    else:
        _start_with_first_board(store, asset, blank_survey(asset, stored))


def _start_with_first_board(store: Store, asset: Asset, draft: Survey) -> None:
    def start(item: Equipment) -> None:
        surveys.save(store, replace(draft, coverage=(item.route_item(),)))

    select(step=None)
    st.info(say("This asset has no board on its route yet. Name the first one, and add the others as you walk."))
    ask_for_board(store, asset.id, "", say("Start with this board"), start)
    if store.actor.may(Right.MANAGE):
        page_link(say("Or list all its equipment first"), "registry", view="equipment", asset=asset.id)


def work_on(sheet: Worksheet, stored: Sequence[Survey]) -> None:
    # First, since a tap on a board may lead to another step.
    boards.catch_up(sheet)
    step = choose_view({key: say(title) for key, title in _STEPS.items()}, "step")
    with st.container(), errors_shown():
        sheet.catch_up()
        actions.catch_up(sheet)
        save_details(sheet)
    with st.container():
        if step == "details" and not sheet.amending:
            offer_field_documents(sheet.store, sheet.asset.id, sheet.stored)
    if step == "details":
        show_details(sheet, stored)
    elif step == "pictures":
        show_pictures(sheet, stored)
    elif step == "route":
        show_route(sheet)
    elif step == "findings":
        show_findings(sheet, stored)
    else:
        show_finish(sheet, stored)
    # An open finding ends with its own buttons.
    if step in _NEXT and not (step == "findings" and "finding" in sheet.kept):
        following, label = _NEXT[step]
        with st.container(horizontal=True):
            st.button(say(label), f"after:{step}", type="primary", on_click=select, kwargs={"step": following})
            if step == "details":
                st.button(say("Add the camera's pictures"), on_click=select, kwargs={"step": "pictures"})
    if sheet.amending:
        show_caption(say("The amendment is kept as you go, and takes effect when you finish."))
    else:
        show_caption(say("The draft is saved as you go."))
